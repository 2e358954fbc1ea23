//! Types that the derive sees only after other expansion.

use codec_core::Codec;

use super::assert_bytes;

#[test]
fn made_by_macro_rules() {
    macro_rules! message {
        ($(#[$meta:meta])* $vis:vis $name:ident($format:literal, $id:expr, $width:ty, $max:expr, $rule:path) { $($field:ident: $type:ty),* }) => {
            #[derive(Codec, Debug, PartialEq)]
            #[codec(format = $format, type_id = $id, view, validate = $rule)]
            $(#[$meta])*
            $vis struct $name {
                #[codec(len = $width, max_len = $max * 2)]
                bytes: Vec<u8>,
                array: [u8; $max * 2],
                $($field: $type,)*
            }
        };
    }

    #[allow(clippy::unnecessary_wraps)]
    fn any<T>(_: &T) -> Result<(), codec_core::Error> {
        Ok(())
    }

    message! { #[codec(version = 2)] Made("rivbin", 1 + 2, u16, 1 + 1, any) { id: [u8; 1], maybe: Option<u8>, marker: std::marker::PhantomData<f32> } }

    let value = Made {
        bytes: vec![9; 4],
        array: [8; 4],
        id: [7],
        maybe: None,
        marker: std::marker::PhantomData,
    };
    assert_bytes(&value, &[2, 0, 3, 4, 0, 9, 9, 9, 9, 8, 8, 8, 8, 7, 0]);
}

#[test]
fn with_cfg_on_fields_and_variants() {
    #[derive(Codec, Debug, PartialEq)]
    #[codec(format = "rivbin", view)]
    enum Configured {
        #[cfg(not(test))]
        #[codec(type_id = 1)]
        Absent(f32),
        #[cfg_attr(test, codec(type_id = 1))]
        Present(#[cfg(not(test))] f32, u8),
    }

    assert_bytes(&Configured::Present(7), &[1, 7]);
}

#[test]
fn through_aliases() {
    type Byte = u8;
    type Bytes = Vec<Byte>;
    type Id = [Byte; 2];
    type Maybe<T> = Option<T>;

    #[derive(Codec, Debug, PartialEq)]
    #[codec(format = "sia", view)]
    struct Aliased(#[codec(len = u8)] Bytes, Id, #[codec(tail)] Maybe<bool>);

    assert_bytes(&Aliased(vec![7], [8, 9], Some(true)), &[1, 7, 8, 9, 1]);
}
