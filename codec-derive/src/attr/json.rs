//! The contents of `json(…)`, as the fields of structs.

use codec_model::grammar::Key;
use syn::Path;

use super::value::{Attrs, Flag, Given, Value};

pub struct TypeJson {
    pub text: Flag,
    pub context: Option<Given<Path>>,
    pub computed: Vec<(String, Path)>,
    pub ignore: Vec<String>,
    pub tag: Option<Given<String>>,
    pub hint_key: Option<Given<String>>,
    pub id_key: Option<Given<String>>,
}

pub struct VariantJson {
    /// Its own, or what `rename_all` makes of its Rust name.
    pub name: Option<Given<String>>,
    pub null: Flag,
    pub hint: Option<Given<String>>,
}

pub struct FieldJson {
    /// Its own, or what `rename_all` makes of its Rust name.
    pub name: Option<Given<String>>,
    pub flatten: Flag,
    pub with: Option<Given<syn::Type>>,
    pub default: Flag,
    pub empty: Option<Given<Empty>>,
}

/// How an empty list or string is written.
#[derive(Clone, Copy)]
pub enum Empty {
    Null,
    Omit,
}

fn inside(attrs: &Attrs) -> &Attrs {
    attrs
        .table(Key::Json)
        .unwrap_or(const { &Attrs(Vec::new()) })
}

fn given<T: Clone>(
    attrs: &Attrs,
    key: Key,
    get: fn(&Attrs, Key) -> Option<&T>,
) -> Option<Given<T>> {
    Some(Given {
        value: get(attrs, key)?.clone(),
        span: attrs.flag(key)?,
    })
}

impl TypeJson {
    /// There is one if the type is marked `json`.
    pub fn of(attrs: &Attrs) -> Option<Self> {
        let json = attrs.get(Key::Json)?.table();
        let (mut computed, mut ignore) = (Vec::new(), Vec::new());
        for attr in &json.0 {
            match (attr.key(), &attr.value) {
                (Key::Computed, Value::Functions(functions)) => {
                    computed.extend(functions.iter().cloned())
                }
                (Key::Ignore, Value::Text(key)) => ignore.push(key.clone()),
                _ => {}
            }
        }
        Some(Self {
            text: json.flag(Key::Text),
            context: given(json, Key::Context, Attrs::path),
            computed,
            ignore,
            tag: given(json, Key::Tag, Attrs::text),
            hint_key: given(json, Key::HintKey, Attrs::text),
            id_key: given(json, Key::IdKey, Attrs::text),
        })
    }
}

impl VariantJson {
    pub fn of(attrs: &Attrs, renamed: Option<Given<String>>) -> Self {
        let json = inside(attrs);
        Self {
            name: given(json, Key::Name, Attrs::text).or(renamed),
            null: json.flag(Key::Null),
            hint: given(json, Key::Hint, Attrs::text),
        }
    }
}

impl FieldJson {
    pub fn of(attrs: &Attrs, renamed: Option<Given<String>>) -> Self {
        let json = inside(attrs);
        let flatten = json.flag(Key::Flatten);
        let empty = given(json, Key::Empty, Attrs::text);
        Self {
            name: given(json, Key::Name, Attrs::text).or(renamed.filter(|_| flatten.is_none())),
            flatten,
            with: given(json, Key::With, Attrs::ty),
            default: json.flag(Key::Default),
            empty: empty.map(|Given { value, span }| Given {
                value: if value == "null" {
                    Empty::Null
                } else {
                    Empty::Omit
                },
                span,
            }),
        }
    }
}
