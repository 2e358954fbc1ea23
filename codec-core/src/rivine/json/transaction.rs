//! Transactions in JSON.

use super::numbered::{read_number, unknown_number};
use crate::{
    __private::json::{Form, Object, Reader, Writer, put, required},
    Error, Message,
    json::{Context, Json, Value, traits::tree_methods},
    rivine::Transaction,
};

impl Json for Transaction {
    const JSON_FORM: Form = Form::by_hand(&["version", "data"]);

    tree_methods!();

    fn write_json(transaction: &Self, writer: &mut Writer<'_>) {
        writer.object(|writer| {
            put(writer, "version", &transaction.version());
            match transaction {
                Self::V0(data) => put(writer, "data", data),
                Self::V1(data) => put(writer, "data", data),
                Self::MinterDefinition(data) => put(writer, "data", data),
                Self::CoinCreation(data) => put(writer, "data", data),
                Self::CoinDestruction(data) => put(writer, "data", data),
            }
        });
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        let transaction = Object::read(reader, |object| match read_number(object, "version")? {
            0 => required(object, "data").map(Self::V0),
            1 => required(object, "data").map(Self::V1),
            128 => required(object, "data").map(Self::MinterDefinition),
            129 => required(object, "data").map(Self::CoinCreation),
            130 => required(object, "data").map(Self::CoinDestruction),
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
