//! The packages that an import has read, each on first use.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::{env, fs};

use gosyn::ast::{self, Expression};
use typed_arena::Arena;

use super::file::File;
use super::modules::{self, Modules, Requirement};
use super::package::{Decl, Origin, Package, usual_name};
use super::{builtin, constraints, syntax};
use crate::go::fault::{Fault, Place, Source};
use crate::go::options::Options;
use crate::source::decode;

/// A name at the top of a package.
#[derive(Clone)]
pub struct Symbol<'a> {
    pub package: Rc<Package<'a>>,
    pub name: &'a str,
    /// `None` if the package does not declare it, as far as its source is known.
    pub decl: Option<Decl<'a>>,
}

pub struct Program<'a> {
    pub options: &'a Options,
    /// The packages of the options.
    pub given: Vec<Rc<Package<'a>>>,
    pub fxs: Vec<Rc<Package<'a>>>,
    files: &'a Arena<File>,
    modules: Modules,
    by_path: RefCell<BTreeMap<Rc<str>, Rc<Package<'a>>>>,
    by_folder: RefCell<BTreeMap<PathBuf, Rc<Package<'a>>>>,
}

impl<'a> Program<'a> {
    pub fn open(options: &'a Options, files: &'a Arena<File>) -> Result<Self, Fault> {
        let mut program = Self {
            options,
            given: Vec::new(),
            fxs: Vec::new(),
            files,
            modules: Modules::new(&options.modules)?,
            by_path: RefCell::default(),
            by_folder: RefCell::default(),
        };
        for folder in &options.packages {
            let package = program.open_folder(folder)?;
            program.given.push(package);
        }
        // The order of the arguments must not change the result.
        program.given.sort_by_key(|package| package.path.clone());
        program.given.dedup_by_key(|package| package.path.clone());
        for folder in &options.fxs {
            let package = program.open_folder(folder)?;
            program.fxs.push(package);
        }
        Ok(program)
    }

