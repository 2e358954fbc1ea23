//! Calls: into the source where there is some, and else to code that may do anything.

use gosyn::ast::{self, Expression, Statement};
use gosyn::token::Keyword;

use super::machine::{Frame, Machine, Run, Stop};
use super::value::{Callable, Kind, Unknown, Value};
use crate::go::fault::{Fault, Place};
use crate::go::lang::{Scope, Type};
use crate::go::source::syntax::{self, Node};
use crate::go::source::{Function, Origin};

const MAX_CALL_DEPTH: usize = 150;

/// Packages that only look at what they are given.
const HARMLESS: [&str; 7] = [
    "errors", "fmt", "log", "log/slog", "reflect", "strconv", "strings",
];

impl<'a> Machine<'a> {
    /// With `list...` spread out. If its items are not known, the list stands for them.
    pub fn arguments(&mut self, frame: &mut Frame<'a>, call: &'a ast::Call) -> Run<Vec<Value<'a>>> {
        let mut values = self.spread(frame, &call.args, 1)?;
        match values.pop() {
            Some(Value {
                kind: Kind::Tuple(results),
                ..
            }) => values.extend(results),
            Some(list) if call.dots.is_some() => match list.items() {
                Some(items) => values.extend(items.iter().map(|item| item.get())),
                None => values.push(list.derived()),
            },
            last => values.extend(last),
        }
        Ok(values)
    }

    pub fn call(&mut self, frame: &mut Frame<'a>, call: &'a ast::Call) -> Run<Value<'a>> {
        let place = frame.scope.place(&call.func);
        self.step(frame, place.at)?;
        if let [value] = &call.args[..]
            && self.is_type(frame, &call.func)
        {
            let value = self.evaluate(frame, value)?;
            return Ok(self.conversion(value, &self.resolver.ty(&frame.scope, &call.func)));
        }
        let symbol = self.symbol(frame, &call.func);
        if let Some(name) =
            syntax::ident(&call.func).filter(|name| symbol.is_none() && frame.local(name).is_none())
            && let Some(value) = self.builtin(frame, name, call, &place)?
        {
            return Ok(value);
        }
        let callee = match &*call.func {
            Expression::Selector(method) if symbol.is_none() => {
                let holder = self.address(frame, &method.x)?;
                let found = self.select(holder, &method.sel.name, &frame.scope.file.package);
                match found.map_or_else(|value| value, |field| field.get()) {
                    unknown if unknown.is_unknown() => {
                        Value::func(Callable::Method(unknown, &method.sel.name))
                    }
                    callee => callee,
                }
            }
            callee => self.evaluate(frame, callee)?,
        };
        let arguments = self.arguments(frame, call)?;
        if let Some(symbol) = &symbol {
            if let Some(made) = self.construct(frame, symbol, &arguments, &place) {
                return Ok(made);
            }
            let package = &symbol.package;
            if symbol.decl.is_none() && package.origin == Origin::Outside {
                let name = format!("{}.{}", package.name, symbol.name);
                let mut fault = Fault::at(
                    &place,
                    format!("cannot follow `{name}`, whose source is not here"),
                );
                if !package.is_standard() {
                    fault = fault.help(format!(
                        "give the source of `{name}` with {}",
                        self.resolver.program.module_flag(&package.path)
                    ));
                }
                let exposed = if HARMLESS.contains(&&*package.path) {
                    &[]
                } else {
                    &arguments[..]
                };
                return Ok(Value::new(Kind::Unknown(
                    self.escape(exposed, &fault, &place)?,
                )));
            }
        }
        // A variadic parameter cannot be counted if the list that is spread is unknown.
        let is_open = call.dots.is_some() && arguments.last().is_some_and(Value::is_unknown);
        match &callee.kind {
            Kind::Func(callable) if is_open => self.invoke_open(callable, arguments, true, &place),
            _ => self.apply(callee, arguments, &place),
        }
    }

    pub fn apply(
        &mut self,
        callee: Value<'a>,
        arguments: Vec<Value<'a>>,
        place: &Place,
    ) -> Run<Value<'a>> {
        match &callee.kind {
            Kind::Func(callable) => self.invoke_open(callable, arguments, false, place),
            _ => self.unknown_call(callee, "the function", arguments, place),
        }
    }

    pub fn unknown_call(
        &mut self,
        callee: Value<'a>,
        name: &str,
        mut arguments: Vec<Value<'a>>,
        place: &Place,
    ) -> Run<Value<'a>> {
        let mut fault = Fault::at(
            place,
            format!("cannot follow this call: it is not known what {name} does here"),
        );
        let missing = match callee
            .ty
            .as_ref()
            .map(|ty| self.resolver.underlying(ty.pointee()))
        {
            Some(Type::Faulty(fault)) => fault.help.clone(),
            _ => None,
        };
        let doubt = self.doubt.as_ref().and_then(|doubt| doubt.help.clone());
        fault.help = callee
            .help()
            .or(doubt)
            .as_deref()
            .map(String::from)
            .or(missing);
        arguments.push(callee);
        let help = fault.help.as_deref().map(Into::into);
        fault.help.get_or_insert_with(|| {
            "name the function that sets up the codec with `--entry`".into()
        });
        self.escape(&arguments, &fault, place)?;
        Ok(Value::new(Kind::Unknown(Unknown {
            help,
            ..Unknown::default()
        })))
    }

    /// Parameters for which there is no argument are unknown.
    pub fn invoke(
        &mut self,
        callable: &Callable<'a>,
        arguments: Vec<Value<'a>>,
        place: &Place,
    ) -> Run<Value<'a>> {
        self.invoke_open(callable, arguments, true, place)
    }

    /// With `is_open`, the argument in the place of a variadic parameter is its whole list.
    fn invoke_open(
        &mut self,
        callable: &Callable<'a>,
        arguments: Vec<Value<'a>>,
        is_open: bool,
        place: &Place,
    ) -> Run<Value<'a>> {
        let (mut frame, signature, body) = match callable {
            Callable::Method(receiver, name) => {
                return self.call_method(receiver, name, arguments, place);
            }
            Callable::Closure {
                literal,
                scope,
                locals,
            } => (
                Frame::new(scope.clone(), locals.clone()),
                &literal.typ,
                &literal.body,
            ),
            Callable::Function {
                function,
                type_args,
                receiver,
            } => {
                let Some(body) = &function.decl.body else {
                    return self.unknown_call(
                        Value::unknown(),
                        &format!("`{}`", function.name()),
                        arguments,
                        place,
                    );
                };
                let mut frame = Frame::new(scope_of(*function, type_args, &arguments), Vec::new());
                if let Some(name) = function.receiver().and_then(|field| field.name.first()) {
                    self.define(
                        &mut frame,
                        &name.name,
                        None,
                        receiver.clone().unwrap_or_else(Value::unknown),
                    );
                }
                (frame, &function.decl.typ, body)
            }
        };
        let address = std::ptr::from_ref(body).addr();
        if self.stack.len() > MAX_CALL_DEPTH {
            return Err(Stop::Endless(place.clone()));
        }
        // One round of a doubtful recursion shows all that further ones could do.
        if self.doubt.is_some() && self.stack.iter().filter(|open| **open == address).count() > 1 {
            return self.unknown_call(Value::unknown(), "the recursion", arguments, place);
        }
        self.bind(&mut frame, signature, arguments, is_open, place)?;
        self.stack.push(address);
        self.called.insert(address);
        let outer = self.doubt.clone();
        let results = self.body(&mut frame, body);
        self.doubt = outer;
        self.stack.pop();
        let mut results = results?;
        Ok(match results.len() {
            1 => results.remove(0),
            _ => Value::new(Kind::Tuple(results)),
        })
    }

    fn bind(
        &mut self,
        frame: &mut Frame<'a>,
        signature: &'a ast::FuncType,
        arguments: Vec<Value<'a>>,
        is_open: bool,
        place: &Place,
    ) -> Run<()> {
        let mut arguments = arguments.into_iter();
        for (name, written) in syntax::parameters(&signature.params) {
            let ty = self.resolver.ty(&frame.scope, written);
            let value = match (written, &ty) {
                (Expression::Ellipsis(_), Type::Slice(item)) if !is_open => {
                    let items = arguments
                        .by_ref()
                        .map(|value| self.variable(Some((**item).clone()), value));
                    Value::new(Kind::Slice(items.collect()))
                }
                (Expression::Ellipsis(_), _) if arguments.len() > 1 => {
                    Value::new(Kind::Unknown(self.lose(arguments.as_slice(), place)?))
                }
                _ => arguments.next().unwrap_or_else(Value::unknown),
            };
            self.define(frame, name.unwrap_or("_"), Some(ty), value);
        }
        for (name, ty) in syntax::parameters(&signature.result) {
            let result = self.zeroed(&self.resolver.ty(&frame.scope, ty));
            frame.locals.extend(name.map(|name| (name, result.clone())));
            frame.results.push(result);
        }
        Ok(())
    }

    fn body(&mut self, frame: &mut Frame<'a>, body: &'a ast::BlockStmt) -> Run<Vec<Value<'a>>> {
        let goto = |node: &Node<'a>| match node {
            Node::Statement(Statement::Branch(jump)) if jump.key == Keyword::Goto => Some(jump.pos),
            _ => None,
        };
        match syntax::nodes(&body.list).iter().find_map(goto) {
            None => _ = self.statements(frame, &body.list)?,
            Some(at) => {
                for statement in &body.list {
                    self.begin_doubt("the `goto`", &frame.place(at), None);
                    self.statement(frame, statement, None)?;
                    frame
                        .returned
                        .push(vec![Value::unknown(); frame.results.len()]);
                }
            }
        }
        let at_end = self.doubt.clone();
        while let Some((callee, arguments, place, doubt)) = frame.deferred.pop() {
            self.doubt = doubt;
            self.apply(callee, arguments, &place)?;
        }
        let mut results: Vec<_> = frame.results.iter().map(|result| result.get()).collect();
        for (others, doubt) in frame
            .returned
            .drain(..)
            .zip(std::iter::repeat(&at_end).map_while(Option::as_ref))
        {
            for (result, other) in results.iter_mut().zip(others) {
                *result = self.either(result.clone(), other, doubt)?;
            }
        }
        Ok(results)
    }
}

/// Type arguments that are not given come from parameters of type `T` or `*T`.
fn scope_of<'a>(function: Function<'a>, type_args: &[Type], arguments: &[Value<'a>]) -> Scope<'a> {
    let mut scope = Scope::inside(function, type_args);
    for (name, ty) in scope.types.iter_mut().skip(type_args.len()) {
        let mut passed = syntax::parameters(&function.decl.typ.params).zip(arguments);
        let inferred = passed.find_map(|((_, written), value)| {
            match (syntax::starred(written), value.ty.as_ref()?) {
                _ if value.boxed => None,
                (Some(target), Type::Pointer(ty)) => {
                    (syntax::ident(target) == Some(name)).then(|| (**ty).clone())
                }
                (_, ty) => (syntax::ident(written) == Some(name)).then(|| ty.clone()),
            }
        });
        *ty = inferred.unwrap_or_else(|| ty.clone());
    }
    scope
}
