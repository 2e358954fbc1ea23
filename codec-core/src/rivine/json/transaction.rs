//! Transactions in JSON.

use super::{object, read_object, unknown_number};
use crate::{
    Error, Message,
    json::{Context, Json, Value},
    rivine::Transaction,
};

impl Json for Transaction {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        let data = match self {
            Self::V0(data) => data.to_json(context),
            Self::V1(data) => data.to_json(context),
            Self::MinterDefinition(data) => data.to_json(context),
            Self::CoinCreation(data) => data.to_json(context),
            Self::CoinDestruction(data) => data.to_json(context),
        }?;
        let version = u64::from(self.version());
        Ok(object([("version", version.into()), ("data", data)]))
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        let transaction = read_object(value, |fields| match fields.required("version")? {
            0 => fields.required("data").map(Self::V0),
            1 => fields.required("data").map(Self::V1),
            128 => fields.required("data").map(Self::MinterDefinition),
            129 => fields.required("data").map(Self::CoinCreation),
            130 => fields.required("data").map(Self::CoinDestruction),
            number => Err(unknown_number("version", number, "0, 1, 128, 129 or 130")),
        })?;
        // The minting versions can spell what has no bytes: an empty list that needs an item, or
        // a key that rivbin cannot hold.
        if !matches!(transaction, Self::V0(_) | Self::V1(_)) {
            transaction
                .to_bytes()
                .map_err(|error| error.in_field("data"))?;
        }
        Ok(transaction)
    }
}
