//! The calls of a manager's `Marshal` and `Unmarshal`, and the types that they are given.

use std::collections::BTreeMap;
use std::rc::Rc;

use gosyn::ast::{self, DeclStmt, Expression, Statement};
use gosyn::token::Operator;

use crate::go::lang::{Lookup, Resolver, Scope, Type};
use crate::go::run::Setup;
use crate::go::source::syntax::{self, Node};
use crate::go::source::{Decl, Function, Package, Symbol};

/// How many wrappers around a manager are seen through, and how many variables that are set from
/// each other.
const MAX_WRAPPERS: usize = 4;
const MAX_VARIABLES: usize = 8;

pub struct Site {
    pub ty: Type,
    /// `None` if it is a parameter or a field.
    pub manager: Option<usize>,
    /// The import path of the caller.
    pub package: Rc<str>,
}

/// The functions that pass a parameter on to a manager, by import path and name: its position, and
/// the manager.
type Wrappers<'a> = BTreeMap<(Rc<str>, &'a str), (usize, Option<usize>)>;

pub fn find<'a>(
    resolver: &'a Resolver<'a>,
    setup: &Setup<'a>,
    packages: &[Rc<Package<'a>>],
) -> Vec<Site> {
    let (mut wrappers, mut sites) = (Wrappers::new(), Vec::new());
    for _ in 0..MAX_WRAPPERS {
        let known = wrappers.len();
        sites.clear();
        for function in packages.iter().flat_map(|package| package.functions()) {
            let typer = Typer {
                resolver,
                scope: Scope::inside(function, &[]),
                locals: Vec::new(),
                depth: 0,
            };
            typer.survey(function, setup, &mut wrappers, &mut sites);
        }
        if wrappers.len() == known {
            break;
        }
    }
    sites
}

/// Tells the static types of the simpler expressions. Of two locals of one name, the later counts.
struct Typer<'a> {
    resolver: &'a Resolver<'a>,
    scope: Scope<'a>,
    locals: Vec<(&'a str, Option<Type>)>,
    depth: usize,
}

impl<'a> Typer<'a> {
    fn survey(
        mut self,
        function: Function<'a>,
        setup: &Setup<'a>,
        wrappers: &mut Wrappers<'a>,
        sites: &mut Vec<Site>,
    ) {
        let nodes = syntax::body(function.decl);
        let may_code =
            |name: &str| is_coding(name) || wrappers.keys().any(|(_, wrapper)| *wrapper == name);
        if !nodes.iter().any(|node| matches!(node, Node::Call(call) if syntax::base_name(&call.func).is_some_and(may_code))) {
            return;
        }
        let signature = &function.decl.typ;
        for list in function
            .decl
            .recv
            .iter()
            .chain([&signature.params, &signature.result])
        {
            self.declare(list);
        }
        for node in nodes {
            let Node::Call(call) = node else {
                self.learn(node);
                continue;
            };
            let Some((argument, manager)) = self.coded(call, setup, wrappers) else {
                continue;
            };
            let package = function.file.package.clone();
            let ty = self.type_of(argument);
            // An interface that is not behind a pointer stands for a value of some other type.
            let is_open = |ty: &Type| {
                matches!(ty, Type::Faulty(_))
                    || matches!(self.resolver.underlying(ty), Type::Interface(_))
            };
            match ty.filter(|ty| !is_open(ty)) {
                Some(ty) => sites.push(Site {
                    ty: ty.pointee().clone(),
                    manager,
                    package,
                }),
                None => {
                    let mut parameters = syntax::parameters(&signature.params);
                    if let Some(position) = parameters
                        .position(|(name, _)| name.is_some() && name == syntax::ident(argument))
                    {
                        wrappers.insert((package, function.name()), (position, manager));
                    }
                }
            }
        }
    }

    /// The argument that a call encodes or decodes, and its manager.
    fn coded(
        &mut self,
        call: &'a ast::Call,
        setup: &Setup<'a>,
        wrappers: &Wrappers<'a>,
    ) -> Option<(&'a Expression, Option<usize>)> {
        let wrapped = |path, name| {
            let (position, manager) = wrappers.get(&(path, name))?;
            Some((call.args.get(*position)?, *manager))
        };
        let callee = syntax::indexed(&call.func).map_or(&*call.func, |(generic, _)| generic);
        if let Some(symbol) = self.symbol(callee) {
            return wrapped(symbol.package.path.clone(), symbol.name);
        }
        let Expression::Selector(method) = callee else {
            return None;
        };
        let (name, receiver) = (method.sel.name.as_str(), self.type_of(&method.x));
        let named = receiver.as_ref().and_then(|ty| ty.pointee().named());
        if let Some(found) = named.and_then(|named| wrapped(named.path.clone(), name)) {
            return Some(found);
        }
        let ([_, argument], true) = (&call.args[..], is_coding(name)) else {
            return None;
        };
        let variable = self.symbol(&method.x).and_then(|symbol| {
            setup
                .variables
                .get(&(symbol.package.path.clone(), symbol.name))
        });
        let manager = variable
            .copied()
            .filter(|manager| !setup.managers[*manager].versions.is_empty());
        let is_manager = named.is_some_and(|named| named.is("/codec", "Manager"));
        (manager.is_some() || is_manager || receiver.is_none()).then_some((argument, manager))
    }

