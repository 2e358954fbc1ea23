//! Turns the syntax of types into types.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use gosyn::ast::{self, ChanMode, Expression};

use super::constant::{Constant, unquote};
use super::types::{Field, Interface, Method, Named, Signature, Type};
use crate::go::fault::{Fault, Place};
use crate::go::source::{Decl, File, Function, Program, Symbol, syntax};

/// Bounds on one type or constant, which a cycle of declarations reaches.
const MAX_DEPTH: u32 = 200;
const MAX_PARTS: u32 = 20_000;

#[derive(Clone)]
pub struct Scope<'a> {
    pub file: &'a File,
    /// Type parameters and local types, innermost last.
    pub types: Vec<(&'a str, Type)>,
}

impl<'a> Scope<'a> {
    pub fn of(file: &'a File) -> Self {
        Self {
            file,
            types: Vec::new(),
        }
    }

    /// Inside a function. `args` are for its own type parameters, or for its receiver's.
    pub fn inside(function: Function<'a>, args: &[Type]) -> Self {
        let receiver = function
            .receiver()
            .map(|field| syntax::starred(&field.typ).unwrap_or(&field.typ));
        let of_receiver = receiver
            .and_then(syntax::indexed)
            .into_iter()
            .flat_map(|(_, names)| names);
        let own = syntax::parameters(&function.decl.typ.typ_params).filter_map(|(name, _)| name);
        let names = of_receiver.filter_map(syntax::ident).chain(own);
        Self::with(function.file, names, args, &function.place())
    }

    fn with(
        file: &'a File,
        names: impl Iterator<Item = &'a str>,
        args: &[Type],
        place: &Place,
    ) -> Self {
        let types = names.enumerate().map(|(index, name)| {
            let missing = || {
                faulty(Fault::at(
                    place,
                    format!("the type argument `{name}` is not given"),
                ))
            };
            (name, args.get(index).cloned().unwrap_or_else(missing))
        });
        Self {
            file,
            types: types.collect(),
        }
    }

    pub fn local(&self, name: &str) -> Option<&Type> {
        self.types
            .iter()
            .rfind(|(known, _)| *known == name)
            .map(|(_, ty)| ty)
    }

    pub fn place(&self, expression: &Expression) -> Place {
        self.file.place(syntax::start(expression))
    }
}

/// A constant, and its type if it has one.
pub type Typed = (Constant, Option<Type>);

pub struct Resolver<'a> {
    pub program: Program<'a>,
    underlying: RefCell<BTreeMap<String, Type>>,
    pub(super) constants: RefCell<BTreeMap<(Rc<str>, &'a str), Typed>>,
    depth: Cell<u32>,
    parts: Cell<u32>,
}

impl<'a> Resolver<'a> {
    pub fn new(program: Program<'a>) -> Self {
        Self {
            program,
            underlying: RefCell::default(),
            constants: RefCell::default(),
            depth: Cell::new(0),
            parts: Cell::new(0),
        }
    }

    pub(super) fn nested<T>(
        &self,
        place: &Place,
        work: impl FnOnce() -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let depth = self.depth.get();
        self.parts
            .set(if depth == 0 { 0 } else { self.parts.get() + 1 });
        if depth > MAX_DEPTH || self.parts.get() > MAX_PARTS {
            return Err(Fault::at(
                place,
                "this is declared in a cycle, or in terms of too much else",
            ));
        }
        self.depth.set(depth + 1);
        let result = work();
        self.depth.set(depth);
        result
    }

    pub fn ty(&self, scope: &Scope<'a>, expression: &'a Expression) -> Type {
        let place = scope.place(expression);
        self.nested(&place, || self.try_type(scope, expression, &place))
            .unwrap_or_else(faulty)
    }

    fn try_type(
        &self,
        scope: &Scope<'a>,
        expression: &'a Expression,
        place: &Place,
    ) -> Result<Type, Fault> {
        let inner = |expression| Rc::new(self.ty(scope, expression));
        if let Some(pointee) = syntax::starred(expression) {
            return Ok(Type::Pointer(inner(pointee)));
        }
        Ok(match expression {
            Expression::Paren(paren) => self.ty(scope, &paren.expr),
            Expression::TypeSlice(slice) => Type::Slice(inner(&slice.typ)),
            Expression::Ellipsis(ast::Ellipsis {
                elt: Some(item), ..
            }) => Type::Slice(inner(item)),
            Expression::TypeArray(array) => {
                let len = self.constant(scope, &array.len, None)?.0.integer();
                let len = len.and_then(|len| len.try_into().ok());
                Type::Array(
                    len.ok_or_else(|| Fault::at(place, "this is not a length"))?,
                    inner(&array.typ),
                )
            }
            Expression::TypeMap(map) => Type::Map(inner(&map.key), inner(&map.val)),
            Expression::TypeChannel(channel) => {
                let word = match channel.dir {
                    None => "chan",
                    Some(ChanMode::Send) => "chan<-",
                    Some(ChanMode::Recv) => "<-chan",
                };
                Type::Channel(word, inner(&channel.typ))
            }
            Expression::TypeFunction(signature) => self.signature(scope, signature),
            Expression::TypeStruct(structure) => Type::Struct(
                structure
                    .fields
                    .iter()
                    .flat_map(|field| self.fields(scope, field))
                    .collect(),
            ),
            Expression::TypeInterface(declared) => {
                let mut interface = Interface::default();
                for (name, ty) in syntax::parameters(&declared.methods) {
                    match (name, self.ty(scope, ty)) {
                        (Some(name), signature) => interface.methods.push(Method {
                            name: name.into(),
                            path: scope.file.package.clone(),
                            signature,
                        }),
                        (None, embedded) => interface.embedded.push(embedded),
                    }
                }
                Type::Interface(Rc::new(interface))
            }
            _ => {
                let (name, args) = syntax::indexed(expression).unwrap_or((expression, &[]));
                if let Some(local) = syntax::ident(name).and_then(|name| scope.local(name)) {
                    return Ok(local.clone());
                }
                let args = args.iter().map(|arg| self.ty(scope, arg)).collect();
                match (
                    self.program.symbol(scope.file, name),
                    syntax::base_name(name),
                ) {
                    (Some(symbol), _) => self.named(&symbol, args, place),
                    (None, Some("error")) => Type::Named(Rc::new(Named {
                        path: "".into(),
                        package: "".into(),
                        name: "error".into(),
                        args,
                        place: place.clone(),
                    })),
                    (None, word) => syntax::ident(name).and_then(Type::basic).ok_or_else(|| {
                        Fault::at(
                            place,
                            format!("the type `{}` is not declared", word.unwrap_or_default()),
                        )
                    })?,
                }
            }
        })
    }

