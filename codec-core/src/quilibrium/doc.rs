//! The messages as the published specification lays them out.
//!
//! No node is known to write all of this layout; see [`v2_1`](super::v2_1) for the one in use. It
//! has no validity rules.

include!("generated/doc.rs");

macro_rules! debug_without_the_secret {
    ($($key:ident),*) => {$(
        impl core::fmt::Debug for $key {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($key)).finish_non_exhaustive()
            }
        }
    )*};
}

debug_without_the_secret!(
    BLS48581G2PrivateKey,
    Decaf448PrivateKey,
    Ed448PrivateKey,
    X448PrivateKey
);
