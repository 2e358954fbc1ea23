//! What a message was found to be.

use std::rc::Rc;

use codec_core::Error;

use crate::{
    message_type::{MessageType, Value},
    spelling::Spelling,
};

/// One reading of the input, taken as one type.
#[derive(Clone)]
pub struct Attempt<'c> {
    /// The type.
    pub ty: &'c dyn MessageType,
    /// The message's bytes, also if the input was its JSON.
    pub bytes: Rc<[u8]>,
    /// How they differ from the input's.
    pub repair: Option<Repair>,
}

/// A change that made the input a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repair {
    /// The codec version was put in front.
    Version,
    /// The padding of an access list was left out.
    Padding,
}

impl Repair {
    /// What to tell whoever gave the input.
    pub fn remark(self) -> &'static str {
        match self {
            Self::Version => "the input lacks its codec version, so 0000 was put in front",
            Self::Padding => "the input ends in the padding of an access list, which was left out",
        }
    }
}

/// An attempt that decoded.
pub struct Fit<'c> {
    /// The type and the bytes.
    pub attempt: Attempt<'c>,
    /// What they decoded to.
    pub value: Value,
}

/// The likeliest attempt, when none decoded.
pub struct Miss<'c> {
    /// The type and the bytes.
    pub attempt: Attempt<'c>,
    pub(crate) spelling: Spelling,
    pub(crate) error: Error,
}

/// What a message was found to be.
pub enum Outcome<'c> {
    /// At least one.
    Fits(Vec<Fit<'c>>),
    /// No type fits, but one was named or the bytes point to it.
    Miss(Miss<'c>),
}

/// The messages in an input.
pub enum Found<'c, 'a> {
    /// Just one.
    One(Outcome<'c>),
    /// A list of any length, in order. Each is decoded as it is asked for.
    Many(Box<dyn Iterator<Item = crate::failure::Result<Outcome<'c>>> + 'a>),
}

impl<'c> Fit<'c> {
    pub(crate) fn new(ty: &'c dyn MessageType, bytes: &[u8], value: Value) -> Self {
        let attempt = Attempt {
            ty,
            bytes: bytes.into(),
            repair: None,
        };
        Self { attempt, value }
    }
}