    fn symbol(&self, expression: &'a Expression) -> Option<Symbol<'a>> {
        let first = match expression {
            Expression::Selector(selector) => syntax::ident(&selector.x)?,
            _ => syntax::ident(expression)?,
        };
        let is_local = self.locals.iter().any(|(name, _)| *name == first);
        (!is_local).then(|| self.resolver.program.symbol(self.scope.file, expression))?
    }

    fn declare(&mut self, list: &'a ast::FieldList) {
        for (name, ty) in syntax::parameters(list) {
            self.locals
                .extend(name.map(|name| (name, Some(self.resolver.ty(&self.scope, ty)))));
        }
    }

    fn learn(&mut self, node: Node<'a>) {
        match node {
            Node::Expression(Expression::FuncLit(literal)) => self.declare(&literal.typ.params),
            Node::Statement(Statement::Assign(assign)) if assign.op == Operator::Define => {
                for (index, name) in assign.left.iter().enumerate() {
                    let ty = self.nth(&assign.right, index);
                    self.locals
                        .extend(syntax::ident(name).map(|name| (name, ty)));
                }
            }
            Node::Statement(Statement::Declaration(DeclStmt::Variable(group))) => {
                for spec in &group.specs {
                    for name in &spec.name {
                        let ty = self.variable(spec, &name.name);
                        self.locals.push((&name.name, ty));
                    }
                }
            }
            Node::Statement(Statement::Range(range)) => {
                let item = self.item_of(&range.expr);
                for (name, ty) in [(&range.key, None), (&range.value, item)] {
                    self.locals
                        .extend(name.as_ref().and_then(syntax::ident).map(|name| (name, ty)));
                }
            }
            _ => {}
        }
    }

    fn variable(&mut self, spec: &'a ast::VarSpec, name: &str) -> Option<Type> {
        let index = spec.name.iter().position(|known| known.name == name)?;
        spec.typ
            .as_ref()
            .map(|ty| self.resolver.ty(&self.scope, ty))
            .or_else(|| self.nth(&spec.values, index))
    }

    /// The type of one of the values that some expressions give.
    fn nth(&mut self, expressions: &'a [Expression], index: usize) -> Option<Type> {
        match expressions {
            [Expression::Call(call)] => self.result(call, index),
            _ => self.type_of(expressions.get(index)?),
        }
    }

    fn item_of(&mut self, list: &'a Expression) -> Option<Type> {
        let list = self.type_of(list)?;
        match self.resolver.underlying(list.pointee()) {
            Type::Slice(item) | Type::Array(_, item) | Type::Map(_, item) => Some((*item).clone()),
            _ => None,
        }
    }

    fn result(&mut self, call: &'a ast::Call, index: usize) -> Option<Type> {
        let decl = self.symbol(&call.func).and_then(|symbol| symbol.decl);
        match (syntax::ident(&call.func), decl) {
            (_, Some(Decl::Type(..))) => Some(self.resolver.ty(&self.scope, &call.func)),
            (Some("new"), None) => {
                Some(self.resolver.ty(&self.scope, call.args.first()?).pointer())
            }
            (Some("make"), None) => Some(self.resolver.ty(&self.scope, call.args.first()?)),
            _ => match self.type_of(&call.func)? {
                Type::Func(signature) => signature.results.get(index).cloned(),
                _ => None,
            },
        }
    }

    fn type_of(&mut self, expression: &'a Expression) -> Option<Type> {
        let resolver = self.resolver;
        if let Some(symbol) = self.symbol(expression) {
            return match symbol.decl? {
                Decl::Func(function) => {
                    Some(resolver.signature(&Scope::inside(function, &[]), &function.decl.typ))
                }
                Decl::Var(file, spec) if self.depth < MAX_VARIABLES => {
                    let (scope, locals, depth) = (Scope::of(file), Vec::new(), self.depth + 1);
                    Self {
                        resolver,
                        scope,
                        locals,
                        depth,
                    }
                    .variable(spec, symbol.name)
                }
                _ => None,
            };
        }
        if let Some(pointer) = syntax::starred(expression) {
            return Some(self.type_of(pointer)?.pointee().clone());
        }
        match expression {
            Expression::Ident(ident) => self
                .locals
                .iter()
                .rfind(|(name, _)| *name == ident.name)?
                .1
                .clone(),
            Expression::Paren(paren) => self.type_of(&paren.expr),
            Expression::Operation(operation)
                if operation.op == Operator::And && operation.y.is_none() =>
            {
                Some(self.type_of(&operation.x)?.pointer())
            }
            Expression::CompositeLit(literal) => Some(resolver.ty(&self.scope, &literal.typ)),
            Expression::TypeAssert(assertion) => {
                Some(resolver.ty(&self.scope, assertion.right.as_ref()?))
            }
            Expression::Index(index) => self.item_of(&index.left),
            Expression::Call(call) => self.result(call, 0),
            Expression::Selector(selector) => match resolver.member(
                &self.type_of(&selector.x)?,
                &selector.sel.name,
                &self.scope.file.package,
            ) {
                Lookup::Found { member, .. } => Some(resolver.member_type(&member)),
                _ => None,
            },
            _ => None,
        }
    }
}

fn is_coding(method: &str) -> bool {
    matches!(method, "Marshal" | "Size" | "Unmarshal")
}
