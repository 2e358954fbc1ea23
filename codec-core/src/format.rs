//! The four wire formats, and the way to one of your own.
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

pub use codec_model::format::{Prefix, Spec};

/// A wire format. Formats are unit structs, used as type parameters and as values.
///
/// ```
/// use codec_core::format::{Format, Prefix, Spec};
/// use codec_core::{Codec, Message};
///
/// #[derive(Clone, Copy, Debug, Default)]
/// struct Tiny;
///
/// impl Format for Tiny {
///     const SPEC: Spec = Spec::new("tiny").with_big_endian().with_count(Prefix::U8);
/// }
///
/// #[derive(Codec)]
/// #[codec(format = Tiny)]
/// struct Path(Vec<u16>);
///
/// assert_eq!(Path(vec![5]).to_bytes()?, [1, 0, 5]);
/// # Ok::<(), codec_core::Error>(())
/// ```
pub trait Format: Copy + Debug + Default + Send + Sync + 'static {
    /// All that tells it from other formats.
    const SPEC: Spec;

    /// Its name, which is that in `SPEC`.
    const NAME: &'static str = Self::SPEC.name;

    /// How many types deep `MAX_ENCODED_LEN` has looked.
    #[doc(hidden)]
    const NESTING: usize = 0;
}

macro_rules! formats {
    ($($(#[$doc:meta])* $type:ident = $spec:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        pub struct $type;

        impl Format for $type {
            const SPEC: Spec = codec_model::format::$spec;
        }
    )*};
}

formats! {
    /// The linear codec of Avalanche and its forks.
    Avalanche = AVALANCHE;
    /// Quilibrium's canonical bytes.
    Quilibrium = QUILIBRIUM;
    /// The Sia encoding (siabin), which Rivine hashes and signs.
    Sia = SIA;
    /// Rivine's compact encoding.
    Rivbin = RIVBIN;
}
