//! Writes random schemas with their Rust, as modules of one test. `SEEDS=100..200` tries others.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, error::Error, fs};

use codec_random_schemas::{BY_HAND, random, random_with_rust};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=SEEDS");
    let seeds = env::var("SEEDS").unwrap_or_else(|_| "0..36".into());
    let (first, end) = seeds
        .split_once("..")
        .ok_or("SEEDS is a range, such as 0..36")?;
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let (mut modules, mut samples) = (format!("mod by_hand {{\n{BY_HAND}}}\n"), String::new());
    for seed in first.parse::<u64>()?..end.parse()? {
        let names_rust = seed % 4 == 3;
        let schema = if names_rust {
            random_with_rust(seed)
        } else {
            random(seed)
        };
        // Edits come closer to what is refused than whole declarations do.
        let schema =
            (0..seed % 3 * 30).fold(schema, |schema, edit| schema.edited(seed << 8 | edit));
        let (path, text) = (out.join(format!("seed_{seed}.toml")), schema.text());
        fs::write(&path, &text)?;
        codec_schema::generate([&path])?.write_to(&out)?;
        writeln!(
            modules,
            "mod seed_{seed} {{ include!({:?}); }}",
            path.with_extension("rs")
        )?;
        let constructor = if schema.has_json() {
            "with_json"
        } else {
            "new"
        };
        let types = schema
            .messages()
            .into_iter()
            .map(|name| format!("Compiled::{constructor}::<seed_{seed}::{name}>({name:?}),"));
        let types: String = types.collect();
        writeln!(
            samples,
            "Sample {{ seed: {seed}, path: {path:?}, names_rust: {names_rust}, types: vec![{types}] }},"
        )?;
    }
    fs::write(out.join("modules.rs"), modules)?;
    fs::write(out.join("samples.rs"), format!("vec![\n{samples}]"))?;
    Ok(())
}
