//! Generated code names nothing from the user's scope, and captures nothing in it.

use super::assert_bytes;

#[no_implicit_prelude]
mod bare {
    #[derive(::codec_core::Codec, ::core::fmt::Debug, ::core::cmp::PartialEq)]
    #[codec(format = "avalanche", view, json, version = 0)]
    pub enum Bare {
        #[codec(type_id = 1)]
        Bytes(#[codec(max_len = 2, nonempty, sorted)] ::std::vec::Vec<u8>),
        #[codec(type_id = 2)]
        Other {
            array: [u8; 2],
            #[codec(skip)]
            cache: u8,
            #[codec(tail)]
            later: ::core::option::Option<u8>,
        },
    }
}

#[test]
fn without_a_prelude() {
    assert_bytes(
        &bare::Bare::Bytes(vec![7]),
        &[0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 7],
    );
}

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod shadowed {
    mod core {}
    mod std {}
    mod alloc {}
    mod codec_core {}
    struct Result;
    struct Ok;
    struct Err;
    struct Some;
    struct None;
    struct Option;
    struct Vec;
    struct Box;
    struct Error;
    struct Default;
    struct Reader;
    struct usize;
    struct u32;
    struct i128;
    struct bool;
    struct str;
    const reader: () = ();
    const writer: () = ();
    const value: () = ();
    const tag: () = ();
    macro_rules! assert {
        () => {};
    }

    #[derive(::codec_core::Codec, Debug, PartialEq)]
    #[codec(format = "rivbin", view, json, type_id = 1, max_size = 9)]
    pub struct Shadowed {
        #[codec(length(0..=2), max_len = 3)]
        pub bytes: ::std::vec::Vec<u8>,
        pub kind: Kind,
    }

    #[derive(::codec_core::Codec, Debug, PartialEq)]
    #[codec(view, json)]
    pub enum Kind {
        Ok = 2,
        Err,
        Error,
        View,
        Items,
        Format,
    }
}

#[test]
fn beside_items_named_like_the_prelude() {
    let value = shadowed::Shadowed {
        bytes: vec![7],
        kind: shadowed::Kind::View,
    };
    assert_bytes(&value, &[1, 2, 7, 5]);
}

#[test]
#[allow(
    non_camel_case_types,
    clippy::used_underscore_binding,
    clippy::struct_field_names
)]
fn with_names_like_those_of_the_generated_code() {
    #[derive(codec_core::Codec, Debug, PartialEq)]
    #[codec(format = "rivbin", view)]
    struct Clashing<'__de, 'de, 'a, F, __Format, __codec> {
        reader: F,
        writer: __Format,
        layout: __codec,
        __codec_reader: &'__de [u8],
        __codec_writer: &'de str,
        __codec_field0: &'a [u8; 1],
        to_owned: u8,
    }

    let value = Clashing {
        reader: 1_u8,
        writer: 2_u8,
        layout: 3_u8,
        __codec_reader: &[4],
        __codec_writer: "a",
        __codec_field0: &[5],
        to_owned: 6,
    };
    assert_bytes(&value, &[1, 2, 3, 2, 4, 2, b'a', 5, 6]);
}

#[test]
#[allow(non_camel_case_types)]
fn with_raw_identifiers() {
    use codec_core::{Codec, Message, json};

    #[derive(Codec, Debug, PartialEq)]
    #[codec(format = "rivbin", view, json)]
    struct r#struct {
        r#type: r#enum,
    }

    #[derive(Codec, Debug, PartialEq)]
    #[codec(view, json)]
    enum r#enum {
        #[codec(type_id = 1)]
        r#fn { r#match: bool },
    }

    let value = r#struct {
        r#type: r#enum::r#fn { r#match: true },
    };
    assert_bytes(&value, &[1, 1]);
    assert_eq!(
        r#struct::from_bytes(&[1, 2]).unwrap_err().path(),
        "type.match"
    );
    assert_eq!(
        json::to_string(&value).unwrap(),
        r#"{"type":{"type":"fn","match":true}}"#
    );
}

#[test]
fn with_deprecated_parts() {
    #[derive(codec_core::Codec)]
    #[codec(format = "rivbin", view)]
    struct Old {
        #[deprecated]
        field: u8,
    }

    assert_eq!(
        <Old as codec_core::Message>::from_bytes(&[1])
            .map(|old| codec_core::Message::encoded_len(&old)),
        Ok(1)
    );
}
