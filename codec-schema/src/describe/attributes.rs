//! Lowers keys to attributes, with their constants worked out.

use codec_model::attribute::{Attribute, Attributes, Constant, TypeName, Value};
use codec_model::format::{self, Prefix};
use codec_model::grammar::{Argument, Definition, Key};

use crate::fault::Faults;
use crate::instance::{Evaluated, Evaluator, Instances, TermId};
use crate::model::{self, Attr, Attrs, Body, Expr, Speller, Target};
use crate::scope::Scope;

pub fn leak(text: impl Into<String>) -> &'static str {
    text.into().leak()
}

/// Where some keys are written.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub instances: &'a Instances,
    pub scope: Scope<'a>,
    /// The arguments of the type that they are in.
    pub args: &'a [TermId],
    /// On a field, its own type.
    pub field: Option<TermId>,
}

impl<'a> Site<'a> {
    pub fn attributes(self, attrs: &Attrs, faults: &mut Faults) -> Attributes {
        let mut attributes = Vec::new();
        for attr in attrs.iter() {
            let Some(definition) = attr.definition().filter(|it| it.key != Key::Holds) else {
                continue;
            };
            let site = Self {
                scope: self.scope.inheriting(attr.inherited_from),
                ..self
            };
            let value = site
                .value(attr, definition, faults)
                .unwrap_or_else(|reason| {
                    faults.add(attr.span, reason);
                    Value::Unresolved("")
                });
            // The layout rules ask whether a struct has a type ID, whichever it is.
            if let (Key::TypeId, Value::Unresolved(_)) = (definition.key, value) {
                attributes.push(Attribute(Key::TypeId, Value::Number(0)));
            }
            attributes.push(Attribute(definition.key, value));
        }
        Attributes(attributes.leak())
    }

    pub fn evaluator(self) -> Evaluator<'a> {
        self.instances.evaluator(self.scope, self.args)
    }

    fn value(
        self,
        attr: &Attr,
        definition: &Definition,
        faults: &mut Faults,
    ) -> Result<Value, String> {
        use model::Value as Written;
        let scope = self.scope;
        Ok(match (&attr.value, definition.argument) {
            (Written::On | Written::Off, _) => Value::Flag,
            (Written::Text(name), Argument::Format) => {
                format::named(name).map_or(Value::Flag, Value::Format)
            }
            (Written::Text(name), Argument::Rule(_)) => Value::Table(Attributes(
                vec![Attribute(Key::Name, Value::Text(leak(name)))].leak(),
            )),
            (Written::Text(text), _) => Value::Text(leak(text)),
            (Written::Word(width), _) => Prefix::named(width).map_or(Value::Flag, Value::Width),
            (Written::Format(ty), _) => match ty.target() {
                Target::Decl(id) if let Body::Format(spec) = scope.schemas[id].body => {
                    Value::Format(spec)
                }
                _ => Value::Unresolved(leak(scope.ty(ty))),
            },
            (Written::Expr(expr), argument) => self.expression(expr, &attr.key, argument)?,
            (Written::Set(set), _) => match self.evaluator().set(set)? {
                Ok(ranges) => Value::Set(ranges.leak()),
                Err(text) => Value::Unresolved(leak(text)),
            },
            (Written::Path(path), _) if attr.is_by_encoded() => Value::Path(leak(path.to_string())),
            (Written::Path(path), _) => Value::Path(leak(scope.path(path))),
            (Written::Type(_), _) => {
                let own = self
                    .field
                    .map(|own| self.instances.spell(scope.schemas, own));
                Value::Type(TypeName::Written(leak(own.unwrap_or_default())))
            }
            (Written::Spelling(ty), _) => {
                let name = |path: &_, _| {
                    scope
                        .builtin_spelling(path)
                        .map_or_else(|| scope.spelling_name(path), String::from)
                };
                Value::Path(leak(ty.spell(&name, &|expr| scope.expr(expr))))
            }
            (Written::List(entries), Argument::Functions) => {
                let functions = entries.iter().filter_map(|entry| match &entry.value {
                    Written::Path(path) => Some((
                        leak(entry.key.trim_start_matches("r#")),
                        leak(scope.path(path)),
                    )),
                    _ => None,
                });
                Value::Functions(functions.collect::<Vec<_>>().leak())
            }
            (Written::List(inner), _) => Value::Table(self.attributes(inner, faults)),
        })
    }

    fn expression(self, expr: &Expr, key: &str, argument: Argument) -> Result<Value, String> {
        let written = self.scope.expr(expr);
        Ok(match (argument, self.evaluator().value(expr)?) {
            (Argument::Expression, _) => Value::Constant(leak(written), Constant::Unknown),
            (Argument::Constant, Evaluated::Integer(value)) => {
                Value::Constant(leak(written), Constant::Integer(value))
            }
            (Argument::Constant, Evaluated::Bytes(bytes)) => {
                Value::Constant(leak(written), Constant::Bytes(bytes.leak()))
            }
            (Argument::Constant, Evaluated::Named(text)) => {
                Value::Constant(leak(text), Constant::Unknown)
            }
            (_, Evaluated::Named(text)) => Value::Unresolved(leak(text)),
            (Argument::Number(most), Evaluated::Integer(value)) if (0..=most).contains(&value) => {
                Value::Number(value)
            }
            (Argument::Number(i128::MAX), _) => {
                return Err(format!("`{key}` must be 0 or more, not {written}"));
            }
            (Argument::Number(most), _) => {
                return Err(format!("`{key}` must be from 0 to {most}, not {written}"));
            }
            (_, Evaluated::Bytes(bytes)) if !written.starts_with('"') => Value::Bytes(bytes.leak()),
            _ => return Err(format!("`{key}` must be an array of bytes, not {written}")),
        })
    }
}
