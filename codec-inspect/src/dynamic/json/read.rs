//! JSON to a value.

use std::{cell::Cell, collections::BTreeMap};

use codec_core::{
    __private::{
        faults,
        json::{self, DEFAULT_TAG, Reader, VALUE_KEY, unwrap_some, wrong_length},
    },
    Error, ErrorKind, Limits,
};
use codec_model::{description::Form, grammar::Key, layout::Storage};

use super::plan::{Body, Id, Member, Object, Plan, Shape};
use crate::dynamic::{
    read::Decoder,
    shipped::{self, HandWritten},
    value::{Described, NO_LIMITS, Value, max_nesting, not_shipped, pointee, unskipped},
};

type Outcome = Result<Value, Error>;

/// No `default` makes more values than this.
const DEFAULT_BUDGET: usize = 1 << 20;

pub fn read(plan: &Plan, reader: &mut Reader<'_>) -> Outcome {
    Parser {
        plan,
        levels_left: Cell::new(max_nesting(Limits::new())),
    }
    .value(0, reader)
}

struct Parser<'p> {
    plan: &'p Plan,
    /// Newtypes and flattened fields nest where JSON does not.
    levels_left: Cell<usize>,
}

impl<'p> Parser<'p> {
    fn nested(&self, read: impl FnOnce() -> Outcome) -> Outcome {
        let left = self.levels_left.get();
        let too_deep = || Error::new(ErrorKind::DepthLimit, "nesting exceeds the depth limit");
        self.levels_left
            .set(left.checked_sub(1).ok_or_else(too_deep)?);
        let outcome = read();
        self.levels_left.set(left);
        outcome
    }

    fn value(&self, id: Id, reader: &mut Reader<'_>) -> Outcome {
        self.nested(|| match &self.plan.0[id] {
            Shape::Leaf(leaf) => (leaf.read)(reader, leaf.len),
            Shape::Items {
                item,
                len,
                is_bytes,
            } => self.items(*item, *len, *is_bytes, reader),
            Shape::Tuple(items) => self.tuple(items, reader),
            Shape::Option { .. } if reader.null() => Ok(Value::empty()),
            Shape::Option {
                content,
                may_be_null,
            } => {
                if *may_be_null {
                    unwrap_some(reader)?;
                }
                Ok(Value::option(Some(self.value(*content, reader)?)))
            }
            Shape::Map {
                storage,
                key,
                value,
            } => self.map(*storage, *key, *value, reader),
            Shape::Newtype { ty, field, .. } => {
                let mut parts = vec![Value::empty(); unskipped(ty.fields()).count()];
                parts[field.index] = self.value(field.shape, reader)?;
                Ok(Value::of_struct(ty, parts))
            }
            Shape::Object(object) => self.whole(object, reader),
            Shape::External(external) => (external.read_json)(reader),
            Shape::HandWritten {
                ty,
                shipped,
                decoder,
                otherwise,
            } => self.hand_written(ty, (shipped, decoder), *otherwise, reader),
            Shape::Wrapped {
                key,
                hint_key,
                content,
            } => json::Object::read(reader, |object| {
                object.take_hint(hint_key);
                self.required(key, *content, object)
            }),
            Shape::Tagged { variant, content } => {
                let mut object = json::Object::open(reader, Some(&[json::Key::Tag(DEFAULT_TAG)]))?;
                object.variant(DEFAULT_TAG, *variant)?;
                let value = self.flattened(*content, &mut object)?;
                object.finish().map(|()| value)
            }
            Shape::Missing(name) => Err(not_shipped(ErrorKind::Json, name)),
        })
    }