    fn open_folder(&mut self, given: &Path) -> Result<Rc<Package<'a>>, Fault> {
        let folder = modules::real(given)?;
        let path = self.modules.enter(&folder);
        let package = self.read(&path, &folder, Origin::Local);
        if let Some(fault) = &package.broken {
            return Err(fault.clone());
        }
        if package.files.is_empty() {
            let fault = Fault::new(format!("{} holds no Go package", given.display()));
            return Err(fault.help(self.suggest_packages()));
        }
        let by_path = self.by_path.get_mut();
        if !Rc::ptr_eq(
            by_path
                .entry(package.path.clone())
                .or_insert(package.clone()),
            &package,
        ) {
            let fault = Fault::new(format!("two of the folders are the package `{path}`"));
            return Err(fault.help("import each checkout by itself"));
        }
        Ok(package)
    }

    /// Help for one who named the top of a checkout.
    pub fn suggest_packages(&self) -> String {
        const SHOWN: usize = 8;
        let (mut found, mut open) = (Vec::new(), self.options.packages.clone());
        while found.len() < SHOWN
            && let Some(folder) = open.pop()
        {
            let entries = entries(&folder);
            let makes_manager = |path: &PathBuf| {
                let text = go_text(path).and_then(Result::ok).unwrap_or_default();
                text.contains("codec.NewManager(") || text.contains("codec.NewDefaultManager(")
            };
            if !self.options.packages.contains(&folder) && entries.iter().any(makes_manager) {
                found.push(folder.display().to_string());
            }
            open.extend(
                entries
                    .into_iter()
                    .rev()
                    .filter(|path| path.is_dir() && !path.is_symlink()),
            );
        }
        let help = "name the folder of the package that calls `RegisterCodec`";
        match found.is_empty() {
            true => help.into(),
            false => format!("{help}, such as {}", found.join(", ")),
        }
    }

    pub fn package(&self, path: &str) -> Rc<Package<'a>> {
        if let Some(package) = self.by_path.borrow().get(path) {
            return package.clone();
        }
        let found = self
            .modules
            .locate(path)
            .map(|(folder, origin)| self.read(path, &folder, origin));
        let found = found.filter(|package| !package.files.is_empty() || package.broken.is_some());
        let package = found.unwrap_or_else(|| Rc::new(self.builtin(path)));
        self.by_path
            .borrow_mut()
            .insert(path.into(), package.clone());
        package
    }

    /// Those that have been read from source.
    pub fn loaded(&self) -> Vec<Rc<Package<'a>>> {
        self.by_folder.borrow().values().cloned().collect()
    }

    pub fn is_given(&self, path: &str) -> bool {
        self.given.iter().any(|package| *package.path == *path)
    }

    pub fn is_local(&self, path: &str) -> bool {
        self.modules
            .locate(path)
            .is_some_and(|(_, origin)| origin == Origin::Local)
    }

    /// The package as the built-in table has it.
    pub fn builtin(&self, path: &str) -> Package<'a> {
        let path: Rc<str> = path.into();
        let file = builtin::declarations(&path).map(|declarations| {
            let text = format!("package {}\n{declarations}\n", usual_name(&path));
            let name = format!("<built-in>/{path}");
            File::parse(Source { name, text }, &path).map(|file| &*self.files.alloc(file))
        });
        match file.transpose() {
            Ok(file) => Package::new(path, Origin::Outside, file.into_iter().collect(), None),
            Err(fault) => Package::new(path, Origin::Outside, Vec::new(), Some(fault)),
        }
    }

    fn read(&self, path: &str, folder: &Path, origin: Origin) -> Rc<Package<'a>> {
        if let Some(package) = self.by_folder.borrow().get(folder) {
            return package.clone();
        }
        let path: Rc<str> = path.into();
        let (mut files, mut broken) = (Vec::new(), None);
        let current = env::current_dir()
            .and_then(fs::canonicalize)
            .unwrap_or_default();
        for file in entries(folder) {
            let name = file
                .strip_prefix(&current)
                .unwrap_or(&file)
                .display()
                .to_string();
            let parsed = match go_text(&file) {
                Some(Ok(text)) => File::parse(Source { name, text }, &path),
                Some(Err(error)) => Err(Fault::new(format!("cannot read {name}: {error}"))),
                None => continue,
            };
            match parsed {
                Ok(file) => files.push(&*self.files.alloc(file)),
                Err(fault) => _ = broken.get_or_insert(fault),
            }
        }
        let package = Rc::new(Package::new(path, origin, files, broken));
        self.by_folder
            .borrow_mut()
            .insert(folder.into(), package.clone());
        package
    }

    /// The package that `file` imports as `name`.
    pub fn imported(&self, file: &'a File, name: &str) -> Option<Rc<Package<'a>>> {
        let imports = &file.ast.imports;
        let is_renamed =
            |import: &&ast::Import| import.name.as_ref().is_some_and(|alias| alias.name == name);
        if let Some(import) = imports.iter().find(is_renamed) {
            return Some(self.package(syntax::import_path(import)));
        }
        if self.package(&file.package).decls.contains_key(name) {
            return None;
        }
        // Only its source says what a package is called. The likely ones are read first.
        let plain = imports.iter().filter(|import| import.name.is_none());
        let mut paths: Vec<_> = plain.map(syntax::import_path).collect();
        paths.sort_by_key(|path| usual_name(path) != name);
        paths
            .into_iter()
            .map(|path| self.package(path))
            .find(|package| *package.name == *name)
    }

    /// What `Name` or `package.Name` means at the top of `file`.
    pub fn symbol(&self, file: &'a File, expression: &'a Expression) -> Option<Symbol<'a>> {
        let symbol = |package: Rc<Package<'a>>, name: &'a str| {
            let decl = package.decls.get(name).copied();
            Symbol {
                package,
                name,
                decl,
            }
        };
        match expression {
            Expression::Ident(ident) => {
                let name = ident.name.as_str();
                let own = symbol(self.package(&file.package), name);
                if own.decl.is_some() || !name.starts_with(char::is_uppercase) {
                    return own.decl.is_some().then_some(own);
                }
                let imports = file.ast.imports.iter();
                let dotted = imports
                    .filter(|import| import.name.as_ref().is_some_and(|alias| alias.name == "."));
                let dotted = dotted.map(|import| self.package(syntax::import_path(import)));
                let choices = dotted
                    .chain([own.package])
                    .map(|package| symbol(package, name));
                let choices = choices.filter(|symbol| {
                    symbol.decl.is_some() || symbol.package.origin == Origin::Outside
                });
                choices.min_by_key(|symbol| symbol.decl.is_none())
            }
            Expression::Selector(selector) => {
                let package = self.imported(file, syntax::ident(&selector.x)?)?;
                Some(symbol(package, &selector.sel.name))
            }
            _ => None,
        }
    }

    pub fn requirement(&self, path: &str) -> Option<&Requirement> {
        self.modules
            .requirement(path)
            .map(|(_, requirement)| requirement)
    }

    /// The flag that gives the source of a package.
    pub fn module_flag(&self, path: &str) -> String {
        let module = match self.modules.requirement(path) {
            Some((module, _)) => module.clone(),
            None if path.starts_with("github.com/") => {
                path.split('/').take(3).collect::<Vec<_>>().join("/")
            }
            None => path.into(),
        };
        format!("`--module {module}=DIR`")
    }

    /// Why `name` of `package` cannot be used. `flag` is the other way to supply it.
    pub fn undeclared(
        &self,
        package: &Package<'a>,
        name: &str,
        place: &Place,
        flag: &str,
    ) -> Fault {
        let path = &package.path;
        match (&package.broken, package.decls.get(name)) {
            (Some(fault), _) => fault.clone(),
            (_, Some(Decl::Duplicate(file, at))) => {
                Fault::at(&file.place(*at), format!("`{name}` is declared twice"))
            }
            _ if package.is_standard() => Fault::at(
                place,
                format!("`{}.{name}` is not in the built-in table", package.name),
            )
            .help(format!("say what it is with `{flag}`")),
            _ if package.origin == Origin::Outside => {
                let module = self.module_flag(path);
                Fault::at(
                    place,
                    format!(
                        "`{}.{name}` is from `{path}`, whose source is not here",
                        package.name
                    ),
                )
                .help(format!(
                    "give the source with {module}, or say what it is with `{flag}`"
                ))
            }
            _ => Fault::at(place, format!("`{path}` does not declare `{name}` as that"))
                .help(format!("say what it is with `{flag}`")),
        }
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// `None` for a file that is no part of the build.
fn go_text(file: &Path) -> Option<std::io::Result<String>> {
    if !constraints::admits_name(file.file_name()?.to_str()?) || !file.is_file() {
        return None;
    }
    let text = fs::read(file).map(|bytes| decode(&bytes).0);
    text.map(|text| constraints::admits_text(&text).then_some(text))
        .transpose()
}
