//! Amounts and keys in JSON.

use crate::{
    __private::json::{Reader, Writer, from_text},
    Error, ErrorKind,
    json::{Context, Json, Value, traits::tree_methods},
    rivine::{Currency, PublicKey},
};

impl Json for Currency {
    tree_methods!();

    fn write_json(amount: &Self, writer: &mut Writer<'_>) {
        match amount
            .to_u128()
            .and_then(|amount| u64::try_from(amount).ok())
        {
            Some(small) => writer.plain_string(itoa::Buffer::new().format(small).as_bytes()),
            None => writer.display(amount),
        }
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        if let Some(amount) = reader.quick_quoted_integer::<u64>() {
            return Ok(amount.into());
        }
        match &*reader.value()? {
            Value::Unsigned(amount) => Ok((*amount).into()),
            Value::String(digits) | Value::Number(digits) => {
                (digits.parse()).map_err(|error| Error::new(ErrorKind::Json, error))
            }
            other => Err(other.unexpected("an amount in decimal digits")),
        }
    }
}

impl Json for PublicKey {
    tree_methods!();

    fn write_json(key: &Self, writer: &mut Writer<'_>) {
        writer.hex(&[key.algorithm.name(), ":"], &key.key);
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        from_text(reader)
    }
}
