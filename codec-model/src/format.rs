//! What tells one wire format from another, and the table of those that have a name.

/// How a count, length or type ID is spelled. The format gives the byte order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Prefix {
    /// One byte.
    U8,
    /// Two bytes.
    U16,
    /// Four bytes, whose top bit must be clear.
    U31,
    /// Four bytes.
    U32,
    /// Eight bytes.
    U64,
    /// Rivbin's 1 to 4 little-endian bytes, whose low bits give the width.
    Compact,
}

#[doc(hidden)]
impl Prefix {
    pub const ALL: [Self; 6] = [
        Self::U8,
        Self::U16,
        Self::U31,
        Self::U32,
        Self::U64,
        Self::Compact,
    ];

    /// Its name in attributes and schemas.
    pub const fn name(self) -> &'static str {
        match self {
            Self::U8 => "u8",
            Self::U16 => "u16",
            Self::U31 => "u31",
            Self::U32 => "u32",
            Self::U64 => "u64",
            Self::Compact => "compact",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|prefix| prefix.name() == name)
    }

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

    #[inline]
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

    /// How many bytes `value` takes.
    #[inline]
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
    pub const fn spell(self, value: u64, big_endian: bool) -> [u8; 8] {
        match self {
            Self::Compact => match self.width(value) {
                1 => value << 1,
                2 => value << 2 | 0b01,
                3 => value << 3 | 0b011,
                _ => value << 3 | 0b111,
            },
            Self::U16 if big_endian => (value as u16).swap_bytes() as u64,
            Self::U31 | Self::U32 if big_endian => (value as u32).swap_bytes() as u64,
            Self::U64 if big_endian => value.swap_bytes(),
            _ => value,
        }
        .to_le_bytes()
    }

    /// How many bytes a prefix takes that begins with `first`.
    #[inline]
    pub const fn width_from(self, first: u8) -> usize {
        match self {
            Self::Compact => 1 + (first & 0b111).trailing_ones() as usize,
            _ => self.width(0),
        }
    }

    /// The value of `bytes`, which are one whole prefix. If it needs fewer, they are padded.
    #[inline]
    pub fn value(self, bytes: &[u8], big_endian: bool) -> u64 {
        let push = |value: u64, byte: &u8| value << 8 | u64::from(*byte);
        match self {
            Self::Compact => bytes.iter().rev().fold(0, push) >> bytes.len().min(3),
            _ if big_endian => bytes.iter().fold(0, push),
            _ => bytes.iter().rev().fold(0, push),
        }
    }
}

/// All that tells one format from another.
///
/// In every format a `bool` is one byte, a struct is its fields in order, an array has no count,
/// and a map's keys ascend by their bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Spec {
    #[doc(hidden)]
    pub name: &'static str,
    #[doc(hidden)]
    pub big_endian: bool,
    #[doc(hidden)]
    pub wide_integers: bool,
    #[doc(hidden)]
    pub count: Prefix,
    #[doc(hidden)]
    pub string: Prefix,
    #[doc(hidden)]
    pub type_id: Prefix,
    #[doc(hidden)]
    pub frames_fields: bool,
    #[doc(hidden)]
    pub has_option: bool,
}

impl Spec {
    /// Little-endian integers of their own width, a `u32` for each count, length and type ID, and a
    /// flag byte for an `Option`.
    pub const fn new(name: &'static str) -> Self {
        Self {
            name,
            big_endian: false,
            wide_integers: false,
            count: Prefix::U32,
            string: Prefix::U32,
            type_id: Prefix::U32,
            frames_fields: false,
            has_option: true,
        }
    }

    /// Makes integers, counts and type IDs big-endian.
    #[must_use]
    pub const fn with_big_endian(mut self) -> Self {
        self.big_endian = true;
        self
    }

    /// Gives every integer at least 8 bytes, but for the bytes of a byte string or array.
    #[must_use]
    pub const fn with_wide_integers(mut self) -> Self {
        self.wide_integers = true;
        self
    }

    /// Sets the count of a list, and the length of a byte string or frame.
    #[must_use]
    pub const fn with_count(mut self, prefix: Prefix) -> Self {
        self.count = prefix;
        self
    }

    /// Sets the length of a string.
    #[must_use]
    pub const fn with_string_length(mut self, prefix: Prefix) -> Self {
        self.string = prefix;
        self
    }

    /// Sets the width of a type ID.
    ///
    /// # Panics
    ///
    /// Unless it is `U8`, `U16` or `U32`. In a constant that is a compile error.
    #[must_use]
    pub const fn with_type_id(mut self, prefix: Prefix) -> Self {
        assert!(
            matches!(prefix, Prefix::U8 | Prefix::U16 | Prefix::U32),
            "a type ID is a `U8`, a `U16` or a `U32`"
        );
        self.type_id = prefix;
        self
    }

    /// Puts each field that has a type ID behind a length, and each `Option` too, whose `None` is
    /// then the length 0.
    #[must_use]
    pub const fn with_framed_fields(mut self) -> Self {
        self.frames_fields = true;
        self
    }

    /// Makes an `Option` a compile error.
    #[must_use]
    pub const fn without_option(mut self) -> Self {
        self.has_option = false;
        self
    }

    /// Whether it is that format, as `limits_in` asks.
    #[doc(hidden)]
    pub const fn is(&self, other: &Self) -> bool {
        self.name.eq_ignore_ascii_case(other.name)
    }
}

/// The linear codec of Avalanche and its forks.
pub const AVALANCHE: Spec = Spec::new("avalanche")
    .with_big_endian()
    .with_count(Prefix::U31)
    .with_string_length(Prefix::U16)
    .without_option();

/// Quilibrium's canonical bytes.
pub const QUILIBRIUM: Spec = Spec::new("quilibrium")
    .with_big_endian()
    .with_framed_fields();

/// The Sia encoding.
pub const SIA: Spec = Spec::new("sia")
    .with_wide_integers()
    .with_count(Prefix::U64)
    .with_string_length(Prefix::U64)
    .with_type_id(Prefix::U8);

/// Rivine's compact encoding.
pub const RIVBIN: Spec = Spec::new("rivbin")
    .with_count(Prefix::Compact)
    .with_string_length(Prefix::Compact)
    .with_type_id(Prefix::U8);

/// The formats that `format = "…"` can name. Each has a type in `codec_core::format`, whose name is
/// its own in Pascal case.
pub const FORMATS: &[Spec] = &[AVALANCHE, QUILIBRIUM, SIA, RIVBIN];

/// The format that `format = "…"` names.
pub fn named(name: &str) -> Option<&'static Spec> {
    FORMATS.iter().find(|format| format.name == name)
}
