//! Whether one shape reads all that another wrote, as the same value.

use std::collections::BTreeSet;

use codec_model::attribute::Constant;
use codec_model::description::Form;
use codec_model::grammar::{Key, Place};

use super::attributes::{outside, unmodelled};
use super::evidence::{Boundary, Step};
use super::pairing::Pairs;
use super::shape::{
    Accepts, Bound, Head, Length, Member, Number, Opaque, Presence, Restriction, Shape, Use,
};
use super::side::Side;
use crate::describe::variant_id;

/// How deep unpaired types are entered, which bounds the stack, and how many of them. Past either,
/// a difference counts as breaking.
const MAX_DEPTH: usize = 16;
const MAX_ENTERED: usize = 10_000;

/// Why some old bytes do not read the same.
#[derive(Default)]
pub struct Mismatch {
    /// The attribute that refuses them, if the layout is the same.
    pub key: Option<Key>,
    pub route: Vec<Step>,
    pub boundary: Boundary,
}

pub type Verdict = Result<(), Mismatch>;

fn require(holds: bool) -> Verdict {
    holds.then_some(()).ok_or_else(Mismatch::default)
}

fn refused_by(key: Key, boundary: Boundary) -> Verdict {
    Err(Mismatch {
        key: Some(key),
        route: Vec::new(),
        boundary,
    })
}

fn within(step: Step, verdict: Verdict) -> Verdict {
    verdict.map_err(|mut mismatch| {
        mismatch.route.insert(0, step);
        mismatch
    })
}

pub struct Reader<'a> {
    pub old: &'a Side,
    pub new: &'a Side,
    pub pairs: &'a Pairs<'a>,
    /// A type and its counterpart count as alike, and are compared later under their own name.
    pub deferred: Vec<(Use, Use)>,
    /// Unpaired types being compared by their fields, taken as alike where they recur.
    assumed: Vec<(Use, Use)>,
    depth: usize,
    entered: usize,
}

impl<'a> Reader<'a> {
    pub fn new(pairs: &'a Pairs<'a>) -> Self {
        Self {
            old: pairs.old,
            new: pairs.new,
            pairs,
            deferred: Vec::new(),
            assumed: Vec::new(),
            depth: 0,
            entered: 0,
        }
    }

    /// Forgets what a comparison that fails has deferred.
    pub fn attempt(&mut self, compare: impl FnOnce(&mut Self) -> Verdict) -> Verdict {
        let before = self.deferred.len();
        compare(self).inspect_err(|_| self.deferred.truncate(before))
    }

    pub fn reads(&mut self, old: &Shape, new: &Shape) -> Verdict {
        use Shape::{Array, Declared, Framed, Integer, List, Optional, Restricted, Sequence};
        match (old, new) {
            _ if old.is_nothing() && new.is_nothing() => Ok(()),
            (Integer(old), Integer(new)) => number(*old, *new),
            (Array(len, old), Array(new_len, new)) if len == new_len => {
                within(Step::Item, self.reads(old, new))
            }
            (List(length, accepts, old), List(new_length, new_accepts, new)) => {
                let is_wider = matches!(
                    (accepts, new_accepts),
                    (_, Accepts::Any) | (Accepts::SortedKeys, Accepts::UniqueKeys)
                );
                require(
                    length.prefix == new_length.prefix && (is_wider || accepts == new_accepts),
                )?;
                within(Step::Item, self.reads(old, new))?;
                lengths(*length, *new_length)
            }
            (Optional(presence, old), Optional(new_presence, new)) if presence == new_presence => {
                within(Step::Item, self.reads(old, new))
            }
            (Framed(length, old), Framed(new_length, new)) => {
                require(length.prefix == new_length.prefix)?;
                self.reads(old, new)?;
                lengths(*length, *new_length)
            }
            (Sequence(olds), Sequence(news)) if olds.len() == news.len() => {
                let mut both = olds.iter().zip(news).enumerate();
                both.try_for_each(|(index, (old, new))| {
                    within(Step::Field(index), self.reads(old, new))
                })
            }
            (Restricted(was, old), Restricted(now, new)) if self.implies(was, now).is_ok() => {
                self.reads(old, new)
            }
            (Restricted(was, old), Restricted(now, new)) => {
                self.reads(old, new).and_then(|()| self.implies(was, now))
            }
            (Restricted(Restriction::Unknown(_), _), _) => self.reads_inside(old, new),
            (Restricted(_, old), _) if self.attempt(|this| this.reads(old, new)).is_ok() => Ok(()),
            (Shape::Opaque(old), Shape::Opaque(new)) => self.opaque(old, new),
            (Declared(old), Declared(new)) if self.defers(*old, *new) => Ok(()),
            // A value that was always there may now be missing. An empty one would turn into `None`.
            (_, Optional(Presence::Tail, new))
                if self.has_bytes(old, 0) && self.attempt(|this| this.reads(old, new)).is_ok() =>
            {
                Ok(())
            }
            (Framed(_, content), Optional(Presence::Length, new)) if self.has_bytes(content, 0) => {
                self.reads(old, new)
            }
            _ => self.reads_inside(old, new),
        }
    }

