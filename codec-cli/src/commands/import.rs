//! `codec import`

use std::io::Write;
use std::path::PathBuf;

use codec_inspect::terminal;
use codec_schema::go;

use super::generate::{failed, write_or_check};
use crate::failure::{self, Result};

/// Write schemas from a node's source
#[derive(clap::Args)]
#[command(after_help = "Example:\n  codec import go vms/platformvm/block --out schemas")]
pub struct Args {
    #[command(subcommand)]
    language: Language,
}

#[derive(clap::Subcommand)]
enum Language {
    Go(Go),
}

/// Write schemas from the Go of an Avalanche node or virtual machine
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec import go vms/platformvm/block --out schemas
  codec import go vms/avm/block --fx vms/secp256k1fx --fx vms/nftfx --fx vms/propertyfx --out schemas
  codec import go chain --root Tx --module github.com/ava-labs/avalanchego=../avalanchego --out schemas")]
struct Go {
    /// The folder of a package that sets up a codec, or uses one
    #[arg(required = true, value_name = "PACKAGE_DIR")]
    packages: Vec<PathBuf>,

    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// A type that is a whole message, as Tx or txs.Tx [default: those given to Marshal and Unmarshal]
    #[arg(long, value_name = "NAME")]
    root: Vec<String>,

    /// The folder of a feature extension; give them in the chain's order
    #[arg(long, value_name = "DIR")]
    fx: Vec<PathBuf>,

    /// Where the source of a module is
    #[arg(long, value_name = "PATH=DIR", value_parser = pair::<PathBuf>)]
    module: Vec<(String, PathBuf)>,

    /// The schema type for a Go type, as in 'ext.Key=[u8; 20]'
    #[arg(long, value_name = "NAME=TYPE", value_parser = pair::<String>)]
    r#type: Vec<(String, String)>,

    /// The value of a constant, a package variable or an entry's parameter
    #[arg(long, value_name = "NAME=VALUE", value_parser = pair::<String>)]
    value: Vec<(String, String)>,

    /// A function that sets up a codec after init; give them in the order of their calls
    #[arg(long, value_name = "FUNC")]
    entry: Vec<String>,

    /// Copy Go's comments
    #[arg(long)]
    docs: bool,

    /// Write nothing, and exit 1 if a file is missing or stale
    #[arg(long)]
    check: bool,
}

fn pair<T: for<'t> From<&'t str>>(text: &str) -> std::result::Result<(String, T), &'static str> {
    match text.split_once('=') {
        Some((name, value)) if !name.is_empty() && !value.is_empty() => {
            Ok((name.trim().into(), value.trim().into()))
        }
        _ => Err("it needs something on both sides of `=`"),
    }
}

pub fn run(args: Args) -> Result<()> {
    let Language::Go(args) = args.language;
    let mut options = go::Options::default();
    options.packages = args.packages;
    options.roots = args.root;
    options.fxs = args.fx;
    options.modules = args.module;
    options.types = args.r#type;
    options.values = args.value;
    options.entries = args.entry;
    options.docs = args.docs;
    let imported = go::import(&options).map_err(failed)?;
    for warning in &imported.warnings {
        let _ = writeln!(std::io::stderr(), "warning: {}", terminal::escape(warning));
    }
    if options.roots.is_empty() && !args.check {
        for (file, roots) in &imported.roots {
            let roots = if roots.is_empty() {
                "none".into()
            } else {
                roots.join(", ")
            };
            failure::remark(&format!("the roots of {}: {roots}", file.display()));
        }
    }
    write_or_check(&imported.schemas, &args.out, args.check)
}
