//! The hand-written half of `everything.toml`, in a crate without `std`.

#![no_std]

pub mod everything;
pub mod fork;
mod json;
pub mod node;
pub mod packets;
pub mod wallet;

pub const MOST: usize = 3;

#[derive(codec_core::Codec, Clone, Debug, PartialEq, Eq)]
pub struct Flags(pub u8);

impl core::fmt::Display for everything::Level {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.fmt(formatter)
    }
}

fn anything<T>(_: &T) -> Result<(), codec_core::Error> {
    Ok(())
}

mod inverted {
    use codec_core::Error;
    use codec_core::format::Format;
    use codec_core::wire::{Observer, Reader, Writer};

    pub fn encode(value: &u8, writer: &mut impl Writer, format: impl Format) -> Result<(), Error> {
        writer.write(&!value, format)
    }

    pub fn decode(
        reader: &mut Reader<'_, impl Observer>,
        format: impl Format,
    ) -> Result<u8, Error> {
        reader.read::<u8, _>(format).map(|byte| !byte)
    }
}

#[cfg(test)]
mod tests {
    extern crate alloc;

    use alloc::vec;

    use codec_core::Message;

    use crate::everything::*;
    use crate::packets::{Note, Packet, Priority};

    #[test]
    fn layouts() {
        let value = Layouts {
            magic: *b"\0a\"b",
            one: 1,
            head: PING,
            body: Body {
                text: "hi".into(),
                added: None,
            },
            framed: Level(9),
            short: vec![0x0102],
            wide: 7,
            payload: vec![],
            cache: 0,
            flags: crate::Flags(0xf0),
            inverted: 1,
            trailer: vec![0xaa],
        };
        let parts: [&[u8]; 9] = [
            b"\x01\0\x12",         // version, type ID
            b"\0a\"b\x01",         // the constants
            b"\x01\x06\x04hi",     // body: type ID, frame, text
            b"\x01\0\x09",         // framed
            b"\x01\x02\x01",       // short
            b"\x07\0\0\0\0\0\0\0", // wide
            b"\0\xf0",             // payload, flags
            b"\xfe",               // inverted
            b"\xaa",               // trailer
        ];
        assert_eq!(value.to_bytes().unwrap(), parts.concat());
        assert_eq!(Layouts::from_bytes(&parts.concat()).unwrap(), value);
    }

    #[test]
    fn enums() {
        assert_eq!(More::PointLine { x: 5 }.to_bytes().unwrap(), [1, 1, 5]);
        assert_eq!(
            Tree::Node { children: vec![] }.to_bytes().unwrap(),
            [0, 1, 2, 0]
        );
        let note = Note {
            r#type: Priority::URGENT,
            lines: vec![],
            expires: None,
        };
        assert_eq!(Packet::Note(note).to_bytes().unwrap(), [1, 4, 9, 0]);
    }
}
