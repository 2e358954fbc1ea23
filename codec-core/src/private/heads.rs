//! What comes before the fields of a struct or variant: type ID, frame and recursion guard.

use super::fields::{read_framed, write_framed};
use crate::{
    Error, Role,
    format::Format,
    wire::{
        Layout, Observer, Reader, Shape, Writer, faults,
        layout::{Custom, Options, Plain},
        prefix::Prefix,
        shape::{Head, Kind, Size},
    },
};

/// Narrows the value of a constant expression of any integer type.
pub const fn in_range(value: i128, max: i128) -> i128 {
    assert!(
        0 <= value && value <= max,
        "this number is out of range for its attribute"
    );
    value
}

/// A limit that is past a narrow target's `usize` is no limit there.
pub const fn length(value: i128) -> usize {
    if in_range(value, i128::MAX) > usize::MAX as i128 {
        usize::MAX
    } else {
        value as usize
    }
}

pub const fn struct_kind(id: u32, framed: bool) -> Kind {
    Kind::of(Head::TypeId { id, framed })
}

pub const fn enum_kind(width: u8, repeated: bool) -> Kind {
    Kind::of(Head::Variant {
        width: Prefix::of_width(width),
        repeated,
    })
}

const fn id_prefix<F: Format>(kind: Kind) -> Prefix {
    match kind.head {
        Head::Variant {
            width: Some(width), ..
        } => width,
        _ => F::SPEC.type_id,
    }
}

pub const fn struct_size<F: Format>(kind: Kind, fields: &[Size]) -> Size {
    let id = Size::opaque(F::SPEC.type_id.width(0)).checked();
    match kind.head {
        Head::TypeId { framed: true, .. } => id.then(Size::at_least(1)).then(Size::sum(fields)),
        Head::TypeId { .. } => id.then(Size::sum(fields)),
        _ => Size::sum(fields),
    }
}

pub const fn enum_size<F: Format>(kind: Kind) -> Size {
    Size::at_least(id_prefix::<F>(kind).width(0))
}

/// The type ID of a variant's payload. That it has none is reported elsewhere.
pub const fn payload_id<F: Format, T: Shape<F>>() -> u32 {
    match T::KIND.type_id() {
        Some(id) => id,
        None => u32::MAX,
    }
}

pub const fn same_id(type_id: u32, discriminant: i128) -> u32 {
    assert!(
        type_id as i128 == discriminant,
        "this variant's `type_id` differs from its discriminant; in an enum with discriminants they are the type IDs"
    );
    type_id
}

pub const fn id_fits<F: Format, T: Shape<F>>(id: u32) -> bool {
    id as u64 <= id_prefix::<F>(T::KIND).max()
}

/// Whether no earlier variant has the type ID of this one.
pub const fn is_new_id(variants: &[(u32, &str)], index: usize) -> bool {
    let mut earlier = 0;
    while earlier < index {
        if variants[earlier].0 == variants[index].0 {
            return false;
        }
        earlier += 1;
    }
    true
}

/// The derive makes these checks itself, at the offending tokens, but not for a generic type or
/// for a format other than the type's own.
const fn checked_id<F: Format, T: Shape<F>>(id: u32) -> u32 {
    assert!(id_fits::<F, T>(id), "a type ID is too wide for this format");
    id
}

const fn struct_id<F: Format, T: Shape<F>, L: Options>() -> u32 {
    if L::INLINE {
        0
    } else {
        checked_id::<F, T>(payload_id::<F, T>())
    }
}

const fn variant_id<F: Format, T: Shape<F>>(index: usize) -> u32 {
    assert!(
        is_new_id(T::VARIANTS, index),
        "two variants have the same type ID"
    );
    checked_id::<F, T>(T::VARIANTS[index].0)
}

#[inline(always)]
pub fn write_type_id<F: Format, T: Shape<F>, L: Layout>(writer: &mut impl Writer, _: L) {
    if !L::INLINE {
        writer.promise(T::SIZE.min);
        F::SPEC
            .type_id
            .write::<F>(const { struct_id::<F, T, L>() }.into(), writer);
    }
}

#[inline(always)]
pub fn read_type_id<F: Format, T: Shape<F>, L: Layout, O: Observer>(
    reader: &mut Reader<'_, O>,
    _: L,
    name: &'static str,
) -> Result<(), Error> {
    if !L::INLINE {
        reader.require(T::SIZE.min)?;
        let expected = const { struct_id::<F, T, L>() };
        let tag = Tag::read::<F, T>(reader)?;
        if tag.id != expected {
            return Err(O::fault(|| {
                faults::wrong_type_id(tag.offset, tag.id, expected, name)
            }));
        }
        reader.note_as(Role::TypeId, &format_args!("{expected} ({name})"));
    }
    Ok(())
}

type Frame = Custom<Plain, true, false, 0>;

/// The fields of a `framed` type, which `inline` leaves bare.
#[inline(always)]
pub fn write_body<F: Format, L: Layout, W: Writer>(
    writer: &mut W,
    _: L,
    max_frame: usize,
    fields: impl FnOnce(&mut W) -> Result<(), Error>,
) -> Result<(), Error> {
    if L::INLINE && !L::TOLD {
        fields(writer)
    } else {
        write_framed::<F, W>(writer, Frame::new(0, max_frame), fields)
    }
}

