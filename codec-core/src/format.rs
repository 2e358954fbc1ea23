//! The four wire formats.
//!
//! | | [`Avalanche`] | [`Quilibrium`] | [`Sia`] | [`Rivbin`] |
//! | --- | --- | --- | --- | --- |
//! | integers | big-endian | big-endian | little-endian, 8 bytes each | little-endian |
//! | count of a list or bytes | u32 | u32 | u64 | 1 to 4 bytes |
//! | length of a string | u16 | u32 | u64 | 1 to 4 bytes |
//! | type ID | u32 | u32 | u8 | u8 |
//! | a field that has a type ID | in place | behind a u32 length | in place | in place |
//! | `Option` | a compile error | length 0 is `None` | flag byte | flag byte |

use core::fmt::Debug;

use crate::wire::prefix::Prefix;

/// A wire format. Formats are unit structs, used as type parameters and as values.
pub trait Format: Copy + Debug + Default + Send + Sync + sealed::Sealed + 'static {
    /// Its name in `#[codec(format = "…")]`.
    const NAME: &'static str;

    #[doc(hidden)]
    const SPEC: Spec;
}

mod sealed {
    pub trait Sealed {}
}

/// All that tells one format from another.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Spec {
    pub(crate) big_endian: bool,
    /// Every integer takes 8 bytes, but for the bytes of a byte string or array.
    pub(crate) wide_integers: bool,
    pub(crate) count: Prefix,
    pub(crate) string: Prefix,
    pub(crate) type_id: Prefix,
    /// A field that has a type ID stands behind a length, and so does every `Option`.
    pub(crate) frames_fields: bool,
    pub(crate) has_option: bool,
}

macro_rules! format_of {
    ($(#[$doc:meta])* $type:ident, $name:literal, $spec:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $type;

        impl sealed::Sealed for $type {}

        impl Format for $type {
            const NAME: &'static str = $name;
            const SPEC: Spec = $spec;
        }
    };
}

format_of! {
    /// The linear codec of Avalanche and its forks.
    Avalanche, "avalanche", Spec {
        big_endian: true,
        wide_integers: false,
        count: Prefix::U31,
        string: Prefix::U16,
        type_id: Prefix::U32,
        frames_fields: false,
        has_option: false,
    }
}

format_of! {
    /// Quilibrium's canonical bytes.
    Quilibrium, "quilibrium", Spec {
        big_endian: true,
        wide_integers: false,
        count: Prefix::U32,
        string: Prefix::U32,
        type_id: Prefix::U32,
        frames_fields: true,
        has_option: true,
    }
}

format_of! {
    /// The Sia encoding (siabin), which Rivine hashes and signs.
    Sia, "sia", Spec {
        big_endian: false,
        wide_integers: true,
        count: Prefix::U64,
        string: Prefix::U64,
        type_id: Prefix::U8,
        frames_fields: false,
        has_option: true,
    }
}

format_of! {
    /// Rivine's compact encoding.
    Rivbin, "rivbin", Spec {
        big_endian: false,
        wide_integers: false,
        count: Prefix::Compact,
        string: Prefix::Compact,
        type_id: Prefix::U8,
        frames_fields: false,
        has_option: true,
    }
}
