//! Makes a value from a description. A [`Chooser`] decides what the description leaves open.

use std::ptr;

use codec_model::{
    attribute::{self, Set},
    description::{Field, Form, Integer, Message, Type, Variant},
    format::Spec,
    grammar::Key,
    layout::{Placement, Storage},
};

use super::{
    chooser::{Chooser, Counted, Step},
    constant, shipped,
    value::{TUPLE_LABELS, Value, entry_types, underlying},
};

/// Makes a message, with at most `budget` values. It may still be one that has no encoding.
pub fn build<'a, H>(
    message: &Message<'a, H>,
    chooser: &mut dyn Chooser<'a, H>,
    budget: usize,
) -> Option<Value> {
    let mut builder = Builder {
        chooser,
        open: Vec::new(),
        left: budget,
        reserve: budget / 2,
        key_index: 0,
    };
    builder.value(message.ty.get(), Placement::PLAIN, message.format)
}

/// How many bytes cost as much of the budget as one value.
const BYTES_A_VALUE: usize = 32;

/// How many structs and enums may be open, so that the stack holds.
const MAX_OPEN: usize = 128;

struct Builder<'c, 'a, H> {
    chooser: &'c mut dyn Chooser<'a, H>,
    open: Vec<&'a Type<'a, H>>,
    left: usize,
    /// With no more than this left, lists are as short as they may be.
    reserve: usize,
    /// While a map's key is made: the entry's index, which sets it apart from the others.
    key_index: usize,
}

