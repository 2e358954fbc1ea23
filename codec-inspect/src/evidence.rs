//! How strongly bytes that fail to decode still point to a type.
//!
//! How far a decoder gets says little, since a hash or an amount takes any bytes. What counts is
//! each field that takes few values and had one of them. Zeros count for nothing: they are the
//! commonest bytes of every format.

use codec_core::{Error, ErrorKind, Limits, Role};

use crate::message_type::MessageType;

/// The weight that chance does not explain: one 4-byte type ID, or two shorter ones.
pub const ENOUGH: usize = 4;

/// Every Avalanche VM numbers its types from zero, so the lowest IDs open the messages of any.
const COMMON_TYPE_IDS: u32 = 10;
/// The last offset at which a type ID opens a message: after a version and a count.
const HEAD: usize = 6;

/// The weight of the versions, type IDs and believable 8-byte lengths that `ty` found in `bytes`.
pub fn weigh(ty: &dyn MessageType, bytes: &[u8], error: &Error, limits: Limits) -> usize {
    if error.kind() == ErrorKind::SizeLimit || error.offset().is_none_or(|offset| offset == 0) {
        return 0;
    }
    let explanation = ty.explain(bytes, limits);
    let mut weight = 0;
    for row in &explanation.rows {
        let field = &bytes[row.offset..row.offset + row.len];
        let is_common = || {
            row.offset <= HEAD
                && field
                    .try_into()
                    .is_ok_and(|id| u32::from_be_bytes(id) < COMMON_TYPE_IDS)
        };
        weight += match row.role {
            _ if field.iter().all(|byte| *byte == 0) => 0,
            Role::Version | Role::TypeId if !is_common() => row.len.max(ENOUGH / 2),
            Role::Count | Role::Length if is_sia_length(field) => ENOUGH,
            _ => 0,
        };
    }
    let leaves_checksum =
        error.kind() == ErrorKind::TrailingBytes && explanation.fault.start + 4 == bytes.len();
    weight + if leaves_checksum { ENOUGH } else { 0 }
}

/// Whether `field` is 8 bytes that hold a little-endian number from 1 to 16 million.
fn is_sia_length(field: &[u8]) -> bool {
    field
        .try_into()
        .is_ok_and(|field| (1..1 << 24).contains(&u64::from_le_bytes(field)))
}

/// Whether `bytes` open with a version and the length of a frame, as most Rivine transactions do.
/// Nothing else does: a block opens with a hash, and the other networks with a zero.
pub fn opens_rivine_frame(bytes: &[u8]) -> bool {
    bytes.get(1..9).is_some_and(is_sia_length) && bytes[0] != 0
}
