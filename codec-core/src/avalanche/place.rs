//! Where a signature stands, and what stands there until it is made.

use core::fmt;

use super::secp256k1fx::Signature;

/// Where one signature stands in a transaction. It prints as `credentials[0].signatures[1]`.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub struct Place {
    /// The position of the credential.
    pub credential: usize,
    /// The position among that credential's signatures.
    pub index: usize,
}

impl Place {
    /// Gives each item of each credential its place.
    pub(super) fn number<L: IntoIterator>(
        credentials: impl Iterator<Item = Option<L>>,
    ) -> impl Iterator<Item = (Self, L::Item)> {
        credentials.enumerate().flat_map(|(credential, items)| {
            let items = items.into_iter().flatten().enumerate();
            items.map(move |(index, item)| (Self { credential, index }, item))
        })
    }

    /// Puts the path of this place in front of an error's.
    #[cfg(feature = "sign")]
    pub(super) fn locate(self, error: crate::Error) -> crate::Error {
        let error = error.at_index(self.index).in_field("signatures");
        error.at_index(self.credential).in_field("credentials")
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { credential, index } = self;
        write!(f, "credentials[{credential}].signatures[{index}]")
    }
}

impl Signature {
    /// 65 zero bytes: what stands in a place until its signature is made.
    pub const OPEN: Self = Self([0; 65]);

    /// Whether this is [`OPEN`](Self::OPEN), and no signature.
    pub fn is_open(&self) -> bool {
        *self == Self::OPEN
    }
}
