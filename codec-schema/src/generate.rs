//! The ways in to the generator.

use std::env;
use std::path::{Path, PathBuf};

use crate::error::Error;
use crate::load::{self, Loaded, Purpose};
use crate::output::{Folder, Generated};
use crate::{inputs, print};

/// Checks schemas and prints their Rust, without writing anything.
///
/// `wallet.toml` gives `wallet.rs`. A folder stands for every schema under it. A schema that is
/// only imported is checked but not printed.
///
/// # Errors
///
/// With every fault of the schemas, or if a file cannot be read.
pub fn generate(schemas: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Generated, Error> {
    print_roots(&load::from_paths(schemas, Purpose::Rust)?, Folder::Shared)
}

/// For a `build.rs`: writes the schemas' Rust to `OUT_DIR`, and has Cargo run the script again when
/// a schema, or a file that one names, changes.
///
/// # Errors
///
/// As [`generate`] and [`Generated::write_to`], and outside a build script.
pub fn build(schemas: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<(), Error> {
    let out = env::var_os("OUT_DIR")
        .ok_or_else(|| Error::new("OUT_DIR is not set: call `build` from a build.rs"))?;
    let given: Vec<PathBuf> = schemas
        .into_iter()
        .map(|path| path.as_ref().into())
        .collect();
    let loaded = load::from_paths(&given, Purpose::Rust)?;
    // Folders too, so that a new schema in one is noticed.
    for path in given
        .iter()
        .filter(|path| path.is_dir())
        .chain(&loaded.files)
    {
        // A line break in a file's name would start another instruction to Cargo.
        println!(
            "cargo::rerun-if-changed={}",
            path.display().to_string().replace(['\n', '\r'], " ")
        );
    }
    print_roots(&loaded, Folder::Shared)?
        .write_to(out)
        .map(drop)
}

/// Checks one schema that is held in memory, and returns its Rust. No file is read, so it can
/// import only shipped schemas. `name` is its file name, for messages and the header.
///
/// ```
/// let schema = br#"struct = [{ name = "Ping", fields = [{ name = "nonce", type = "u64" }] }]"#;
/// let code = codec_schema::generate_from_bytes("ping.toml", schema)?;
/// assert!(code.contains("pub struct Ping {\n    pub nonce: u64,\n}"));
/// # Ok::<(), codec_schema::Error>(())
/// ```
///
/// # Errors
///
/// With every fault of the schema.
pub fn generate_from_bytes(name: &str, schema: &[u8]) -> Result<String, Error> {
    let Loaded {
        schemas,
        instances,
        roots,
        ..
    } = load::from_sources(&[(name, schema)], Purpose::Rust)?;
    Ok(roots
        .iter()
        .map(|(_, module)| print::module(&schemas, &instances, *module))
        .collect())
}

/// For tests: the Rust of a schema that can be read, even if the checks refuse it.
#[doc(hidden)]
pub fn generate_unchecked(name: &str, schema: &[u8]) -> Result<String, Error> {
    let (schemas, instances) = load::unchecked(name, schema)?;
    Ok(print::module(
        &schemas,
        &instances,
        schemas.modules.len() - 1,
    ))
}

/// For `cargo regen`: the files of `codec-core/src/<network>/generated`, with the catalogue.
#[doc(hidden)]
pub fn generate_network(schemas: &Path, network: &str) -> Result<Generated, Error> {
    let mut inputs = inputs::expand(&schemas.join(network))?;
    inputs.retain(|input| input.folder.as_os_str().is_empty());
    let loaded = load::from_disk(inputs, Purpose::Rust)?;
    let mut generated = print_roots(&loaded, Folder::Owned)?;
    let modules = loaded.roots.iter().map(|(_, module)| *module);
    generated.add(
        "catalog.rs".into(),
        print::catalog(&loaded.schemas, modules, network),
        schemas,
    )?;
    Ok(generated)
}

fn print_roots(loaded: &Loaded, folder: Folder) -> Result<Generated, Error> {
    let is_network = matches!(folder, Folder::Owned);
    let mut generated = Generated::new(folder);
    for (input, module) in &loaded.roots {
        let name = format!("{}.rs", loaded.schemas.modules[*module].name);
        let mut code = print::module(&loaded.schemas, &loaded.instances, *module);
        if is_network {
            code.extend(print::module_rules(&loaded.schemas, *module));
        }
        generated.add(input.folder.join(name), code, &input.path)?;
    }
    Ok(generated)
}
