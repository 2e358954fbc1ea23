//! Schemas lowered to descriptions.

use std::collections::BTreeMap;
use std::num::NonZeroU32;

use codec_model::description::Form;
use codec_model::grammar::Key;
use codec_schema::lowered::{self, HookKind, Lowered, Message, Type};

fn lower(schema: &str) -> Result<Lowered, codec_schema::Error> {
    lowered::from_sources(&[("test.toml", schema.as_bytes())])
}

fn named(lowered: &Lowered, name: &str) -> &'static Type {
    lowered
        .types
        .iter()
        .find(|declared| declared.origin.name == name)
        .unwrap()
        .ty
        .get()
}

#[test]
fn generics_aliases_and_constants_are_resolved() {
    let lowered = lower(
        r#"format = "sia"
        alias = [{ name = "Pair", generics = ["T"], type = "Row<T, 2>" }]
        struct = [
          { name = "Row", generics = ["T", "const N: usize"], type_id = 1, fields = [{ name = "items", type = "[T; N]" }] },
          { name = "Tx", version = "Self::VERSION + 1", constants = [{ name = "VERSION", type = "u16", value = "u8::MAX" }], type = "Pair<u16>" },
        ]
        enum = [{ name = "Any", boxed = true, variants = [{ name = "Row", type = "Pair<bool>" }] }]"#,
    )
    .unwrap();
    let names: Vec<_> = lowered
        .types
        .iter()
        .map(|declared| declared.origin.name.as_str())
        .collect();
    assert_eq!(names, ["Tx", "Any"]);
    assert_eq!(Message::of(lowered.types[0].ty).unwrap().version, Some(256));
    let row = named(&lowered, "Tx").fields()[0].ty.get();
    assert_eq!(lowered.origin(row).unwrap().name, "Row");
    assert!(
        matches!(row.fields()[0].ty.get().form, Form::Array(2, item) if item.get().name == "u16")
    );
    assert!(
        matches!(named(&lowered, "Any").form, Form::Enum([only]) if only.id == Some(1) && only.is_told_by_payload())
    );
}

#[test]
fn what_a_schema_only_names_is_marked() {
    let lowered = lower(
        r#"extern = [{ name = "Flags", path = "crate::Flags" }]
        struct = [
          { name = "Packed", type = "f32", field = { with = "crate::bits" } },
          { name = "Bounded", type = "Vec<u8>", field = { max_len = "crate::MOST" } },
          { name = "Holder", type = "Vec<Bounded>" },
        ]"#,
    )
    .unwrap();
    let hooks = [
        named(&lowered, "Flags").hook,
        named(&lowered, "Packed").fields()[0].hook,
    ];
    let hooks =
        hooks.map(|hook| hook.map(|hook| (hook.kind, hook.path, hook.owner.module.as_str())));
    assert_eq!(
        hooks,
        [
            Some((HookKind::Extern, "crate::Flags", "test")),
            Some((HookKind::With, "crate::bits", "test"))
        ]
    );
    assert_eq!(
        lowered::unresolved(named(&lowered, "Holder")),
        Some("crate::MOST")
    );
    assert_eq!(lowered::unresolved(named(&lowered, "Packed")), None);
}

#[test]
fn sources_name_each_other_and_the_shipped_schemas() {
    let user = br#"import = ["base.toml", "avalanche.ids"]
        struct = [{ name = "Tx", tags = "whole", fields = [{ type = "base::Part" }, { type = "ids::Id" }] }]"#;
    let lowered = lowered::from_sources(&[
        ("user.toml", user),
        ("base.toml", br#"struct = [{ name = "Part" }]"#),
    ])
    .unwrap();
    let own = lowered.types.iter().filter(|declared| !declared.imported);
    assert!(
        own.map(|it| (it.origin.name.as_str(), it.tags.join(" ")))
            .eq([("Part", String::new()), ("Tx", "whole".into())])
    );

    let shipped = lowered::from_shipped(&["avalanche.ids"]).unwrap();
    assert!(named(&shipped, "Id").attributes.has(Key::Transparent));
    assert!(lowered::from_shipped(&["avalanche.q"]).is_err());
}

#[test]
fn memory_is_that_of_the_rust_type() {
    macro_rules! compare {
        ($($ty:ty),*) => {$(
            let lowered = lower(&format!("alias = [{{ name = 'A', type = '{}' }}]", stringify!($ty))).unwrap();
            assert_eq!(named(&lowered, "A").memory, size_of::<$ty>(), stringify!($ty));
        )*};
    }
    compare!(
        (u8, u64, u16),
        [(u8, u16); 3],
        Option<u32>,
        Option<NonZeroU32>,
        Option<Option<bool>>
    );
    compare!(Option<Vec<u8>>, Box<[u8]>, Option<Box<u8>>, BTreeMap<u8, u8>, Option<(u8, String)>);
}

#[test]
fn a_schema_that_expands_without_bound_is_refused() {
    let chain = |links: usize, keys: &str| {
        let link = |n: usize| {
            format!(
                "[[struct]]\nname = 'T{n}'\n{}\n",
                keys.replace('@', &format!("T{}", n + 1))
            )
        };
        (0..links).map(link).collect::<String>() + &format!("[[struct]]\nname = 'T{links}'\n")
    };
    let generic = |fields: &str| {
        format!(
            "struct = [{{ name = 'A', generics = ['T'], fields = [{{ type = 'T' }}, {fields}] }}]"
        )
    };
    let constants = |value: &str| {
        let constant = |n: usize| {
            format!(
                "{{ name = 'C{n}', type = 'u32', value = '{}' }},",
                value.replace('@', &format!("Self::C{}", (n + 1) % 40))
            )
        };
        format!(
            "struct = [{{ name = 'A', constants = [{}] }}]",
            (0..40).map(constant).collect::<String>()
        )
    };
    let schemas = [
        (generic("{ type = 'Vec<A<Vec<T>>>' }"), "too many parts"),
        (generic("{ type = 'Vec<A<(T, T)>>' }"), "too many parts"),
        (
            generic("{ type = 'Vec<A<[T; 1]>>' }, { type = 'Vec<A<[T; 2]>>' }"),
            "too many instances",
        ),
        (constants("@ + @"), "depends on itself"),
        (chain(1000, "type = '@'"), "levels deep"),
        (
            chain(1000, "type = 'Box<@>'\ntransparent = true"),
            "nest more than",
        ),
        (
            chain(40, "fields = [{ type = '@' }, { type = '@' }]"),
            "parts",
        ),
        (
            "alias = [{ name = 'A', type = 'Vec<[[(); 4000000000]; 4000000000]>' }]".into(),
            "take no bytes",
        ),
        (
            chain(1, "type = '[Peer; 4000000000]'")
                + "[[struct]]\nname = 'Peer'\ntype = 'Option<u8>'\nfield.tail = true",
            "take no bytes",
        ),
    ];
    let refuse_all = move || {
        for (schema, reason) in schemas {
            let report = lower(&schema)
                .err()
                .unwrap_or_else(|| panic!("{schema}"))
                .to_string();
            assert!(report.contains(reason), "{report}");
        }
    };
    std::thread::Builder::new()
        .stack_size(1 << 20)
        .spawn(refuse_all)
        .unwrap()
        .join()
        .unwrap();
    assert!(lower("alias = [{ name = 'A', type = '[(u8, ()); 1000000]' }]").is_ok());
}
