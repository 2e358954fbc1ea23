//! What stands before and after the parts of a value: type IDs, frames and counts.

use alloc::vec::Vec;

use codec_model::{
    description::{Field, Form, Type, Variant},
    grammar::Key,
    layout::{Placement, Size, Storage},
};

use super::host::Walked;
use crate::{
    Error, Role,
    explain::Datum,
    format::Spec,
    wire::{faults, input::Input, observer::Traced, reader::Reader},
};

/// If a frame is open: the input after it, and the reader's `reached_end` before it.
pub(super) type Outside<'de> = Option<(Input<'de>, bool)>;

impl<'de> Reader<'de, Traced> {
    /// Reads a length and narrows the input to that many bytes, if there is a frame.
    #[inline]
    pub(super) fn open_frame(
        &mut self,
        frame: Option<Placement>,
        format: &Spec,
    ) -> Result<Outside<'de>, Error> {
        let Some(frame) = frame else {
            return Ok(None);
        };
        let content = self.counted(frame, format.count, format)?;
        Ok(Some((
            core::mem::replace(&mut self.input, Input(content)),
            self.reached_end,
        )))
    }

    /// Checks that the frame is used up, and goes on after it.
    #[inline]
    pub(super) fn close_frame(
        &mut self,
        outside: Outside<'de>,
        walked: Walked<'de>,
    ) -> Walked<'de> {
        let Some(outside) = outside else {
            return walked;
        };
        // No further input makes a frame longer.
        let content = walked.map_err(|error| error.with_needed(None))?;
        self.expect_end("frame")?;
        (self.input, self.reached_end) = outside;
        Ok(content)
    }

    #[inline]
    pub(super) fn leave_field(&mut self, name: &'static str, walked: Walked<'de>) -> Walked<'de> {
        walked
            .map_err(|error| error.in_field(name))
            .inspect(|_| self.leave())
    }

    /// Reads what precedes a struct's fields.
    #[inline]
    pub(super) fn open_struct<H>(
        &mut self,
        ty: &Type<'_, H>,
        format: &Spec,
        placement: Placement,
    ) -> Result<Outside<'de>, Error> {
        let Some(id) = ty.attributes.number(Key::TypeId).map(|id| id as u32) else {
            return Ok(None);
        };
        if placement.has_type_id() {
            self.struct_id(id, ty.name, format)?;
        }
        if ty.attributes.has(Key::NoRecursion) {
            let id_offset = self.offset().saturating_sub(format.type_id.width(0));
            self.budget.guards = self
                .budget
                .guards
                .with(id, ty.name)
                .map_err(|error| error.at(id_offset))?;
        }
        self.open_frame(ty.own_frame(placement, format), format)
    }

    /// Reads the type ID of a struct, which must be `expected`.
    fn struct_id(&mut self, expected: u32, name: &'static str, format: &Spec) -> Result<(), Error> {
        let start = self.offset();
        // No type ID is wider than four bytes.
        let id = self.prefix(format.type_id, format)? as u32;
        if id != expected {
            return Err(faults::wrong_type_id(start, id, expected, name));
        }
        self.note_as(
            Role::TypeId,
            &format_args!("{id} ({name})"),
            Datum::TypeId {
                id,
                declared_by: name,
                variant: None,
            },
        );
        Ok(())
    }

    /// Reads a type ID, and finds the index of its variant.
    pub(super) fn variant_id<'a, H>(
        &mut self,
        ty: &'a Type<'a, H>,
        variants: &'a [Variant<'a, H>],
        format: &Spec,
    ) -> Result<(usize, u32), Error> {
        let (start, prefix) = (self.offset(), ty.kind().id_prefix(format));
        let id = self.prefix(prefix, format)? as u32;
        let takes_it = |variant: &Variant<'a, H>| {
            let holds_it = |field: &Field<'a, H>| matches!(field.ty.get().form, Form::Integer(it) if it.bytes >= 4 || id >> (8 * it.bytes) == 0);
            variant.attributes.has(Key::Other) && variant.fields.first().is_some_and(holds_it)
        };
        let index = variants
            .iter()
            .position(|variant| variant.id == Some(id))
            .or_else(|| variants.iter().position(takes_it));
        let variant = index.map(|index| variants[index].name);
        let note = |reader: &mut Reader<'de, Traced>| {
            let datum = Datum::TypeId {
                id,
                declared_by: ty.name,
                variant,
            };
            reader.note_as(
                Role::TypeId,
                &format_args!("{id} ({})", variant.unwrap_or("unknown")),
                datum,
            );
        };
        note(self);
        let Some(index) = index else {
            let known: Vec<_> = variants
                .iter()
                .filter_map(|variant| Some((variant.id?, variant.name)))
                .collect();
            return Err(faults::unknown_type_id(start, id, &known));
        };
        if ty.attributes.has(Key::RepeatId) {
            let start = self.offset();
            let copy = self.prefix(prefix, format)? as u32;
            if copy != id {
                return Err(faults::wrong_type_id(start, copy, id, variants[index].name));
            }
            note(self);
        }
        Ok((index, id))
    }

    /// Checks a count, which stood at `start`, against the input, and pays for its items.
    pub(super) fn reserve_items(
        &mut self,
        start: usize,
        count: usize,
        size: Size,
        memory: usize,
        storage: Option<Storage>,
    ) -> Result<(), Error> {
        let (least, left) = (size.min.max(1), self.remaining().len());
        if size.fixed && size.min == 0 && count > 0 {
            return Err(faults::zero_width().at(start));
        }
        // If the input is cut inside an item, reading on fails there, which tells more.
        let room = count.min(left / least);
        if room < count && (size.fixed || count > left) {
            return Err(faults::count_past_end(start, count, least, left));
        }
        self.charge_sized(room, memory)?;
        let (count, size) = storage.map_or((0, 0), |storage| storage.overhead(room, memory));
        self.charge_sized(count, size)
    }
}
