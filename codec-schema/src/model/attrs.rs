//! The keys of a type, a variant or a field, in written order.

use super::{Expr, IntSet, RustPath, Type};
use crate::source::Span;

/// Keys that may be given many times. An `[[extend]]` adds to these, and replaces the others.
const REPEATABLE: &[&str] = &[
    "derive", "each", "holds", "ignore", "keys", "length", "size", "tags", "validate", "value",
];

#[derive(Clone, Debug)]
pub struct Attr {
    pub key: String,
    pub span: Span,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Value {
    /// `true`
    On,
    /// `false` or `[]`, which hides a default until the defaults have been applied.
    Off,
    /// Printed as a string literal.
    Text(String),
    /// One of a few known words, printed bare.
    Word(String),
    Expr(Expr),
    Set(IntSet),
    Path(RustPath),
    Type(Type),
    /// A type that spells a value in JSON.
    Spelling(Type),
    List(Attrs),
}

#[derive(Clone, Debug, Default)]
pub struct Attrs(pub Vec<Attr>);

impl Attr {
    pub fn is_repeatable(key: &str) -> bool {
        REPEATABLE.contains(&key)
    }

    pub fn children(&self) -> impl Iterator<Item = &Self> {
        let list = match &self.value {
            Value::List(attrs) => Some(attrs),
            _ => None,
        };
        list.into_iter().flat_map(Attrs::iter)
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) | Value::Word(text) => Some(text),
            _ => None,
        }
    }

    pub fn integer(&self) -> Option<i128> {
        match &self.value {
            Value::Expr(expr) => expr.value,
            _ => None,
        }
    }
}

/// How the names inside an attribute are written. By default, as in the schema.
pub trait Speller {
    fn path(&self, path: &RustPath) -> String {
        path.to_string()
    }

    fn ty(&self, ty: &Type) -> String {
        ty.to_string()
    }

    fn spelling(&self, ty: &Type) -> String {
        ty.to_string()
    }
}

pub struct AsWritten;

impl Speller for AsWritten {}

impl Attr {
    /// As it stands in `#[codec(…)]`.
    pub fn spell(&self, speller: &impl Speller) -> String {
        let key = &self.key;
        let value = match &self.value {
            Value::On | Value::Off => return key.clone(),
            Value::Set(set) => return set.text.clone(),
            Value::List(attrs) if attrs.iter().next().is_none() => return key.clone(),
            Value::List(_) => return format!("{key}({})", self.arguments(speller).join(", ")),
            Value::Text(text) => format!("{text:?}"),
            Value::Word(word) => word.clone(),
            Value::Expr(expr) => expr.text.clone(),
            Value::Path(path) if key == "by" && path.0 == ["encoded"] => path.to_string(),
            Value::Path(path) => speller.path(path),
            Value::Type(ty) => speller.ty(ty),
            Value::Spelling(ty) => speller.spelling(ty),
        };
        format!("{key} = {value}")
    }

    /// What stands between its parentheses.
    pub fn arguments(&self, speller: &impl Speller) -> Vec<String> {
        self.children().map(|attr| attr.spell(speller)).collect()
    }
}

impl Attrs {
    /// The keys that are not switched off.
    pub fn iter(&self) -> impl Iterator<Item = &Attr> {
        self.0
            .iter()
            .filter(|attr| !matches!(attr.value, Value::Off))
    }

    pub fn all<'a>(&'a self, key: &str) -> impl Iterator<Item = &'a Attr> {
        self.iter().filter(move |attr| attr.key == key)
    }

    pub fn get(&self, key: &str) -> Option<&Attr> {
        self.all(key).next()
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub fn is_off(&self, key: &str) -> bool {
        self.0
            .iter()
            .any(|attr| attr.key == key && matches!(attr.value, Value::Off))
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.get(key)?.text()
    }

    pub fn integer(&self, key: &str) -> Option<i128> {
        self.get(key)?.integer()
    }

    /// Puts first the defaults that are not given here. `derive` adds to its default.
    pub fn fill_from<'a>(&mut self, defaults: impl IntoIterator<Item = &'a Attr>) {
        let missing = |default: &&Attr| match default.key.as_str() {
            "derive" => !self.is_off("derive"),
            key => self.0.iter().all(|attr| attr.key != key),
        };
        let missing: Vec<_> = defaults.into_iter().filter(missing).cloned().collect();
        self.0.splice(0..0, missing);
    }

    /// Applies the keys of an `[[extend]]`.
    pub fn patch(&mut self, patch: Self) {
        for attr in patch.0 {
            let adds = Attr::is_repeatable(&attr.key) && !matches!(attr.value, Value::Off);
            let old = self.0.iter_mut().find(|old| old.key == attr.key);
            match (old.map(|old| &mut old.value), attr.value) {
                (Some(Value::List(old)), Value::List(new)) if !adds => old.patch(new),
                (_, value) => {
                    self.0.retain(|old| adds || old.key != attr.key);
                    self.0.push(Attr { value, ..attr });
                }
            }
        }
    }
}
