//! Reads schemas and all that they name, and runs the stages that lead to checked [`Schemas`].

mod location;

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};

use location::Location;
pub use location::module_path;

use crate::fault::{Faults, one_of};
use crate::inputs::Input;
use crate::model::{
    Document, Import, ImportLine, Module, ModuleId, Name, RustPath, Schemas, Value,
};
use crate::source::{self, Source, Span};
use crate::syntax::names;
use crate::{Error, check, parse, resolve};

/// Bounds the recursion through imports and includes.
const MAX_CHAIN: usize = 64;

/// Schemas without a fault.
pub struct Loaded {
    pub schemas: Schemas,
    /// The modules that were asked for.
    pub roots: Vec<(Input, ModuleId)>,
    /// Every file read from disk.
    pub files: Vec<PathBuf>,
}

/// An input that another includes is a fragment, and no root.
pub fn from_disk(inputs: Vec<Input>) -> Result<Loaded, Error> {
    let mut loader = Loader::default();
    let mut opened = Vec::new();
    let mut fragments = BTreeSet::new();
    for input in inputs {
        let location = Location::Disk(input.path.clone());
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
    loader.finish(roots)
}

pub fn from_bytes(name: &Path, bytes: &[u8]) -> Result<Loaded, Error> {
    let mut loader = Loader::default();
    let file = loader.add(&Location::Memory(name.into()), bytes);
    let module = loader.module(file);
    loader.finish(vec![(
        Input {
            path: name.into(),
            folder: PathBuf::new(),
        },
        module,
    )])
}

/// A file's number indexes `sources`, `locations` and `documents`.
#[derive(Default)]
struct Loader {
    sources: Vec<Source>,
    locations: Vec<Location>,
    documents: Vec<Document>,
    files: BTreeMap<Location, usize>,
    modules: BTreeMap<usize, ModuleId>,
    included: BTreeSet<usize>,
    /// The files being read, each named by the one before it.
    chain: Vec<usize>,
    schemas: Schemas,
    faults: Faults,
}

impl Loader {
    fn finish(mut self, roots: Vec<(Input, ModuleId)>) -> Result<Loaded, Error> {
        check::all(&self.schemas, &mut self.faults);
        self.faults.finish(&self.sources)?;
        let on_disk = self
            .locations
            .iter()
            .filter(|location| matches!(location, Location::Disk(_)));
        let files = on_disk.map(|location| location.path().into()).collect();
        Ok(Loaded {
            schemas: self.schemas,
            roots,
            files,
        })
    }

    fn open(&mut self, location: &Location) -> io::Result<usize> {
        match self.files.get(&location.identity()) {
            Some(file) => Ok(*file),
            None => Ok(self.add(location, &location.read()?)),
        }
    }

    fn add(&mut self, location: &Location, bytes: &[u8]) -> usize {
        let file = self.sources.len();
        let (text, bad) = source::decode(bytes);
        if let Some(at) = bad {
            self.faults
                .add(
                    Span::new(file, at..at + 1),
                    "this is neither UTF-8 nor UTF-16",
                )
                .help("save the file as UTF-8");
        }
        self.documents
            .push(parse::document(file, &text, &mut self.faults));
        self.sources.push(Source {
            name: location.display(),
            text,
        });
        self.locations.push(location.clone());
        self.files.insert(location.identity(), file);
        file
    }

    fn module(&mut self, file: usize) -> ModuleId {
        if let Some(module) = self.modules.get(&file) {
            return *module;
        }
        let mut imports = Vec::new();
        let document = self.flatten(file, &mut imports, &mut BTreeSet::new());
        let location = &self.locations[file];
        let module = Module {
            name: location.module_name(),
            file_name: location
                .path()
                .file_name()
                .unwrap_or_default()
                .display()
                .to_string(),
            shipped: location.shipped_module(),
            runtime: match document.defaults.get("crate").map(|attr| &attr.value) {
                Some(Value::Path(path)) => path.clone(),
                _ => RustPath(vec!["codec_core".into()]),
            },
            imports,
            decls: document.decls,
            partial: document.unreadable,
        };
        let id = resolve::add_module(&mut self.schemas, module, &mut self.faults);
        self.modules.insert(file, id);
        id
    }

    /// The file with its fragments stamped in, each once, and its patches and defaults applied.
    fn flatten(
        &mut self,
        file: usize,
        imports: &mut Vec<Import>,
        stamped: &mut BTreeSet<usize>,
    ) -> Document {
        let mut document = self.documents[file].clone();
        self.chain.push(file);
        imports.extend(document.imports.iter().map(|line| self.import(file, line)));
        let (mut decls, mut patches) = (Vec::new(), Vec::new());
        for name in &document.includes {
            let location = self.locations[file].sibling(&name.text);
            let Some(fragment) = self.follow(name, &location, "include") else {
                document.unreadable = true;
                continue;
            };
            self.included.insert(fragment);
            if stamped.insert(fragment) {
                let fragment = self.flatten(fragment, imports, stamped);
                document.unreadable |= fragment.unreadable;
                decls.extend(fragment.decls);
                patches.extend(fragment.patches);
            }
        }
        self.chain.pop();
        document.decls.splice(0..0, decls);
        document.patches.splice(0..0, patches);
        resolve::merge(&mut document, stamped.contains(&file), &mut self.faults);
        document
    }

    fn import(&mut self, file: usize, line: &ImportLine) -> Import {
        let Name { text, span } = &line.schema;
        let sibling = self.locations[file].sibling(text);
        let is_file = sibling
            .path()
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("toml"));
        let (name, location) = if is_file {
            (sibling.module_name(), Some(sibling))
        } else {
            (
                text.rsplit('.').next().unwrap_or_default().into(),
                self.shipped(&line.schema),
            )
        };
        if location.is_some() && line.module.is_none() && !names::is_identifier(&name) {
            self.faults
                .add(
                    *span,
                    format!("`{name}` cannot be the name of a Rust module"),
                )
                .help("rename the file, or give the import `as` and `module`");
        }
        let file = location.and_then(|location| self.follow(&line.schema, &location, "import"));
        Import {
            alias: line.alias.clone().unwrap_or(Name {
                text: name,
                span: *span,
            }),
            module: file.map(|file| self.module(file)),
            rust_path: line.module.clone(),
        }
    }

    fn shipped(&mut self, name: &Name) -> Option<Location> {
        let found = Location::shipped().find(|(known, _)| *known == name.text);
        if found.is_none() {
            let known = || Location::shipped().map(|(known, _)| known);
            let help = match one_of(known()).as_str() {
                "" => "name a .toml file; the shipped schemas need the feature `shipped`".into(),
                known => format!("name a .toml file, or {known}"),
            };
            self.faults
                .add(
                    name.span,
                    format!("`{}` is not a shipped schema", name.text),
                )
                .help(help)
                .suggest(&name.text, known());
        }
        Some(found?.1)
    }

    /// Opens the file that an import or an include names, unless that closes a cycle.
    fn follow(&mut self, name: &Name, location: &Location, verb: &str) -> Option<usize> {
        let file = match self.open(location) {
            Ok(file) => file,
            Err(error) => {
                let reason = match error.kind() {
                    io::ErrorKind::NotFound => "there is no such file".into(),
                    _ => error.to_string(),
                };
                let file_name = location
                    .path()
                    .file_name()
                    .unwrap_or_default()
                    .to_string_lossy();
                self.faults
                    .add(
                        name.span,
                        format!("cannot {verb} `{}`: {reason}", name.text),
                    )
                    .suggest(&file_name, location.neighbours());
                return None;
            }
        };
        if let Some(start) = self.chain.iter().position(|open| *open == file) {
            let cycle = self.chain[start..].iter().chain([&file]);
            let cycle: Vec<_> = cycle
                .map(|file| self.sources[*file].name.as_str())
                .collect();
            self.faults
                .add(name.span, format!("{verb} cycle: {}", cycle.join(" -> ")))
                .help("move the types that they share into a schema of their own");
            return None;
        }
        if self.chain.len() == MAX_CHAIN {
            self.faults.add(
                name.span,
                format!("{verb}s go more than {MAX_CHAIN} files deep"),
            );
            return None;
        }
        Some(file)
    }
}
