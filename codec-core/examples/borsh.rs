//! Borsh, as a format of one's own.

use codec_core::{
    Codec, Error, Message,
    format::{Format, Prefix, Spec},
};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Borsh;

impl Format for Borsh {
    const SPEC: Spec = Spec::new("borsh").with_type_id(Prefix::U8);
}

#[derive(Codec)]
#[codec(format = Borsh)]
struct Transfer {
    amount: u16,
    memo: Option<String>,
}

pub(crate) fn main() -> Result<(), Error> {
    let memo = Some("hi".into());
    let bytes = Transfer { amount: 5, memo }.to_bytes()?;
    assert_eq!(bytes, [5, 0, 1, 2, 0, 0, 0, b'h', b'i']);
    Ok(())
}