    fn items(
        &self,
        item: Id,
        len: Option<usize>,
        is_bytes: bool,
        reader: &mut Reader<'_>,
    ) -> Outcome {
        let mut items = Vec::new();
        if len.is_some() || !reader.null() {
            reader
                .each_item(&mut |reader| self.value(item, reader).map(|item| items.push(item)))?;
        }
        match len {
            Some(len) if len != items.len() => Err(wrong_length(items.len(), len)),
            _ if is_bytes => Ok(Value::Bytes(
                items
                    .iter()
                    .filter_map(|item| Some(item.number()? as u8))
                    .collect(),
            )),
            _ => Ok(Value::Parts(items.into())),
        }
    }

    fn tuple(&self, items: &[Id], reader: &mut Reader<'_>) -> Outcome {
        let mut parts = Vec::new();
        reader.tuple(items.len(), &mut |index, reader| {
            self.value(items[index], reader)
                .map(|part| parts.push(part))
        })?;
        Ok(Value::Parts(parts.into()))
    }

    fn map(
        &self,
        storage: Storage,
        key: Id,
        value: Option<Id>,
        reader: &mut Reader<'_>,
    ) -> Outcome {
        let (mut in_given_order, mut by_key) = (Vec::new(), BTreeMap::new());
        if !reader.null() {
            reader.each_item(&mut |reader| {
                let (key, value) = match value {
                    None => (self.value(key, reader)?, Value::empty()),
                    Some(value) => json::Object::read(reader, |entry| {
                        Ok((
                            self.required("key", key, entry)?,
                            self.required("value", value, entry)?,
                        ))
                    })?,
                };
                if storage == Storage::List {
                    in_given_order.push((key, value));
                } else if by_key.insert(key, value).is_some() {
                    return Err(faults::duplicate_key());
                }
                Ok(())
            })?;
        }
        let entries = in_given_order.into_iter().chain(by_key);
        Ok(Value::Parts(
            entries
                .map(|(key, value)| Value::Parts([key, value].into()))
                .collect(),
        ))
    }

