//! The properties of the schema parser and generator.

use std::{
    fs,
    path::{Path, PathBuf},
};

/// A schema gives Rust that parses, or an error that names its file. Returns whether it gave Rust.
pub fn check(input: &[u8]) -> bool {
    const FILE: &str = "input.toml";

    match codec_schema::generate_from_bytes(FILE, input) {
        Ok(code) => {
            if let Err(error) = syn::parse_file(&code) {
                panic!("the output is not Rust: {error}\n{code}");
            }
            true
        }
        Err(error) => {
            let message = error.to_string();
            assert!(message.contains(FILE), "the error names no file: {message}");
            false
        }
    }
}

/// Each declaration of the shipped schemas as a schema of its own, the generator's fixtures, and
/// the manual's examples.
pub fn seeds() -> Vec<Vec<u8>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let read = |path: PathBuf| fs::read_to_string(path).expect("a text file");

    let mut seeds = Vec::new();
    for schema in files_under(&root.join("schemas")).into_iter().map(read) {
        let declarations = schema.split("\n[[").skip(1);
        seeds.extend(declarations.map(|text| format!("format = \"quilibrium\"\n[[{text}")));
        seeds.extend((schema.len() < 4096).then_some(schema));
    }
    let fixtures = files_under(&root.join("codec-schema/tests/schema/fixtures"));
    let is_toml = |path: &PathBuf| path.extension().is_some_and(|it| it == "toml");
    seeds.extend(fixtures.into_iter().filter(is_toml).map(read));
    let is_page = |path: &PathBuf| path.extension().is_some_and(|it| it == "md");
    for page in files_under(&root.join("docs"))
        .into_iter()
        .filter(is_page)
        .map(read)
    {
        let examples = page.split("```toml\n").skip(1);
        seeds.extend(examples.filter_map(|text| Some(text.split_once("```")?.0.to_owned())));
    }
    seeds.into_iter().map(String::into_bytes).collect()
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else {
        return vec![path.into()];
    };
    let mut paths: Vec<_> = entries
        .map(|entry| entry.expect("an entry").path())
        .collect();
    paths.sort();
    paths.iter().flat_map(|path| files_under(path)).collect()
}
