//! The IDs of Warp messages, and of what they register.

use super::{
    ConversionData, Message, MessageView, RegisterL1Validator, UnsignedMessage, UnsignedMessageView,
};
use crate::{
    Error, Message as _,
    avalanche::{Id, hash},
};

impl UnsignedMessage {
    /// The message's ID: the hash of its bytes.
    pub fn id(&self) -> Result<Id, Error> {
        hash::of_message(self).map(Id)
    }
}

impl UnsignedMessageView<'_> {
    /// The message's ID, hashed from the viewed bytes.
    pub fn id(&self) -> Id {
        Id(hash::of_unversioned(self.wire_bytes()))
    }
}

impl Message {
    /// The message's ID, which does not cover the signature.
    pub fn id(&self) -> Result<Id, Error> {
        self.unsigned.id()
    }
}

impl MessageView<'_> {
    /// The message's ID, hashed from the viewed bytes.
    pub fn id(&self) -> Id {
        self.unsigned.id()
    }
}

impl RegisterL1Validator {
    /// The ID that the validator is known by once it is registered.
    pub fn validation_id(&self) -> Result<Id, Error> {
        Ok(Id(hash::of_unversioned(&self.to_bytes()?)))
    }
}

impl ConversionData {
    /// The ID that a [`SubnetToL1Conversion`](super::SubnetToL1Conversion) carries.
    pub fn id(&self) -> Result<Id, Error> {
        hash::of_message(self).map(Id)
    }
}
