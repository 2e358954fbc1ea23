//! What is learnt about codecs and their managers.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::dialect::Dialect;
use crate::go::fault::{Fault, Place};
use crate::go::lang::{Field, Type};

#[derive(Clone)]
pub struct Registration {
    pub ty: Type,
    pub place: Place,
}

#[derive(Clone)]
pub struct Codec {
    pub dialect: Dialect,
    /// The tags that mark a field as serialized.
    pub tags: Vec<String>,
    /// The most items of a list that has no `len` tag.
    pub max_len: Option<u64>,
    pub types: BTreeMap<u32, Registration>,
    pub next_id: u32,
    /// Camino's second counter.
    pub next_custom_id: Option<u32>,
    /// Whether an ID is a group and an index, of 16 bits each.
    pub has_groups: bool,
    pub born: u64,
    /// Why its IDs cannot be trusted.
    pub fault: Option<Fault>,
}

impl Codec {
    pub fn serializes(&self, field: &Field) -> bool {
        self.marks(field, "true")
    }

    /// Whether one of the codec's tags has that value on the field.
    pub fn marks(&self, field: &Field, value: &str) -> bool {
        self.tags
            .iter()
            .any(|tag| field.tag(tag).as_deref() == Some(value))
    }

    /// Whether `other` reads all that this one reads, and alike.
    pub fn is_within(&self, other: &Self) -> bool {
        let is_there = |(id, own): (&u32, &Registration)| {
            other
                .types
                .get(id)
                .is_some_and(|same| same.ty.identity() == own.ty.identity())
        };
        self.tags == other.tags && self.dialect == other.dialect && self.types.iter().all(is_there)
    }

    pub fn register(&mut self, id: u32, ty: Type, place: &Place) -> Result<(), Fault> {
        let identity = ty.identity();
        let mut types = self.types.iter();
        if let Some((known, first)) =
            types.find(|(known, first)| **known == id || first.ty.identity() == identity)
        {
            let (other, at) = (&first.ty, &first.place);
            return Err(Fault::at(
                place,
                match *known == id {
                    true => format!("`{ty}` gets type ID {id}, which `{other}` got at {at}"),
                    false => format!("`{ty}` is registered twice: it got type ID {known} at {at}"),
                },
            ));
        }
        let place = place.clone();
        self.types.insert(id, Registration { ty, place });
        Ok(())
    }
}

pub struct Manager {
    pub max_size: u64,
    /// For each version, an index of the machine's codecs.
    pub versions: BTreeMap<u16, usize>,
    /// The package whose `init` or entry function made it, and the one whose code did.
    pub owner: Rc<str>,
    pub maker: Rc<str>,
    pub born: u64,
    pub fault: Option<Fault>,
}
