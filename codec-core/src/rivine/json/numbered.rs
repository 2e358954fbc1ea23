//! Objects in which a number tells what the other keys hold.

use alloc::vec::Vec;

use crate::{
    __private::json::{Object, Reader, Writer, put, required_in},
    Error, ErrorKind,
    json::{Json, Unquoted, Value},
};

/// The node refuses a tag in a string.
pub(super) fn read_number(object: &mut Object<'_, '_>, key: &'static str) -> Result<u8, Error> {
    required_in::<Unquoted, u8>(object, key)
}

pub(super) fn unknown_number(key: &'static str, number: u8, known: &str) -> Error {
    Error::new(ErrorKind::Json, format_args!("unknown {key} {number}"))
        .with_hint(format_args!("expected {known}"))
        .in_field(key)
}

/// Writes `{"type":n,"data":…}`.
pub(super) fn write_typed(writer: &mut Writer<'_>, number: u8, data: &impl Json) {
    writer.object(|writer| {
        put(writer, "type", &number);
        put(writer, "data", data);
    });
}

/// Reads `{"type":n,"data":…}`. It gives `nil` only for the four plain spellings of that, since
/// the nil condition lets anyone spend, and leaves every other type to `read_data`.
pub(super) fn read_typed<T>(
    reader: &mut Reader<'_>,
    nil: T,
    read_data: impl FnOnce(u8, &mut Object<'_, '_>) -> Result<T, Error>,
) -> Result<T, Error> {
    if reader.null() || reader.empty_object() {
        return Ok(nil);
    }
    Object::read(reader, |object| match read_number(object, "type")? {
        0 => match object.member("data").map(Reader::value).transpose()? {
            Some(data) if *data != Value::Object(Vec::new()) => Err(data
                .unexpected("{}, since type 0 has no data")
                .in_field("data")),
            _ => Ok(nil),
        },
        number => read_data(number, object),
    })
}
