//! A type whose traits are written by hand.

use codec_core::Error;
use codec_core::format::{Format, Sia};
use codec_core::wire::{self, Decode, Encode, Layout, Observer, Reader, Shape, Writer};

/// Three bytes, big-endian in every format.
struct U24(u32);

impl<F: Format> Shape<F> for U24 {}

impl<F: Format> Encode<F> for U24 {
    fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
        match self.0.to_be_bytes() {
            [0, low @ ..] => writer.write(&low, F::default()),
            _ => Err(Error::new(
                codec_core::ErrorKind::InvalidValue,
                "over 24 bits",
            )),
        }
    }
}

impl<'de, F: Format> Decode<'de, F> for U24 {
    fn decode(reader: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<Self, Error> {
        let [a, b, c] = reader.read(F::default())?;
        Ok(Self(u32::from_be_bytes([0, a, b, c])))
    }
}

#[derive(codec_core::Codec)]
#[codec(format = "sia")]
struct Both(U24, Vec<U24>);

fn main() -> Result<(), Error> {
    use codec_core::Message;

    assert_eq!(wire::to_vec(&U24(258), Sia)?, [0, 1, 2]);
    let bytes = [0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2];
    assert_eq!(Both::from_bytes(&bytes)?.1[0].0, 258);
    let error = Both::from_bytes(&bytes[..13])
        .err()
        .expect("a byte is missing");
    assert_eq!((error.offset(), error.path()), (Some(11), "1[0]".into()));
    Ok(())
}

#[test]
fn it_runs() -> Result<(), Error> {
    main()
}
