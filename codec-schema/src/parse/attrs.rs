//! Reads keys by the derive's table of attributes, and by that of the generator's settings.

use codec_model::format::{self, Prefix};
use codec_model::grammar::{Argument, Key, Place};

use super::node::{Data, Node, Table};
use super::parser::Parser;
use crate::fault::one_of;
use crate::model::{Attr, Attrs, Expr, Meaning, Name, Value};
use crate::syntax::names;

impl Parser<'_> {
    /// The keys of a table that may be for a struct or for an enum. An enum's come first, since its
    /// `json` takes all that a struct's does.
    pub fn keys_of_types() -> Vec<(&'static str, Meaning)> {
        let mut known: Vec<_> = Meaning::all_at(Place::Enum).collect();
        let is_new = |name: &str| Meaning::all_at(Place::Enum).all(|(other, _)| other != name);
        known.extend(Meaning::all_at(Place::Struct).filter(|(name, _)| is_new(name)));
        known
    }

    pub fn attrs_at(&mut self, table: Table, place: Place) -> Attrs {
        self.attrs(table, &Meaning::all_at(place).collect::<Vec<_>>())
    }

    /// Reads all that is left in `table`. A key outside `known` is a fault.
    pub fn attrs(&mut self, table: Table, known: &[(&'static str, Meaning)]) -> Attrs {
        let mut attrs = Vec::new();
        for (Name { text: key, span }, node) in table.entries {
            let Some(&(_, meaning)) = known.iter().find(|(name, _)| *name == key) else {
                let names = || table.asked.iter().chain(known.iter().map(|(name, _)| name));
                self.faults
                    .add(span, format!("unknown key `{key}`"))
                    .help(format!("expected {}", one_of(names())))
                    .suggest(&key, names());
                continue;
            };
            let argument = meaning.argument();
            let values = match &node.data {
                _ if !meaning.repeats() => Vec::from_iter(self.value(node, argument)),
                Data::Array(items) if items.is_empty() => vec![Value::Off],
                _ => self.each(Some(node), |this, node| this.value(node, argument)),
            };
            attrs.extend(values.into_iter().map(|value| Attr {
                key: key.clone(),
                meaning,
                span,
                value,
                inherited_from: None,
            }));
        }
        Attrs(attrs)
    }

    fn value(&mut self, node: Node, argument: Argument) -> Option<Value> {
        use Argument as A;
        Some(match (argument, &node.data) {
            (A::Constant | A::Expression, _) | (A::Bytes, Data::Array(_)) => {
                Value::Expr(self.expr(node)?)
            }
            (_, Data::Bool(false)) => Value::Off,
            (A::Flag | A::FlagOrTable(_), Data::Bool(true)) => Value::On,
            (A::Flag, _) => return self.mismatch(&node, "`true` or `false`"),
            (A::Text, _) => Value::Text(self.string(node)?.text),
            (A::Choice(choices), _) => Value::Text(self.choice(node, choices)?),
            (A::Width(widths), _) => Value::Word(self.width(node, widths)?.name().into()),
            (A::Format, Data::String(name)) if format::named(name).is_some() => {
                Value::Text(name.clone())
            }
            (A::Format, _) => Value::Format(self.rust(node, |cursor| cursor.ty())?),
            (A::Number(_) | A::Bytes, _) => Value::Expr(self.rust(node, |cursor| cursor.expr())?),
            (A::Set, _) => Value::Set(self.rust(node, |cursor| cursor.int_set())?),
            (A::Path, _) => Value::Path(self.rust(node, |cursor| cursor.path())?),
            (A::Type, _) => Value::Type(self.rust(node, |cursor| cursor.ty())?),
            (A::Spelling, _) => Value::Spelling(self.rust(node, |cursor| cursor.ty())?),
            (A::Predicates, _) => Value::Text(self.rust(node, |cursor| cursor.predicates())?),
            (A::Functions, _) => self.functions(node)?,
            (A::Table(place), _) => self.nested(node, place, Value::Off)?,
            (A::FlagOrTable(place), _) => self.nested(node, place, Value::On)?,
            (A::Rule(place), _) if place.find(Key::In.name()).is_some() => {
                self.set_rule(node, place)?
            }
            (A::Rule(_), Data::Bool(true)) => Value::On,
            (A::Rule(_), Data::String(_)) => Value::Text(self.string(node)?.text),
            (A::Rule(place), Data::Table(_)) => self.nested(node, place, Value::On)?,
            (A::Rule(_), _) => return self.mismatch(&node, "`true` or the rule's name"),
        })
    }

    /// A constant in a string, or written as TOML.
    pub fn expr(&mut self, node: Node) -> Option<Expr> {
        match node.data {
            Data::Bool(value) => Some(Expr::Bool(value)),
            Data::Array(_) => Some(Expr::Array(self.each(Some(node), Self::expr))),
            _ => self.rust(node, |cursor| cursor.expr()),
        }
    }

    pub fn width(&mut self, node: Node, widths: &[Prefix]) -> Option<Prefix> {
        let names: Vec<_> = widths.iter().map(|width| width.name()).collect();
        Prefix::named(&self.choice(node, &names)?)
    }

    fn choice(&mut self, node: Node, choices: &[&str]) -> Option<String> {
        let Name { text, span } = self.string(node)?;
        if choices.contains(&text.as_str()) {
            return Some(text);
        }
        self.faults
            .add(
                span,
                format!("expected {}, found `{text}`", one_of(choices)),
            )
            .suggest(&text, choices);
        None
    }

    fn nested(&mut self, node: Node, place: Place, if_empty: Value) -> Option<Value> {
        let table = self.table(node)?;
        let attrs = self.attrs_at(table, place);
        Some(if attrs.iter().next().is_none() {
            if_empty
        } else {
            Value::List(attrs)
        })
    }

    /// A set alone, or a table with one.
    fn set_rule(&mut self, node: Node, place: Place) -> Option<Value> {
        let Data::Table(table) = node.data else {
            let span = node.span;
            let set = Attr::implied(place, Key::In, self.value(node, Argument::Set)?, span);
            return Some(Value::List(Attrs(vec![set])));
        };
        let (span, faults) = (table.span, self.faults.count());
        let mut attrs = self.attrs_at(table, place);
        if !attrs.has(Key::In) && self.faults.count() == faults {
            self.faults.add(span, "the key `in` is missing");
        }
        // The derive takes the set first.
        attrs.0.sort_by_key(|attr| attr.key != Key::In.name());
        Some(Value::List(attrs))
    }

    fn functions(&mut self, node: Node) -> Option<Value> {
        let mut attrs = Vec::new();
        for (Name { text, span }, node) in self.table(node)?.entries {
            let name = self.name(Node {
                data: Data::String(text),
                span,
            });
            if let (Some(name), Some(value)) = (name, self.value(node, Argument::Path)) {
                attrs.push(Attr {
                    key: names::escape(&name.text),
                    meaning: Meaning::Entry,
                    span,
                    value,
                    inherited_from: None,
                });
            }
        }
        Some(if attrs.is_empty() {
            Value::Off
        } else {
            Value::List(Attrs(attrs))
        })
    }
}
