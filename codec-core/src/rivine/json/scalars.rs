//! Amounts, keys, hashes and addresses in JSON.

use crate::{
    __private::json::{Reader, Writer, from_text, hex_array},
    Error, ErrorKind,
    json::{Context, Json, Value, bytes::decode_hex, traits::tree_methods},
    rivine::{
        Algorithm, BlockId, Currency, Hash, OutputId, PublicKey, SwapSecret, TransactionId,
        UnlockHash, UnlockType, text::ADDRESS_LEN,
    },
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
        let key = reader.quick_string(|text| decode_hex(text.strip_prefix(b"ed25519:")?));
        match key {
            Some(key) => Ok(Self {
                algorithm: Algorithm::Ed25519,
                key,
            }),
            None => from_text(reader),
        }
    }
}

// The derive calls the functions below in place of `AsText`'s. `FromStr` still words the errors.

macro_rules! spelled_in_hex {
    ($($name:ident),*) => {$(
        impl $name {
            pub(crate) fn write_json_text(hash: &Self, writer: &mut Writer<'_>) {
                writer.hex(&[], &hash.0);
            }

            pub(crate) fn read_json_text(reader: &mut Reader<'_>) -> Result<Self, Error> {
                match reader.quick_string_of(2 * size_of::<Self>(), hex_array) {
                    Some(bytes) => Ok(Self(bytes)),
                    None => from_text(reader),
                }
            }
        }
    )*};
}

spelled_in_hex!(Hash, TransactionId, BlockId, OutputId, SwapSecret);

impl UnlockHash {
    pub(crate) fn write_json_text(address: &Self, writer: &mut Writer<'_>) {
        match address.kind {
            UnlockType::NIL => writer.display(address),
            _ => writer.hex(&[], &address.with_checksum()),
        }
    }

    pub(crate) fn read_json_text(reader: &mut Reader<'_>) -> Result<Self, Error> {
        let address = reader.quick_string_of(2 * ADDRESS_LEN, |digits| {
            let bytes: [u8; ADDRESS_LEN] = hex_array(digits)?;
            let (kind, hash) = (UnlockType(bytes[0]), *bytes[1..].first_chunk()?);
            let address = Self { kind, hash };
            (kind != UnlockType::NIL && address.with_checksum() == bytes).then_some(address)
        });
        address.map_or_else(|| from_text(reader), Ok)
    }
}
