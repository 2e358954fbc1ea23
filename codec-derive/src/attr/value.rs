//! Parsed attributes.

use codec_model::{
    format::{Prefix, Spec},
    grammar::{Definition, Key},
};
use proc_macro2::{Span, TokenStream};
use syn::{Path, WherePredicate};

/// An attribute's value, with the span of its key.
pub struct Given<T> {
    pub value: T,
    pub span: Span,
}

/// An attribute without a value: where it stands, if it does.
pub type Flag = Option<Span>;

/// The attributes of one place, in written order.
#[derive(Default)]
pub struct Attrs(pub Vec<Attr>);

pub struct Attr {
    pub definition: &'static Definition,
    /// That of its key.
    pub span: Span,
    pub value: Value,
}

pub enum Value {
    Flag,
    Text(String),
    Format(Format),
    Width(Prefix),
    /// An expression for the compiler to judge: without its `full` feature `syn` knows only some.
    Tokens(TokenStream),
    Set(Vec<Range>),
    Path(Path),
    Type(Box<syn::Type>),
    Predicates(Vec<WherePredicate>),
    Functions(Vec<(String, Path)>),
    Table(Attrs),
    /// It has been reported. It counts as given, so that no other error follows from its absence.
    Malformed,
}

pub enum Format {
    Named(&'static Spec),
    Own(Path),
}

/// An open end is empty.
pub struct Range {
    pub low: TokenStream,
    pub high: TokenStream,
    pub inclusive: bool,
}

/// Defines a method that gives the value of the first attribute with a key, if it is of that kind.
macro_rules! getters {
    ($($name:ident: $variant:ident -> $type:ty;)*) => {$(
        pub fn $name(&self, key: Key) -> Option<&$type> {
            match &self.get(key)?.value {
                Value::$variant(value) => Some(value),
                _ => None,
            }
        }
    )*};
}

impl Attrs {
    pub fn all(&self, key: Key) -> impl Iterator<Item = &Attr> {
        self.0.iter().filter(move |attr| attr.key() == key)
    }

    pub fn get(&self, key: Key) -> Option<&Attr> {
        self.all(key).next()
    }

    pub fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    pub fn flag(&self, key: Key) -> Flag {
        self.get(key).map(|attr| attr.span)
    }

    pub fn keys(&self) -> Vec<Key> {
        self.0.iter().map(Attr::key).collect()
    }

    getters! {
        text: Text -> String;
        format: Format -> Format;
        width: Width -> Prefix;
        tokens: Tokens -> TokenStream;
        set: Set -> [Range];
        path: Path -> Path;
        ty: Type -> syn::Type;
        predicates: Predicates -> [WherePredicate];
        table: Table -> Attrs;
    }
}

impl Attr {
    pub fn key(&self) -> Key {
        self.definition.key
    }

    /// The attributes inside it, if it has any.
    pub fn table(&self) -> &Attrs {
        match &self.value {
            Value::Table(inner) => inner,
            _ => const { &Attrs(Vec::new()) },
        }
    }
}