    fn defers(&mut self, old: Use, new: Use) -> bool {
        let (was, now) = (self.old.ty(old.term), self.new.ty(new.term));
        // Where the two stand differently, the field that holds them is to blame.
        let stand_alike = old.format == new.format
            && (old.place == new.place
                || (was.forwarded().is_none()
                    && now.forwarded().is_none()
                    && heads(&self.old.head(old), &self.new.head(new)).is_ok()));
        let is_same_kind = matches!(
            (&was.form, &now.form),
            (Form::Struct(_), Form::Struct(_)) | (Form::Enum(_), Form::Enum(_))
        );
        let defers = stand_alike && is_same_kind && self.pairs.correspond(old.term, new.term);
        self.deferred.extend(defers.then_some((old, new)));
        defers
    }

    /// Compares two unpaired types by their fields, or looks through a newtype on either side.
    fn reads_inside(&mut self, old: &Shape, new: &Shape) -> Verdict {
        require(self.depth < MAX_DEPTH && self.entered < MAX_ENTERED)?;
        self.entered += 1;
        self.depth += 1;
        let mut verdict = match (old, new) {
            (Shape::Declared(old), Shape::Declared(new)) => {
                self.attempt(|this| this.unpaired(*old, *new))
            }
            (Shape::Restricted(Restriction::Unknown(_), _), _) => require(false),
            (Shape::Restricted(_, old), _) => self.attempt(|this| this.reads(old, new)),
            (_, Shape::Restricted(restriction, new)) => {
                self.attempt(|this| this.reads(old, new).and_then(|()| admits(old, restriction)))
            }
            _ => require(false),
        };
        let only = |side: &Side, shape| <[Member; 1]>::try_from(side.plain_members(shape)?).ok();
        if verdict.is_err() {
            let unwrapped = match (only(self.old, old), only(self.new, new)) {
                (Some([inner]), _) => within(
                    Step::Field(inner.index),
                    self.attempt(|this| this.reads(&inner.shape, new)),
                ),
                (_, Some([inner])) => self.attempt(|this| this.reads(old, &inner.shape)),
                _ => require(false),
            };
            verdict = match (verdict, unwrapped) {
                (Err(first), Err(second))
                    if first.key.is_some()
                        || first.route.len() > second.route.len()
                        || first.boundary != Boundary::Any =>
                {
                    Err(first)
                }
                (_, unwrapped) => unwrapped,
            };
        }
        self.depth -= 1;
        verdict
    }

    fn unpaired(&mut self, old: Use, new: Use) -> Verdict {
        if self.assumed.contains(&(old, new)) {
            return Ok(());
        }
        let (was, now) = (self.old.ty(old.term), self.new.ty(new.term));
        let place = match (&was.form, &now.form) {
            (Form::Struct(_), Form::Struct(_)) => Place::Struct,
            (Form::Enum(_), Form::Enum(_)) => Place::Enum,
            _ => return require(false),
        };
        require(
            unmodelled(place, was.attributes) == unmodelled(place, now.attributes)
                && !self.guards_more(old, new),
        )?;
        heads(&self.old.head(old), &self.new.head(new))?;
        self.assumed.push((old, new));
        let verdict = if place == Place::Enum {
            self.variants(old, new)
        } else {
            self.fields((old, None), (new, None))
        };
        self.assumed.pop();
        verdict
    }

    /// Whether `no_recursion`, which goes by the type ID, may refuse what it did not.
    pub fn guards_more(&self, old: Use, new: Use) -> bool {
        let guard = |side: &Side, used: Use| {
            let whole = Use::whole(used.term, used.format);
            side.ty(used.term)
                .attributes
                .has(Key::NoRecursion)
                .then(|| side.head(whole).type_id)
        };
        guard(self.new, new).is_some_and(|now| guard(self.old, old) != Some(now))
    }

