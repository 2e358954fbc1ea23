//! The two traits: a type's own JSON, and other spellings of it.
//!
//! An impl that is written by hand goes through a tree. The hidden items let a derived or built-in
//! one read and write text straight; its `to_json` and `from_json` then call those.

use alloc::{string::String, vec::Vec};

use super::{
    context::Context,
    form::{Form, VALUE_KEY, Variant},
    object::Object,
    reader::Reader,
    value::Value,
    writer::{Writer, write_string, write_tree},
};
use crate::Error;

/// A type with a JSON form. `#[codec(json)]` implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no JSON form",
    note = "add `#[codec(json)]` to `{Self}`, or `#[codec(json(with = …))]` to the field"
)]
pub trait Json: Sized {
    /// The value as JSON.
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error>;

    /// Reads the value, refusing all that it does not understand.
    fn from_json(value: &Value<'_>) -> Result<Self, Error>;

    #[doc(hidden)]
    const JSON_FORM: Form = Form::plain(false);

    // Not in the form, since a variant may hold its own enum.
    #[doc(hidden)]
    const JSON_VARIANTS: &'static [Variant<'static>] = &[];

    #[doc(hidden)]
    fn write_json(value: &Self, writer: &mut Writer<'_>) {
        if const { Self::JSON_FORM.is_object } {
            write_object(value, writer);
        } else {
            writer.outcome(value.to_json(writer.context));
        }
    }

    #[doc(hidden)]
    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        if const { Self::JSON_FORM.is_object } {
            read_object(reader)
        } else {
            reader.with_value(Self::from_json)
        }
    }

    // The next two put a value into an object that it shares, as a flattened field or a variant's
    // payload. A value that is no derived struct or enum stands under one key.

    #[doc(hidden)]
    fn write_json_fields(value: &Self, writer: &mut Writer<'_>) {
        writer.key(VALUE_KEY);
        Self::write_json(value, writer);
    }

    #[doc(hidden)]
    fn read_json_fields(object: &mut Object<'_, '_>) -> Result<Self, Error> {
        required(object, VALUE_KEY)
    }

    // `u8` overrides the next two, to spell bytes as hex. A ring buffer has two runs of items.

    #[doc(hidden)]
    fn write_json_items(items: &[Self], more: &[Self], writer: &mut Writer<'_>) {
        writer.array(items.iter().chain(more), Self::write_json);
    }

    #[doc(hidden)]
    fn read_json_items(reader: &mut Reader<'_>) -> Result<Vec<Self>, Error> {
        reader.items(Self::read_json)
    }
}

/// A JSON form for a `T`, chosen by `#[codec(json(with = …))]`.
pub trait Spelling<T> {
    /// The value as JSON.
    fn to_json<'v>(value: &'v T, context: Context<'_>) -> Result<Value<'v>, Error>;

    /// Reads the value.
    fn from_json(value: &Value<'_>) -> Result<T, Error>;

    #[doc(hidden)]
    const JSON_FORM: Form = Form::plain(false);

    #[doc(hidden)]
    fn write_json(value: &T, writer: &mut Writer<'_>) {
        writer.outcome(Self::to_json(value, writer.context));
    }

    #[doc(hidden)]
    fn read_json(reader: &mut Reader<'_>) -> Result<T, Error> {
        reader.with_value(Self::from_json)
    }
}

/// A type's own JSON, as a spelling.
#[derive(Debug)]
pub enum Own {}

impl<T: Json> Spelling<T> for Own {
    const JSON_FORM: Form = T::JSON_FORM;

    fn to_json<'v>(value: &'v T, context: Context<'_>) -> Result<Value<'v>, Error> {
        value.to_json(context)
    }

    fn from_json(value: &Value<'_>) -> Result<T, Error> {
        T::from_json(value)
    }

    #[inline]
    fn write_json(value: &T, writer: &mut Writer<'_>) {
        T::write_json(value, writer);
    }

    #[inline]
    fn read_json(reader: &mut Reader<'_>) -> Result<T, Error> {
        T::read_json(reader)
    }
}

/// `to_json`, by way of `write_json`.
pub fn to_tree<T>(
    value: &T,
    context: Context<'_>,
    write: fn(&T, &mut Writer<'_>),
) -> Result<Value<'static>, Error> {
    write_tree(context, &|writer| write(value, writer))
}

/// The value as compact text.
pub fn to_text<T: Json>(value: &T) -> Result<String, Error> {
    write_string(&|writer| T::write_json(value, writer))
}

/// `from_json`, by way of `read_json`.
pub fn from_tree<T>(
    value: &Value<'_>,
    read: fn(&mut Reader<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    read(&mut Reader::of_tree(value))
}

/// Writes the object of a value's fields.
#[inline]
pub fn write_object<T: Json>(value: &T, writer: &mut Writer<'_>) {
    let outer = writer.begin_object();
    T::write_json_fields(value, writer);
    writer.end_object(outer);
}

/// Reads the object of a value's fields.
#[inline]
pub fn read_object<T: Json>(reader: &mut Reader<'_>) -> Result<T, Error> {
    let mut object = Object::open(reader, Some(T::JSON_FORM.keys))?;
    let value = T::read_json_fields(&mut object);
    if value.is_ok() {
        object.finish()?;
    }
    value
}

/// Writes a key and its value.
pub fn put<T: Json>(writer: &mut Writer<'_>, key: &'static str, value: &T) {
    writer.member(key, |writer| T::write_json(value, writer));
}

/// Reads a key that must be there.
pub fn required<T: Json>(object: &mut Object<'_, '_>, key: &'static str) -> Result<T, Error> {
    match T::read_json(object.required_member(key, T::JSON_FORM.is_nullable)?) {
        Err(error) => Err(error.in_field(key)),
        value => value,
    }
}

/// Defines `to_json` and `from_json` in an impl that has `write_json` and `read_json`.
macro_rules! tree_methods {
    () => {
        fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
            $crate::json::traits::to_tree(self, context, Self::write_json)
        }

        fn from_json(value: &Value<'_>) -> Result<Self, Error> {
            $crate::json::traits::from_tree(value, Self::read_json)
        }
    };
    // In a spelling.
    ($type:ty) => {
        fn to_json<'v>(value: &'v $type, context: Context<'_>) -> Result<Value<'v>, Error> {
            $crate::json::traits::to_tree(value, context, <Self as Spelling<$type>>::write_json)
        }

        fn from_json(value: &Value<'_>) -> Result<$type, Error> {
            $crate::json::traits::from_tree(value, <Self as Spelling<$type>>::read_json)
        }
    };
}
pub(crate) use tree_methods;
