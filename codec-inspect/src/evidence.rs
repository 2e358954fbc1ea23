//! How strongly bytes that fail to decode still point to a type.
//!
//! How far a decoder gets says little, since a hash or an amount takes any bytes. What counts is
//! each field that takes few values and had one of them. Zeros count for nothing: they are the
//! commonest bytes of every format.

use codec_core::{Error, ErrorKind, Limits, Role};

use crate::message_type::MessageType;

/// The matched bytes that chance does not explain.
pub const ENOUGH: usize = 4;

/// Every Avalanche VM numbers its types from zero, so the lowest IDs open the messages of any.
const COMMON_TYPE_IDS: u32 = 10;

/// The number of bytes that matched a version, a type ID or a believable 8-byte length of `ty`.
pub fn weigh(ty: &dyn MessageType, bytes: &[u8], error: &Error, limits: Limits) -> usize {
    if error.kind() == ErrorKind::SizeLimit || error.offset().is_none_or(|offset| offset == 0) {
        return 0;
    }
    let explanation = ty.explain(bytes, limits);
    let mut weight = 0;
    for row in &explanation.rows {
        let field = &bytes[row.offset..row.offset + row.len];
        let is_common = || {
            row.offset <= 2
                && field
                    .try_into()
                    .is_ok_and(|id| u32::from_be_bytes(id) < COMMON_TYPE_IDS)
        };
        weight += match row.role {
            _ if field.iter().all(|byte| *byte == 0) => 0,
            Role::Version | Role::TypeId if !is_common() => row.len,
            Role::Count | Role::Length if is_sia_length(field) => ENOUGH,
            _ => 0,
        };
    }
    let rest = &bytes[explanation.fault.start..];
    let nearly_fits = match error.kind() {
        // The size of a checksum.
        ErrorKind::TrailingBytes => rest.len() == 4 && error.path().is_empty(),
        // A frame that was cut short.
        ErrorKind::Truncated => weight > 0 && rest.get(..8).is_some_and(is_sia_length),
        _ => false,
    };
    weight + if nearly_fits { ENOUGH } else { 0 }
}

/// Whether `field` is 8 bytes that hold a little-endian number from 1 to 16 million.
fn is_sia_length(field: &[u8]) -> bool {
    field
        .try_into()
        .is_ok_and(|field| (1..1 << 24).contains(&u64::from_le_bytes(field)))
}

/// Whether `bytes` are a version byte and a frame of all the rest, as most Rivine transactions are.
pub fn is_framed_transaction(bytes: &[u8]) -> bool {
    let frame = bytes.get(1..).and_then(<[u8]>::split_first_chunk);
    frame.is_some_and(|(length, body)| {
        !body.is_empty() && u64::from_le_bytes(*length) == body.len() as u64
    })
}
