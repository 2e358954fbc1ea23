//! Whether one shape reads what another wrote.

use super::{Comparison, Findings, Impact, Reach, keys};
use crate::model::{Body, Schemas, Target, Type};
use crate::wire::{self, Absence, Accepts, Head, Member, Shape, Use};

/// How deep unpaired types are entered, which bounds the stack.
const MAX_DEPTH: usize = 16;

/// How many fields [`leaves`] visits.
const MAX_LEAVES: usize = 1024;

impl Comparison<'_> {
    /// Whether all that `old` writes, `new` reads as the same value. A type and its counterpart
    /// count as alike, since their differences are reported under their own name.
    pub(super) fn reads(&mut self, old: &Shape, new: &Shape) -> bool {
        use Shape::{Array, Decl, Framed, InFormat, Integer, List, Opaque, Optional, Sequence};
        match (old, new) {
            (
                Integer {
                    bits,
                    min,
                    max,
                    nonzero,
                },
                Integer {
                    bits: new_bits,
                    min: new_min,
                    max: new_max,
                    nonzero: new_nonzero,
                },
            ) => bits == new_bits && new_min <= min && max <= new_max && (*nonzero || !new_nonzero),
            (Array(len, old), Array(new_len, new)) => len == new_len && self.reads(old, new),
            (List(prefix, accepts, old), List(new_prefix, new_accepts, new)) => {
                let wider = matches!(
                    (accepts, new_accepts),
                    (_, Accepts::Any) | (Accepts::Sorted, Accepts::UniqueKeys)
                );
                prefix == new_prefix && (wider || accepts == new_accepts) && self.reads(old, new)
            }
            (Optional(absence, old), Optional(new_absence, new)) => {
                absence == new_absence && self.reads(old, new)
            }
            (Framed(prefix, old), Framed(new_prefix, new)) => {
                prefix == new_prefix && self.reads(old, new)
            }
            (InFormat(format, old), InFormat(new_format, new)) => {
                format == new_format && self.reads(old, new)
            }
            (Sequence(olds), Sequence(news)) => {
                olds.len() == news.len()
                    && olds.iter().zip(news).all(|(old, new)| self.reads(old, new))
            }
            (Opaque(old), Opaque(new)) => old == new,
            (Decl(old), Decl(new))
                if self.is_same_kind(old.id, new.id) && self.reads_decl(old, new) =>
            {
                true
            }
            // A value that was always there may now be missing. A frame that can be empty would
            // turn into `None`, so it must hold a type ID.
            (_, Optional(Absence::Tail, new)) => self.reads(old, new),
            (Framed(_, value), Optional(Absence::EmptyFrame, new)) => {
                self.has_id(value) && self.reads(old, new)
            }
            _ => self.reads_unwrapped(old, new),
        }
    }

    fn has_id(&self, old: &Shape) -> bool {
        matches!(old, Shape::Decl(used) if used.head == Head::Whole || matches!(self.old.schemas[used.id].body, Body::Enum(_)))
    }

    fn reads_decl(&mut self, old: &Use, new: &Use) -> bool {
        // An argument's bytes depend on where the generic type puts it, so only equal ones pass.
        let same_args = old.args.len() == new.args.len()
            && old
                .args
                .iter()
                .zip(&new.args)
                .all(|(old, new)| self.is_identical(old, new));
        if !same_args || old.head != new.head {
            return false;
        }
        if self.pairs.counterpart(old.id) == Some(new.id)
            || self.assumed.contains(&(old.id, new.id))
        {
            return true;
        }
        self.entering(|this| {
            this.assumed.push((old.id, new.id));
            let mut findings = Findings::default();
            keys::compare(
                &this.old.schemas[old.id].attrs,
                &this.new.schemas[new.id].attrs,
                &mut findings,
            );
            this.body(old.id, new.id, old.format, &mut findings);
            this.assumed.pop();
            findings.0.iter().all(|finding| match finding.reach {
                _ if finding.impact != Impact::Breaking => true,
                Reach::Alone => true,
                Reach::Head => old.head == Head::Inline,
                Reach::Everywhere => false,
            })
        })
    }

    fn is_identical(&self, old: &Shape, new: &Shape) -> bool {
        let (olds, news) = (old.children(), new.children());
        let same_node = match (old, new) {
            (Shape::Decl(old), Shape::Decl(new)) => {
                self.pairs.counterpart(old.id) == Some(new.id) && old.head == new.head
            }
            (Shape::Array(old, _), Shape::Array(new, _)) => old == new,
            (Shape::List(prefix, accepts, _), Shape::List(new_prefix, new_accepts, _)) => {
                (prefix, accepts) == (new_prefix, new_accepts)
            }
            (Shape::Optional(..), Shape::Optional(..))
            | (Shape::Framed(..), Shape::Framed(..))
            | (Shape::Sequence(_), Shape::Sequence(_)) => true,
            _ => old == new,
        };
        same_node
            && olds.len() == news.len()
            && olds
                .iter()
                .zip(news)
                .all(|(old, new)| self.is_identical(old, new))
    }

    /// Looks through a newtype on either side: `[u8; 32]` to `Id`, or back.
    fn reads_unwrapped(&mut self, old: &Shape, new: &Shape) -> bool {
        match (
            unwrap(&self.old.schemas, old),
            unwrap(&self.new.schemas, new),
        ) {
            (Some(inner), _) => self.entering(|this| this.reads(&inner.shape, new)),
            (_, Some(inner)) if !keys::restricts(&inner.field.attrs) => {
                self.entering(|this| this.reads(old, &inner.shape))
            }
            _ => false,
        }
    }

    fn entering(&mut self, compare: impl FnOnce(&mut Self) -> bool) -> bool {
        if self.budget == 0 || self.depth == MAX_DEPTH {
            return false;
        }
        self.budget -= 1;
        self.depth += 1;
        let reads = compare(self);
        self.depth -= 1;
        reads
    }

    /// Whether two spellings differ only by types whose renaming is reported already.
    pub(super) fn is_renaming(&self, old: &Type, new: &Type) -> bool {
        let spell = |ty: &Type, is_old: bool| {
            ty.spell(&|path, target| match target {
                Target::Decl(id) if is_old => format!("{:?}", self.pairs.counterpart(id)),
                Target::Decl(id) => format!("{:?}", Some(id)),
                _ => path.to_string(),
            })
        };
        spell(old, true) == spell(new, false)
    }
}

