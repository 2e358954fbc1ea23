//! `cargo regen [NETWORK] [--check]`: rewrites `codec-core`'s generated files from `schemas/`.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

const USAGE: &str = "usage: cargo regen [NETWORK]... [--check]";

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("{error}");
        ExitCode::FAILURE
    })
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    env::set_current_dir(checkout()?)?;
    let known = networks()?;
    let mut chosen = Vec::new();
    let mut check = false;
    for argument in env::args().skip(1) {
        match argument.as_str() {
            "--check" => check = true,
            "--help" | "-h" => {
                println!("{USAGE}");
                return Ok(ExitCode::SUCCESS);
            }
            _ if known.contains(&argument) => chosen.push(argument),
            _ => {
                let known = known.join(", ");
                eprintln!("error: `{argument}` is not one of the networks: {known}\n{USAGE}");
                return Ok(ExitCode::from(2));
            }
        }
    }
    if chosen.is_empty() {
        chosen = known;
    }

    // Every network is checked before any is written.
    let mut outputs = Vec::new();
    let mut faults = Vec::new();
    for network in &chosen {
        let out = Path::new("codec-core/src").join(network).join("generated");
        match codec_schema::generate_network(Path::new("schemas"), network) {
            Ok(generated) => outputs.push((generated, out)),
            Err(error) => faults.push(error.to_string()),
        }
    }
    if !faults.is_empty() {
        return Err(faults.join("\n\n").into());
    }

    let mut status = ExitCode::SUCCESS;
    for (generated, out) in outputs {
        if check {
            for path in generated.stale_in(out)? {
                eprintln!("{} is stale: run `cargo regen`", path.display());
                status = ExitCode::FAILURE;
            }
        } else {
            for path in generated.write_to(out)? {
                eprintln!("updated {}", path.display());
            }
        }
    }
    Ok(status)
}

/// Found from the current folder, as cargo finds the alias: checkouts may share one binary.
fn checkout() -> Result<PathBuf, Box<dyn Error>> {
    let current = env::current_dir()?;
    let root = current
        .ancestors()
        .find(|folder| folder.join("schemas").is_dir() && folder.join("codec-core").is_dir());
    Ok(root.ok_or("error: run this inside the checkout")?.into())
}

fn networks() -> io::Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir("schemas")? {
        let entry = entry?;
        if entry.path().is_dir() {
            names.push(entry.file_name().to_string_lossy().into_owned());
        }
    }
    names.retain(|name| !codec_schema::UNCOMPILED_NETWORKS.contains(&name.as_str()));
    names.sort();
    Ok(names)
}
