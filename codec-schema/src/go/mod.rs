//! Schemas from the Go source of an Avalanche node or virtual machine.
//!
//! ```no_run
//! let mut options = codec_schema::go::Options::default();
//! options.packages.push("vms/platformvm/block".into());
//! codec_schema::go::import(&options)?.schemas.write_to("schemas")?;
//! # Ok::<(), codec_schema::Error>(())
//! ```

mod fault;
mod lang;
mod options;
mod plan;
mod run;
mod schema;
mod source;

use std::path::{Path, PathBuf};
use std::{panic, thread};

use typed_arena::Arena;

use crate::output::{Folder, Generated};
use crate::{Error, generate_from_bytes};
use lang::Resolver;
pub use options::Options;
use source::Program;

/// The parser and the run both recurse. Each has a bound, and this holds the deepest.
const STACK_SIZE: usize = 512 << 20;

/// What an import has found. Nothing is written yet.
#[derive(Debug)]
#[non_exhaustive]
pub struct Imported {
    /// One schema for each version of each codec.
    pub schemas: Generated,
    /// Each schema's file, and the names of its whole messages.
    pub roots: Vec<(PathBuf, Vec<String>)>,
    /// Where a schema may differ from the node, one line each.
    pub warnings: Vec<String>,
}

/// Reads Go packages, and gives the schemas of their codecs. It runs none of their code.
///
/// # Errors
///
/// At the first thing that a type ID or a layout depends on and that cannot be followed.
pub fn import(options: &Options) -> Result<Imported, Error> {
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_SIZE);
        let worker = builder.spawn_scoped(scope, || import_here(options));
        let worker =
            worker.map_err(|error| Error::new(format_args!("cannot start a thread: {error}")))?;
        worker
            .join()
            .unwrap_or_else(|panic| panic::resume_unwind(panic))
    })
}

fn import_here(options: &Options) -> Result<Imported, Error> {
    let files = Arena::new();
    let resolver = Resolver::new(Program::open(options, &files)?);
    let mut setup = run::follow(&resolver)?;
    let mut warnings = std::mem::take(&mut setup.warnings);
    let (mut schemas, mut roots) = (Generated::new(Folder::Shared), Vec::new());
    for plan in plan::plans(&resolver, &setup)? {
        let schema = schema::write(&resolver, &plan, &mut warnings)?;
        let name = format!("{}.toml", plan.name);
        generate_from_bytes(&name, schema.text.as_bytes())?;
        schemas.add(name.clone().into(), schema.text, Path::new(&*plan.path))?;
        roots.push((name.into(), schema.roots));
    }
    let mut lines = Vec::new();
    for line in warnings.iter().map(fault::Fault::one_line) {
        if !lines.contains(&line) {
            lines.push(line);
        }
    }
    Ok(Imported {
        schemas,
        roots,
        warnings: lines,
    })
}
