//! The integers that describe other bytes: counts, lengths and type IDs.

use super::{Observer, Reader, Writer, faults};
use crate::{Error, format::Format};

/// How a count, length or type ID is spelled. The format gives the byte order.
#[derive(Clone, Copy)]
pub enum Prefix {
    U8,
    U16,
    /// Four bytes, whose top bit must be clear.
    U31,
    U32,
    U64,
    /// Rivbin's 1 to 4 bytes, whose low bits give the width.
    Compact,
}

impl Prefix {
    /// The prefix that an attribute asks for by its width in bytes; 0 asks for none.
    pub const fn of_width(width: u8) -> Option<Self> {
        match width {
            1 => Some(Self::U8),
            2 => Some(Self::U16),
            4 => Some(Self::U32),
            8 => Some(Self::U64),
            _ => None,
        }
    }

    #[inline(always)]
    pub const fn max(self) -> u64 {
        match self {
            Self::U8 => 0xff,
            Self::U16 => 0xffff,
            Self::U31 => 0x7fff_ffff,
            Self::U32 => 0xffff_ffff,
            Self::U64 => u64::MAX,
            Self::Compact => (1 << 29) - 1,
        }
    }

    #[inline(always)]
    pub const fn width(self, value: u64) -> usize {
        match self {
            Self::U8 => 1,
            Self::U16 => 2,
            Self::U31 | Self::U32 => 4,
            Self::U64 => 8,
            Self::Compact => match value {
                0..0x80 => 1,
                0x80..0x4000 => 2,
                0x4000..0x20_0000 => 3,
                _ => 4,
            },
        }
    }

    /// The spelling of `value`, in the first `self.width(value)` bytes.
    #[inline(always)]
    pub fn spell<F: Format>(self, value: u64) -> [u8; 8] {
        let width = self.width(value);
        match self {
            Self::Compact => match width {
                1 => value << 1,
                2 => value << 2 | 0b01,
                3 => value << 3 | 0b011,
                _ => value << 3 | 0b111,
            }
            .to_le_bytes(),
            Self::U16 if F::SPEC.big_endian => u64::from((value as u16).swap_bytes()).to_le_bytes(),
            Self::U31 | Self::U32 if F::SPEC.big_endian => {
                u64::from((value as u32).swap_bytes()).to_le_bytes()
            }
            Self::U64 if F::SPEC.big_endian => value.to_be_bytes(),
            _ => value.to_le_bytes(),
        }
    }

    /// Writes a value that the caller knows to fit.
    #[inline(always)]
    pub fn write<F: Format>(self, value: u64, writer: &mut impl Writer) {
        let bytes = self.spell::<F>(value);
        // One arm a width keeps each copy a single store.
        match self.width(value) {
            1 => writer.write_bytes(&bytes[..1]),
            2 => writer.write_bytes(&bytes[..2]),
            3 => writer.write_bytes(&bytes[..3]),
            4 => writer.write_bytes(&bytes[..4]),
            _ => writer.write_bytes(&bytes),
        }
    }

    #[inline(always)]
    pub fn read<F: Format>(self, reader: &mut Reader<'_, impl Observer>) -> Result<u64, Error> {
        macro_rules! read {
            ($int:ty) => {{
                let bytes = *reader.take_array()?;
                u64::from(if F::SPEC.big_endian {
                    <$int>::from_be_bytes(bytes)
                } else {
                    <$int>::from_le_bytes(bytes)
                })
            }};
        }
        Ok(match self {
            Self::U8 => read!(u8),
            Self::U16 => read!(u16),
            Self::U31 | Self::U32 => read!(u32),
            Self::U64 => read!(u64),
            Self::Compact => read_compact(reader)?,
        })
    }
}

#[inline]
fn read_compact(reader: &mut Reader<'_, impl Observer>) -> Result<u64, Error> {
    let first = reader.remaining().first().copied().unwrap_or(0);
    if first & 1 == 0 {
        return Ok(u64::from(reader.take_array::<1>()?[0] >> 1));
    }
    let start = reader.offset();
    let width = 1 + first.trailing_ones().min(3) as usize;
    let mut word = [0; 8];
    word[..width].copy_from_slice(reader.take(width)?);
    let value = u64::from_le_bytes(word) >> width.min(3);
    if Prefix::Compact.width(value) != width {
        return Err(faults::padded_length(value, width).at(start));
    }
    Ok(value)
}
