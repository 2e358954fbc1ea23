//! Names, selectors, indices and type assertions.

use std::rc::Rc;

use gosyn::ast::{self, Expression};

use super::machine::{Frame, Machine, Run, Stop};
use super::value::{Callable, Kind, Value, Variable};
use crate::go::lang::{Constant, Lookup, Member, Type, Verdict};
use crate::go::source::{Decl, Origin, Symbol, syntax};

/// For one package's `init`, or one entry function.
const MAX_STEPS: u64 = 1_000_000;

/// A variable, or a value that is not in one.
pub type Operand<'a> = Result<Rc<Variable<'a>>, Value<'a>>;

pub fn value_of(operand: Operand<'_>) -> Value<'_> {
    operand.map_or_else(|value| value, |variable| variable.get())
}

impl<'a> Machine<'a> {
    pub fn step(&mut self, frame: &Frame<'a>, at: usize) -> Run<()> {
        self.steps += 1;
        match self.steps > MAX_STEPS {
            true => Err(Stop::Endless(frame.place(at))),
            false => Ok(()),
        }
    }

    pub fn evaluate(
        &mut self,
        frame: &mut Frame<'a>,
        expression: &'a Expression,
    ) -> Run<Value<'a>> {
        self.address(frame, expression).map(value_of)
    }

    /// What a name means that no local variable or type hides.
    pub fn symbol(&self, frame: &Frame<'a>, expression: &'a Expression) -> Option<Symbol<'a>> {
        let first = match expression {
            Expression::Selector(selector) => syntax::ident(&selector.x)?,
            _ => syntax::ident(expression)?,
        };
        let is_hidden = frame.local(first).is_some() || frame.scope.local(first).is_some();
        (!is_hidden).then(|| self.resolver.program.symbol(frame.scope.file, expression))?
    }

    pub fn address(
        &mut self,
        frame: &mut Frame<'a>,
        expression: &'a Expression,
    ) -> Run<Operand<'a>> {
        self.steps += 1;
        if let Some(symbol) = self.symbol(frame, expression) {
            return Ok(self.named(frame, &symbol, expression));
        }
        if let Some(pointer) = syntax::starred(expression) {
            let pointer = self.evaluate(frame, pointer)?;
            return Ok(match pointer.kind {
                Kind::Pointer(target) => Ok(target),
                _ => Err(pointer.derived()),
            });
        }
        if let Some((generic, args)) = syntax::indexed(expression)
            && let Some(Decl::Func(function)) =
                self.symbol(frame, generic).and_then(|symbol| symbol.decl)
        {
            let type_args = args
                .iter()
                .map(|arg| self.resolver.ty(&frame.scope, arg))
                .collect();
            return Ok(Err(Value::func(Callable::Function {
                function,
                type_args,
                receiver: None,
            })));
        }
        Ok(Err(match expression {
            Expression::Ident(ident) => match (frame.local(&ident.name), ident.name.as_str()) {
                (Some(local), _) => return Ok(Ok(local)),
                (None, "nil") => Value::new(Kind::Nil),
                (None, word) => Value::of_truth(word.parse().ok()),
            },
            Expression::Paren(paren) => return self.address(frame, &paren.expr),
            Expression::Selector(selector) => {
                let holder = self.address(frame, &selector.x)?;
                return Ok(self.select(holder, &selector.sel.name, &frame.scope.file.package));
            }
            Expression::Index(index) => {
                let [item, _] = self.index(frame, index)?;
                item
            }
            Expression::TypeAssert(assertion) => {
                let [value, _] = self.assertion(frame, assertion)?;
                value
            }
            Expression::BasicLit(literal) => {
                Constant::literal(literal).map_or_else(Value::unknown, Value::of)
            }
            Expression::CompositeLit(literal) => self.composite(frame, literal)?,
            Expression::FuncLit(literal) => Value::func(Callable::Closure {
                literal,
                scope: frame.scope.clone(),
                locals: frame.locals.clone(),
            }),
            Expression::Call(call) => self.call(frame, call)?,
            Expression::Slice(slice) => self.slice(frame, slice)?,
            Expression::Operation(operation) => self.operation(frame, operation)?,
            _ => Value::unknown(),
        }))
    }

    fn named(
        &mut self,
        frame: &Frame<'a>,
        symbol: &Symbol<'a>,
        expression: &Expression,
    ) -> Operand<'a> {
        let Symbol {
            package,
            name,
            decl,
        } = symbol;
        if let Some(given) = self.resolver.given_value(symbol) {
            return Err(Value::of(given));
        }
        Err(match decl {
            Some(Decl::Var(..)) => {
                self.initialize(package);
                return self
                    .globals
                    .get(&(package.path.clone(), *name))
                    .cloned()
                    .ok_or_else(Value::unknown);
            }
            Some(Decl::Func(function)) => Value::func(Callable::Function {
                function: *function,
                type_args: Vec::new(),
                receiver: None,
            }),
            // An error of another module, which is not nil.
            None if package.origin == Origin::Outside && name.starts_with("Err") => {
                let error = self.variable(None, Value::unknown());
                self.pointer(error)
            }
            _ => match self
                .resolver
                .named_constant(symbol, &frame.scope.place(expression))
            {
                Ok((constant, ty)) => Value::typed(ty, Kind::Constant(constant)),
                Err(fault) => fault
                    .help
                    .map_or_else(Value::unknown, Value::unknown_without),
            },
        })
    }

    pub fn behind_pointer(&self, value: Value<'a>) -> Value<'a> {
        match &value.kind {
            Kind::Pointer(target) => target.get(),
            _ => value,
        }
    }

    /// The field or method `name`, as the package at `owner` spells it.
    pub fn select(&mut self, mut holder: Operand<'a>, name: &'a str, owner: &str) -> Operand<'a> {
        let value = value_of(holder.clone());
        let opaque = |value| Err(Value::func(Callable::Method(value, name)));
        let (member, path) = match value
            .ty
            .as_ref()
            .map(|ty| self.resolver.member(ty, name, owner))
        {
            _ if matches!(value.kind, Kind::Codec(_) | Kind::Manager(_)) => return opaque(value),
            Some(Lookup::Found { member, path, .. }) => (Some(member), path),
            Some(Lookup::Unknown(_, path)) if !path.is_empty() => (None, path),
            _ if value.is_unknown() => return Err(value.derived()),
            _ => return opaque(value),
        };
        let mut field = |holder: Operand<'a>, name: &str| {
            let holder = self.behind_pointer(value_of(holder));
            match &holder.kind {
                Kind::Struct(fields) => Ok(self.field(fields, holder.ty.as_ref(), name)),
                _ => Err(holder.derived()),
            }
        };
        for embedded in &path {
            holder = field(holder, embedded);
        }
        match member {
            Some(Member::Field(_)) => field(holder, name),
            Some(Member::Method(function, type_args)) => {
                let wants_pointer = function.has_pointer_receiver();
                let receiver = match (holder.clone(), value_of(holder)) {
                    (_, value) if !wants_pointer => self.behind_pointer(value),
                    (Ok(variable), value) if !matches!(value.ty, Some(Type::Pointer(_)) | None) => {
                        self.pointer(variable)
                    }
                    (_, value) => value,
                };
                let receiver = Some(receiver);
                Err(Value::func(Callable::Function {
                    function,
                    type_args,
                    receiver,
                }))
            }
            // The embedded interface's own value decides.
            _ if !path.is_empty() && self.stack.len() < 200 => {
                self.stack.push(0);
                let selected = self.select(holder, name, owner);
                self.stack.pop();
                selected
            }
            _ => opaque(value),
        }
    }

    /// The item, and whether there is one.
    pub fn index(&mut self, frame: &mut Frame<'a>, index: &'a ast::Index) -> Run<[Value<'a>; 2]> {
        let holder = self.evaluate(frame, &index.left)?;
        let (holder, key) = (
            self.behind_pointer(holder),
            self.evaluate(frame, &index.index)?,
        );
        let mut item = key
            .integer()
            .and_then(|at: usize| Some(holder.items()?.get(at)?.get()));
        if let Kind::Map(entries) = &holder.kind
            && entries.lost.borrow().is_none()
        {
            let known = entries.known.borrow().clone();
            self.steps += known.len() as u64 / 16;
            item = known
                .iter()
                .find(|(known, _)| known.equals(&key) == Some(true))
                .map(|(_, item)| item.clone());
            if known
                .iter()
                .all(|(known, _)| known.equals(&key) == Some(false))
                && let Some(Type::Map(_, ty)) =
                    holder.ty.as_ref().map(|ty| self.resolver.underlying(ty))
            {
                return Ok([self.zero(&ty), Value::of_truth(Some(false))]);
            }
        }
        Ok(match item {
            Some(item) => [item, Value::of_truth(Some(true))],
            None => {
                let any = Value::new(Kind::Unknown(
                    self.lose(&[key, holder], &frame.place(index.pos.0))?,
                ));
                [any.clone(), any]
            }
        })
    }

    fn slice(&mut self, frame: &mut Frame<'a>, slice: &'a ast::Slice) -> Run<Value<'a>> {
        let whole = self.evaluate(frame, &slice.left)?;
        let whole = self.behind_pointer(whole);
        let items = whole.items();
        let mut bounds = [
            Value::of_len(0),
            Value::of_len(items.as_ref().map_or(0, Vec::len)),
        ];
        for (bound, given) in bounds.iter_mut().zip(&slice.index) {
            if let Some(given) = given {
                *bound = self.evaluate(frame, given)?;
            }
        }
        let part = || {
            Some(
                items
                    .as_ref()?
                    .get(bounds[0].integer::<usize>()?..bounds[1].integer()?)?
                    .to_vec(),
            )
        };
        Ok(match part() {
            Some(part) => Value::typed(
                whole.ty.filter(|_| matches!(whole.kind, Kind::Slice(_))),
                Kind::Slice(part),
            ),
            None => {
                let [low, high] = bounds;
                Value::new(Kind::Unknown(
                    self.lose(&[low, high, whole], &frame.place(slice.pos.0))?,
                ))
            }
        })
    }

    /// The value, and whether it has the type.
    pub fn assertion(
        &mut self,
        frame: &mut Frame<'a>,
        assertion: &'a ast::TypeAssertion,
    ) -> Run<[Value<'a>; 2]> {
        let value = self.evaluate(frame, &assertion.left)?;
        let Some(ty) = assertion
            .right
            .as_ref()
            .map(|ty| self.resolver.ty(&frame.scope, ty))
        else {
            return Ok([value, Value::unknown()]);
        };
        Ok(match self.has_type(&value, &ty) {
            Some(false) => [self.zero(&ty), Value::of_truth(Some(false))],
            Some(true) => [self.convert(value, Some(&ty)), Value::of_truth(Some(true))],
            None => {
                let fault = match self.resolver.underlying(&ty) {
                    Type::Faulty(fault) => fault.help.clone(),
                    _ => None,
                };
                [
                    value.clone(),
                    fault.map_or_else(|| value.derived(), Value::unknown_without),
                ]
            }
        })
    }

    pub fn has_type(&self, value: &Value<'a>, ty: &Type) -> Option<bool> {
        let underlying = self.resolver.underlying(ty);
        match (&value.kind, &value.ty, underlying) {
            (Kind::Codec(codec), ..) => self.codec_has_type(*codec, ty),
            (Kind::Nil, None, _) => Some(false),
            (_, Some(own), Type::Interface(_)) => match self.resolver.implements(own, ty) {
                Verdict::Yes => Some(true),
                Verdict::No => Some(false),
                Verdict::Unknown(_) => None,
            },
            (_, None, _) | (_, _, Type::Faulty(_)) => None,
            (_, Some(own), _) => Some(own.identity() == ty.identity()),
        }
    }
}
