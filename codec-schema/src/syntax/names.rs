//! Rust's rules for identifiers.

/// In any edition.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// Whether `name` needs `r#`.
pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}

/// Whether `name` is a keyword that `r#` cannot escape.
pub fn is_path_keyword(name: &str) -> bool {
    matches!(name, "crate" | "self" | "Self" | "super")
}

pub fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Keywords count.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(is_word_character)
        && name != "_"
}

/// `name` as Rust code must spell it.
pub fn escape(name: &str) -> String {
    if is_path_keyword(name) {
        format!("{name}_")
    } else if is_keyword(name) {
        format!("r#{name}")
    } else {
        name.into()
    }
}
