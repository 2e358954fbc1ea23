//! The decisions that a description leaves open when a value is made from it.

use codec_model::description::Type;

/// A step from a value to one inside it.
pub enum Step<'a, H> {
    /// To a field, or an item of a tuple, by its index and name.
    Field(usize, &'static str),
    /// To the fields of this variant of that enum.
    Variant(usize, &'a Type<'a, H>),
    /// To an item of a list, array or map.
    Item,
    /// To what an `Option` or a pointer holds.
    Content,
}

/// What has a length.
#[derive(Clone, Copy, PartialEq)]
pub enum Counted {
    Bytes,
    Items,
    Option,
}

pub trait Chooser<'a, H> {
    /// How often a struct or enum may stand inside itself.
    fn max_recursion(&self) -> usize;
    fn enter(&mut self, step: Step<'a, H>);
    /// If no value could be made there, another choice is tried.
    fn leave(&mut self, is_made: bool);
    /// Puts the indexes of an enum's variants in the order in which to try them.
    fn rank(&mut self, ty: &'a Type<'a, H>, indexes: &mut Vec<usize>);
    /// A length, which is then held to the field's bounds.
    fn length(&mut self, of: Counted) -> usize;
    /// An integer, of which the low bits count.
    fn number(&mut self) -> i128;
    /// One of the versions, each range of which has two ends.
    fn version(&mut self, versions: &[(i128, i128)]) -> i128;
    /// Fills bytes that are all zero.
    fn fill(&mut self, bytes: &mut [u8], is_text: bool);
}
