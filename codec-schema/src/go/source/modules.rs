//! Where the package of an import path lies, by `go.mod`, `go.work`, `vendor` and the module cache.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::package::Origin;
use crate::go::fault::Fault;
use crate::source::decode;

/// A line of `require`, with what `replace` makes of it.
pub struct Requirement {
    pub path: String,
    pub version: String,
}

#[derive(Default)]
pub struct Modules {
    /// Module paths and their folders. Of two with one path, the first counts.
    folders: Vec<(String, PathBuf, Origin)>,
    required: Vec<(String, Requirement)>,
    vendors: Vec<PathBuf>,
    entered: Vec<PathBuf>,
}

impl Modules {
    pub fn new(given: &[(String, PathBuf)]) -> Result<Self, Fault> {
        let mut modules = Self::default();
        for (path, folder) in given {
            let path = path.trim_end_matches('/').into();
            modules.folders.push((path, real(folder)?, Origin::Local));
        }
        Ok(modules)
    }

    /// Learns the module around a folder, and returns the folder's import path.
    pub fn enter(&mut self, folder: &Path) -> String {
        for root in folder.ancestors() {
            let lines = directives(&root.join("go.mod"));
            let given = self.folders.iter().find(|(_, known, _)| known == root);
            let given = given.map(|(path, ..)| path.clone());
            let Some(module) = given.or_else(|| module_name(&lines)) else {
                continue;
            };
            if !self.entered.iter().any(|known| known == root) {
                self.entered.push(root.into());
                self.folders
                    .push((module.clone(), root.into(), Origin::Local));
                self.read(root, &lines);
            }
            let below = folder.iter().skip(root.iter().count());
            return below.fold(module, |path, name| format!("{path}/{}", name.display()));
        }
        let name = folder.file_name().unwrap_or_default();
        name.to_string_lossy().into_owned()
    }

    fn read(&mut self, root: &Path, lines: &[Vec<String>]) {
        let mut replacements = Vec::new();
        if let Some(workspace) = root.ancestors().find(|at| at.join("go.work").is_file()) {
            for line in directives(&workspace.join("go.work")) {
                match &line[..] {
                    [verb, folder] if verb == "use" => {
                        let folder = workspace.join(folder);
                        let name = module_name(&directives(&folder.join("go.mod")));
                        self.folders
                            .extend(name.map(|name| (name, folder, Origin::Local)));
                    }
                    _ => replacements.push((workspace, line)),
                }
            }
            self.vendors.push(workspace.join("vendor"));
        }
        self.vendors.push(root.join("vendor"));
        replacements.extend(lines.iter().map(|line| (root, line.clone())));
        let version_of = |module: &str| {
            let mut required = lines.iter().filter_map(|line| arguments(line, "require"));
            required.find_map(|words| words.get(1).filter(|_| words[0] == module))
        };
        for (base, line) in &replacements {
            let Some(words) = arguments(line, "replace") else {
                continue;
            };
            let mut sides = words.split(|word| word == "=>");
            let (Some([module, only @ ..]), Some(new)) = (sides.next(), sides.next()) else {
                continue;
            };
            match new {
                _ if only
                    .first()
                    .is_some_and(|only| version_of(module) != Some(only)) => {}
                [folder] => self
                    .folders
                    .push((module.clone(), base.join(folder), Origin::Local)),
                [path, version] => self.require(module, path, version),
                _ => {}
            }
        }
        for line in lines {
            if let Some([module, version]) = arguments(line, "require") {
                self.require(module, module, version);
            }
        }
    }

    fn require(&mut self, module: &str, path: &str, version: &str) {
        if self.required.iter().any(|(known, _)| known == module) {
            return;
        }
        if self.folders.iter().all(|(known, ..)| known != module) {
            // The cache spells a capital as `!` and the small letter.
            let mut name = String::new();
            for letter in format!("{path}@{version}").chars() {
                name.extend(letter.is_ascii_uppercase().then_some('!'));
                name.push(letter.to_ascii_lowercase());
            }
            let folder = cache().map(|cache| (module.into(), cache.join(name), Origin::Dependency));
            self.folders.extend(folder);
        }
        let (path, version) = (path.into(), version.into());
        self.required
            .push((module.into(), Requirement { path, version }));
    }

    pub fn locate(&self, path: &str) -> Option<(PathBuf, Origin)> {
        let holders = self.folders.iter().filter_map(|(module, folder, origin)| {
            let rest = below(module, path)?;
            Some((rest.len(), folder.join(rest), *origin))
        });
        let vendored = self
            .vendors
            .iter()
            .map(|vendor| (0, vendor.join(path), Origin::Dependency));
        let mut choices: Vec<_> = vendored.chain(holders).collect();
        choices.sort_by_key(|(rest, _, origin)| (*origin != Origin::Local, *rest));
        choices
            .into_iter()
            .find_map(|(_, folder, origin)| Some((real(&folder).ok()?, origin)))
    }

    /// The innermost required module that holds a package.
    pub fn requirement(&self, path: &str) -> Option<&(String, Requirement)> {
        let holders = self
            .required
            .iter()
            .filter(|(module, _)| below(module, path).is_some());
        holders.max_by_key(|(module, _)| module.len())
    }
}

/// The one spelling of a folder.
pub fn real(folder: &Path) -> Result<PathBuf, Fault> {
    let name = folder.display();
    match fs::canonicalize(folder) {
        Ok(real) if real.is_dir() => Ok(real),
        Ok(_) => Err(Fault::new(format!("{name} is a file")).help("name its folder")),
        Err(error) => Err(Fault::new(format!("cannot read {name}: {error}"))),
    }
}

fn below<'p>(module: &str, path: &'p str) -> Option<&'p str> {
    let rest = path.strip_prefix(module)?;
    rest.strip_prefix('/').or(rest.is_empty().then_some(rest))
}

fn cache() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty());
    variable("GOMODCACHE").map(PathBuf::from).or_else(|| {
        let gopath = variable("GOPATH").and_then(|paths| env::split_paths(&paths).next());
        Some(
            gopath
                .or_else(|| Some(env::home_dir()?.join("go")))?
                .join("pkg/mod"),
        )
    })
}

fn module_name(lines: &[Vec<String>]) -> Option<String> {
    lines
        .iter()
        .find_map(|line| arguments(line, "module")?.first().cloned())
}

fn arguments<'l>(line: &'l [String], verb: &str) -> Option<&'l [String]> {
    line.split_first()
        .filter(|(first, _)| *first == verb)
        .map(|(_, rest)| rest)
}

/// The words of each line. A line in a block starts with the block's verb.
fn directives(file: &Path) -> Vec<Vec<String>> {
    let (text, _) = decode(&fs::read(file).unwrap_or_default());
    let (mut lines, mut block) = (Vec::new(), None);
    for line in text.lines() {
        let line = line.split("//").next().unwrap_or_default().trim();
        if let Some(verb) = line.strip_suffix('(') {
            block = Some(verb.trim());
        } else if line == ")" {
            block = None;
        } else {
            let mut words: Vec<_> = block.into_iter().collect();
            for (index, part) in line.split(['"', '`']).enumerate() {
                match index % 2 {
                    0 => words.extend(part.split_whitespace()),
                    _ => words.push(part),
                }
            }
            lines.push(words.into_iter().map(String::from).collect());
        }
    }
    lines
}
