//! Which files belong to a build for linux/amd64.

const SYSTEMS: &str = "aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd \
    openbsd plan9 solaris wasip1 windows zos";
const ARCHITECTURES: &str = "386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 \
    mips64le mips64p32 mips64p32le ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm";

pub fn admits_name(name: &str) -> bool {
    let Some(stem) = name.strip_suffix(".go") else {
        return false;
    };
    let among = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    let words: Vec<_> = stem.split('_').skip(1).collect();
    let fits = match words[..] {
        [.., "test"] => false,
        [.., system, last] if among(SYSTEMS, system) && among(ARCHITECTURES, last) => {
            is_set(system) && is_set(last)
        }
        [.., last] if among(SYSTEMS, last) || among(ARCHITECTURES, last) => is_set(last),
        _ => true,
    };
    fits && !name.starts_with(['_', '.'])
}

pub fn admits_text(text: &str) -> bool {
    let lines = text.lines().map(str::trim);
    let header = lines.take_while(|line| !line.starts_with("package "));
    let current = |line: &'_ str| line.strip_prefix("//go:build ").map(holds);
    let is_met = |tag: &str| is_set(tag.trim_start_matches('!')) != tag.starts_with('!');
    header.clone().find_map(current).unwrap_or_else(|| {
        let mut legacy = header.filter_map(|line| line.strip_prefix("// +build "));
        legacy.all(|line| line.split(' ').any(|tags| tags.split(',').all(is_met)))
    })
}

fn is_set(tag: &str) -> bool {
    matches!(tag, "linux" | "amd64" | "unix" | "cgo" | "gc") || tag.starts_with("go1.")
}

/// Evaluates `a && !(b || c)`, innermost parentheses first.
fn holds(expression: &str) -> bool {
    let flat = |expression: &str| {
        let is_met = |term: &str| {
            let tag = term.trim_matches(['!', ' ', '\t']);
            is_set(tag) == term.matches('!').count().is_multiple_of(2)
        };
        let mut choices = expression.split("||");
        choices.any(|choice| choice.split("&&").all(is_met))
    };
    let mut expression = expression.to_owned();
    while let Some(close) = expression.find(')')
        && let Some(open) = expression[..close].rfind('(')
    {
        let inner = flat(&expression[open + 1..close]);
        expression.replace_range(open..=close, if inner { "linux" } else { "ignore" });
    }
    flat(&expression)
}
