//! Opening the layers of a Warp message, and filling them.

use super::*;
use crate::{Error, ErrorKind, Message as _, avalanche::secp256k1fx::OutputOwners};

impl UnsignedMessage {
    /// Decodes `payload`.
    pub fn decode_payload(&self) -> Result<Payload, Error> {
        Payload::from_bytes(&self.payload).map_err(|error| error.in_field("payload"))
    }

    /// Decodes `payload` as an addressed call, and what that carries.
    pub fn platform_message(&self) -> Result<PlatformMessage, Error> {
        let message = match self.decode_payload()? {
            Payload::AddressedCall(call) => call.platform_message(),
            Payload::Hash(_) => Err(not_a_call()),
        };
        message.map_err(|error| error.in_field("payload"))
    }
}

impl AddressedCall {
    /// Decodes `payload` as a message to or from the P-Chain.
    pub fn platform_message(&self) -> Result<PlatformMessage, Error> {
        PlatformMessage::from_bytes(&self.payload).map_err(|error| error.in_field("payload"))
    }

    /// Decodes `payload` as a proof of a validator's uptime.
    pub fn validator_uptime(&self) -> Result<ValidatorUptime, Error> {
        ValidatorUptime::from_bytes(&self.payload).map_err(|error| error.in_field("payload"))
    }
}

impl<'a> UnsignedMessageView<'a> {
    /// Views `payload`.
    #[inline]
    pub fn decode_payload(&self) -> Result<PayloadView<'a>, Error> {
        Payload::view(self.payload).map_err(|error| error.in_field("payload"))
    }

    /// Views `payload` as an addressed call, and what that carries.
    #[inline]
    pub fn platform_message(&self) -> Result<PlatformMessageView<'a>, Error> {
        let message = match self.decode_payload()? {
            PayloadView::AddressedCall(call) => call.platform_message(),
            PayloadView::Hash(_) => Err(not_a_call()),
        };
        message.map_err(|error| error.in_field("payload"))
    }
}

impl<'a> AddressedCallView<'a> {
    /// Views `payload` as a message to or from the P-Chain.
    #[inline]
    pub fn platform_message(&self) -> Result<PlatformMessageView<'a>, Error> {
        PlatformMessage::view(self.payload).map_err(|error| error.in_field("payload"))
    }

    /// Views `payload` as a proof of a validator's uptime.
    #[inline]
    pub fn validator_uptime(&self) -> Result<ValidatorUptimeView<'a>, Error> {
        ValidatorUptime::view(self.payload).map_err(|error| error.in_field("payload"))
    }
}

fn not_a_call() -> Error {
    Error::new(
        ErrorKind::InvalidValue,
        "found a hash; expected an addressed call",
    )
}

impl BitSetSignature {
    /// The positions of the validators that signed, ascending.
    pub fn signer_indices(&self) -> impl Iterator<Item = usize> {
        set_bits(&self.signers)
    }
}

impl<'a> BitSetSignatureView<'a> {
    /// The positions of the validators that signed, ascending.
    #[inline]
    pub fn signer_indices(&self) -> impl Iterator<Item = usize> + use<'a> {
        set_bits(self.signers)
    }
}

fn set_bits(big_endian: &[u8]) -> impl Iterator<Item = usize> {
    big_endian
        .iter()
        .rev()
        .enumerate()
        .flat_map(|(index, &byte)| {
            (0..8)
                .filter(move |bit| byte >> bit & 1 == 1)
                .map(move |bit| index * 8 + bit)
        })
}

/// The same owners, with no locktime.
impl From<PChainOwner> for OutputOwners {
    fn from(
        PChainOwner {
            threshold,
            addresses,
        }: PChainOwner,
    ) -> Self {
        Self {
            locktime: 0,
            threshold,
            addresses,
        }
    }
}
