//! Pointers, which are written as what they point at.

#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::{borrow::Cow, boxed::Box, rc::Rc, string::String, vec::Vec};

use crate::{
    Error, ErrorKind,
    json::{
        context::Context,
        form::{Form, Variant},
        object::Object,
        reader::Reader,
        traits::{Json, tree_methods},
        value::Value,
        writer::Writer,
    },
};

macro_rules! pointer {
    ($sized:ty, $slice:ty, $str:ty, $new:path $(, $bound:path)?) => {
        impl<T: Json $(+ $bound)?> Json for $sized {
            const JSON_FORM: Form = T::JSON_FORM;
            const JSON_VARIANTS: &'static [Variant<'static>] = T::JSON_VARIANTS;

            fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
                T::to_json(self, context)
            }

            fn from_json(value: &Value<'_>) -> Result<Self, Error> {
                T::from_json(value).map($new)
            }

            fn write_json(value: &Self, writer: &mut Writer<'_>) {
                T::write_json(value, writer);
            }

            fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
                T::read_json(reader).map($new)
            }

            fn write_json_fields(value: &Self, writer: &mut Writer<'_>) {
                T::write_json_fields(value, writer);
            }

            fn read_json_fields(object: &mut Object<'_, '_>) -> Result<Self, Error> {
                T::read_json_fields(object).map($new)
            }
        }

        impl<T: Json $(+ $bound)?> Json for $slice {
            tree_methods!();

            fn write_json(items: &Self, writer: &mut Writer<'_>) {
                T::write_json_items(items, &[], writer);
            }

            fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
                Vec::<T>::read_json(reader).map(Self::from)
            }
        }

        impl Json for $str {
            fn to_json(&self, _: Context<'_>) -> Result<Value<'_>, Error> {
                Ok(Value::from(&**self))
            }

            fn from_json(value: &Value<'_>) -> Result<Self, Error> {
                Ok(String::from(value.expect_str()?).into())
            }
        }
    };
}

pointer!(Box<T>, Box<[T]>, Box<str>, Box::new);
pointer!(Rc<T>, Rc<[T]>, Rc<str>, Rc::new);
#[cfg(target_has_atomic = "ptr")]
pointer!(Arc<T>, Arc<[T]>, Arc<str>, Arc::new);
pointer!(Cow<'_, T>, Cow<'_, [T]>, Cow<'_, str>, Cow::Owned, Clone);

// A reference can be written, but what is read would have no owner.

#[cold]
fn cannot_borrow() -> Error {
    Error::new(ErrorKind::Json, "a reference cannot be read from JSON")
        .with_hint("make the field a `Cow`")
}

macro_rules! reference {
    ($([$($generics:tt)*] $type:ty, |$value:ident, $writer:ident| $write:expr;)*) => {$(
        impl<$($generics)*> Json for &$type {
            tree_methods!();

            fn write_json($value: &Self, $writer: &mut Writer<'_>) {
                $write;
            }

            fn read_json(_: &mut Reader<'_>) -> Result<Self, Error> {
                Err(cannot_borrow())
            }
        }
    )*};
}

reference! {
    [] str, |text, writer| writer.string(text);
    [T: Json] [T], |items, writer| T::write_json_items(items, &[], writer);
    [T: Json, const N: usize] [T; N], |items, writer| T::write_json_items(*items, &[], writer);
}
