//! Estimates `size_of`, which the heap limit counts. Rust promises no layout, so it may be a little off.

use codec_model::layout::Storage;

use crate::instance::{Evaluated, Instances, Nesting, Term, TermId};
use crate::model::{Body, Family, Schemas};

const WORD: usize = size_of::<usize>();

#[derive(Clone, Copy)]
pub struct Memory {
    pub size: usize,
    align: usize,
    /// How many patterns of its bits are no value, and so can be an enum's tag.
    spare: usize,
}

impl Memory {
    const NONE: Self = Self {
        size: 0,
        align: 1,
        spare: 0,
    };

    const fn words(count: usize, spare: usize) -> Self {
        Self {
            size: count * WORD,
            align: WORD,
            spare,
        }
    }

    const fn scalar(size: usize, spare: usize) -> Self {
        Self {
            size,
            align: size,
            spare,
        }
    }

    /// The compiler orders fields so that none needs padding.
    fn unpadded(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().fold(Self::NONE, |total, part| Self {
            size: total.size.saturating_add(part.size),
            align: total.align.max(part.align),
            spare: total.spare.max(part.spare),
        })
    }

    fn padded(mut self) -> Self {
        self.size = self
            .size
            .checked_next_multiple_of(self.align)
            .unwrap_or(usize::MAX);
        self
    }

    pub fn together(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::unpadded(parts).padded()
    }

    /// Of an enum whose variants are not padded yet.
    fn one_of(mut variants: Vec<Self>) -> Self {
        variants.sort_by_key(|variant| variant.size);
        let align = variants
            .iter()
            .map(|variant| variant.align)
            .max()
            .unwrap_or(1);
        let Some((largest, others)) = variants.split_last() else {
            return Self::NONE;
        };
        let whole = Self { align, ..*largest }.padded();
        // The others have to fit beside the field that has the spare patterns.
        let beside = whole
            .size
            .saturating_sub(if largest.spare > 255 { WORD } else { 1 });
        if others.len() <= largest.spare && others.iter().all(|other| other.size <= beside) {
            return Self {
                spare: largest.spare - others.len(),
                ..whole
            };
        }
        let tag = if variants.len() > 256 { 2 } else { 1 };
        let spare = 256_usize.saturating_sub(variants.len());
        Self {
            size: largest.size.saturating_add(tag),
            align: align.max(tag),
            spare,
        }
        .padded()
    }
}

/// By the number of each type.
pub fn estimate(schemas: &Schemas, instances: &Instances, nesting: &Nesting) -> Vec<Memory> {
    let mut all: Vec<_> = instances.ids().map(|_| Memory::NONE).collect();
    for &id in &nesting.in_memory {
        all[id.0] = of(schemas, instances, id, &all);
    }
    all
}

fn of(schemas: &Schemas, instances: &Instances, id: TermId, known: &[Memory]) -> Memory {
    const VEC: Memory = Memory::words(3, usize::MAX);
    let entry = &instances[id];
    let args = || entry.args.iter().map(|arg| known[arg.0]);
    let is_wide = entry
        .target()
        .is_some_and(|target| instances[target].is_unsized());
    match (&entry.term, entry.family()) {
        (_, Some(Family::Bool)) => Memory::scalar(1, 254),
        (_, Some(Family::Integer(integer))) => {
            Memory::scalar(integer.bytes, integer.nonzero.into())
        }
        (_, Some(Family::IpAddress(size))) => Memory {
            size,
            ..Memory::NONE
        },
        (_, Some(Family::Phantom)) => Memory::NONE,
        (_, Some(Family::Bytes)) => Memory::words(4, 1),
        (_, Some(Family::Deque)) => Memory::words(4, usize::MAX),
        (_, Some(Family::Set(Storage::Tree) | Family::Map(Storage::Tree))) => Memory::words(3, 0),
        (_, Some(Family::Set(Storage::Table) | Family::Map(Storage::Table))) => Memory::words(6, 1),
        (_, Some(Family::Option)) => Memory::one_of(args().chain([Memory::NONE]).collect()),
        (_, Some(Family::Cow)) if !is_wide => {
            Memory::one_of(args().chain([Memory::words(1, 1)]).collect())
        }
        (Term::Ref, _) | (_, Some(Family::Pointer)) => Memory::words(1 + usize::from(is_wide), 1),
        (Term::Array(Evaluated::Integer(len)), _) => {
            let item = Memory::together(args());
            let spare = if *len == 0 { 0 } else { item.spare };
            Memory {
                size: item.size.saturating_mul(*len as usize),
                spare,
                ..item
            }
        }
        (Term::Tuple, _) => Memory::together(args()),
        (Term::OffWire(name), _) if matches!(name.as_str(), "f32" | "char") => Memory::scalar(4, 0),
        (Term::OffWire(_), _) => Memory::words(1, 0),
        (Term::Decl(decl), _) if !matches!(schemas[*decl].body, Body::Extern(_)) => {
            let lists = entry
                .fields
                .iter()
                .map(|fields| Memory::unpadded(fields.iter().map(|it| known[it.own.0])));
            Memory::one_of(lists.collect())
        }
        _ => VEC,
    }
}