#[inline(always)]
pub fn read_body<'de, F: Format, L: Layout, T, O: Observer>(
    reader: &mut Reader<'de, O>,
    _: L,
    max_frame: usize,
    fields: impl FnOnce(&mut Reader<'de, O>) -> Result<T, Error>,
) -> Result<T, Error> {
    if L::INLINE && !L::TOLD {
        fields(reader)
    } else {
        read_framed::<F, T, O>(reader, Frame::new(0, max_frame), fields)
    }
}

#[inline]
pub fn write_guarded<F: Format, T: Shape<F>, W: Writer>(
    writer: &mut W,
    name: &'static str,
    fields: impl FnOnce(&mut W) -> Result<(), Error>,
) -> Result<(), Error> {
    let Some(guards) = writer.guards() else {
        return fields(writer);
    };
    let outer = guards.replace(guards.get().with(const { payload_id::<F, T>() }, name)?);
    fields(writer)?;
    if let Some(guards) = writer.guards() {
        guards.set(outer);
    }
    Ok(())
}

#[inline]
pub fn read_guarded<'de, F: Format, T: Shape<F>, R, O: Observer>(
    reader: &mut Reader<'de, O>,
    name: &'static str,
    fields: impl FnOnce(&mut Reader<'de, O>) -> Result<R, Error>,
) -> Result<R, Error> {
    let outer = reader.guards;
    let id_offset = reader.offset().saturating_sub(F::SPEC.type_id.width(0));
    reader.guards = outer
        .with(const { payload_id::<F, T>() }, name)
        .map_err(|error| error.at(id_offset))?;
    let value = fields(reader)?;
    reader.guards = outer;
    Ok(value)
}

#[inline(always)]
pub fn write_tag<F: Format, T: Shape<F>, const INDEX: usize>(writer: &mut impl Writer) {
    let id = const { variant_id::<F, T>(INDEX) }.into();
    let prefix = const { id_prefix::<F>(T::KIND) };
    prefix.write::<F>(id, writer);
    if let Head::Variant { repeated: true, .. } = T::KIND.head {
        prefix.write::<F>(id, writer);
    }
}

/// A type ID that was read, and where.
#[derive(Clone, Copy)]
pub struct Tag {
    id: u32,
    offset: usize,
}

impl Tag {
    #[inline(always)]
    fn read<F: Format, T: Shape<F>>(reader: &mut Reader<'_, impl Observer>) -> Result<Self, Error> {
        let offset = reader.offset();
        // No type ID is wider than four bytes.
        let id = const { id_prefix::<F>(T::KIND) }.read::<F>(reader)? as u32;
        Ok(Self { id, offset })
    }

    #[inline(always)]
    pub fn is<F: Format, T: Shape<F>, const INDEX: usize>(self) -> bool {
        self.id == const { variant_id::<F, T>(INDEX) }
    }

    #[inline(always)]
    pub fn unknown<F: Format, T: Shape<F>, O: Observer>(self, _: &Reader<'_, O>) -> Error {
        O::fault(|| faults::unknown_type_id(self.offset, self.id, T::VARIANTS))
    }

    fn name<F: Format, T: Shape<F>>(self) -> Option<&'static str> {
        T::VARIANTS
            .iter()
            .find(|variant| variant.0 == self.id)
            .map(|variant| variant.1)
    }

    #[inline(always)]
    fn note<F: Format, T: Shape<F>, O: Observer>(self, reader: &mut Reader<'_, O>) {
        if O::RECORDS {
            let name = self.name::<F, T>().unwrap_or("unknown");
            reader.note_as(Role::TypeId, &format_args!("{} ({name})", self.id));
        }
    }
}

#[inline(always)]
pub fn read_tag<F: Format, T: Shape<F>>(
    reader: &mut Reader<'_, impl Observer>,
) -> Result<Tag, Error> {
    let tag = Tag::read::<F, T>(reader)?;
    tag.note::<F, T, _>(reader);
    if let Head::Variant { repeated: true, .. } = T::KIND.head {
        let name = tag
            .name::<F, T>()
            .ok_or_else(|| tag.unknown::<F, T, _>(reader))?;
        let copy = Tag::read::<F, T>(reader)?;
        if copy.id != tag.id {
            return Err(faults::wrong_type_id(copy.offset, copy.id, tag.id, name));
        }
        copy.note::<F, T, _>(reader);
    }
    Ok(tag)
}

/// Whether the input goes on with the type ID of this variant.
#[inline(always)]
pub fn next_is<F: Format, T: Shape<F>, const INDEX: usize>(
    reader: &Reader<'_, impl Observer>,
) -> bool {
    let id = const { variant_id::<F, T>(INDEX) }.into();
    let prefix = const { id_prefix::<F>(T::KIND) };
    reader
        .remaining()
        .starts_with(&prefix.spell::<F>(id)[..prefix.width(id)])
}

/// Decodes over a value of another variant, which has nothing to reuse. It is out of line, so
/// that the path that does reuse stays small.
#[inline(never)]
pub fn replace<'de, F: Format, T: crate::Decode<'de, F>>(
    reader: &mut Reader<'de, impl Observer>,
    old: &mut T,
    layout: impl Layout,
) -> Result<(), Error> {
    *old = crate::wire::call::decode::<F, T, _, _>(reader, layout)?;
    Ok(())
}
