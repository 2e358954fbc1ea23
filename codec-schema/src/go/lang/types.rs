//! Go types, with aliases spelled out and type arguments filled in.

use std::fmt;
use std::rc::Rc;

use super::constant::unquote;
use crate::go::fault::{Fault, Place};

const BASIC: &str = "bool string int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64 \
    uintptr float32 float64 complex64 complex128";

#[derive(Clone)]
pub enum Type {
    Basic(&'static str),
    Named(Rc<Named>),
    Pointer(Rc<Type>),
    Slice(Rc<Type>),
    Array(u64, Rc<Type>),
    Map(Rc<Type>, Rc<Type>),
    Struct(Rc<[Field]>),
    Interface(Rc<Interface>),
    Func(Rc<Signature>),
    /// With the arrow that it has, if any.
    Channel(&'static str, Rc<Type>),
    /// One that cannot be told. That is a fault only where its bytes are needed.
    Faulty(Rc<Fault>),
}

pub struct Named {
    /// The import path; empty for `error`.
    pub path: Rc<str>,
    pub package: Rc<str>,
    pub name: String,
    pub args: Vec<Type>,
    /// Where it was used.
    pub place: Place,
}

pub struct Field {
    pub name: String,
    pub embedded: bool,
    pub ty: Type,
    pub tags: String,
    pub doc: String,
    /// The import path of the package that declares it.
    pub path: Rc<str>,
    pub place: Place,
}

#[derive(Default)]
pub struct Interface {
    pub methods: Vec<Method>,
    pub embedded: Vec<Type>,
}

#[derive(Clone)]
pub struct Method {
    pub name: String,
    pub path: Rc<str>,
    pub signature: Type,
}

pub struct Signature {
    pub params: Vec<Type>,
    pub variadic: bool,
    pub results: Vec<Type>,
}

impl Type {
    pub fn basic(name: &str) -> Option<Self> {
        match name {
            "byte" => Some(Self::Basic("uint8")),
            "rune" => Some(Self::Basic("int32")),
            "any" | "comparable" => Some(Self::Interface(Rc::default())),
            _ => BASIC
                .split(' ')
                .find(|basic| *basic == name)
                .map(Self::Basic),
        }
    }

    pub fn pointer(self) -> Self {
        Self::Pointer(Rc::new(self))
    }

    /// The type behind any number of pointers.
    pub fn pointee(&self) -> &Self {
        match self {
            Self::Pointer(inner) => inner.pointee(),
            _ => self,
        }
    }

    pub fn named(&self) -> Option<&Named> {
        match self {
            Self::Named(named) => Some(named),
            _ => None,
        }
    }

    /// Equal for identical types.
    pub fn identity(&self) -> String {
        format!("{self:#}")
    }
}

impl Named {
    /// Whether it is `name` of a package whose path ends so.
    pub fn is(&self, ending: &str, name: &str) -> bool {
        self.name == name && self.path.ends_with(ending)
    }
}

impl Field {
    /// The value of `key` in the field's tag, which ends at its first flaw, as for Go's `reflect`.
    pub fn tag(&self, key: &str) -> Option<String> {
        let mut rest = self.tags.as_str();
        loop {
            let (name, after) = rest.trim_start_matches(' ').split_once(':')?;
            if name.is_empty()
                || name.contains(|letter| letter <= ' ' || letter == '"')
                || !after.starts_with('"')
            {
                return None;
            }
            let mut escaped = true;
            let end = after.find(|letter| {
                let closes = letter == '"' && !escaped;
                escaped = letter == '\\' && !escaped;
                closes
            })?;
            if name == key {
                return Some(unquote(&after[..=end]));
            }
            rest = &after[end + 1..];
        }
    }

    pub fn is_exported(&self) -> bool {
        self.name.starts_with(char::is_uppercase)
    }
}

/// As Go spells it; `{:#}` has whole import paths.
impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whole = formatter.alternate();
        let spell = |ty: &Self| if whole { ty.identity() } else { ty.to_string() };
        let list = |types: &[Self]| types.iter().map(spell).collect::<Vec<_>>().join(", ");
        let text = match self {
            Self::Basic(name) => (*name).into(),
            Self::Named(named) => {
                let package = if whole { &named.path } else { &named.package };
                let name = format!("{package}.{}", named.name);
                let name = name.trim_start_matches('.');
                match named.args.is_empty() {
                    true => name.into(),
                    false => format!("{name}[{}]", list(&named.args)),
                }
            }
            Self::Pointer(inner) => format!("*{}", spell(inner)),
            Self::Slice(item) => format!("[]{}", spell(item)),
            Self::Array(len, item) => format!("[{len}]{}", spell(item)),
            Self::Map(key, value) => format!("map[{}]{}", spell(key), spell(value)),
            Self::Struct(_) if !whole => "struct{…}".into(),
            Self::Struct(fields) => {
                let field =
                    |field: &Field| format!("{} {} {:?}", field.name, spell(&field.ty), field.tags);
                format!(
                    "struct{{{}}}",
                    fields.iter().map(field).collect::<Vec<_>>().join("; ")
                )
            }
            Self::Interface(interface) => {
                let methods = interface
                    .methods
                    .iter()
                    .map(|method| format!("{} {}", method.name, spell(&method.signature)));
                let mut parts: Vec<_> = methods
                    .chain(interface.embedded.iter().map(spell))
                    .collect();
                parts.sort();
                format!("interface{{{}}}", parts.join("; "))
            }
            Self::Func(signature) => {
                let dots = if signature.variadic { "..." } else { "" };
                format!(
                    "func({}{dots}) ({})",
                    list(&signature.params),
                    list(&signature.results)
                )
            }
            Self::Channel(word, item) => format!("{word} {}", spell(item)),
            Self::Faulty(fault) => format!("<{}>", fault.message),
        };
        formatter.write_str(&text)
    }
}
