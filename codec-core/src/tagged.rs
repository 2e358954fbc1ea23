//! The type ID of an enum's value.

/// An enum that derives `Codec`.
pub trait Tagged {
    /// The type ID that the value is written with. A variant marked `skip` has none, and gives
    /// `u32::MAX`; so does one marked `other` whose number is larger.
    fn wire_type_id(&self) -> u32;
}
