//! Opening the layers of a Warp message, and filling them.

use super::{
    AddressedCall, BitSetSignature, Hash, L1ValidatorRegistration, L1ValidatorWeight, PChainOwner,
    Payload, PlatformMessage, RegisterL1Validator, Signature, SubnetToL1Conversion,
    UnsignedMessage, ValidatorUptime,
};
use crate::{Error, ErrorKind, Message as _, avalanche::secp256k1fx::OutputOwners};

impl_from!(Signature { BitSet(BitSetSignature) });
impl_from!(Payload { Hash(Hash), AddressedCall(AddressedCall) });
impl_from!(PlatformMessage {
    SubnetToL1Conversion(SubnetToL1Conversion),
    RegisterL1Validator(RegisterL1Validator),
    L1ValidatorRegistration(L1ValidatorRegistration),
    L1ValidatorWeight(L1ValidatorWeight),
});

impl UnsignedMessage {
    /// Decodes `payload`.
    pub fn decode_payload(&self) -> Result<Payload, Error> {
        Payload::from_bytes(&self.payload).map_err(|error| error.in_field("payload"))
    }

    /// Decodes `payload` as an addressed call, and what that carries.
    pub fn platform_message(&self) -> Result<PlatformMessage, Error> {
        let message = match self.decode_payload()? {
            Payload::AddressedCall(call) => call.platform_message(),
            Payload::Hash(_) => Err(Error::new(
                ErrorKind::InvalidValue,
                "found a hash; expected an addressed call",
            )),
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

impl BitSetSignature {
    /// The positions of the validators that signed, ascending.
    pub fn signer_indices(&self) -> impl Iterator<Item = usize> {
        self.signers
            .iter()
            .rev()
            .enumerate()
            .flat_map(|(index, &byte)| {
                (0..8)
                    .filter(move |bit| byte >> bit & 1 == 1)
                    .map(move |bit| index * 8 + bit)
            })
    }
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
