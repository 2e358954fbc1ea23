//! Composite literals, conversions and Go's built-in functions.

use std::collections::BTreeMap;
use std::rc::Rc;

use gosyn::ast::{self, Element, Expression};

use super::machine::{Frame, MAX_ITEMS, Machine, Run, Stop};
use super::value::{Kind, Value, Variable};
use crate::go::fault::{Fault, Place};
use crate::go::lang::{Constant, Type};
use crate::go::source::{Decl, Symbol, syntax};

impl<'a> Machine<'a> {
    pub fn composite(
        &mut self,
        frame: &mut Frame<'a>,
        literal: &'a ast::CompositeLit,
    ) -> Run<Value<'a>> {
        let ty = match &*literal.typ {
            Expression::TypeArray(array) if matches!(*array.len, Expression::Ellipsis(_)) => {
                let item = self.resolver.ty(&frame.scope, &array.typ);
                Type::Array(literal.val.values.len() as u64, item.into())
            }
            ty => self.resolver.ty(&frame.scope, ty),
        };
        self.literal(frame, &ty, &literal.val)
    }

    fn element(
        &mut self,
        frame: &mut Frame<'a>,
        ty: &Type,
        element: &'a Element,
    ) -> Run<Value<'a>> {
        let value = match element {
            Element::Expr(expression) => self.evaluate(frame, expression)?,
            Element::LitValue(literal) => self.literal(frame, ty, literal)?,
        };
        Ok(self.convert(value, Some(ty)))
    }

    fn literal(
        &mut self,
        frame: &mut Frame<'a>,
        ty: &Type,
        literal: &'a ast::LiteralValue,
    ) -> Run<Value<'a>> {
        let place = frame.place(literal.pos.0);
        let kind = match self.resolver.underlying(ty) {
            // `[]*T{{…}}` leaves out the `&T`.
            Type::Pointer(target)
                if !matches!(self.resolver.underlying(&target), Type::Pointer(_)) =>
            {
                let value = self.literal(frame, &target, literal)?;
                Kind::Pointer(self.variable(Some((*target).clone()), value))
            }
            Type::Struct(fields) => {
                let mut used = BTreeMap::new();
                for (position, element) in literal.values.iter().enumerate() {
                    let field = match &element.key {
                        Some(Element::Expr(key)) => fields
                            .iter()
                            .find(|field| syntax::ident(key) == Some(&field.name)),
                        _ => fields.get(position),
                    };
                    if let Some(field) = field {
                        let value = self.element(frame, &field.ty, &element.val)?;
                        used.insert(
                            field.name.clone(),
                            self.variable(Some(field.ty.clone()), value),
                        );
                    }
                }
                self.fields(used, true)
            }
            Type::Slice(item) => self.list(frame, &item, 0, literal, Kind::Slice)?,
            Type::Array(len, item) => self.list(frame, &item, len, literal, Kind::Array)?,
            Type::Map(key_type, item) => {
                let entries = self.empty_map();
                for element in &literal.values {
                    if let Some(key) = &element.key {
                        let key = self.element(frame, &key_type, key)?;
                        let value = self.element(frame, &item, &element.val)?;
                        self.set_entry(&entries, key, Some(value), &place)?;
                    }
                }
                Kind::Map(entries)
            }
            unknown => {
                let values = literal
                    .values
                    .iter()
                    .map(|element| self.element(frame, &unknown, &element.val));
                let values = values.collect::<Run<Vec<_>>>()?;
                let mut lost = self.lose(&values, &place)?;
                if let Type::Faulty(fault) = unknown {
                    lost.help = fault.help.as_deref().map(Into::into);
                }
                Kind::Unknown(lost)
            }
        };
        Ok(Value::typed(Some(ty.clone()), kind))
    }

    fn list(
        &mut self,
        frame: &mut Frame<'a>,
        item: &Type,
        len: u64,
        literal: &'a ast::LiteralValue,
        kind: fn(Vec<Rc<Variable<'a>>>) -> Kind<'a>,
    ) -> Run<Kind<'a>> {
        let (mut values, mut next) = (Vec::new(), Some(0_usize));
        for element in &literal.values {
            if let Some(Element::Expr(key)) = &element.key {
                next = self.evaluate(frame, key)?.integer();
            }
            values.push((next, self.element(frame, item, &element.val)?));
            next = next.and_then(|index| index.checked_add(1));
        }
        let longest = |len: usize, (index, _): &(Option<usize>, _)| {
            Some(len.max(index.as_ref()?.checked_add(1)?))
        };
        let len = usize::try_from(len)
            .ok()
            .and_then(|len| values.iter().try_fold(len, longest));
        let Some(len) = len.filter(|len| *len <= MAX_ITEMS) else {
            let values: Vec<_> = values.into_iter().map(|(_, value)| value).collect();
            return Ok(Kind::Unknown(
                self.lose(&values, &frame.place(literal.pos.0))?,
            ));
        };
        let items = self.zeros(item, len);
        for (index, value) in values {
            items[index.unwrap_or_default()].value.replace(value);
        }
        Ok(kind(items))
    }

    /// Whether a call of `expression` is a conversion.
    pub fn is_type(&self, frame: &Frame<'a>, expression: &'a Expression) -> bool {
        match expression {
            Expression::Paren(paren) => match syntax::starred(&paren.expr) {
                Some(inner) => {
                    self.is_type(frame, inner)
                        || self
                            .symbol(frame, inner)
                            .is_some_and(|symbol| symbol.decl.is_none())
                }
                None => self.is_type(frame, &paren.expr),
            },
            Expression::TypeSlice(_)
            | Expression::TypeArray(_)
            | Expression::TypeMap(_)
            | Expression::TypeStruct(_)
            | Expression::TypeInterface(_)
            | Expression::TypeFunction(_)
            | Expression::TypeChannel(_) => true,
            _ => {
                let name = syntax::indexed(expression).map_or(expression, |(name, _)| name);
                let is_plain_type = |name| {
                    frame.local(name).is_none()
                        && (name == "error"
                            || frame.scope.local(name).is_some()
                            || Type::basic(name).is_some())
                };
                match self.symbol(frame, name) {
                    Some(Symbol {
                        decl: None,
                        package,
                        name,
                    }) => {
                        package.path.ends_with("codec")
                            && !name.starts_with("New")
                            && ["Codec", "Manager", "Registry"]
                                .iter()
                                .any(|end| name.ends_with(end))
                    }
                    Some(symbol) => matches!(symbol.decl, Some(Decl::Type(..))),
                    None => syntax::ident(name).is_some_and(is_plain_type),
                }
            }
        }
    }

    pub fn conversion(&mut self, value: Value<'a>, ty: &Type) -> Value<'a> {
        let keeps_form = match (self.resolver.underlying(ty), &value.kind) {
            (Type::Interface(_) | Type::Faulty(_), _) => true,
            (Type::Basic("string"), kind) => matches!(kind, Kind::Constant(Constant::String(_))),
            (Type::Basic(_), _) => true,
            (_, kind) => !matches!(kind, Kind::Constant(_)),
        };
        self.convert(if keeps_form { value } else { value.derived() }, Some(ty))
    }

    /// `None` if there is no built-in function of that name.
    pub fn builtin(
        &mut self,
        frame: &mut Frame<'a>,
        name: &str,
        call: &'a ast::Call,
        place: &Place,
    ) -> Run<Option<Value<'a>>> {
        if let ("new" | "make", [ty, sizes @ ..]) = (name, &call.args[..]) {
            let ty = self.resolver.ty(&frame.scope, ty);
            let len = self
                .spread(frame, sizes, 1)?
                .into_iter()
                .next()
                .unwrap_or_else(Value::unknown);
            let kind = match (name, self.resolver.underlying(&ty), len.integer()) {
                ("new", ..) => {
                    let target = self.zeroed(&ty);
                    return Ok(Some(self.pointer(target)));
                }
                (_, Type::Map(..), _) => Kind::Map(self.empty_map()),
                (_, Type::Slice(item), Some(len @ ..=MAX_ITEMS)) => {
                    Kind::Slice(self.zeros(&item, len))
                }
                _ => len.derived().kind,
            };
            return Ok(Some(Value::typed(Some(ty), kind)));
        }
        if !matches!(
            name,
            "append" | "clear" | "copy" | "delete" | "len" | "max" | "min" | "panic"
        ) {
            return Ok(None);
        }
        let arguments = self.arguments(frame, call)?;
        let known = match (name, &arguments[..]) {
            ("panic", _) => return Err(Stop::Panic(place.clone())),
            ("len", [whole]) => {
                return Ok(Some(
                    self.len(whole)
                        .map_or_else(|| whole.derived(), Value::of_len),
                ));
            }
            (
                "delete",
                [
                    Value {
                        kind: Kind::Map(entries),
                        ..
                    },
                    key,
                ],
            ) => {
                self.set_entry(entries, key.clone(), None, place)?;
                Some(Value::unknown())
            }
            ("min" | "max", _) => {
                let numbers: Option<Vec<i128>> = arguments.iter().map(Value::integer).collect();
                let best = numbers.and_then(|numbers| {
                    numbers
                        .into_iter()
                        .reduce(if name == "min" { i128::min } else { i128::max })
                });
                best.map(|best| Value::of(Constant::Integer(best)))
            }
            ("append", [list, more @ ..])
                if call.dots.is_none() || !more.iter().any(Value::is_unknown) =>
            {
                self.append(list, more)
            }
            ("append", _) => None,
            _ => {
                let fault = Fault::at(place, format!("cannot follow the codec through `{name}`"));
                self.escape(&arguments, &fault, place)?;
                None
            }
        };
        Ok(Some(match known {
            Some(value) => value,
            None => Value::new(Kind::Unknown(self.lose(&arguments, place)?)),
        }))
    }

    fn len(&self, whole: &Value<'a>) -> Option<usize> {
        let array = whole
            .ty
            .as_ref()
            .map(|ty| self.resolver.underlying(ty.pointee()));
        match (&whole.kind, array) {
            (_, Some(Type::Array(len, _))) => len.try_into().ok(),
            (Kind::Constant(Constant::String(text)), _) => Some(text.len()),
            (Kind::Map(entries), _) => entries
                .lost
                .borrow()
                .is_none()
                .then(|| entries.known.borrow().len()),
            _ => Some(whole.items()?.len()),
        }
    }

    fn append(&mut self, list: &Value<'a>, more: &[Value<'a>]) -> Option<Value<'a>> {
        let mut items = list.items().filter(|items| items.len() < MAX_ITEMS)?;
        let item = match list.ty.as_ref().map(|ty| self.resolver.underlying(ty)) {
            Some(Type::Slice(item)) => Some((*item).clone()),
            _ => None,
        };
        self.steps += items.len() as u64 / 16;
        items.extend(
            more.iter()
                .map(|value| self.variable(item.clone(), value.clone())),
        );
        Some(Value::typed(list.ty.clone(), Kind::Slice(items)))
    }
}
