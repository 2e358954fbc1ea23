//! Discriminants are the type IDs. One that differs from a `type_id` is a compile error.

use codec_core::Codec;

use super::assert_bytes;

#[test]
fn explicit_and_implied() {
    const BASE: isize = 40;

    #[derive(Codec, Clone, Copy, Debug, PartialEq)]
    #[codec(format = "rivbin", view)]
    enum Kind {
        Zero,
        Five = 5,
        Six,
        #[codec(type_id = 42)]
        Named = BASE + 2,
    }

    for kind in [Kind::Zero, Kind::Five, Kind::Six, Kind::Named] {
        assert_bytes(&kind, &[kind as u8]);
    }
}

#[test]
fn on_variants_with_fields() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(format = "avalanche")]
    #[repr(u8)]
    enum Shape {
        Line(u8) = 3,
        Square { side: u8 },
    }

    assert_bytes(&Shape::Line(9), &[0, 0, 0, 3, 9]);
    assert_bytes(&Shape::Square { side: 9 }, &[0, 0, 0, 4, 9]);
}
