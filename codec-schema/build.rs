//! Embeds the shipped schemas, so that a user's schema can import them.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let mut table = String::from("&[\n");
    if env::var_os("CARGO_FEATURE_SHIPPED").is_some() {
        // `schemas` links to the workspace's folder, and is a copy of it in the packaged crate.
        // A checkout without symbolic links has only the workspace's.
        let package = env::current_dir()?;
        let folders = [package.join("schemas"), package.join("../schemas")];
        let root = folders.iter().find(|folder| folder.is_dir());
        let root = root.ok_or_else(|| io::Error::other("the folder `schemas` is missing"))?;
        println!("cargo::rerun-if-changed={}", root.display());
        list(root, "", &mut table)?;
    }
    table.push(']');
    let out = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("OUT_DIR is not set"))?;
    fs::write(PathBuf::from(out).join("shipped.rs"), table)
}

fn list(folder: &Path, prefix: &str, table: &mut String) -> io::Result<()> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let name = format!("{prefix}{}", entry.file_name().display());
        let path = entry.path();
        if path.is_dir() {
            list(&path, &format!("{name}/"), table)?;
        } else if name.ends_with(".toml") {
            writeln!(table, "({name:?}, include_bytes!({path:?})),").map_err(io::Error::other)?;
        }
    }
    Ok(())
}
