//! The shipped types whose JSON or text is written by hand.

use std::fmt::Display;

use codec_core::{
    __private::{
        interpreter::Traced,
        json::{self, Writer},
    },
    Error, avalanche,
    format::{Avalanche, Format, Sia, Spec},
    json::Json,
    rivine,
    wire::{self, Reader},
};
use codec_model::{
    description::{Form, Type},
    grammar::Key,
};

use super::bridge::{self, Bridge, Likeness, Owned};
use crate::dynamic::{value::Value, write};

type ToText = fn(&[u8]) -> Option<String>;

pub struct HandWritten {
    name: &'static str,
    bridge: Bridge,
    write_json: fn(&[u8], &mut Writer<'_>) -> Option<()>,
    read_json: fn(&mut json::Reader<'_>) -> Result<Vec<u8>, Error>,
    /// Only for one that is a string.
    to_text: Option<ToText>,
}

static TYPES: [HandWritten; 17] = [
    HandWritten::text::<avalanche::Id, Avalanche>("Id"),
    HandWritten::text::<avalanche::NodeId, Avalanche>("NodeId"),
    HandWritten::text::<avalanche::Address, Avalanche>("Address"),
    HandWritten::text::<avalanche::EthAddress, Avalanche>("EthAddress"),
    HandWritten::text::<avalanche::secp256k1fx::Signature, Avalanche>("Signature"),
    HandWritten::text::<rivine::Hash, Sia>("Hash"),
    HandWritten::text::<rivine::TransactionId, Sia>("TransactionId"),
    HandWritten::text::<rivine::BlockId, Sia>("BlockId"),
    HandWritten::text::<rivine::OutputId, Sia>("OutputId"),
    HandWritten::text::<rivine::SwapSecret, Sia>("SwapSecret"),
    HandWritten::text::<rivine::UnlockHash, Sia>("UnlockHash"),
    HandWritten::json::<rivine::Condition, Sia>("Condition"),
    HandWritten::json::<rivine::MultiSignature, Sia>("MultiSignature"),
    HandWritten::json::<rivine::Fulfillment, Sia>("Fulfillment"),
    HandWritten::json::<rivine::Swap, Sia>("Swap"),
    HandWritten::json::<rivine::InputLock, Sia>("InputLock"),
    HandWritten::json::<rivine::Transaction, Sia>("Transaction"),
];

/// The shipped type that `ty` is, or is an edited copy of.
pub fn hand_written<'a, H>(ty: &'a Type<'a, H>) -> Option<&'static HandWritten> {
    TYPES
        .iter()
        .find(|shipped| shipped.name == ty.name && resembles(ty, shipped.bridge.ty()))
}

/// Whether `copy` leaves the same things to code, and has every field or variant.
fn resembles<'a, 'b, A, B>(copy: &'a Type<'a, A>, original: &'b Type<'b, B>) -> bool {
    let [ours, theirs] = [copy.attributes, original.attributes].map(|it| {
        (
            it.has(Key::Display),
            it.has(Key::Json),
            it.table(Key::Json).has(Key::Text),
        )
    });
    let members = member_names(copy);
    ours == theirs
        && byte_array_len(copy) == byte_array_len(original)
        && member_names(original)
            .iter()
            .all(|name| members.contains(name))
}

fn member_names<H>(ty: &Type<'_, H>) -> Vec<&'static str> {
    match ty.form {
        Form::Enum(variants) => variants.iter().map(|variant| variant.name).collect(),
        _ => ty.fields().iter().map(|field| field.name).collect(),
    }
}

/// The length of the byte array that a `transparent` struct stands for.
fn byte_array_len<H>(ty: &Type<'_, H>) -> Option<usize> {
    match ty.forwarded()?.ty.get().form {
        Form::Array(len, item) if item.get().is_byte() => Some(len),
        _ => None,
    }
}

impl HandWritten {
    const fn json<T: Owned<F> + Json, F: Format>(name: &'static str) -> Self {
        Self {
            name,
            bridge: Bridge::to::<T, F>(),
            write_json: |bytes, writer| {
                bridge::decode::<T, F>(bytes).map(|value| T::write_json(&value, writer))
            },
            read_json: |reader| wire::to_vec(&T::read_json(reader)?, F::default()),
            to_text: None,
        }
    }

    const fn text<T: Owned<F> + Json + Display, F: Format>(name: &'static str) -> Self {
        Self {
            to_text: Some(|bytes| bridge::decode::<T, F>(bytes).map(|value| value.to_string())),
            ..Self::json::<T, F>(name)
        }
    }

    pub fn is_text(&self) -> bool {
        self.to_text.is_some()
    }

    /// The format of the bytes that [`read_json`](Self::read_json) gives.
    pub fn format(&self) -> &'static Spec {
        self.bridge.format()
    }

    /// The value's bytes, if the shipped type has the same value with the same bytes.
    pub fn bytes<'a, H>(&self, ty: &'a Type<'a, H>, value: &Value) -> Option<Vec<u8>> {
        let bytes = self.bridge.bytes(ty, value, Likeness::JsonNames)?;
        (write::part(ty, value, self.format()).ok()? == bytes).then_some(bytes)
    }

    /// Writes nothing if the shipped type has no such value.
    pub fn write_json<'a, H>(
        &self,
        ty: &'a Type<'a, H>,
        value: &Value,
        writer: &mut Writer<'_>,
    ) -> Option<()> {
        match value {
            Value::Bytes(bytes) => (self.write_json)(bytes, writer),
            _ => (self.write_json)(&self.bytes(ty, value)?, writer),
        }
    }

    /// Reads JSON, and gives the shipped type's bytes for it.
    pub fn read_json(&self, reader: &mut json::Reader<'_>) -> Result<Vec<u8>, Error> {
        (self.read_json)(reader)
    }

    /// Shows all that the reader has left as one row of an explanation.
    pub fn show(&self, reader: &mut Reader<'_, Traced>) -> Option<()> {
        let text = self.to_text?(reader.remaining())?;
        reader.take(reader.remaining().len()).ok()?;
        reader.note(&text);
        Some(())
    }
}