    fn variants(&mut self, old: Use, new: Use) -> Verdict {
        let (olds, news) = (self.old.variants(old), self.new.variants(new));
        for (index, was) in olds
            .iter()
            .enumerate()
            .filter(|(_, was)| !was.attributes.has(Key::Skip))
        {
            let found = news.iter().position(|now| {
                variant_id(now) == variant_id(was) && !now.attributes.has(Key::Skip)
            });
            let is_it = |found: &usize| {
                let (now, is_swapped) = (
                    &news[*found],
                    news.iter().any(|other| other.name == was.name),
                );
                let takes_as_many = was.id.is_some()
                    || news
                        .iter()
                        .all(|now| olds.iter().any(|was| variant_id(was) == variant_id(now)));
                (now.name == was.name || !is_swapped)
                    && takes_as_many
                    && unmodelled(Place::Variant, was.attributes)
                        == unmodelled(Place::Variant, now.attributes)
            };
            let verdict = found.filter(is_it).map_or(require(false), |found| {
                self.fields((old, Some(index)), (new, Some(found)))
            });
            within(Step::Variant(index), verdict)?;
        }
        Ok(())
    }

    fn fields(
        &mut self,
        (old, was): (Use, Option<usize>),
        (new, now): (Use, Option<usize>),
    ) -> Verdict {
        let mut olds = self.old.own_members(old, was);
        let mut news = self.new.members(new, now, self.old.fields(old, was));
        olds.retain(|member| !member.shape.is_nothing());
        news.retain(|member| !member.shape.is_nothing());
        self.in_order(&olds, &news, self.old.ends(old))
    }

    /// Whether each member reads the one at its position, and none has moved to another.
    pub fn in_order(&mut self, olds: &[Member], news: &[Member], at_end: bool) -> Verdict {
        let names = |members: &[Member]| members.iter().map(Member::name).collect::<BTreeSet<_>>();
        let (old_names, new_names) = (names(olds), names(news));
        let added = news.get(olds.len()..).ok_or_else(Mismatch::default)?;
        require(added.iter().all(|new| at_end && is_tail(&new.shape)))?;
        olds.iter().zip(news).try_for_each(|(old, new)| {
            let has_moved = old.name() != new.name()
                && (new_names.contains(old.name()) || old_names.contains(new.name()));
            within(
                Step::Field(old.index),
                require(!has_moved).and_then(|()| self.reads(&old.shape, &new.shape)),
            )
        })
    }

    fn opaque(&mut self, old: &Opaque, new: &Opaque) -> Verdict {
        require(
            (old.format, old.place) == (new.format, new.place)
                && self
                    .pairs
                    .same_path((&old.path, old.module), (&new.path, new.module)),
        )?;
        if self.pairs.is_mixed() {
            return Ok(());
        }
        require(old.terms.len() == new.terms.len() && old.shapes.len() == new.shapes.len())?;
        require(
            old.terms
                .iter()
                .zip(&new.terms)
                .all(|(old, new)| self.pairs.correspond(*old, *new)),
        )?;
        old.shapes
            .iter()
            .zip(&new.shapes)
            .try_for_each(|(old, new)| self.reads(old, new).or(require(false)))
    }

    /// Whether all that `old` lets through, `new` does.
    fn implies(&self, old: &Restriction, new: &Restriction) -> Verdict {
        use Restriction as R;
        let holds = match (old, new) {
            (R::Constant(was, old), R::Constant(now, new)) => match (old, new) {
                (Constant::Integer(old), Constant::Integer(new)) => old == new,
                (Constant::Bytes(old), Constant::Bytes(new)) => old == new,
                (Constant::Unknown, Constant::Unknown) => was == now,
                _ => false,
            },
            (R::Version(Ok(old)), R::Version(Ok(new))) => {
                return versions(
                    &Vec::from_iter(old.iter().map(|it| (it.0.max(0), it.1))),
                    new,
                );
            }
            (R::Constant(_, Constant::Integer(old)), R::Version(Ok(new))) => {
                return versions(&[(*old, *old)], new);
            }
            (R::Version(Ok(old)), R::Constant(_, Constant::Integer(new))) => {
                outside(old, &[(*new, *new)]).is_none()
            }
            (R::Version(old), R::Version(new)) => old == new,
            (R::Conversion(own, wire), R::Conversion(new_own, new_wire)) => {
                (self.pairs.is_mixed() || self.pairs.correspond(*own, *new_own))
                    && self.pairs.correspond(*wire, *new_wire)
            }
            (R::Unknown(old), R::Unknown(new)) => old == new,
            _ => false,
        };
        require(holds).or_else(|_| refusal(new))
    }