/// The fields of a struct that writes nothing but them.
fn plain_struct<'a>(schemas: &'a Schemas, shape: &Shape) -> Option<Vec<Member<'a>>> {
    let Shape::Decl(Use {
        id,
        format,
        head: Head::Inline,
        args,
    }) = shape
    else {
        return None;
    };
    let decl = &schemas[*id];
    match &decl.body {
        Body::Struct(fields) if args.is_empty() && !decl.attrs.has("no_recursion") => {
            Some(wire::members(schemas, decl, fields, *format))
        }
        _ => None,
    }
}

fn unwrap<'a>(schemas: &'a Schemas, shape: &Shape) -> Option<Member<'a>> {
    let [member] = <[_; 1]>::try_from(plain_struct(schemas, shape)?).ok()?;
    Some(member)
}

/// `members`, with each plain struct of named fields replaced by its own.
pub fn leaves<'a>(schemas: &'a Schemas, members: &[Member<'a>]) -> Option<Vec<Member<'a>>> {
    let mut pending: Vec<_> = members.iter().rev().cloned().collect();
    let mut leaves = Vec::new();
    for _ in 0..MAX_LEAVES {
        let Some(member) = pending.pop() else {
            return Some(leaves);
        };
        let is_named =
            |inner: &Vec<Member>| inner.iter().all(|member| member.field.name.text != "0");
        match plain_struct(schemas, &member.shape).filter(is_named) {
            Some(inner) if !keys::restricts(&member.field.attrs) => {
                pending.extend(inner.into_iter().rev())
            }
            _ => leaves.push(member),
        }
    }
    None
}