    fn hand_written(
        &self,
        ty: Described,
        (shipped, decoder): (&HandWritten, &Decoder),
        otherwise: Id,
        reader: &mut Reader<'_>,
    ) -> Outcome {
        let by_hand = |reader: &mut Reader<'_>| {
            let bytes = shipped.read_json(reader)?;
            let value = decoder
                .decode(&bytes, NO_LIMITS)
                .map_err(|refusal| refusal.error)?;
            let is_same = matches!(value, Value::Bytes(_)) || shipped.bytes(ty, &value).is_some();
            let name = || format!("impl Json for {}", ty.name);
            is_same
                .then_some(value)
                .ok_or_else(|| not_shipped(ErrorKind::Json, &name()))
        };
        if shipped.is_text() {
            return by_hand(reader);
        }
        let tree = reader.value()?;
        by_hand(&mut Reader::of_tree(&tree)).or_else(|error| {
            let other = self.value(otherwise, &mut Reader::of_tree(&tree)).ok();
            other
                .filter(|value| shipped.bytes(ty, value).is_none())
                .ok_or(error)
        })
    }

    fn whole(&self, object: &'p Object, reader: &mut Reader<'_>) -> Outcome {
        if let Some(index) = object.bodies.iter().position(|body| body.is_null)
            && reader.null()
        {
            return Ok(Value::Variant(
                index as u32,
                vec![Value::empty(); object.bodies[index].len].into(),
            ));
        }
        let read = |reader: &mut Reader<'_>| {
            let mut open = json::Object::open(reader, Some(object.keys))?;
            let value = self.fields(object, &mut open)?;
            open.finish().map(|()| value)
        };
        match object.id {
            Some((key, id_of)) => reader.identified(key, read, |value| {
                json::to_json(&id_of(object.ty, value, None)?, json::Context::default())
            }),
            None => read(reader),
        }
    }

    /// Reads a value from an object that it shares.
    fn flattened(&self, id: Id, open: &mut json::Object<'_, '_>) -> Outcome {
        match &self.plan.0[id] {
            Shape::Object(object) => self.nested(|| self.fields(object, open)),
            _ => self.required(VALUE_KEY, id, open),
        }
    }

    fn required(&self, key: &'static str, id: Id, open: &mut json::Object<'_, '_>) -> Outcome {
        // Only a tree from TOML lacks its nulls, and the tool reads none.
        let reader = open.required_member(key, false)?;
        self.value(id, reader).map_err(|error| error.in_field(key))
    }

    fn fields(&self, object: &Object, open: &mut json::Object<'_, '_>) -> Outcome {
        if object.needs_escapes {
            open.escape_keys();
        }
        object.ignored.iter().for_each(|key| open.ignore(key));
        object.hint_key.iter().for_each(|key| open.take_hint(key));
        let Some(tag) = &object.tag else {
            return self.body(&object.bodies[0], open).map(Value::Parts);
        };
        let index = tag.indexes[open.variant(tag.key, tag.variants)?];
        let body = &object.bodies[index];
        let parts = if body.is_apart && open.holds_payload_apart(tag.key) {
            [self.required(VALUE_KEY, body.members[0].shape, open)?].into()
        } else {
            self.body(body, open)?
        };
        Ok(Value::Variant(index as u32, parts))
    }

    fn body(&self, body: &Body, open: &mut json::Object<'_, '_>) -> Result<Box<[Value]>, Error> {
        let mut parts = vec![Value::empty(); body.len];
        for member in &body.members {
            parts[member.index] = self.member(member, open)?;
        }
        Ok(parts.into())
    }

    fn member(&self, member: &Member, open: &mut json::Object<'_, '_>) -> Outcome {
        match member.key {
            None => self.flattened(member.shape, open),
            Some(key) if member.is_required => self.required(key, member.shape, open),
            Some(key) => match open.optional_member(key) {
                Some(reader) => self.value(member.shape, reader),
                None => self.default(member.ty, &mut { DEFAULT_BUDGET }),
            }
            .map_err(|error| error.in_field(key)),
        }
    }

    /// What a derived `Default` gives.
    fn default(&self, ty: Described, budget: &mut usize) -> Outcome {
        let ty = pointee(ty);
        let missing = || not_shipped(ErrorKind::Json, &format!("impl Default for {}", ty.name));
        let cost = if let Form::Array(len, _) = ty.form {
            len.max(1)
        } else {
            1
        };
        *budget = budget.checked_sub(cost).ok_or_else(missing)?;
        let mut all = |types: &mut dyn Iterator<Item = Described>| {
            types
                .map(|ty| self.nested(|| self.default(ty, budget)))
                .collect::<Result<Vec<_>, _>>()
        };
        Ok(match ty.form {
            Form::Integer(integer) if !integer.nonzero => Value::integer(integer, 0),
            Form::Bool => Value::Unsigned(0),
            Form::String { .. } => Value::Bytes([].into()),
            Form::List(item) if item.get().is_byte() => Value::Bytes([].into()),
            Form::Array(len, item) if item.get().is_byte() => Value::Bytes(vec![0; len].into()),
            Form::Array(len, item) => {
                Value::Parts(all(&mut std::iter::repeat_n(item.get(), len))?.into())
            }
            Form::List(_) | Form::Map(..) | Form::Set(..) | Form::Option(_) => Value::empty(),
            Form::Tuple(items) => {
                Value::Parts(all(&mut items.iter().map(|item| item.get()))?.into())
            }
            Form::Struct(fields) => {
                Value::of_struct(ty, all(&mut unskipped(fields).map(|field| field.ty.get()))?)
            }
            Form::Enum(variants) => {
                let index = variants
                    .iter()
                    .position(|variant| variant.attributes.has(Key::Default));
                Value::Variant(index.ok_or_else(missing)? as u32, [].into())
            }
            Form::Opaque(name) => shipped::external(name.get())
                .and_then(|it| (it.zero)())
                .ok_or_else(missing)?,
            Form::Integer(_) | Form::IpAddress(_) | Form::Pointer(..) => return Err(missing()),
        })
    }
}
