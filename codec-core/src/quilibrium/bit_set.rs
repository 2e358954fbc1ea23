//! The set operations of each layout's `TokenBehavior`.

use core::ops::BitOr;

macro_rules! bit_set {
    ($($set:ty),*) => {$(
        impl $set {
            /// Whether every bit of `other` is set in `self`.
            #[must_use]
            pub const fn contains(self, other: Self) -> bool {
                self.0 & other.0 == other.0
            }
        }

        impl BitOr for $set {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }
    )*};
}

bit_set!(super::doc::TokenBehavior, super::v2_1::TokenBehavior);
