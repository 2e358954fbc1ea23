//! Fulfillments and version 0's input locks in JSON.

use alloc::{boxed::Box, vec::Vec};

use super::numbered::{read_number, read_typed, unknown_number, write_typed};
use crate::{
    __private::json::{Form, Object, Own, Reader, Writer, put, required},
    Error, ErrorKind,
    json::{Context, Json, Spelling, Unquoted, Value, traits::tree_methods},
    rivine::{Fulfillment, InputLock, LegacySwap, Swap, SwapContract, SwapFulfillment},
};

impl Json for Fulfillment {
    tree_methods!();

    fn write_json(fulfillment: &Self, writer: &mut Writer<'_>) {
        match fulfillment {
            Self::Nil => writer.object(|_| {}),
            Self::SingleSignature(pair) => write_typed(writer, 1, pair),
            Self::AtomicSwap(swap) => write_typed(writer, 2, swap),
            Self::MultiSignature(pairs) => write_typed(writer, 3, pairs),
        }
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        read_typed(reader, Self::Nil, |number, object| match number {
            1 => required(object, "data").map(Self::SingleSignature),
            2 => required(object, "data").map(Self::AtomicSwap),
            3 => required(object, "data").map(Self::MultiSignature),
            _ => Err(unknown_number("type", number, "0 to 3")),
        })
    }
}

impl Json for SwapFulfillment {
    const JSON_FORM: Form = Form::by_hand(&[
        "sender",
        "receiver",
        "hashedsecret",
        "timelock",
        "publickey",
        "signature",
        "secret",
    ]);

    tree_methods!();

    fn write_json(fulfillment: &Self, writer: &mut Writer<'_>) {
        writer.object(|writer| match fulfillment {
            Self::Current(swap) => write_swap(swap, writer),
            Self::Legacy(legacy) => {
                SwapContract::write_json_fields(&legacy.contract, writer);
                write_swap(&legacy.swap, writer);
            }
        });
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        Object::read(reader, |object| {
            let contract = read_contract(object)?;
            let swap = read_swap(object)?;
            Ok(match contract {
                Some(contract) => Self::Legacy(Box::new(LegacySwap { contract, swap })),
                None => Self::Current(swap),
            })
        })
    }
}

/// The node tells the two forms apart by whether the contract's fields are absent or zero.
fn read_contract(object: &mut Object<'_, '_>) -> Result<Option<SwapContract>, Error> {
    let mut unset = Vec::new();
    let contract = SwapContract {
        sender: contract_field::<Own, _>(object, "sender", &mut unset)?,
        receiver: contract_field::<Own, _>(object, "receiver", &mut unset)?,
        hashed_secret: contract_field::<Own, _>(object, "hashedsecret", &mut unset)?,
        time_lock: contract_field::<Unquoted, _>(object, "timelock", &mut unset)?,
    };
    match unset[..] {
        [] => Ok(Some(contract)),
        [_, _, _, _] => Ok(None),
        [first, ..] => {
            let message = "a field of a legacy swap's contract is absent or zero";
            Err(Error::new(ErrorKind::Json, message).in_field(first))
        }
    }
}

fn contract_field<S: Spelling<T>, T: Default + PartialEq>(
    object: &mut Object<'_, '_>,
    key: &'static str,
    unset: &mut Vec<&'static str>,
) -> Result<T, Error> {
    let value = zero_if_absent::<S, T>(object, key)?;
    if value == T::default() {
        unset.push(key);
    }
    Ok(value)
}

/// Unlike an optional key, this refuses `null`.
fn zero_if_absent<S: Spelling<T>, T: Default>(
    object: &mut Object<'_, '_>,
    key: &'static str,
) -> Result<T, Error> {
    match object.member(key) {
        Some(reader) => S::read_json(reader).map_err(|error| error.in_field(key)),
        None => Ok(T::default()),
    }
}

fn write_swap(swap: &Swap, writer: &mut Writer<'_>) {
    put(writer, "publickey", &swap.public_key);
    put(writer, "signature", &swap.signature);
    put(writer, "secret", &swap.secret);
}

fn read_swap(object: &mut Object<'_, '_>) -> Result<Swap, Error> {
    Ok(Swap {
        public_key: required(object, "publickey")?,
        signature: required(object, "signature")?,
        secret: zero_if_absent::<Own, _>(object, "secret")?,
    })
}

impl Json for Swap {
    const JSON_FORM: Form = Form::by_hand(&["publickey", "signature", "secret"]);

    tree_methods!();

    fn write_json(swap: &Self, writer: &mut Writer<'_>) {
        writer.object(|writer| write_swap(swap, writer));
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        Object::read(reader, read_swap)
    }
}

impl Json for InputLock {
    const JSON_FORM: Form = Form::by_hand(&["type", "condition", "fulfillment"]);

    tree_methods!();

    fn write_json(lock: &Self, writer: &mut Writer<'_>) {
        writer.object(|writer| match lock {
            Self::SingleSignature {
                public_key,
                signature,
            } => {
                put(writer, "type", &1u8);
                writer.key("condition");
                writer.object(|writer| put(writer, "publickey", public_key));
                writer.key("fulfillment");
                writer.object(|writer| put(writer, "signature", signature));
            }
            Self::AtomicSwap { contract, swap } => {
                put(writer, "type", &2u8);
                put(writer, "condition", contract);
                put(writer, "fulfillment", swap);
            }
        });
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        Object::read(reader, |object| match read_number(object, "type")? {
            1 => Ok(Self::SingleSignature {
                public_key: object.required_with("condition", |part| {
                    Object::read(part, |part| required(part, "publickey"))
                })?,
                signature: object.required_with("fulfillment", |part| {
                    Object::read(part, |part| required(part, "signature"))
                })?,
            }),
            2 => Ok(Self::AtomicSwap {
                contract: required(object, "condition")?,
                swap: required(object, "fulfillment")?,
            }),
            number => Err(unknown_number("type", number, "1 or 2")),
        })
    }
}
