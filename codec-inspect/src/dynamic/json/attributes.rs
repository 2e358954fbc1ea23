//! What the `json(…)` attributes of a type or field say.

use codec_core::__private::json::DEFAULT_TAG;
use codec_model::{
    attribute,
    description::{Field, Form},
    grammar::Key,
};
use codec_schema::lowered::Hook;

use crate::dynamic::{
    shipped,
    value::{Described, pointee, unskipped},
};

/// How many newtypes, or flattened structs, are followed. Only a type without values needs more.
pub const MAX_CHAIN: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Spelling {
    Own,
    /// What its attributes say, though the tool ships JSON for a type like it.
    Derived,
    /// That of a `json(with)`.
    Named(&'static str),
    /// Any, of a field whose bytes only this `with` module knows.
    Unknown(&'static str),
}

impl Spelling {
    pub fn of(field: &Field<'static, Hook>) -> Self {
        let with = field.attributes.table(Key::Json).text(Key::With);
        match field.attributes.text(Key::With) {
            Some(module) => Self::Unknown(module),
            None => with.map_or(Self::Own, Self::Named),
        }
    }

    /// What `Each<…>` holds.
    pub fn inner(self) -> Option<Self> {
        match self {
            Self::Named(path) => Some(Self::Named(path.strip_prefix("Each<")?.strip_suffix('>')?)),
            _ => Some(Self::Own),
        }
    }
}

pub fn is_required(field: &Field<'static, Hook>) -> bool {
    let json = field.attributes.table(Key::Json);
    !json.has(Key::Default) && !json.has(Key::Empty)
}

pub fn tag_key(ty: Described) -> &'static str {
    ty.attributes
        .table(Key::Json)
        .text(Key::Tag)
        .unwrap_or(DEFAULT_TAG)
}

pub fn computed_keys(ty: Described) -> impl Iterator<Item = &'static (&'static str, &'static str)> {
    ty.attributes
        .table(Key::Json)
        .all(Key::Computed)
        .flat_map(|value| match value {
            attribute::Value::Functions(functions) => *functions,
            _ => &[],
        })
}

pub fn ignored_keys(ty: Described) -> impl Iterator<Item = &'static str> {
    let ignored = ty
        .attributes
        .table(Key::Json)
        .all(Key::Ignore)
        .filter_map(|value| match value {
            attribute::Value::Text(key) => Some(*key),
            _ => None,
        });
    computed_keys(ty).map(|computed| computed.0).chain(ignored)
}

/// The field that a newtype or `transparent` struct is written as, and the place of its value.
pub fn only_field(ty: Described) -> Option<(usize, &'static Field<'static, Hook>)> {
    let is_newtype = |field: &Field<'_, Hook>| {
        field.name.is_empty() && !field.attributes.table(Key::Json).has(Key::Flatten)
    };
    let mut fields = unskipped(ty.fields()).enumerate();
    fields.find(|(_, field)| {
        if ty.attributes.has(Key::Transparent) {
            field.carries_data()
        } else {
            is_newtype(field)
        }
    })
}

/// Whether it is written as the object of its fields.
pub fn is_object(ty: Described) -> bool {
    matches!(ty.form, Form::Struct(_) | Form::Enum(_))
        && !ty.attributes.table(Key::Json).has(Key::Text)
        && only_field(ty).is_none()
        && shipped::hand_written(ty).is_none()
}

/// Whether some value of it is written as `null`.
pub fn may_be_null(mut ty: Described, mut spelling: Spelling) -> bool {
    for _ in 0..MAX_CHAIN {
        ty = pointee(ty);
        match (&ty.form, only_field(ty)) {
            (Form::Option(_), _) => return spelling.inner().is_some(),
            _ if spelling != Spelling::Own || ty.attributes.table(Key::Json).has(Key::Text) => {
                break;
            }
            (Form::Enum(variants), _) => {
                return variants
                    .iter()
                    .any(|variant| variant.attributes.table(Key::Json).has(Key::Null));
            }
            (_, Some((_, field))) => (ty, spelling) = (field.ty.get(), Spelling::of(field)),
            _ => return ty.name == "PhantomData",
        }
    }
    false
}
