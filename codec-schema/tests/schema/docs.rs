//! The examples of `docs/schemas.md`. The tool's tests run its commands.

use std::fs;

use crate::support::workspace;

/// A block whose first line names a file quotes that file. Any other is a whole schema.
fn blocks() -> Vec<(Option<String>, String)> {
    let page = fs::read_to_string(workspace().join("docs/schemas.md")).unwrap();
    let fenced = page.split("```").skip(1).step_by(2);
    let blocks = fenced
        .filter_map(|block| block.split_once('\n'))
        .filter(|(language, _)| *language != "console");
    let split = |(_, text): (_, &str)| match text.split_once('\n').unwrap() {
        (first, rest) if first.starts_with(['#', '/']) => (
            Some(first.trim_start_matches(['#', '/', ' ']).into()),
            rest.into(),
        ),
        _ => (None, text.into()),
    };
    blocks.map(split).collect()
}

/// For the story test to compile.
pub fn schemas() -> Vec<String> {
    blocks()
        .into_iter()
        .filter(|(file, _)| file.is_none())
        .map(|(_, text)| text)
        .collect()
}

#[test]
fn quoted_files_say_the_same() {
    let quotes: Vec<_> = blocks()
        .into_iter()
        .filter_map(|(file, text)| Some((file?, text)))
        .collect();
    assert!(!quotes.is_empty());
    for (file, text) in quotes {
        assert!(
            fs::read_to_string(workspace().join(&file))
                .unwrap()
                .contains(&text),
            "{file}"
        );
    }
}
