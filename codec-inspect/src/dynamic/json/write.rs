//! A value to JSON.

use codec_core::{
    __private::json::{
        DEFAULT_TAG, VALUE_KEY, Writer, compare, put, put_null, put_tag, wrap_some, write_tree,
    },
    Error, ErrorKind, json,
};
use codec_model::{grammar::Key, layout::Storage};

use super::plan::{Body, Id, IfEmpty, Object, Plan, Shape};
use crate::dynamic::value::{Value, not_shipped};

/// `bytes` are those of the whole message, if they are at hand.
pub fn write(plan: &Plan, value: &Value, bytes: Option<&[u8]>, writer: &mut Writer<'_>) {
    Printer {
        plan,
        root: value,
        bytes,
    }
    .value(0, value, writer);
}

struct Printer<'a> {
    plan: &'a Plan,
    root: &'a Value,
    bytes: Option<&'a [u8]>,
}

impl Printer<'_> {
    fn tree(
        &self,
        id: Id,
        value: &Value,
        writer: &Writer<'_>,
    ) -> Result<json::Value<'static>, Error> {
        write_tree(writer.context, &|writer| self.value(id, value, writer))
    }

    fn value(&self, id: Id, value: &Value, writer: &mut Writer<'_>) {
        match (&self.plan.0[id], value) {
            (Shape::Leaf(leaf), _) => (leaf.write)(value, writer),
            (Shape::Items { item, .. }, Value::Bytes(bytes)) => {
                writer.array(bytes, |&byte, writer| {
                    self.value(*item, &Value::Unsigned(byte.into()), writer)
                });
            }
            (Shape::Items { item, .. }, _) => writer.array(value.parts(), |part, writer| {
                self.value(*item, part, writer)
            }),
            (Shape::Tuple(items), _) => {
                writer.array(items.iter().zip(value.parts()), |(item, part), writer| {
                    self.value(*item, part, writer)
                });
            }
            (
                Shape::Option {
                    content,
                    may_be_null,
                },
                _,
            ) => match value.parts().first() {
                None => writer.null(),
                Some(part) if *may_be_null => {
                    writer.outcome(self.tree(*content, part, writer).map(wrap_some))
                }
                Some(part) => self.value(*content, part, writer),
            },
            (
                Shape::Map {
                    storage,
                    key,
                    value: id,
                },
                _,
            ) => self.map(*storage, *key, *id, value.parts(), writer),
            (Shape::Newtype { ty, field, context }, _) => {
                let outer = writer.context;
                context
                    .iter()
                    .for_each(|context| context(ty, value, &mut writer.context));
                let is_transparent = ty.attributes.has(Key::Transparent);
                self.value(
                    field.shape,
                    if is_transparent {
                        value
                    } else {
                        &value.parts()[field.index]
                    },
                    writer,
                );
                writer.context = outer;
            }
            (Shape::Object(object), _) if body(object, value).is_null => writer.null(),
            (Shape::Object(object), _) => {
                writer.object(|writer| self.fields(id, object, value, writer))
            }
            (Shape::External(_), Value::Opaque(opaque)) => opaque.write_json(writer),
            (Shape::External(_), _) => unreachable!("a value is made for its type"),
            (
                Shape::HandWritten {
                    ty,
                    shipped,
                    otherwise,
                    ..
                },
                _,
            ) => {
                if shipped.write_json(ty, value, writer).is_none() {
                    self.value(*otherwise, value, writer);
                }
            }
            (Shape::Wrapped { key, content, .. }, _) => {
                writer.object(|writer| self.member(key, *content, value, writer))
            }
            (
                Shape::Tagged {
                    variant: [variant],
                    content,
                },
                _,
            ) => writer.object(|writer| {
                put_tag(writer, DEFAULT_TAG, variant.name);
                self.flattened(*content, value, writer);
            }),
            (Shape::Missing(name), _) => writer.fail(not_shipped(ErrorKind::Json, name)),
        }
    }

    fn member(&self, key: &'static str, id: Id, value: &Value, writer: &mut Writer<'_>) {
        writer.member(key, |writer| self.value(id, value, writer));
    }

    fn map(
        &self,
        storage: Storage,
        key: Id,
        value: Option<Id>,
        entries: &[Value],
        writer: &mut Writer<'_>,
    ) {
        let mut entries: Vec<_> = entries.iter().map(|entry| (None, entry)).collect();
        if storage == Storage::Table {
            for (spelled, entry) in &mut entries {
                *spelled = self.tree(key, entry.key(), writer).ok();
            }
            entries.sort_by(|a, b| {
                a.0.as_ref()
                    .zip(b.0.as_ref())
                    .map_or(a.0.is_some().cmp(&b.0.is_some()), |(a, b)| compare(a, b))
            });
        }
        writer.array(entries, |(_, entry), writer| match value {
            None => self.value(key, entry.key(), writer),
            Some(value) => writer.object(|writer| {
                self.member("key", key, entry.key(), writer);
                self.member("value", value, &entry.parts()[1], writer);
            }),
        });
    }

    /// Puts a value into an object that it shares.
    fn flattened(&self, id: Id, value: &Value, writer: &mut Writer<'_>) {
        match &self.plan.0[id] {
            Shape::Object(object) => self.fields(id, object, value, writer),
            _ => {
                writer.key(VALUE_KEY);
                self.value(id, value, writer);
            }
        }
    }

    fn fields(&self, id: Id, object: &Object, value: &Value, writer: &mut Writer<'_>) {
        if object.needs_escapes {
            writer.escape_keys();
        }
        if let Some(context) = object.context {
            context(object.ty, value, &mut writer.context);
        }
        let body = body(object, value);
        if let Some(tag) = &object.tag {
            put_tag(writer, tag.key, body.name);
        }
        for member in &body.members {
            let part = &value.parts()[member.index];
            match (member.key, member.if_empty) {
                (None, _) if body.is_apart => self.member(VALUE_KEY, member.shape, part, writer),
                (None, _) => self.flattened(member.shape, part, writer),
                (Some(_), IfEmpty::Omit) if part.length() == 0 => {}
                (Some(key), IfEmpty::Null) if part.length() == 0 => put_null(writer, key),
                (Some(key), _) => self.member(key, member.shape, part, writer),
            }
        }
        for (key, computed) in &object.computed {
            let bytes = self
                .bytes
                .filter(|_| id == 0 && std::ptr::eq(value, self.root));
            match computed(object.ty, value, bytes) {
                Ok(id) => put(writer, key, &id),
                Err(error) => writer.fail(error),
            }
        }
    }
}

fn body<'o>(object: &'o Object, value: &Value) -> &'o Body {
    match value {
        Value::Variant(index, _) => &object.bodies[*index as usize],
        _ => &object.bodies[0],
    }
}
