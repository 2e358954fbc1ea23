//! The ways to load schemas: from disk, from memory, or those that are shipped.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::loader::Loader;
use super::location::Location;
use crate::check::{self, Checked, Purpose};
use crate::describe::Descriptions;
use crate::error::Error;
use crate::fault::Faults;
use crate::inputs::{self, Input};
use crate::instance::{Instances, Nesting, instantiate};
use crate::model::{ModuleId, Schemas};
use crate::source::Source;

/// Schemas without a fault.
pub struct Loaded {
    pub schemas: Schemas,
    pub instances: Instances,
    pub descriptions: Descriptions,
    /// The modules that were asked for.
    pub roots: Vec<(Input, ModuleId)>,
    /// Every file read from disk.
    pub files: Vec<PathBuf>,
    nesting: Nesting,
    sources: Vec<Source>,
}

impl Loaded {
    /// Refuses a type that nests or expands too far for the interpreter.
    pub fn check_bounds(&self) -> Result<(), Error> {
        let mut faults = Faults::default();
        self.nesting
            .check_bounds(&self.schemas, &self.instances, &mut faults);
        faults.finish(&self.sources)
    }
}

/// A folder stands for every schema under it.
pub fn from_paths(
    paths: impl IntoIterator<Item = impl AsRef<Path>>,
    purpose: Purpose,
) -> Result<Loaded, Error> {
    let mut inputs = Vec::new();
    for path in paths {
        inputs.extend(inputs::expand(path.as_ref())?);
    }
    from_disk(inputs, purpose)
}

pub fn from_disk(inputs: Vec<Input>, purpose: Purpose) -> Result<Loaded, Error> {
    let located = inputs
        .into_iter()
        .map(|input| (Location::Disk(input.path.clone()), input));
    load(Loader::default(), located.collect(), purpose)
}

pub fn from_sources(sources: &[(&str, &[u8])], purpose: Purpose) -> Result<Loaded, Error> {
    let mut loader = Loader::default();
    let mut located = Vec::new();
    for (name, bytes) in sources {
        let location = Location::in_memory(name);
        loader.add(&location, bytes);
        located.push((location, Input::file(name)));
    }
    load(loader, located, purpose)
}

pub fn from_shipped(names: &[&str]) -> Result<Loaded, Error> {
    let locate = |name: &&str| match Location::shipped().find(|(known, _)| known == name) {
        Some((_, location)) => Ok((location, Input::file(name))),
        None => Err(Error::new(format_args!("`{name}` is not a shipped schema"))),
    };
    load(
        Loader::default(),
        names.iter().map(locate).collect::<Result<_, _>>()?,
        Purpose::Bytes,
    )
}

/// One schema that has been read and resolved, whatever the checks would say. It is the last module.
pub fn unchecked(name: &str, bytes: &[u8]) -> Result<(Schemas, Instances), Error> {
    let mut loader = Loader::default();
    let file = loader.add(&Location::in_memory(name), bytes);
    loader.module(file);
    loader.faults.finish(&loader.sources)?;
    let instances = instantiate(&loader.schemas, &mut Faults::default());
    Ok((loader.schemas, instances))
}

/// An input that another includes is a fragment, and no root.
fn load(
    mut loader: Loader,
    inputs: Vec<(Location, Input)>,
    purpose: Purpose,
) -> Result<Loaded, Error> {
    let mut opened = Vec::new();
    let mut fragments = BTreeSet::new();
    for (location, input) in inputs {
        let file = loader
            .open(&location)
            .map_err(|error| Error::io("read", &input.path, &error))?;
        let includes = &loader.documents[file].includes;
        fragments.extend(
            includes
                .iter()
                .map(|name| location.sibling(&name.text).identity()),
        );
        opened.push((input, file));
    }
    // Fragments go last: one that no schema has reached by then is in a cycle, to be reported.
    opened.sort_by_cached_key(|(_, file)| fragments.contains(&loader.locations[*file].identity()));
    let mut roots = Vec::new();
    for (input, file) in opened {
        if !loader.included.contains(&file) {
            let module = loader.module(file);
            if roots.iter().all(|(_, root)| *root != module) {
                roots.push((input, module));
            }
        }
    }
    let Loader {
        schemas,
        mut faults,
        sources,
        locations,
        ..
    } = loader;
    let (instances, checked) = check::all(&schemas, purpose, &mut faults);
    faults.finish(&sources)?;
    let Checked {
        nesting,
        descriptions,
    } = checked.expect("a type without a description is a fault");
    let on_disk = locations
        .iter()
        .filter(|location| matches!(location, Location::Disk(_)));
    let files = on_disk.map(|location| location.path().into()).collect();
    Ok(Loaded {
        schemas,
        instances,
        descriptions,
        roots,
        files,
        nesting,
        sources,
    })
}
