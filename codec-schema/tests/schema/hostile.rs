//! Schemas that try to inject code, or to crash the generator.

use codec_schema::generate_from_bytes;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{EVERYTHING, Folder, code, faults};

/// `line` without its comment and the insides of its string literals.
fn outside_text(line: &str) -> String {
    let mut code = String::new();
    let mut characters = line.chars();
    while let Some(character) = characters.next() {
        match character {
            '/' if characters.as_str().starts_with('/') => break,
            '"' => loop {
                match characters.next().expect("a literal that ends on its line") {
                    '\\' => _ = characters.next(),
                    '"' => break,
                    _ => {}
                }
            },
            _ => code.push(character),
        }
    }
    code
}

#[test]
fn no_string_of_any_key_becomes_code() {
    let attacks = [
        r#"\")] fn evil() {} //"#,
        r"\nfn evil() {}",
        r"\rfn evil() {}",
        r" */ evil /*",
        r"; evil",
        r" + evil()",
        r"::evil!{}",
        r"<[u8; { evil }]>",
        r"), evil(",
        r#"\\\" evil"#,
    ];
    let (mut refused, mut kept_as_text) = (0, 0);
    for (end, _) in EVERYTHING
        .match_indices('"')
        .filter(|(at, _)| EVERYTHING[at + 1..].starts_with([',', ' ', '\n', ']']))
    {
        for attack in attacks {
            let schema = [&EVERYTHING[..end], attack, &EVERYTHING[end..]].concat();
            let Ok(code) = generate_from_bytes("test.toml", schema.as_bytes()) else {
                refused += 1;
                continue;
            };
            kept_as_text += 1;
            assert!(!code.contains('\r'));
            assert_eq!(
                code.lines()
                    .find(|line| outside_text(line).contains("evil")),
                None
            );
        }
    }
    assert!(
        refused > 1000 && kept_as_text > 50,
        "{refused} and {kept_as_text}"
    );
}

#[test]
fn a_file_name_stays_in_its_comment() {
    let code = generate_from_bytes("a\nfn evil() {}\r.toml", b"").unwrap();
    assert!(
        code.starts_with("//") && !code.trim_end().contains(['\n', '\r']),
        "{code}"
    );
}

#[test]
fn docs_never_become_doctests() {
    let doc = r"```\nevil();\n```\n\n    evil();\n\n\tevil();\n\n~~~\nevil();\n~~~\n\n> ```\n> evil();\n\n-     evil();\n\n<div>\n```rust\n\u202eevil();";
    insta::assert_snapshot!(code(&format!("[[struct]]\nname = \"A\"\ndoc = \"{doc}\"")));
}

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new()
        .stack_size(1 << 20)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn deep_nesting_is_refused() {
    on_a_small_stack(|| {
        for opener in ["Vec<", "[", "(", "&'static "] {
            let schema = format!(
                "alias = [{{ name = \"A\", type = \"{}\" }}]",
                opener.repeat(100_000)
            );
            assert!(faults(&schema).contains("nested more than 128 levels"));
        }
        let deepest = format!("{}u8{}", "Vec<".repeat(127), ">".repeat(127));
        let schema = format!("format = 'sia'\nstruct = [{{ name = 'A', type = '{deepest}' }}]");
        assert!(code(&schema).contains(&deepest));
        for opener in ["(", "[", "A(", "1 + ("] {
            let schema = format!(
                "struct = [{{ name = \"A\", type_id = \"{}\" }}]",
                opener.repeat(100_000)
            );
            assert!(faults(&schema).contains("nested more than 32 levels"));
        }
        for opener in ["[", "{ each = "] {
            assert!(faults(&format!("a = {}", opener.repeat(100_000))).contains("invalid TOML"));
        }
        for (parts, fault) in [(7, "nested too deeply"), (70, "at most 6 dots")] {
            let opener = format!("{{ {} = ", vec!["each"; parts].join("."));
            let keys = format!("{}1{}", opener.repeat(76), " }".repeat(76));
            assert!(
                faults(&format!(
                    "[[struct]]\nname = \"A\"\ntype = \"u8\"\nfield = {keys}"
                ))
                .contains(fault)
            );
        }
    });
}

fn chain(links: usize, link: impl Fn(usize) -> String) -> String {
    (0..links).map(link).collect()
}

#[test]
fn long_chains_of_types_end() {
    on_a_small_stack(|| {
        let structs = chain(3000, |n| {
            format!("[[struct]]\nname = \"T{n}\"\ntype = \"T{}\"\n", n + 1)
        });
        assert!(
            code(&format!("{structs}[[struct]]\nname = \"T3000\"")).contains("T2999(pub T3000)")
        );
        assert!(
            faults(&format!(
                "{structs}[[struct]]\nname = \"T3000\"\ntype = \"T0\""
            ))
            .contains("infinite size")
        );

        for ty in ["(T@, T@)", "T@", "Vec<Vec<Vec<Vec<T@>>>>"] {
            let aliases = chain(300, |n| {
                let ty = ty.replace('@', &(n + 1).to_string());
                format!("[[alias]]\nname = \"T{n}\"\ntype = \"{ty}\"\n")
            });
            assert!(
                faults(&format!("{aliases}[[struct]]\nname = \"T300\"")).contains("too many parts")
            );
        }
    });
}

#[test]
fn a_long_chain_of_imports_is_refused() {
    let folder = Folder::with(&[("s100.toml", "")]);
    (0..100).for_each(|n| {
        folder.write(
            &format!("s{n}.toml"),
            &format!("import = [\"s{}.toml\"]", n + 1),
        )
    });
    assert!(folder.faults("s0.toml").contains("more than 64 files deep"));
}

#[test]
fn a_schema_in_memory_reads_no_file() {
    assert!(
        faults(r#"import = ["tests/schema/fixtures/wallet.toml"]"#)
            .contains("only shipped schemas")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// Swapping whole strings keeps the TOML valid, so the later stages are reached.
    #[test]
    fn a_shuffled_schema_gets_code_or_a_place(swaps in prop::collection::vec(any::<[prop::sample::Index; 2]>(), 1..5)) {
        let (head, body) = EVERYTHING.split_once("type = \"u8\"").unwrap();
        let mut parts: Vec<_> = body.split(" = \"").map(|part| part.split_once('"').unwrap_or((part, ""))).collect();
        for [to, from] in swaps {
            let strings = &mut parts[1..];
            let from = from.get(strings).0;
            to.get_mut(strings).0 = from;
        }
        let tail: String = parts[1..].iter().map(|(string, after)| format!(" = \"{string}\"{after}")).collect();
        let schema = format!("{head}type = \"u8\"{}{tail}", parts[0].0);
        match generate_from_bytes("test.toml", schema.as_bytes()) {
            Ok(code) => prop_assert!(code.starts_with("// @generated")),
            Err(error) => prop_assert!(error.to_string().contains("--> test.toml:")),
        }
    }
}
