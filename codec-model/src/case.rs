//! The cases of `json(rename_all = "…")`, which are serde's.

use alloc::string::String;

/// Every case, by its name.
pub const CASES: &[&str] = &[
    "lowercase",
    "UPPERCASE",
    "PascalCase",
    "camelCase",
    "snake_case",
    "SCREAMING_SNAKE_CASE",
    "kebab-case",
    "SCREAMING-KEBAB-CASE",
];

/// A field's name, which is in snake case, in one of [`CASES`].
pub fn rename_field(name: &str, case: &str) -> String {
    match case {
        "UPPERCASE" | "SCREAMING_SNAKE_CASE" => name.to_ascii_uppercase(),
        "PascalCase" => pascal(name),
        "camelCase" => with_first(&pascal(name), char::to_ascii_lowercase),
        "kebab-case" => name.replace('_', "-"),
        "SCREAMING-KEBAB-CASE" => name.to_ascii_uppercase().replace('_', "-"),
        _ => name.into(),
    }
}

/// A variant's name, which is in Pascal case, in one of [`CASES`].
pub fn rename_variant(name: &str, case: &str) -> String {
    match case {
        "PascalCase" => name.into(),
        "lowercase" => name.to_ascii_lowercase(),
        "UPPERCASE" => name.to_ascii_uppercase(),
        "camelCase" => with_first(name, char::to_ascii_lowercase),
        _ => rename_field(&snake(name), case),
    }
}

/// `two_words` as `TwoWords`.
pub fn pascal(name: &str) -> String {
    name.split('_')
        .map(|word| with_first(word, char::to_ascii_uppercase))
        .collect()
}

fn snake(name: &str) -> String {
    let mut snake = String::new();
    for (index, letter) in name.char_indices() {
        if index > 0 && letter.is_uppercase() {
            snake.push('_');
        }
        snake.push(letter.to_ascii_lowercase());
    }
    snake
}

fn with_first(word: &str, change: fn(&char) -> char) -> String {
    let mut letters = word.chars();
    let first = letters.next().map(|first| change(&first));
    first.into_iter().chain(letters).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_serdes() {
        let fields: alloc::vec::Vec<_> = CASES
            .iter()
            .map(|case| rename_field("asset_id", case))
            .collect();
        assert_eq!(
            fields,
            [
                "asset_id", "ASSET_ID", "AssetId", "assetId", "asset_id", "ASSET_ID", "asset-id",
                "ASSET-ID"
            ]
        );
        let variants: alloc::vec::Vec<_> = CASES
            .iter()
            .map(|case| rename_variant("AddL1", case))
            .collect();
        assert_eq!(
            variants,
            [
                "addl1", "ADDL1", "AddL1", "addL1", "add_l1", "ADD_L1", "add-l1", "ADD-L1"
            ]
        );
    }
}
