//! The two forms of an atomic swap fulfillment. Written by hand because they share one type ID:
//! the node tries the current form on the body, and only if that fails reads the legacy one.

use alloc::boxed::Box;

use super::{
    Algorithm, LegacySwap, LegacySwapView, Swap, SwapContract, SwapSecret, SwapView,
    digest::Specifier, public_key::is_rivbin,
};
use crate::{
    Error, ErrorKind,
    format::{Format, Sia},
    wire::{self, Decode, Encode, Items, Layout, Observer, Reader, Shape, View, Writer},
};

/// Claims or refunds an atomic swap, in either form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]
pub enum SwapFulfillment {
    /// Spends an output that holds the contract.
    Current(Swap),
    /// Spends an output that holds the contract or its address.
    Legacy(Box<LegacySwap>),
}

impl SwapFulfillment {
    /// The key, signature and secret.
    pub fn swap(&self) -> &Swap {
        match self {
            Self::Current(swap) => swap,
            Self::Legacy(legacy) => &legacy.swap,
        }
    }

    /// The contract, which only the legacy form shows.
    pub fn contract(&self) -> Option<&SwapContract> {
        match self {
            Self::Current(_) => None,
            Self::Legacy(legacy) => Some(&legacy.contract),
        }
    }
}

/// A [`SwapFulfillment`] that borrows from the input.
#[derive(Clone, Copy, Debug)]
pub enum SwapFulfillmentView<'a, F: Format = Sia> {
    /// Spends an output that holds the contract.
    Current(SwapView<'a, F>),
    /// Spends an output that holds the contract or its address.
    Legacy(LegacySwapView<'a, F>),
}

impl<F: Format> PartialEq for SwapFulfillmentView<'_, F> {
    fn eq(&self, other: &Self) -> bool {
        self.to_owned() == other.to_owned()
    }
}

impl<F: Format> SwapFulfillmentView<'_, F> {
    /// The owned value.
    pub fn to_owned(&self) -> SwapFulfillment {
        match self {
            Self::Current(swap) => SwapFulfillment::Current(swap.to_owned()),
            Self::Legacy(legacy) => SwapFulfillment::Legacy(Box::new(legacy.to_owned())),
        }
    }
}

/// Whether the node reads this body as the current form. It lets bytes be left over and lengths
/// be padded; we then refuse those as that form, and do not try the other.
#[inline]
fn reads_as_current<F: Format>(body: &[u8]) -> bool {
    current_form_needs::<F>(body).is_some_and(|len| len <= body.len() as u64)
}

/// The fewest bytes with which a body that begins with `start` reads as the current form, or
/// `None` if no length will do. It builds no error, since a view may not allocate.
#[inline]
fn current_form_needs<F: Format>(start: &[u8]) -> Option<u64> {
    const {
        let known = matches!(F::NAME.as_bytes(), b"sia" | b"rivbin");
        assert!(
            known,
            "a Rivine fulfillment has a form only in Sia and rivbin"
        );
    }
    let after_key = if is_rivbin::<F>() {
        1 + Algorithm::with_number(*start.first()?)?.key_len() as u64
    } else {
        Algorithm::with_specifier(start.first_chunk()?)?;
        after_string::<F>(start, size_of::<Specifier>() as u64)
    };
    let after_signature = after_string::<F>(start, after_key);
    Some(after_signature.saturating_add(size_of::<SwapSecret>() as u64))
}

/// Where the byte string at `position` ends. Bytes past the end of `start` count as zeros, which
/// gives the earliest end.
#[inline]
fn after_string<F: Format>(start: &[u8], position: u64) -> u64 {
    let rest = usize::try_from(position)
        .ok()
        .and_then(|at| start.get(at..));
    let rest = rest.unwrap_or_default();
    let word = u64::from_le_bytes(core::array::from_fn(|at| rest.get(at).map_or(0, |it| *it)));
    let (width, len) = match word.trailing_ones() {
        _ if !is_rivbin::<F>() => (8, word),
        0 => (1, (word & 0xff) >> 1),
        1 => (2, (word & 0xffff) >> 2),
        2 => (3, (word & 0xff_ffff) >> 3),
        _ => (4, (word & 0xffff_ffff) >> 3),
    };
    position.saturating_add(width).saturating_add(len)
}

fn check_reads_as_legacy<F: Format>(legacy: &LegacySwap) -> Result<(), Error> {
    // The contract alone nearly always settles it, which saves encoding the body twice.
    const SIA_FIXED_LEN: usize = SwapContract::LEN + 16 + 8 + 8 + 32;
    let longest = SIA_FIXED_LEN + legacy.swap.public_key.key.len() + legacy.swap.signature.len();
    let needed = current_form_needs::<F>(&legacy.contract.to_array());
    if needed.is_some_and(|len| len <= longest as u64)
        && reads_as_current::<F>(&wire::to_vec(legacy, F::default())?)
    {
        let message = "this legacy atomic swap would be read as a current one";
        return Err(Error::new(ErrorKind::Ambiguous, message));
    }
    Ok(())
}

impl<F: Format> Shape<F> for SwapFulfillment {}

impl<F: Format> Encode<F> for SwapFulfillment {
    #[inline]
    fn encode(&self, writer: &mut impl Writer, _: impl Layout) -> Result<(), Error> {
        match self {
            Self::Current(swap) => writer.write(swap, F::default()),
            Self::Legacy(legacy) => {
                // The check comes second so that `encoded_len` is right even if it fails.
                writer.write(&**legacy, F::default())?;
                check_reads_as_legacy::<F>(legacy)
            }
        }
    }

    fn check_rules(&self) -> Result<(), Error> {
        match self {
            Self::Current(swap) => Encode::<F>::check_rules(swap),
            Self::Legacy(legacy) => Encode::<F>::check_rules(&**legacy),
        }
    }
}

impl<'de, F: Format> Decode<'de, F> for SwapFulfillment {
    #[inline]
    fn decode(reader: &mut Reader<'de, impl Observer>, _: impl Layout) -> Result<Self, Error> {
        Ok(if reads_as_current::<F>(reader.remaining()) {
            Self::Current(reader.read(F::default())?)
        } else {
            Self::Legacy(Box::new(reader.read(F::default())?))
        })
    }

    #[inline]
    fn decode_over(
        &mut self,
        reader: &mut Reader<'de, impl Observer>,
        layout: impl Layout,
    ) -> Result<(), Error> {
        match (reads_as_current::<F>(reader.remaining()), self) {
            (true, Self::Current(swap)) => reader.read_over(swap, F::default()),
            (false, Self::Legacy(legacy)) => reader.read_over(&mut **legacy, F::default()),
            (_, other) => <Self as Decode<F>>::decode(reader, layout).map(|read| *other = read),
        }
    }
}

impl<'de, F: Format> View<'de, F> for SwapFulfillment {
    type View = SwapFulfillmentView<'de, F>;
    type Items = Items;

    #[inline]
    fn read_view(
        reader: &mut Reader<'de, impl Observer>,
        _: impl Layout,
    ) -> Result<Self::View, Error> {
        Ok(if reads_as_current::<F>(reader.remaining()) {
            SwapFulfillmentView::Current(reader.view::<Swap, _>(F::default())?)
        } else {
            SwapFulfillmentView::Legacy(reader.view::<LegacySwap, _>(F::default())?)
        })
    }

    fn from_view(view: &Self::View) -> Self {
        view.to_owned()
    }
}
