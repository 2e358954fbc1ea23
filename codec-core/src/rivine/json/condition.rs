//! Conditions in JSON.

use super::numbered::{read_typed, unknown_number, write_typed};
use crate::{
    __private::json::{
        Form, Object, Own, Reader, Writer, optional_in, put, put_null, required, required_in,
    },
    Error,
    json::{Context, Json, Unquoted, Value, traits::tree_methods},
    rivine::{Condition, MultiSignature},
};

impl Json for Condition {
    tree_methods!();

    fn write_json(condition: &Self, writer: &mut Writer<'_>) {
        match condition {
            Self::Nil => writer.object(|_| {}),
            Self::UnlockHash(address) => writer.object(|writer| {
                put(writer, "type", &1u8);
                writer.key("data");
                writer.object(|writer| put(writer, "unlockhash", address));
            }),
            Self::AtomicSwap(contract) => write_typed(writer, 2, contract),
            Self::TimeLock(lock) => write_typed(writer, 3, lock),
            Self::MultiSignature(owners) => write_typed(writer, 4, owners),
        }
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        read_typed(reader, Self::Nil, |number, object| match number {
            1 => object.required_with("data", |data| {
                Object::read(data, |data| required(data, "unlockhash")).map(Self::UnlockHash)
            }),
            2 => required(object, "data").map(Self::AtomicSwap),
            3 => required(object, "data").map(Self::TimeLock),
            4 => required(object, "data").map(Self::MultiSignature),
            _ => Err(unknown_number("type", number, "0 to 4")),
        })
    }
}

impl Json for MultiSignature {
    const JSON_FORM: Form = Form::by_hand(&["unlockhashes", "minimumsignaturecount"]);

    tree_methods!();

    fn write_json(owners: &Self, writer: &mut Writer<'_>) {
        writer.object(|writer| {
            if owners.unlock_hashes.is_empty() {
                put_null(writer, "unlockhashes");
            } else {
                put(writer, "unlockhashes", &owners.unlock_hashes);
            }
            put(writer, "minimumsignaturecount", &owners.minimum_signatures);
        });
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        Object::read(reader, |object| {
            Ok(Self {
                unlock_hashes: optional_in::<Own, _>(object, "unlockhashes")?,
                minimum_signatures: required_in::<Unquoted, _>(object, "minimumsignaturecount")?,
            })
        })
    }
}