impl<'a, H> Builder<'_, 'a, H> {
    fn step<T>(
        &mut self,
        step: Step<'a, H>,
        make: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        self.chooser.enter(step);
        let made = make(self);
        self.chooser.leave(made.is_some());
        made
    }

    fn spend(&mut self, cost: usize) -> Option<()> {
        self.left = self.left.checked_sub(cost)?;
        Some(())
    }

    fn length(&mut self, of: Counted, min: usize, max: usize) -> usize {
        let wanted = self.chooser.length(of);
        if self.left > self.reserve {
            wanted.min(max).max(min)
        } else {
            min
        }
    }

    /// Only the bounds of `placement` count.
    fn value(
        &mut self,
        ty: &'a Type<'a, H>,
        placement: Placement,
        format: &'static Spec,
    ) -> Option<Value> {
        self.spend(1)?;
        let longest = |prefix| usize::try_from(placement.longest(prefix)).unwrap_or(usize::MAX);
        let min = placement.min_len;
        match ty.form {
            Form::Integer(integer) => Some(self.integer(integer)),
            Form::Bool => Some(Value::Unsigned((self.number() & 1) as u128)),
            Form::IpAddress(len) => self.bytes(len, false),
            Form::String { utf8 } => {
                let len = self.length(Counted::Bytes, min, longest(format.string));
                let text = self.bytes(len.max(self.key_len()), true)?;
                let allowed = |byte: &u8| if utf8 { byte & 0x7f } else { *byte };
                Some(Value::Bytes(text.bytes().iter().map(allowed).collect()))
            }
            Form::List(item) if item.get().is_byte() => {
                let len = self.length(Counted::Bytes, min, longest(format.count));
                self.byte_items(len.max(self.key_len()))
            }
            Form::Array(len, item) if item.get().is_byte() => self.byte_items(len),
            Form::Array(len, item) => self.items(item.get(), len, format),
            Form::List(item) => {
                let count = self.length(Counted::Items, min, longest(format.count));
                let items = self.items(item.get(), count, format);
                items.or_else(|| (min == 0).then(Value::empty))
            }
            Form::Map(storage, entry) | Form::Set(storage, entry) => {
                let count = self.length(Counted::Items, min, longest(format.count));
                let entries = self.entries(entry.get(), storage, count, format);
                entries.or_else(|| (min == 0).then(Value::empty))
            }
            Form::Option(content) => Some(self.option(content.get(), placement, format)),
            Form::Pointer(_, target) => self.step(Step::Content, |this| {
                this.value(target.get(), placement, format)
            }),
            Form::Tuple(items) => {
                let parts = items.iter().enumerate().map(|(index, item)| {
                    let step = Step::Field(index, TUPLE_LABELS[index]);
                    self.step(step, |this| {
                        this.value(item.get(), Placement::PLAIN, format)
                    })
                });
                parts.collect::<Option<_>>().map(Value::Parts)
            }
            Form::Struct(_) | Form::Enum(_) => self.declared(ty, placement, format),
            Form::Opaque(name) => (shipped::external(name.get())?.zero)(),
        }
    }

    fn number(&mut self) -> i128 {
        self.chooser.number().wrapping_add(self.key_index as i128)
    }

    fn integer(&mut self, integer: Integer) -> Value {
        let number = self.number();
        match Value::integer(integer, number.wrapping_add(integer.nonzero.into())) {
            zero if integer.nonzero && zero.number() == Some(0) => Value::integer(integer, -1),
            value => value,
        }
    }

    /// The least length of a string that can show `key_index`.
    fn key_len(&self) -> usize {
        self.key_index
            .checked_ilog10()
            .map_or(0, |log| log as usize + 1)
    }

    /// The items of a list or array of `u8`.
    fn byte_items(&mut self, len: usize) -> Option<Value> {
        self.step(Step::Item, |this| this.bytes(len, false))
    }

    fn bytes(&mut self, len: usize, is_text: bool) -> Option<Value> {
        self.spend(len / BYTES_A_VALUE)?;
        let mut bytes = vec![0; len];
        self.chooser.fill(&mut bytes, is_text);
        if self.key_index > 0 {
            let digits = self.key_index.to_string();
            (bytes.iter_mut().rev().zip(digits.bytes().rev()))
                .for_each(|(byte, digit)| *byte = digit);
        }
        Some(Value::Bytes(bytes.into()))
    }

    fn items(
        &mut self,
        item: &'a Type<'a, H>,
        count: usize,
        format: &'static Spec,
    ) -> Option<Value> {
        let items = (0..count).map(|_| {
            self.step(Step::Item, |this| {
                this.value(item, Placement::PLAIN, format)
            })
        });
        items.collect::<Option<_>>().map(Value::Parts)
    }

    fn entries(
        &mut self,
        entry: &'a Type<'a, H>,
        storage: Storage,
        count: usize,
        format: &'static Spec,
    ) -> Option<Value> {
        let [key, value] = entry_types(entry);
        let mut entries = Vec::new();
        for index in 0..count {
            entries.push(self.step(Step::Item, |this| {
                let plain = |ty| move |this: &mut Self| this.value(ty, Placement::PLAIN, format);
                this.key_index += index;
                let key = this.step(Step::Field(0, "key"), plain(key));
                this.key_index -= index;
                Some(Value::Parts(
                    [key?, this.step(Step::Field(1, "value"), plain(value))?].into(),
                ))
            })?);
        }
        entries.sort();
        entries.dedup_by(|a, b| a.key() == b.key());
        // Such a map may have any order, which a sorted one would not show.
        if storage == Storage::List && self.chooser.number() != 0 {
            entries.reverse();
        }
        Some(Value::Parts(entries.into()))
    }

    fn option(
        &mut self,
        content: &'a Type<'a, H>,
        placement: Placement,
        format: &'static Spec,
    ) -> Value {
        let is_wanted = self.length(Counted::Option, 0, 1) == 1;
        Value::option(
            is_wanted
                .then(|| self.content(content, placement, format))
                .flatten(),
        )
    }

    fn content(
        &mut self,
        ty: &'a Type<'a, H>,
        placement: Placement,
        format: &'static Spec,
    ) -> Option<Value> {
        self.step(Step::Content, |this| this.value(ty, placement, format))
    }

    fn declared(
        &mut self,
        ty: &'a Type<'a, H>,
        placement: Placement,
        format: &'static Spec,
    ) -> Option<Value> {
        let recursion = self.open.iter().filter(|open| ptr::eq(**open, ty)).count();
        let is_guarded = ty.attributes.has(Key::NoRecursion);
        let allowed = if is_guarded {
            0
        } else {
            self.chooser.max_recursion()
        };
        if recursion > allowed || self.open.len() == MAX_OPEN || constant::unresolved(ty).is_some()
        {
            return None;
        }
        self.open.push(ty);
        let value = match ty.form {
            Form::Enum(variants) => self.variant(ty, variants, format),
            _ => {
                let parts = self.fields(ty, ty.fields(), placement, format);
                parts.map(|parts| Value::of_struct(ty, parts))
            }
        };
        self.open.pop();
        value
    }

    fn variant(
        &mut self,
        ty: &'a Type<'a, H>,
        variants: &'a [Variant<'a, H>],
        format: &'static Spec,
    ) -> Option<Value> {
        let mut indexes: Vec<usize> = (0..variants.len()).collect();
        indexes.retain(|&index| !variants[index].attributes.has(Key::Skip));
        self.chooser.rank(ty, &mut indexes);
        indexes.into_iter().find_map(|index| {
            let variant = &variants[index];
            let mut parts = self.step(Step::Variant(index, ty), |this| {
                this.fields(ty, variant.fields, Placement::PLAIN, format)
            })?;
            if variant.attributes.has(Key::Other) {
                let Form::Integer(integer) = variant.fields.first()?.ty.get().form else {
                    return None;
                };
                let widest = Value::integer(integer, ty.kind().id_prefix(format).max().into());
                let count = widest.number()? as u128 + 1;
                let first = parts.first()?.number()? as u128 % count;
                let is_free = |id: &u128| variants.iter().all(|it| it.id != Some(*id as u32));
                let id = (first..count).chain(0..first).find(is_free)?;
                parts[0] = Value::Unsigned(id);
            }
            Some(Value::Variant(index as u32, parts.into()))
        })
    }

    /// `outer` is the placement of the struct, which a `transparent` one hands on.
    fn fields(
        &mut self,
        owner: &'a Type<'a, H>,
        fields: &'a [Field<'a, H>],
        outer: Placement,
        format: &'static Spec,
    ) -> Option<Vec<Value>> {
        let (mut parts, mut version, mut has_ended) = (Vec::new(), 0, false);
        for (index, field) in fields.iter().enumerate() {
            let attributes = field.attributes;
            if attributes.has(Key::Skip) {
                continue;
            }
            let (ty, format) = (field.ty.get(), field.format(format));
            let placement = match owner.forwarded() {
                Some(_) => outer,
                None => bounds(field, owner, format),
            };
            let value = self.step(Step::Field(index, field.name), |this| {
                if let Some(attribute::Value::Constant(text, constant)) =
                    attributes.get(Key::Constant)
                {
                    return constant::value(ty, text, *constant);
                }
                if attributes.has(Key::With) {
                    return None;
                }
                if let Some(versions) = attributes.set(Key::Version) {
                    return this.version(field, versions, fields, &mut version);
                }
                match (field.if_present(), attributes.number(Key::Since)) {
                    (Some(_), Some(since)) if version < since => Some(Value::empty()),
                    (Some(content), Some(_)) => Some(Value::option(Some(
                        this.content(content, placement, format)?,
                    ))),
                    (Some(_), None) if has_ended => Some(Value::empty()),
                    _ => this.value(ty, placement, format),
                }
            })?;
            has_ended |= attributes.has(Key::Tail) && value.length() == 0;
            parts.push(value);
        }
        Some(parts)
    }

    fn version(
        &mut self,
        field: &'a Field<'a, H>,
        versions: Set,
        fields: &[Field<'a, H>],
        version: &mut i128,
    ) -> Option<Value> {
        let marked = field.if_present();
        if marked.is_some() && self.length(Counted::Option, 0, 1) == 0 {
            return Some(Value::empty());
        }
        let Form::Integer(integer) = underlying(marked.unwrap_or(field.ty.get())).form else {
            return None;
        };
        let highest = i128::MAX >> (127 - (8 * integer.bytes).min(127));
        let latest = fields
            .iter()
            .filter_map(|field| field.attributes.number(Key::Since))
            .max();
        let ranges = versions.iter().map(|&(low, high)| match high {
            i128::MAX => (low.max(0), latest.unwrap_or(0).max(low)),
            _ => (low.max(0), high.min(highest)),
        });
        *version = self.chooser.version(&Vec::from_iter(ranges));
        let value = Value::integer(integer, *version);
        Some(if marked.is_some() {
            Value::option(Some(value))
        } else {
            value
        })
    }
}

/// The bounds on the count of a field's value. Those of a frame serve as a guess.
fn bounds<'a, H>(field: &Field<'a, H>, owner: &Type<'a, H>, format: &Spec) -> Placement {
    let mut placement = field.placement(owner, format);
    if placement.framed {
        let count_width = format.count.width(0);
        placement.min_len = placement.min_len.saturating_sub(count_width);
        placement.max_len = placement.max_len.saturating_sub(count_width);
    }
    placement
}
