//! IP addresses, which are their octets in every format.

use core::net::{Ipv4Addr, Ipv6Addr};

use super::prelude::*;

macro_rules! address {
    ($type:ident, $len:literal) => {
        impl<F: Format> Shape<F> for $type {
            const SIZE: Size = Size::any($len);
            const SORTS_AS_ENCODED: bool = true;
            const MAX_EXTENT: Extent = Extent::of(Some($len));
        }

        impl<F: Format> Encode<F> for $type {
            #[inline]
            fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
                writer.write_bytes(&self.octets());
                Ok(())
            }
        }

        impl<'de, F: Format> Decode<'de, F> for $type {
            const DECODE_DESCRIPTION: Description<'de> = &described::<Self>(stringify!($type), Form::IpAddress($len));

            #[inline]
            fn decode_fast(input: &mut Input<'de>, _: &mut Budget, _: impl Layout) -> Option<Self> {
                input.take_array::<$len>().map(|octets| Self::from(*octets))
            }
        }

        view_by_value!([] $type, Items);
    };
}

address!(Ipv4Addr, 4);
address!(Ipv6Addr, 16);
