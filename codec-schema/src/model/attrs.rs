//! The keys of a type, a variant or a field, in written order.

use codec_model::grammar::{Argument, Definition, Key, Place};

use super::exprs::{Expr, IntSet};
use super::names::{DeclId, RustPath};
use super::types::{Speller, Type};
use crate::source::Span;

/// A key that steers the generator, and is no attribute of the derive.
#[derive(Debug)]
pub struct Setting {
    pub name: &'static str,
    pub places: &'static [Place],
    pub argument: Argument,
    pub repeats: bool,
}

const fn setting(name: &'static str, places: &'static [Place], argument: Argument) -> Setting {
    Setting {
        name,
        places,
        argument,
        repeats: false,
    }
}

const TYPE: &[Place] = &[Place::Struct, Place::Enum];

#[rustfmt::skip]
const SETTINGS: &[Setting] = &[
    setting("doc", &[Place::Struct, Place::Enum, Place::Variant, Place::Field], Argument::Text),
    Setting { repeats: true, ..setting("derive", TYPE, Argument::Path) },
    setting("debug", TYPE, Argument::Flag),
    setting("arbitrary", TYPE, Argument::Flag),
    setting("non_exhaustive", TYPE, Argument::Flag),
    Setting { repeats: true, ..setting("tags", TYPE, Argument::Text) },
    setting("id_space", &[Place::Struct], Argument::Text),
    setting("boxed", &[Place::Enum], Argument::Flag),
    setting("from", &[Place::Enum], Argument::Flag),
    setting("default", &[Place::Variant], Argument::Flag),
];

#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    Attribute(&'static Definition),
    Setting(&'static Setting),
    /// A key of the user's choice, as in `computed`.
    Entry,
}

impl Meaning {
    /// Every key that may stand at `place`, with its name.
    pub fn all_at(place: Place) -> impl Iterator<Item = (&'static str, Self)> {
        let settings = SETTINGS
            .iter()
            .filter(move |setting| setting.places.contains(&place));
        let attributes = place
            .definitions()
            .map(|it| (it.key.name(), Self::Attribute(it)));
        attributes.chain(settings.map(|it| (it.name, Self::Setting(it))))
    }

    pub fn argument(self) -> Argument {
        match self {
            Self::Attribute(definition) => definition.argument,
            Self::Setting(setting) => setting.argument,
            Self::Entry => Argument::Path,
        }
    }

    pub fn repeats(self) -> bool {
        match self {
            Self::Attribute(definition) => definition.repeats,
            Self::Setting(setting) => setting.repeats,
            Self::Entry => false,
        }
    }

    /// Whether an `[[extend]]` adds to the key, and does not replace it: a second `nonzero` would
    /// only hide behind the first.
    fn accumulates(self) -> bool {
        use Argument::{Functions, Rule};
        self.repeats()
            && !matches!(
                self.argument(),
                Rule(Place::Rule | Place::OrderRule) | Functions
            )
    }
}

#[derive(Clone, Debug)]
pub struct Attr {
    pub key: String,
    pub meaning: Meaning,
    pub span: Span,
    pub value: Value,
    /// The enum that it was inherited from, which its Rust paths are relative to.
    pub inherited_from: Option<DeclId>,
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
    /// The type of a format that is not built in.
    Format(Type),
    /// A type that spells a value in JSON.
    Spelling(Type),
    List(Attrs),
}

#[derive(Clone, Debug, Default)]
pub struct Attrs(pub Vec<Attr>);

impl Attr {
    /// The attribute `key` of `place`, as if it had been written at `span`.
    pub fn implied(place: Place, key: Key, value: Value, span: Span) -> Self {
        let meaning = place
            .find(key.name())
            .map_or(Meaning::Entry, Meaning::Attribute);
        Self {
            key: key.name().into(),
            meaning,
            span,
            value,
            inherited_from: None,
        }
    }

