//! The pieces of a derived description.

use alloc::vec::Vec;
use core::fmt::Display;

use codec_model::{
    attribute::{Attribute, Attributes, TypeName, Value},
    description::{Field, Form, Link, Type, Variant},
    layout::Header,
};

use crate::{
    Error, Message,
    format::Format,
    interpreter::compiled::{self, Hook},
    message::envelope,
    wire::{
        Decode, Encode, Shape, View,
        budget::Budget,
        decode::{link, read_bare},
        encode::to_vec,
        faults,
        input::Input,
        layout::{AfterId, Inline, Plain, Rest},
        observer::Traced,
        reader::Reader,
        view::view_link,
    },
};

type Described<'de> = Field<'de, Hook<'de>>;

/// A struct or enum.
pub const fn declared<'de, T>(
    name: &'static str,
    form: Form<'de, Hook<'de>>,
    attributes: &'static [Attribute],
    hook: Option<Hook<'de>>,
) -> Type<'de, Hook<'de>> {
    Type {
        name,
        form,
        attributes: Attributes(attributes),
        memory: size_of::<T>(),
        hook,
    }
}

/// Each `&[]` would be a constant of its own for the compiler to check.
pub const NO_ATTRIBUTES: &[Attribute] = &[];

/// The variant of `T` at `index`, among those that have a type ID.
pub const fn variant<'de, F: Format, T: Shape<F>>(
    name: &'static str,
    index: usize,
    attributes: &'static [Attribute],
    fields: &'de [Described<'de>],
) -> Variant<'de, Hook<'de>> {
    Variant {
        name,
        id: Some(T::VARIANTS[index]),
        attributes: Attributes(attributes),
        fields,
    }
}

pub const fn plain_field<'de, F: Format, T: Decode<'de, F>>(name: &'static str) -> Described<'de> {
    Field::new(name, link::<F, T>())
}

pub const fn field<'de, F: Format, T: Decode<'de, F>>(
    name: &'static str,
    attributes: &'static [Attribute],
) -> Described<'de> {
    Field {
        attributes: Attributes(attributes),
        ..Field::new(name, link::<F, T>())
    }
}

pub const fn viewed_field<'de, F: Format, T: View<'de, F>>(
    name: &'static str,
    attributes: &'static [Attribute],
) -> Described<'de> {
    Field {
        attributes: Attributes(attributes),
        ..Field::new(name, view_link::<F, T>())
    }
}

/// A `with` field of type `T`.
pub const fn opaque_field<'de, T>(
    name: &'static str,
    attributes: &'static [Attribute],
) -> Described<'de> {
    let ty =
        Link::Compiled(|| const { &Type::new("", Form::Opaque(type_name::<T>()), size_of::<T>()) });
    Field {
        attributes: Attributes(attributes),
        ..Field::new(name, ty)
    }
}

pub const fn with_hook<'de>(field: Described<'de>, hook: Hook<'de>) -> Described<'de> {
    Field {
        hook: Some(hook),
        ..field
    }
}

pub const fn holding<'de>(
    field: Described<'de>,
    holds: &'de [compiled::Message<'de>],
) -> Described<'de> {
    Field { holds, ..field }
}

pub const fn held<'de, M: Message + Decode<'de, M::Format>>(
    name: &'static str,
) -> compiled::Message<'de> {
    // It does not look at the description, which may be the one being built.
    envelope::<M::Format, M>().round(name, link::<M::Format, M>())
}

const fn type_name<T>() -> TypeName {
    TypeName::Compiled(core::any::type_name::<T>)
}

/// The value of `as` on a field of type `T`.
pub const fn own_type<T>() -> Value {
    Value::Type(type_name::<T>())
}

pub fn encoded_constant<F: Format, T: Encode<F>>(constant: &T) -> Option<Vec<u8>> {
    to_vec(constant, F::default()).ok()
}

/// The hook of a field whose value, which `read` gives, must pass `check`.
pub fn judge<'de, T>(
    reader: &mut Reader<'de, Traced>,
    read: impl FnOnce(&mut Input<'de>, &mut Budget) -> Option<T>,
    check: impl FnOnce(T) -> Result<(), Error>,
) -> Result<(), Error> {
    check(read(&mut reader.input, &mut reader.budget).ok_or_else(faults::inconsistent_decoder)?)
}

/// The hook of a type marked `display`. The reader has just its bytes, and of a list or string
/// only those after the count.
pub fn show<'de, F: Format, T: Decode<'de, F> + Display>(
    reader: &mut Reader<'de, Traced>,
    header: Header,
) -> Result<(), Error> {
    let (input, budget) = (&mut reader.input, &mut reader.budget);
    let value = if const { T::KIND.is_counted() && !T::KIND.optional } {
        match header {
            Header::Inline => read_bare::<F, T, _>(input, budget, Rest::<Inline>::default()),
            _ => read_bare::<F, T, _>(input, budget, Rest::<Plain>::default()),
        }
    } else if const { T::KIND.has_type_id() } && header == Header::AfterId {
        read_bare::<F, T, _>(input, budget, AfterId)
    } else if header == Header::Inline {
        read_bare::<F, T, _>(input, budget, Inline)
    } else {
        read_bare::<F, T, _>(input, budget, Plain)
    };
    let value = value
        .filter(|_| input.is_empty())
        .ok_or_else(faults::refused)?;
    reader.note(&value);
    Ok(())
}
