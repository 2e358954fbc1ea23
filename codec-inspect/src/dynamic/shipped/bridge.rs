//! Turns the value of a schema's type into that of a compiled type with the same fields.

use std::marker::PhantomData;

use codec_core::{
    __private::{Description, MessageDescription, describe, try_decode},
    Codec, Decode, Encode, Message,
    format::{Format, Spec},
};
use codec_model::{
    description::{Field, Form, Type},
    grammar::Key,
};

use crate::dynamic::{
    value::{NO_LIMITS, Value, pointee, unskipped},
    write,
};

/// Any `T` as a message, with no codec version.
#[derive(Codec)]
#[codec(transparent)]
struct Bare<T, F>(T, PhantomData<F>);

impl<T: Encode<F>, F: Format> Message for Bare<T, F> {
    type Format = F;
}

/// A compiled type, in the format in which its values cross.
#[derive(Clone, Copy)]
pub struct Bridge(fn() -> MessageDescription<'static>);

/// A type that owns all that it holds.
pub trait Owned<F: Format>: Encode<F> + for<'de> Decode<'de, F> + 'static {}
impl<F: Format, T: Encode<F> + for<'de> Decode<'de, F> + 'static> Owned<F> for T {}

/// The value of bytes that [`Bridge::bytes`] gave.
pub fn decode<T: Owned<F>, F: Format>(bytes: &[u8]) -> Option<T> {
    try_decode::<F, Bare<T, F>>(bytes, NO_LIMITS).map(|bare| bare.0)
}

impl Bridge {
    pub const fn to<T: Owned<F>, F: Format>() -> Self {
        Self(describe::<F, Bare<T, F>>)
    }

    /// The compiled type's description.
    pub fn ty(self) -> Description<'static> {
        pointee(self.0().ty.get().fields()[0].ty.get())
    }

    pub fn format(self) -> &'static Spec {
        self.0().format
    }

    /// The compiled type's bytes for the same value, if it has such a value.
    pub fn bytes<'a, H>(
        self,
        ty: &'a Type<'a, H>,
        value: &Value,
        likeness: Likeness,
    ) -> Option<Vec<u8>> {
        write::part(
            self.ty(),
            &translate(value, ty, self.ty(), likeness)?,
            self.format(),
        )
        .ok()
    }
}

/// What must be the same in both types, beside the names and types of the fields that a value has.
#[derive(Clone, Copy, PartialEq)]
pub enum Likeness {
    Fields,
    JsonNames,
}

fn translate<'a, 'b, A, B>(
    value: &Value,
    from: &'a Type<'a, A>,
    to: &'b Type<'b, B>,
    likeness: Likeness,
) -> Option<Value> {
    let (from, to) = (pointee(from), pointee(to));
    let each = |from, to| {
        value
            .parts()
            .iter()
            .map(|part| translate(part, from, to, likeness))
            .collect::<Option<_>>()
    };
    let same = |is_same: bool| is_same.then(|| value.clone());
    match (&from.form, &to.form) {
        (Form::Integer(a), Form::Integer(b)) => same(a == b),
        (Form::Bool, Form::Bool) => same(true),
        (Form::String { utf8: a }, Form::String { utf8: b }) => same(a == b),
        (Form::IpAddress(a), Form::IpAddress(b)) => same(a == b),
        (Form::Opaque(a), Form::Opaque(b)) => {
            same(a.get().rsplit("::").next() == b.get().rsplit("::").next())
        }
        (Form::Array(a, _), Form::Array(b, _)) if a != b => None,
        (Form::List(a), Form::List(b)) | (Form::Array(_, a), Form::Array(_, b)) => {
            match (a.get().is_byte(), b.get().kind().is_byte()) {
                (false, false) => each(a.get(), b.get()).map(Value::Parts),
                (a, b) => same(a == b),
            }
        }
        (Form::Option(a), Form::Option(b)) => each(a.get(), b.get()).map(Value::Parts),
        (Form::Map(a, from), Form::Map(b, to)) | (Form::Set(a, from), Form::Set(b, to))
            if a == b =>
        {
            each(from.get(), to.get()).map(Value::Parts)
        }
        (Form::Tuple(a), Form::Tuple(b)) if a.len() == b.len() => {
            let parts = value.parts().iter().zip(a.iter().zip(*b));
            parts
                .map(|(part, (a, b))| translate(part, a.get(), b.get(), likeness))
                .collect::<Option<_>>()
                .map(Value::Parts)
        }
        (Form::Struct(_), Form::Struct(_)) if from.name == to.name => {
            match (from.wrapped(), to.wrapped()) {
                (Some(a), Some(b)) => translate(value, a.ty.get(), b.ty.get(), likeness),
                (None, None) => fields(value, from, to.fields(), likeness).map(Value::Parts),
                _ => None,
            }
        }
        (Form::Enum(a), Form::Enum(b)) if from.name == to.name => {
            let Value::Variant(index, _) = value else {
                return None;
            };
            let index = b
                .iter()
                .position(|variant| variant.name == a[*index as usize].name)?;
            Some(Value::Variant(
                index as u32,
                fields(value, from, b[index].fields, likeness)?,
            ))
        }
        _ => None,
    }
}

fn fields<'a, 'b, A, B>(
    value: &Value,
    from: &'a Type<'a, A>,
    to: &'b [Field<'b, B>],
    likeness: Likeness,
) -> Option<Box<[Value]>> {
    if unskipped(to).count() != value.parts().len() {
        return None;
    }
    let parts = value.fields(from).zip(unskipped(to)).map(|((a, part), b)| {
        let [ours, theirs] =
            [a.attributes, b.attributes].map(|it| it.table(Key::Json).text(Key::Name));
        let is_alike = a.name == b.name && (likeness == Likeness::Fields || ours == theirs);
        is_alike.then(|| translate(part, a.ty.get(), b.ty.get(), likeness))?
    });
    parts.collect()
}
