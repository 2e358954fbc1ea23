//! The values without parts, and the prefixes of the others.

use codec_model::{description::Integer, layout::Placement};

use super::host::{Content, Walked};
use crate::{
    Error, Role,
    explain::Datum,
    format::{Prefix, Spec},
    wire::{faults, observer::Traced, reader::Reader},
};

impl<'de> Reader<'de, Traced> {
    /// Makes the bytes since the last row a row, if the walk is recorded.
    #[inline]
    pub(super) fn note_as(&mut self, role: Role, value: &dyn core::fmt::Display, datum: Datum) {
        self.record(|recorder, offset| {
            recorder
                .note(offset, role, value)
                .map(|row| row.datum = datum)
        });
    }

    pub(super) fn integer(&mut self, integer: Integer, format: &Spec) -> Result<i128, Error> {
        let (start, Integer { bytes, signed, .. }) = (self.offset(), integer);
        let width = if format.wide_integers {
            bytes.max(8)
        } else {
            bytes
        };
        let push = |value: u128, byte: &u8| value << 8 | u128::from(*byte);
        let taken = self.take(width)?.iter();
        let raw = if format.big_endian {
            taken.fold(0, push)
        } else {
            taken.rev().fold(0, push)
        };
        let low = |bytes: usize| {
            let spare = 128 - 8 * bytes;
            if signed {
                (raw << spare) as i128 >> spare
            } else {
                (raw << spare >> spare) as i128
            }
        };
        let value = low(width);
        if value != low(bytes) {
            let (sign, bits) = (if signed { 'i' } else { 'u' }, 8 * bytes);
            return Err(faults::invalid(
                start,
                "integer",
                value,
                format_args!("a value that fits {sign}{bits}"),
            ));
        }
        if signed || value >= 0 {
            self.note_as(Role::Value, &value, Datum::Number(value));
        } else {
            self.note_as(Role::Value, &raw, Datum::None);
        }
        if integer.nonzero && value == 0 {
            return Err(faults::invalid(start, "integer", 0, "one that is not zero"));
        }
        Ok(value)
    }

    #[inline]
    pub(super) fn integer_content(&mut self, integer: Integer, format: &Spec) -> Walked<'de> {
        self.integer(integer, format).map(Content::Integer)
    }

    pub(super) fn bool_content(&mut self) -> Walked<'de> {
        self.flag("bool", Role::Value, ["false", "true"])
            .map(|flag| Content::Integer(flag.into()))
    }

    /// A byte that is 0 or 1, with the words for those.
    pub(super) fn flag(
        &mut self,
        what: &'static str,
        role: Role,
        words: [&str; 2],
    ) -> Result<bool, Error> {
        let start = self.offset();
        let [byte] = *self.take_array()?;
        let Some(word) = words.get(usize::from(byte)) else {
            return Err(faults::invalid(start, what, byte.into(), "0 or 1"));
        };
        self.note_as(role, word, Datum::Number(byte.into()));
        Ok(byte == 1)
    }

    pub(super) fn string(
        &mut self,
        utf8: bool,
        placement: Placement,
        format: &Spec,
    ) -> Walked<'de> {
        let bytes = self.counted(placement, format.string, format)?;
        if utf8 {
            let start = self.offset() - bytes.len();
            let text = str::from_utf8(bytes)
                .map_err(|error| faults::invalid_utf8(start + error.valid_up_to()))?;
            self.note(&format_args!("{text:?}"));
            self.charge::<u8>(bytes.len())?;
        } else {
            self.charge::<u8>(bytes.len())?;
            self.note(&format_args!("{:?}", crate::text::TextView(bytes)));
        }
        Ok(Content::Bytes(bytes))
    }

    pub(super) fn ip_address(&mut self, len: usize) -> Walked<'de> {
        let bytes = self.take(len)?;
        if let Ok(octets) = <[u8; 4]>::try_from(bytes) {
            self.note(&core::net::Ipv4Addr::from(octets));
        } else if let Ok(octets) = <[u8; 16]>::try_from(bytes) {
            self.note(&core::net::Ipv6Addr::from(octets));
        }
        Ok(Content::Bytes(bytes))
    }

    pub(super) fn prefix(&mut self, prefix: Prefix, format: &Spec) -> Result<u64, Error> {
        let start = self.offset();
        let width = prefix.width_from(self.remaining().first().copied().unwrap_or(0));
        let value = prefix.value(self.take(width)?, format.big_endian);
        if prefix.width(value) != width {
            return Err(faults::padded_length(value, width).at(start));
        }
        Ok(value)
    }

    /// Reads a count or length. The caller compares it with the bytes that remain.
    pub(super) fn len(
        &mut self,
        placement: Placement,
        default: Prefix,
        format: &Spec,
        role: Role,
    ) -> Result<usize, Error> {
        let start = self.offset();
        let len = self.prefix(placement.prefix_or(default), format)?;
        check_len(len, placement, default, start)?;
        self.note_as(role, &len, Datum::Number(len.into()));
        // The check held it to a `usize`.
        Ok(len as usize)
    }

    /// A length and that many bytes, or with `rest` all that remain.
    pub(super) fn counted(
        &mut self,
        placement: Placement,
        default: Prefix,
        format: &Spec,
    ) -> Result<&'de [u8], Error> {
        let start = self.offset();
        let len = if placement.rest {
            self.reached_end = true;
            check_len(self.remaining().len() as u64, placement, default, start)?;
            self.remaining().len()
        } else {
            self.len(placement, default, format, Role::Length)?
        };
        self.input
            .take(len)
            .ok_or_else(|| faults::length_past_end(start, len, self.remaining().len()))
    }

    pub(super) fn expect_end(&self, of: &'static str) -> Result<(), Error> {
        match self.remaining().len() {
            0 => Ok(()),
            left => Err(faults::trailing(self.offset(), left, of)),
        }
    }

    #[inline]
    pub(super) fn descend(&mut self) -> Result<(), Error> {
        self.budget
            .descend()
            .ok_or_else(|| faults::too_deep(self.offset()))
    }
}

pub(super) fn check_len(
    len: u64,
    placement: Placement,
    default: Prefix,
    start: usize,
) -> Result<(), Error> {
    let longest = placement.longest(default);
    if len < placement.min_len as u64 || len > longest {
        return Err(faults::bad_length(len, placement.min_len, longest).at(start));
    }
    Ok(())
}
