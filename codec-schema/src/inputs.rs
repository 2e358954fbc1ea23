//! Finds the schema files that paths name.

use std::fs;
use std::path::{Path, PathBuf};

use crate::error::Error;

pub struct Input {
    pub path: PathBuf,
    /// The folders between the one that was named and the file.
    pub folder: PathBuf,
}

impl Input {
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            folder: PathBuf::new(),
        }
    }
}

/// A file stands for itself, and a folder for every schema under it.
pub fn expand(path: &Path) -> Result<Vec<Input>, Error> {
    if !path.is_dir() {
        return Ok(vec![Input::file(path)]);
    }
    let mut inputs = Vec::new();
    walk(path, Path::new(""), &mut inputs)?;
    if inputs.is_empty() {
        return Err(Error::new(format_args!(
            "{} holds no .toml schema",
            path.display()
        )));
    }
    Ok(inputs)
}

fn walk(path: &Path, folder: &Path, inputs: &mut Vec<Input>) -> Result<(), Error> {
    let entries = fs::read_dir(path).and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let mut entries = entries.map_err(|error| Error::io("read", path, &error))?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let (name, path) = (entry.file_name(), entry.path());
        if name.as_encoded_bytes().starts_with(b".") || name == "Cargo.toml" {
            continue;
        }
        // Links to folders are not followed, as they may form a loop.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            walk(&path, &folder.join(name), inputs)?;
        } else if path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
        {
            inputs.push(Input {
                path,
                folder: folder.into(),
            });
        }
    }
    Ok(())
}
