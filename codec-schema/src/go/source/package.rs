//! A package's declarations, by name.

use std::collections::BTreeMap;
use std::rc::Rc;

use gosyn::ast::{self, Declaration, Expression};

use super::file::File;
use super::syntax;
use crate::go::fault::{Fault, Place};
use crate::go::options;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// In a checkout.
    Local,
    /// In `vendor` or the module cache.
    Dependency,
    /// Without source. It has what the built-in table says, if anything.
    Outside,
}

#[derive(Clone, Copy)]
pub struct Function<'a> {
    pub file: &'a File,
    pub decl: &'a ast::FuncDecl,
}

impl<'a> Function<'a> {
    pub fn name(self) -> &'a str {
        &self.decl.name.name
    }

    pub fn place(self) -> Place {
        self.file.place(self.decl.name.pos)
    }

    pub fn has_pointer_receiver(self) -> bool {
        self.receiver()
            .is_some_and(|field| syntax::starred(&field.typ).is_some())
    }

    pub fn receiver(self) -> Option<&'a ast::Field> {
        self.decl.recv.as_ref()?.list.first()
    }
}

#[derive(Clone, Copy)]
pub enum Decl<'a> {
    Type(&'a File, &'a ast::TypeSpec),
    Const {
        file: &'a File,
        value: Option<&'a Expression>,
        ty: Option<&'a Expression>,
        iota: usize,
    },
    Var(&'a File, &'a ast::VarSpec),
    Func(Function<'a>),
    /// The second declaration of a name.
    Duplicate(&'a File, usize),
}

pub struct Package<'a> {
    pub path: Rc<str>,
    pub name: Rc<str>,
    pub origin: Origin,
    /// In the order of their names, in which their `init` functions run.
    pub files: Vec<&'a File>,
    pub decls: BTreeMap<&'a str, Decl<'a>>,
    /// By the name of the receiver's type.
    pub methods: BTreeMap<&'a str, Vec<Function<'a>>>,
    /// Why one of its files is missing.
    pub broken: Option<Fault>,
}

impl<'a> Package<'a> {
    pub fn new(path: Rc<str>, origin: Origin, files: Vec<&'a File>, broken: Option<Fault>) -> Self {
        let declared = files.first().map(|file| file.ast.pkg_name.name.as_str());
        let mut package = Self {
            name: declared.unwrap_or_else(|| usual_name(&path)).into(),
            path,
            origin,
            files: files.clone(),
            decls: BTreeMap::new(),
            methods: BTreeMap::new(),
            broken,
        };
        for file in files {
            file.ast
                .decl
                .iter()
                .for_each(|decl| package.index(file, decl));
        }
        for function in package.functions() {
            if let Some(name) = function
                .receiver()
                .and_then(|field| syntax::base_name(&field.typ))
            {
                let name = match package.decls.get(name) {
                    Some(Decl::Type(_, spec)) if spec.alias => {
                        syntax::base_name(&spec.typ).unwrap_or(name)
                    }
                    _ => name,
                };
                package.methods.entry(name).or_default().push(function);
            }
        }
        package
    }

    fn index(&mut self, file: &'a File, decl: &'a Declaration) {
        let mut declare = |name: &'a ast::Ident, decl| {
            if !matches!(name.name.as_str(), "_" | "init") {
                let duplicate = |first: &mut Decl<'a>| *first = Decl::Duplicate(file, name.pos);
                self.decls
                    .entry(&name.name)
                    .and_modify(duplicate)
                    .or_insert(decl);
            }
        };
        match decl {
            Declaration::Function(decl) if decl.recv.is_some() => {}
            Declaration::Function(decl) => declare(&decl.name, Decl::Func(Function { file, decl })),
            Declaration::Type(group) => {
                for spec in &group.specs {
                    declare(&spec.name, Decl::Type(file, spec));
                }
            }
            Declaration::Variable(group) => {
                for spec in &group.specs {
                    spec.name
                        .iter()
                        .for_each(|name| declare(name, Decl::Var(file, spec)));
                }
            }
            Declaration::Const(group) => {
                for (name, value, ty, iota) in syntax::constants(group) {
                    declare(
                        name,
                        Decl::Const {
                            file,
                            value,
                            ty,
                            iota,
                        },
                    );
                }
            }
        }
    }

    /// Functions and methods, in source order.
    pub fn functions(&self) -> Vec<Function<'a>> {
        let mut functions = Vec::new();
        for &file in &self.files {
            for decl in &file.ast.decl {
                if let Declaration::Function(decl) = decl {
                    functions.push(Function { file, decl });
                }
            }
        }
        functions
    }

    /// Whether an option that says `written` means this package's `name`.
    pub fn is_meant(&self, written: &str, name: &str) -> bool {
        options::means(written, &self.path, &self.name, name)
    }

    /// The standard library's paths have no host.
    pub fn is_standard(&self) -> bool {
        self.origin == Origin::Outside
            && self
                .path
                .split('/')
                .next()
                .is_some_and(|host| !host.contains('.'))
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.files
            .iter()
            .any(|file| file.source.text.contains(word))
    }
}

/// What a package is most likely called: `yaml` for `gopkg.in/go-yaml.v3` or `example.com/yaml/v3`.
pub fn usual_name(path: &str) -> &str {
    let is_version = |part: &str| {
        part.strip_prefix('v')
            .is_some_and(|major| major.parse::<u32>().is_ok())
    };
    let last = path
        .rsplit('/')
        .find(|part| !is_version(part))
        .unwrap_or(path);
    let last = last.trim_start_matches("go-");
    last.split(['.', '-']).next().unwrap_or(last)
}