    /// Its row of the derive's table, unless it is none of the derive's.
    pub fn definition(&self) -> Option<&'static Definition> {
        match self.meaning {
            Meaning::Attribute(definition) => Some(definition),
            Meaning::Setting(_) | Meaning::Entry => None,
        }
    }

    pub fn inner(&self) -> &Attrs {
        static NONE: Attrs = Attrs(Vec::new());
        match &self.value {
            Value::List(attrs) => attrs,
            _ => &NONE,
        }
    }

    pub fn text(&self) -> Option<&str> {
        match &self.value {
            Value::Text(text) | Value::Word(text) => Some(text),
            _ => None,
        }
    }

    pub fn expr(&self) -> Option<&Expr> {
        match &self.value {
            Value::Expr(expr) => Some(expr),
            _ => None,
        }
    }

    pub fn ty(&self) -> Option<&Type> {
        match &self.value {
            Value::Type(ty) | Value::Format(ty) | Value::Spelling(ty) => Some(ty),
            _ => None,
        }
    }

    /// As it stands in `#[codec(…)]`.
    pub fn spell(&self, speller: &impl Speller) -> String {
        let key = &self.key;
        let value = match &self.value {
            Value::On | Value::Off => return key.clone(),
            Value::List(attrs) if attrs.iter().next().is_none() => return key.clone(),
            Value::List(_) => return format!("{key}({})", self.arguments(speller).join(", ")),
            Value::Set(set) => match set.spell(&|path| speller.constant(path)) {
                set if key == Key::In.name() => return set,
                set => set,
            },
            Value::Text(text) => format!("{text:?}"),
            Value::Word(word) => word.clone(),
            Value::Expr(expr) => speller.expr(expr),
            Value::Path(path) if self.is_by_encoded() => path.to_string(),
            Value::Path(path) => speller.path(path),
            Value::Type(ty) | Value::Format(ty) => speller.ty(ty),
            Value::Spelling(ty) => speller.spelling(ty),
        };
        format!("{key} = {value}")
    }

    /// Whether it is `by = encoded`, which names no function.
    pub fn is_by_encoded(&self) -> bool {
        self.key == Key::By.name()
            && matches!(&self.value, Value::Path(path) if path.0 == ["encoded"])
    }

    /// What stands between its parentheses.
    pub fn arguments(&self, speller: &impl Speller) -> Vec<String> {
        self.inner()
            .iter()
            .map(|attr| attr.spell(speller))
            .collect()
    }
}

/// An attribute's [`Key`], or a setting's name.
pub trait KeyName: Copy {
    fn name(&self) -> &str;
}

impl KeyName for Key {
    fn name(&self) -> &str {
        Key::name(*self)
    }
}

impl KeyName for &str {
    fn name(&self) -> &str {
        self
    }
}

impl Attrs {
    /// The keys that are not switched off.
    pub fn iter(&self) -> impl Iterator<Item = &Attr> {
        self.0
            .iter()
            .filter(|attr| !matches!(attr.value, Value::Off))
    }

    /// Those of them that are attributes of the derive.
    pub fn keys(&self) -> Vec<Key> {
        self.iter()
            .filter_map(|attr| Some(attr.definition()?.key))
            .collect()
    }

    pub fn all(&self, key: impl KeyName) -> impl Iterator<Item = &Attr> {
        self.iter().filter(move |attr| attr.key == key.name())
    }

    pub fn get(&self, key: impl KeyName) -> Option<&Attr> {
        self.all(key).next()
    }

    /// The key `inner` in a table `outer`.
    pub fn get_in(&self, outer: Key, inner: Key) -> Option<&Attr> {
        self.all(outer).find_map(|attr| attr.inner().get(inner))
    }

    pub fn has(&self, key: impl KeyName) -> bool {
        self.get(key).is_some()
    }

    pub fn is_off(&self, key: impl KeyName) -> bool {
        self.0
            .iter()
            .any(|attr| attr.key == key.name() && matches!(attr.value, Value::Off))
    }

    pub fn text(&self, key: impl KeyName) -> Option<&str> {
        self.get(key)?.text()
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
            let adds = attr.meaning.accumulates() && !matches!(attr.value, Value::Off);
            // The items of one array share their place, and do not replace each other.
            let is_replaced = |old: &Attr| !adds && old.key == attr.key && old.span != attr.span;
            let old = self.0.iter_mut().find(|old| is_replaced(old));
            match (old.map(|old| &mut old.value), &attr.value) {
                (Some(Value::List(old)), Value::List(new)) => old.patch(new.clone()),
                _ => {
                    self.0.retain(|old| !is_replaced(old));
                    self.0.push(attr);
                }
            }
        }
    }
}
