//! Numbers, strings and bytes, by way of the compiled types' own JSON.

use std::{
    marker::PhantomData,
    net::{Ipv4Addr, Ipv6Addr},
    num::NonZero,
};

use codec_core::{
    __private::json::{Own, Reader, Writer, wrong_length},
    Error, ErrorKind, Text,
    json::{Base64, Decimal, Json, Numbers, PrefixedHex, Spelling, Unquoted},
};
use codec_model::description::{Form, Integer, Link, Type};

use super::plan::Leaf;
use crate::dynamic::value::Value;

/// How `ty` is written in one of the built-in spellings, or by default, if it is a leaf.
pub fn leaf<H>(ty: &Type<'_, H>, spelling: Option<&str>) -> Option<Leaf> {
    let is_byte = |item: Link<'_, H>| item.get().is_byte();
    Some(match (&ty.form, spelling) {
        (Form::Integer(integer), _) => return number(*integer, spelling),
        (Form::List(item), _) if is_byte(*item) => return bytes(None, spelling),
        (Form::Array(len, item), _) if is_byte(*item) => return bytes(Some(*len), spelling),
        (Form::Bool, None) => Leaf {
            write: |value, writer| bool::write_json(&(value.number() == Some(1)), writer),
            read: |reader, _| Ok(Value::Unsigned(bool::read_json(reader)?.into())),
            len: None,
        },
        (Form::String { utf8: true }, None) => Leaf {
            write: |value, writer| writer.string(&String::from_utf8_lossy(value.bytes())),
            read: |reader, _| Ok(Value::Bytes(String::read_json(reader)?.into_bytes().into())),
            len: None,
        },
        (Form::String { utf8: false }, None) => text::<Own>(),
        (Form::String { utf8: false }, Some("PrefixedHex")) => text::<PrefixedHex>(),
        (Form::IpAddress(4), None) => Leaf {
            write: write_ip::<Ipv4Addr, 4>,
            read: |reader, _| Ok(Value::Bytes(Ipv4Addr::read_json(reader)?.octets().into())),
            len: None,
        },
        (Form::IpAddress(_), None) => Leaf {
            write: write_ip::<Ipv6Addr, 16>,
            read: |reader, _| Ok(Value::Bytes(Ipv6Addr::read_json(reader)?.octets().into())),
            len: None,
        },
        (Form::Tuple([]), None) if ty.name == "PhantomData" => Leaf {
            write: |_, writer| writer.null(),
            read: |reader, _| PhantomData::<()>::read_json(reader).map(|_| Value::empty()),
            len: None,
        },
        _ => return None,
    })
}

fn write_ip<T: Json + From<[u8; N]>, const N: usize>(value: &Value, writer: &mut Writer<'_>) {
    T::write_json(&value.bytes().try_into().unwrap_or([0; N]).into(), writer);
}

fn text<S: Spelling<Text>>() -> Leaf {
    Leaf {
        write: |value, writer| S::write_json(&value.bytes().to_vec().into(), writer),
        read: |reader, _| Ok(Value::Bytes(S::read_json(reader)?.as_bytes().into())),
        len: None,
    }
}

fn bytes(len: Option<usize>, spelling: Option<&str>) -> Option<Leaf> {
    fn spelled<S: Spelling<Box<[u8]>> + Spelling<[u8; 0]>>(len: Option<usize>) -> Leaf {
        Leaf {
            write: |value, writer| {
                if let Value::Bytes(bytes) = value {
                    S::write_json(bytes, writer);
                }
            },
            read: read_bytes::<S>,
            len,
        }
    }
    Some(match spelling {
        None => spelled::<Own>(len),
        Some("PrefixedHex") => spelled::<PrefixedHex>(len),
        Some("Base64") => spelled::<Base64>(len),
        Some("Numbers") => spelled::<Numbers>(len),
        Some(_) => return None,
    })
}

fn read_bytes<S>(reader: &mut Reader<'_>, len: Option<usize>) -> Result<Value, Error>
where
    S: Spelling<Box<[u8]>> + Spelling<[u8; 0]>,
{
    // Only a list may be `null`. Any array refuses it in the same words.
    if len.is_some() && reader.null() {
        let fault = <S as Spelling<[u8; 0]>>::read_json(reader).err();
        return Err(fault.unwrap_or_else(|| Error::new(ErrorKind::Json, "unexpected null")));
    }
    let bytes: Box<[u8]> = S::read_json(reader)?;
    match len {
        Some(len) if len != bytes.len() => Err(wrong_length(bytes.len(), len)),
        _ => Ok(Value::Bytes(bytes)),
    }
}

fn number(integer: Integer, spelling: Option<&str>) -> Option<Leaf> {
    macro_rules! leaf {
        ($spelling:ty, $type:ty, $int:ty, $variant:ident) => {
            Leaf {
                write: |value, writer| {
                    let number = <$type>::try_from(value.number().unwrap_or(0) as $int);
                    number.iter().for_each(|number| {
                        <$spelling as Spelling<$type>>::write_json(number, writer)
                    });
                },
                read: |reader, _| {
                    let number = <$spelling as Spelling<$type>>::read_json(reader)?;
                    Ok(Value::$variant(<$int>::from(number).into()))
                },
                len: None,
            }
        };
    }
    macro_rules! table {
        ($($int:ident $variant:ident [$($spelling:ident)*];)*) => {$(
            if (integer.bytes, integer.signed) == (size_of::<$int>(), $int::MIN != 0) {
                return match (integer.nonzero, spelling) {
                    (false, None) => Some(leaf!(Own, $int, $int, $variant)),
                    (true, None) => Some(leaf!(Own, NonZero<$int>, $int, $variant)),
                    $((false, Some(stringify!($spelling))) => Some(leaf!($spelling, $int, $int, $variant)),)*
                    _ => None,
                };
            }
        )*};
    }
    let nonzero_u64 = Integer {
        bytes: 8,
        signed: false,
        nonzero: true,
    };
    if (integer, spelling) == (nonzero_u64, Some("Decimal")) {
        return Some(leaf!(Decimal, NonZero<u64>, u64, Unsigned));
    }
    table! {
        u8 Unsigned [Unquoted];
        u16 Unsigned [Unquoted];
        u32 Unsigned [Unquoted Decimal];
        u64 Unsigned [Unquoted Decimal];
        u128 Unsigned [Decimal];
        i8 Signed [Unquoted];
        i16 Signed [Unquoted];
        i32 Signed [Unquoted Decimal];
        i64 Signed [Unquoted Decimal];
        i128 Signed [Decimal];
    }
    None
}
