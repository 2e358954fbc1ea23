//! Follows imports and includes, and resolves each schema after those that it names.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use codec_model::grammar::Key;

use super::location::Location;
use crate::fault::{Faults, one_of};
use crate::model::{
    Document, Import, ImportLine, Module, ModuleId, Name, RustPath, Schemas, Value,
};
use crate::source::{self, Source, Span};
use crate::syntax::names;
use crate::{parse, resolve};

/// Bounds the recursion through imports and includes.
const MAX_CHAIN: usize = 64;

/// A file's number indexes `sources`, `locations` and `documents`.
#[derive(Default)]
pub struct Loader {
    pub sources: Vec<Source>,
    pub locations: Vec<Location>,
    pub documents: Vec<Document>,
    files: BTreeMap<Location, usize>,
    modules: BTreeMap<usize, ModuleId>,
    pub included: BTreeSet<usize>,
    /// The files being read, each named by the one before it.
    chain: Vec<usize>,
    pub schemas: Schemas,
    pub faults: Faults,
}

impl Loader {
    pub fn open(&mut self, location: &Location) -> io::Result<usize> {
        match self.files.get(&location.identity()) {
            Some(file) => Ok(*file),
            None => Ok(self.add(location, &location.read()?)),
        }
    }

    pub fn add(&mut self, location: &Location, bytes: &[u8]) -> usize {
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

    pub fn module(&mut self, file: usize) -> ModuleId {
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
            folder: location.folder_name(),
            embedded: matches!(location, Location::Shipped(_)),
            shipped: location.shipped_module(),
            runtime: match document.defaults.get(Key::Crate).map(|attr| &attr.value) {
                Some(Value::Path(path)) => path.clone(),
                _ => RustPath(vec!["codec_core".into()]),
            },
            imports,
            decls: document.decls,
            derived: document.derived,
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