    /// The type that a declaration names.
    pub fn named(&self, symbol: &Symbol<'a>, args: Vec<Type>, place: &Place) -> Type {
        match symbol.decl {
            Some(Decl::Type(file, spec)) if spec.alias => self.declared(file, spec, &args),
            _ => Type::Named(Rc::new(Named {
                path: symbol.package.path.clone(),
                package: symbol.package.name.clone(),
                name: symbol.name.into(),
                args,
                place: place.clone(),
            })),
        }
    }

    fn declared(&self, file: &'a File, spec: &'a ast::TypeSpec, args: &[Type]) -> Type {
        let names = syntax::parameters(&spec.params).filter_map(|(name, _)| name);
        self.ty(
            &Scope::with(file, names, args, &file.place(spec.name.pos)),
            &spec.typ,
        )
    }

    fn fields(&self, scope: &Scope<'a>, declared: &'a ast::Field) -> Vec<Field> {
        let ty = self.ty(scope, &declared.typ);
        let field = |name: &str, at| Field {
            name: name.into(),
            embedded: declared.name.is_empty(),
            ty: ty.clone(),
            tags: declared
                .tag
                .as_ref()
                .map_or_else(String::new, |tag| unquote(&tag.value)),
            doc: syntax::comment_text(&declared.comments),
            path: scope.file.package.clone(),
            place: scope.file.place(at),
        };
        match &declared.name[..] {
            [] => vec![field(
                syntax::base_name(&declared.typ).unwrap_or_default(),
                syntax::start(&declared.typ),
            )],
            names => names
                .iter()
                .map(|name| field(&name.name, name.pos))
                .collect(),
        }
    }

    pub fn signature(&self, scope: &Scope<'a>, declared: &'a ast::FuncType) -> Type {
        let types = |list| {
            syntax::parameters(list)
                .map(|(_, ty)| self.ty(scope, ty))
                .collect()
        };
        let last = declared.params.list.last();
        Type::Func(Rc::new(Signature {
            params: types(&declared.params),
            variadic: last.is_some_and(|last| matches!(last.typ, Expression::Ellipsis(_))),
            results: types(&declared.result),
        }))
    }

    pub fn declaration(&self, named: &Named) -> Option<(&'a File, &'a ast::TypeSpec)> {
        match self
            .program
            .package(&named.path)
            .decls
            .get(named.name.as_str())
        {
            Some(Decl::Type(file, spec)) => Some((file, spec)),
            _ => None,
        }
    }

    /// `B` of `type A B`.
    pub fn definition(&self, named: &Named) -> Option<Type> {
        let (file, spec) = self.declaration(named)?;
        Some(self.declared(file, spec, &named.args))
    }

    /// The type at the end of a chain of names.
    pub fn underlying(&self, ty: &Type) -> Type {
        let Type::Named(named) = ty else {
            return ty.clone();
        };
        if named.path.is_empty() {
            let results = vec![Type::Basic("string")];
            let signature = Type::Func(Rc::new(Signature {
                params: Vec::new(),
                variadic: false,
                results,
            }));
            let methods = vec![Method {
                name: "Error".into(),
                path: named.path.clone(),
                signature,
            }];
            return Type::Interface(Rc::new(Interface {
                methods,
                embedded: Vec::new(),
            }));
        }
        let key = ty.identity();
        if let Some(known) = self.underlying.borrow().get(&key) {
            return known.clone();
        }
        let package = self.program.package(&named.path);
        let Some((file, spec)) = self.declaration(named).filter(|_| package.broken.is_none())
        else {
            let flag = format!("--type {}.{}=TYPE", named.package, named.name);
            return faulty(
                self.program
                    .undeclared(&package, &named.name, &named.place, &flag),
            );
        };
        let found = self.nested(&named.place, || {
            Ok(self.underlying(&self.declared(file, spec, &named.args)))
        });
        let found = found.unwrap_or_else(faulty);
        self.underlying.borrow_mut().insert(key, found.clone());
        found
    }
}

fn faulty(fault: Fault) -> Type {
    Type::Faulty(Rc::new(fault))
}
