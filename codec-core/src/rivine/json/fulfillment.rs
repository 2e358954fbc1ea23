//! Fulfillments and version 0's input locks in JSON.

use alloc::{boxed::Box, vec::Vec};

use super::{Signature, object, read_object, read_typed, typed, unknown_number};
use crate::{
    Error, ErrorKind,
    json::{Context, Fields, Json, Spelling, Value},
    rivine::{Fulfillment, InputLock, LegacySwap, Swap, SwapContract, SwapFulfillment},
};

impl Json for Fulfillment {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        Ok(match self {
            Self::Nil => object([]),
            Self::SingleSignature(pair) => typed(1, pair.to_json(context)?),
            Self::AtomicSwap(swap) => typed(2, swap.to_json(context)?),
            Self::MultiSignature(pairs) => typed(3, pairs.to_json(context)?),
        })
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        read_typed(value, Self::Nil, |number, fields| match number {
            1 => fields.required("data").map(Self::SingleSignature),
            2 => fields.required("data").map(Self::AtomicSwap),
            3 => fields.required("data").map(Self::MultiSignature),
            _ => Err(unknown_number("type", number, "0 to 3")),
        })
    }
}

impl Json for SwapFulfillment {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        match self {
            Self::Current(swap) => swap.to_json(context),
            Self::Legacy(legacy) => {
                let LegacySwap { contract, swap } = &**legacy;
                Ok(object([
                    ("sender", contract.sender.to_json(context)?),
                    ("receiver", contract.receiver.to_json(context)?),
                    ("hashedsecret", contract.hashed_secret.to_json(context)?),
                    ("timelock", contract.time_lock.into()),
                    ("publickey", swap.public_key.to_json(context)?),
                    ("signature", swap.signature.to_json(context)?),
                    ("secret", swap.secret.to_json(context)?),
                ]))
            }
        }
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        read_object(value, |fields| {
            let contract = read_contract(fields)?;
            let swap = read_swap(fields)?;
            Ok(match contract {
                Some(contract) => Self::Legacy(Box::new(LegacySwap { contract, swap })),
                None => Self::Current(swap),
            })
        })
    }
}

/// The node tells the two forms apart by whether the contract's fields are absent or zero.
fn read_contract(fields: &mut Fields<'_, '_>) -> Result<Option<SwapContract>, Error> {
    let mut unset = Vec::new();
    let contract = SwapContract {
        sender: contract_field(fields, "sender", &mut unset)?,
        receiver: contract_field(fields, "receiver", &mut unset)?,
        hashed_secret: contract_field(fields, "hashedsecret", &mut unset)?,
        time_lock: contract_field(fields, "timelock", &mut unset)?,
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

fn contract_field<T: Json + Default + PartialEq>(
    fields: &mut Fields<'_, '_>,
    key: &'static str,
    unset: &mut Vec<&'static str>,
) -> Result<T, Error> {
    let value = zero_if_absent(fields, key)?;
    if value == T::default() {
        unset.push(key);
    }
    Ok(value)
}

/// Unlike `Fields::optional`, this refuses `null`.
fn zero_if_absent<T: Json + Default>(
    fields: &mut Fields<'_, '_>,
    key: &'static str,
) -> Result<T, Error> {
    let read = fields.take(key).map(T::from_json).transpose();
    Ok(read
        .map_err(|error| error.in_field(key))?
        .unwrap_or_default())
}

fn read_signature(fields: &mut Fields<'_, '_>) -> Result<Vec<u8>, Error> {
    fields.required_with("signature", Signature::from_json)
}

fn read_swap(fields: &mut Fields<'_, '_>) -> Result<Swap, Error> {
    Ok(Swap {
        public_key: fields.required("publickey")?,
        signature: read_signature(fields)?,
        secret: zero_if_absent(fields, "secret")?,
    })
}

impl Json for Swap {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        Ok(object([
            ("publickey", self.public_key.to_json(context)?),
            ("signature", self.signature.to_json(context)?),
            ("secret", self.secret.to_json(context)?),
        ]))
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        read_object(value, read_swap)
    }
}

impl Json for InputLock {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        let (number, condition, fulfillment) = match self {
            Self::SingleSignature {
                public_key,
                signature,
            } => (
                1,
                object([("publickey", public_key.to_json(context)?)]),
                object([("signature", signature.to_json(context)?)]),
            ),
            Self::AtomicSwap { contract, swap } => {
                (2, contract.to_json(context)?, swap.to_json(context)?)
            }
        };
        Ok(object([
            ("type", Value::Unsigned(number)),
            ("condition", condition),
            ("fulfillment", fulfillment),
        ]))
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        read_object(value, |fields| match fields.required("type")? {
            1 => Ok(Self::SingleSignature {
                public_key: fields.required_with("condition", |part| {
                    read_object(part, |part| part.required("publickey"))
                })?,
                signature: fields
                    .required_with("fulfillment", |part| read_object(part, read_signature))?,
            }),
            2 => Ok(Self::AtomicSwap {
                contract: fields.required("condition")?,
                swap: fields.required("fulfillment")?,
            }),
            number => Err(unknown_number("type", number, "1 or 2")),
        })
    }
}
