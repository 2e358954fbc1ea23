//! Reads keys by their [`Grammar`].

use super::Parser;
use super::keys::{self, Grammar, Keys};
use super::node::{Data, Node, Table};
use crate::fault::one_of;
use crate::model::{Attr, Attrs, Expr, Name, Value};
use crate::syntax::names;

impl Parser<'_> {
    /// Reads all that is left in `table`. A key outside `known` is a fault.
    pub(super) fn attrs(&mut self, table: Table, known: &[Keys]) -> Attrs {
        let known = || known.iter().copied().flatten();
        let mut attrs = Vec::new();
        for (Name { text: key, span }, node) in table.entries {
            let Some((_, grammar)) = known().find(|(name, _)| *name == key) else {
                let names = || table.asked.iter().chain(known().map(|(name, _)| name));
                self.faults
                    .add(span, format!("unknown key `{key}`"))
                    .help(format!("expected {}", one_of(names())))
                    .suggest(&key, names());
                continue;
            };
            let values = match &node.data {
                Data::Array(items) if items.is_empty() && Attr::is_repeatable(&key) => {
                    vec![Value::Off]
                }
                _ if Attr::is_repeatable(&key) => {
                    self.each(Some(node), |this, node| this.value(node, *grammar))
                }
                Data::Bool(_) | Data::Array(_) if key == "constant" => {
                    Vec::from_iter(self.expr(node).map(Value::Expr))
                }
                _ => Vec::from_iter(self.value(node, *grammar)),
            };
            attrs.extend(values.into_iter().map(|value| Attr {
                key: key.clone(),
                span,
                value,
            }));
        }
        Attrs(attrs)
    }

    fn value(&mut self, node: Node, grammar: Grammar) -> Option<Value> {
        use Grammar as G;
        let span = node.span;
        Some(match (grammar, &node.data) {
            (_, Data::Bool(false)) => Value::Off,
            (G::Flag | G::Rule | G::OrderRule | G::FlagOrTable(_), Data::Bool(true)) => Value::On,
            (G::Flag, _) => return self.mismatch(&node, "`true` or `false`"),
            (G::Text, _) | (G::Rule | G::OrderRule, Data::String(_)) => {
                Value::Text(self.string(node)?.text)
            }
            (G::Rule, _) => return self.mismatch(&node, "`true` or the rule's name"),
            (G::Identifier, _) => Value::Word(self.name(node)?.text),
            (G::Choice(choices), _) => Value::Text(self.choice(node, choices)?),
            (G::Width(choices), _) => Value::Word(self.choice(node, choices)?),
            (G::Expr, _) => Value::Expr(self.rust(node, |cursor| cursor.expr())?),
            (G::Set, _) => Value::Set(self.rust(node, |cursor| cursor.int_set())?),
            (G::Path, _) => Value::Path(self.rust(node, |cursor| cursor.path())?),
            (G::Type, _) => Value::Type(self.rust(node, |cursor| cursor.ty())?),
            (G::Spelling, _) => Value::Spelling(self.rust(node, |cursor| cursor.ty())?),
            (G::Predicates, _) => Value::Text(self.rust(node, |cursor| cursor.predicates())?),
            (G::OrderRule, _) => self.nested(node, keys::ORDER, Value::On)?,
            (G::FlagOrTable(known), _) => self.nested(node, known, Value::On)?,
            (G::Table(known), _) => self.nested(node, known, Value::Off)?,
            (G::Rules, _) => self.nested(node, keys::RULES, Value::Off)?,
            (G::SetRule, Data::Table(_)) => self.membership(node)?,
            (G::SetRule, _) => {
                let value = self.value(node, G::Set)?;
                Value::List(Attrs(vec![Attr {
                    key: "in".into(),
                    span,
                    value,
                }]))
            }
            (G::Functions, _) => self.functions(node)?,
        })
    }

    /// A constant in a string, or written as TOML.
    pub(super) fn expr(&mut self, node: Node) -> Option<Expr> {
        let text = match node.data {
            Data::Bool(value) => value.to_string(),
            Data::Array(_) => {
                let items = self.each(Some(node), |this, item| Some(this.expr(item)?.text));
                format!("[{}]", items.join(", "))
            }
            _ => return self.rust(node, |cursor| cursor.expr()),
        };
        Some(Expr { text, value: None })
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

    fn nested(&mut self, node: Node, known: Keys, if_empty: Value) -> Option<Value> {
        let table = self.table(node)?;
        let attrs = self.attrs(table, &[known]);
        Some(if attrs.iter().next().is_none() {
            if_empty
        } else {
            Value::List(attrs)
        })
    }

    fn membership(&mut self, node: Node) -> Option<Value> {
        let table = self.table(node)?;
        let (span, faults) = (table.span, self.faults.count());
        let mut attrs = self.attrs(table, &[keys::MEMBERSHIP]);
        if !attrs.has("in") && self.faults.count() == faults {
            self.faults.add(span, "the key `in` is missing");
        }
        // The derive takes the set first.
        attrs.0.sort_by_key(|attr| attr.key != "in");
        Some(Value::List(attrs))
    }

    fn functions(&mut self, node: Node) -> Option<Value> {
        let mut attrs = Vec::new();
        for (Name { text, span }, node) in self.table(node)?.entries {
            let name = self.name(Node {
                data: Data::String(text),
                span,
            });
            if let (Some(name), Some(value)) = (name, self.value(node, Grammar::Path)) {
                attrs.push(Attr {
                    key: names::escape(&name.text),
                    span,
                    value,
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
