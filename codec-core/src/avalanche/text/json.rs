//! IDs and signatures in JSON, without `fmt`. The derive calls these in place of
//! [`AsText`](crate::__private::json::AsText)'s, and `FromStr` still words the errors.

use super::cb58;
use crate::{
    __private::json::{Reader, Writer, from_text, hex_array},
    Error,
    avalanche::{Id, secp256k1fx::Signature},
};

impl Id {
    pub(crate) fn write_json_text(id: &Self, writer: &mut Writer<'_>) {
        writer.memoized(&id.0, |writer| {
            writer.plain_string(cb58::encode_id(&id.0, &mut [0; _]));
        });
    }

    pub(crate) fn read_json_text(reader: &mut Reader<'_>) -> Result<Self, Error> {
        match reader.memoized(cb58::try_decode_id) {
            Some(bytes) => Ok(Self(bytes)),
            None => from_text(reader),
        }
    }
}

impl Signature {
    pub(crate) fn write_json_text(signature: &Self, writer: &mut Writer<'_>) {
        writer.hex(&["0x"], &signature.0);
    }

    pub(crate) fn read_json_text(reader: &mut Reader<'_>) -> Result<Self, Error> {
        let len = "0x".len() + 2 * size_of::<Self>();
        match reader.quick_string_of(len, |text| hex_array(text.strip_prefix(b"0x")?)) {
            Some(bytes) => Ok(Self(bytes)),
            None => from_text(reader),
        }
    }
}
