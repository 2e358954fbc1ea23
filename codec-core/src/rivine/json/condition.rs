//! Conditions in JSON.

use super::{object, read_object, read_typed, typed, unknown_number};
use crate::{
    Error,
    json::{Context, Json, Value},
    rivine::{Condition, MultiSignature},
};

impl Json for Condition {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        Ok(match self {
            Self::Nil => object([]),
            Self::UnlockHash(address) => {
                typed(1, object([("unlockhash", address.to_json(context)?)]))
            }
            Self::AtomicSwap(contract) => typed(2, contract.to_json(context)?),
            Self::TimeLock(lock) => typed(3, lock.to_json(context)?),
            Self::MultiSignature(owners) => typed(4, owners.to_json(context)?),
        })
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        read_typed(value, Self::Nil, |number, fields| match number {
            1 => fields.required_with("data", |data| {
                read_object(data, |data| data.required("unlockhash")).map(Self::UnlockHash)
            }),
            2 => fields.required("data").map(Self::AtomicSwap),
            3 => fields.required("data").map(Self::TimeLock),
            4 => fields.required("data").map(Self::MultiSignature),
            _ => Err(unknown_number("type", number, "0 to 4")),
        })
    }
}

impl Json for MultiSignature {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        let owners = if self.unlock_hashes.is_empty() {
            Value::Null
        } else {
            self.unlock_hashes.to_json(context)?
        };
        Ok(object([
            ("unlockhashes", owners),
            ("minimumsignaturecount", self.minimum_signatures.into()),
        ]))
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        read_object(value, |fields| {
            Ok(Self {
                unlock_hashes: fields.optional("unlockhashes")?.unwrap_or_default(),
                minimum_signatures: fields.required("minimumsignaturecount")?,
            })
        })
    }
}