    /// Whether no old value of this shape is empty.
    fn has_bytes(&self, shape: &Shape, depth: usize) -> bool {
        match shape {
            Shape::Integer(number) => number.bytes > 0,
            Shape::Array(len, item) => *len > 0 && self.has_bytes(item, depth),
            Shape::List(length, ..) => {
                length.prefix.is_some() || matches!(length.min, Bound::Known(1..))
            }
            Shape::Optional(presence, _) => matches!(presence, Presence::Flag | Presence::Length),
            Shape::Framed(..) => true,
            Shape::Sequence(shapes) => shapes.iter().any(|shape| self.has_bytes(shape, depth)),
            Shape::Restricted(_, inner) => self.has_bytes(inner, depth),
            Shape::Declared(used) => {
                let is_first = |member: &&Member| !member.shape.is_nothing();
                let in_first = |members: Vec<Member>| {
                    members
                        .iter()
                        .find(is_first)
                        .is_some_and(|it| self.has_bytes(&it.shape, depth + 1))
                };
                let head = self.old.head(*used);
                head.id_width.is_some()
                    || head.frame.is_some()
                    || (depth < 4 && in_first(self.old.own_members(*used, None)))
            }
            Shape::Opaque(_) => false,
        }
    }
}

pub fn is_tail(shape: &Shape) -> bool {
    matches!(shape, Shape::Optional(Presence::Tail, _))
}

fn refusal(restriction: &Restriction) -> Verdict {
    match restriction {
        Restriction::Constant(_, Constant::Integer(only)) => refused_by(
            Key::Constant,
            Boundary::Number(if *only == 1 { 0 } else { 1 }),
        ),
        Restriction::Constant(..) => refused_by(Key::Constant, Boundary::Any),
        Restriction::Version(_) => refused_by(Key::Version, Boundary::Any),
        Restriction::Conversion(..) => refused_by(Key::As, Boundary::Any),
        Restriction::Unknown(_) => require(false),
    }
}

/// Whether a new restriction lets through every value of the old shape.
fn admits(old: &Shape, restriction: &Restriction) -> Verdict {
    match (old, restriction) {
        (Shape::Integer(old), Restriction::Version(Ok(new))) => {
            versions(&[(old.min, old.max.try_into().unwrap_or(i128::MAX))], new)
        }
        _ => refusal(restriction),
    }
}

fn versions(old: &[(i128, i128)], new: &[(i128, i128)]) -> Verdict {
    outside(old, new).map_or(Ok(()), |version| {
        refused_by(Key::Version, Boundary::Number(version))
    })
}

fn number(old: Number, new: Number) -> Verdict {
    require((old.bytes, old.big_endian) == (new.bytes, new.big_endian))?;
    let lost = match () {
        () if old.min < new.min => new.min - 1,
        () if old.max > new.max => (new.max + 1).try_into().unwrap_or(i128::MAX),
        () if new.nonzero && !old.nonzero => 0,
        () => return Ok(()),
    };
    Err(Mismatch {
        boundary: Boundary::Number(lost),
        ..Mismatch::default()
    })
}

/// Of two lengths with the same prefix.
pub fn lengths(old: Length, new: Length) -> Verdict {
    let boundary = |length: u64| length.try_into().map_or(Boundary::Any, Boundary::Length);
    match (old.min, new.min) {
        (Bound::Known(was), Bound::Known(now)) if was < now => {
            return refused_by(Key::MinLen, boundary(was));
        }
        (Bound::Known(_), Bound::Known(_)) | (_, Bound::Known(0)) => {}
        (was, now) if was == now => {}
        _ => return refused_by(Key::MinLen, Boundary::Any),
    }
    match (old.max, new.max) {
        (Bound::Known(was), Bound::Known(now)) if was > now => {
            let least = if let Bound::Known(least) = old.min {
                least
            } else {
                0
            };
            refused_by(Key::MaxLen, boundary(least.max(now + 1)))
        }
        (Bound::Known(_), Bound::Known(_)) => Ok(()),
        (was, now) if was == now || now == Bound::Known(new.widest()) => Ok(()),
        _ => refused_by(Key::MaxLen, Boundary::Any),
    }
}

fn heads(old: &Head, new: &Head) -> Verdict {
    require((old.type_id, old.id_width) == (new.type_id, new.id_width))?;
    match (old.frame, new.frame) {
        (Some(old), Some(new)) if old.prefix == new.prefix => lengths(old, new),
        (old, new) => require(old.is_none() && new.is_none()),
    }
}
