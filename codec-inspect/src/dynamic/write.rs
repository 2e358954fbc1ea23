//! A value to bytes, with the refusals of a generated encoder.

use codec_core::{__private::faults, Error, ErrorKind};
use codec_model::{
    attribute::{self, contains},
    description::{Field, Form, Message, Type, Variant},
    format::Spec,
    grammar::Key,
    layout::{Placement, Storage},
};

use super::{
    constant,
    encoder::{Encoder, Outcome},
    value::{TUPLE_LABELS, Value, entry_types, not_shipped},
};

/// A whole message, with its codec version.
pub fn message<'a, H>(message: &Message<'a, H>, value: &Value) -> Result<Vec<u8>, Error> {
    let write = |checks| {
        let mut encoder = Encoder::new(checks);
        if let Some(version) = message.version {
            encoder.integer(version.into(), 2, message.format);
        }
        encoder.whole(message.ty.get(), value, message.format)
    };
    let outcome = write(true);
    let Some(max_size) = message.max_size else {
        return outcome;
    };
    // A generated encoder measures first, so this fault comes before any other.
    let len = match &outcome {
        Ok(bytes) => bytes.len(),
        Err(_) => write(false).map_or(0, |bytes| bytes.len()),
    };
    if len > max_size {
        Err(faults::too_large(max_size, true))
    } else {
        outcome
    }
}

/// A value by itself, as `wire::to_vec` gives it.
pub fn part<'a, H>(
    ty: &'a Type<'a, H>,
    value: &Value,
    format: &'static Spec,
) -> Result<Vec<u8>, Error> {
    Encoder::new(true).whole(ty, value, format)
}

/// The size of a value by itself, even if it breaks a limit.
pub fn len<'a, H>(ty: &'a Type<'a, H>, value: &Value, format: &'static Spec) -> usize {
    Encoder::new(false)
        .whole(ty, value, format)
        .map_or(0, |bytes| bytes.len())
}

impl Encoder {
    fn whole<'a, H>(
        mut self,
        ty: &'a Type<'a, H>,
        value: &Value,
        format: &'static Spec,
    ) -> Result<Vec<u8>, Error> {
        self.bare(ty, value, Placement::PLAIN, format)?;
        self.finish()
    }

    /// A value as a field or item, with any frame that it has there.
    fn placed<'a, H>(
        &mut self,
        ty: &'a Type<'a, H>,
        value: &Value,
        placement: Placement,
        format: &'static Spec,
    ) -> Outcome {
        let may_have_frame = placement.framed || format.frames_fields;
        if may_have_frame && placement.has_frame(ty.kind(), format) {
            self.frame(placement, format, |this| {
                this.bare(ty, value, placement.inner(), format)
            })
        } else {
            self.bare(ty, value, placement, format)
        }
    }

    fn bare<'a, H>(
        &mut self,
        ty: &'a Type<'a, H>,
        value: &Value,
        placement: Placement,
        format: &'static Spec,
    ) -> Outcome {
        let raw = |this: &mut Self| {
            this.bytes.extend_from_slice(value.bytes());
            Ok(())
        };
        let (count, number) = ((format.count, format), value.number().unwrap_or(0));
        match (&ty.form, value) {
            (Form::Integer(integer), _) => self.integer(number, integer.bytes, format),
            (Form::Bool, _) => self.bytes.push(number as u8),
            (Form::String { .. }, _) => {
                self.counted(value.length(), placement, (format.string, format), raw)?
            }
            (Form::IpAddress(_), _) | (Form::Array(..), Value::Bytes(_)) => raw(self)?,
            (Form::List(_), Value::Bytes(bytes)) => {
                self.counted(bytes.len(), placement, count, raw)?
            }
            (Form::Array(_, item), _) => {
                for (index, value) in value.parts().iter().enumerate() {
                    self.item(index, item.get(), value, placement, format)?;
                }
            }
            (Form::List(item), _) => self.counted(value.length(), placement, count, |this| {
                value
                    .parts()
                    .iter()
                    .enumerate()
                    .try_for_each(|(index, value)| {
                        this.nonempty(faults::zero_width, |this| {
                            this.item(index, item.get(), value, placement, format)
                        })
                    })
            })?,
            (Form::Map(storage, entry) | Form::Set(storage, entry), _) => {
                self.map(*storage, entry.get(), value.parts(), placement, format)?;
            }
            (Form::Option(content), _) => {
                self.option(content.get(), value.parts().first(), placement, format)?
            }
            (Form::Pointer(_, target), _) => self.bare(target.get(), value, placement, format)?,
            (Form::Tuple(items), _) => {
                for ((item, value), label) in items.iter().zip(value.parts()).zip(TUPLE_LABELS) {
                    let outcome = self.placed(item.get(), value, Placement::PLAIN, format);
                    outcome.map_err(|error| error.in_field(label))?;
                }
            }
            (Form::Struct(_), _) => self.structure(ty, value, placement, format)?,
            (Form::Enum(variants), Value::Variant(index, _)) => {
                self.variant(
                    ty,
                    (variants, &variants[*index as usize]),
                    value,
                    placement,
                    format,
                )?;
            }
            (Form::Opaque(_), Value::Opaque(opaque)) => self.bytes.extend(opaque.encode(format)?),
            (Form::Enum(_) | Form::Opaque(_), _) => unreachable!("a value is made for its type"),
        }
        Ok(())
    }

    fn item<'a, H>(
        &mut self,
        index: usize,
        ty: &'a Type<'a, H>,
        value: &Value,
        list: Placement,
        format: &'static Spec,
    ) -> Outcome {
        self.placed(ty, value, list.inner(), format)
            .map_err(|error| error.at_index(index))
    }

    fn map<'a, H>(
        &mut self,
        storage: Storage,
        entry: &'a Type<'a, H>,
        entries: &[Value],
        placement: Placement,
        format: &'static Spec,
    ) -> Outcome {
        let types = entry_types(entry);
        let write = |this: &mut Self, index: usize, entry: &Value, side: usize| {
            let outcome = this.placed(types[side], &entry.parts()[side], Placement::PLAIN, format);
            outcome.map_err(|error| error.in_field(["key", "value"][side]).at_index(index))
        };
        let mut keys = Vec::with_capacity(entries.len());
        for (index, entry) in entries.iter().enumerate() {
            let mut key = Self::new(self.checks);
            write(&mut key, index, entry, 0)?;
            keys.push((key.bytes, index));
        }
        keys.sort_unstable();
        let repeats = keys
            .windows(2)
            .enumerate()
            .filter(|(_, pair)| pair[0].0 == pair[1].0);
        let in_given_order = storage == Storage::List;
        let repeat = repeats
            .map(|(at, pair)| if in_given_order { pair[1].1 } else { at + 1 })
            .min();
        self.refuse_if(repeat.is_some(), || {
            faults::duplicate_key().at_index(repeat.unwrap_or(0))
        })?;
        self.counted(entries.len(), placement, (format.count, format), |this| {
            keys.iter().enumerate().try_for_each(|(index, key)| {
                let entry = &entries[if in_given_order { index } else { key.1 }];
                this.nonempty(faults::zero_width, |this| {
                    write(this, index, entry, 0)?;
                    write(this, index, entry, 1)
                })
            })
        })
    }

    fn option<'a, H>(
        &mut self,
        ty: &'a Type<'a, H>,
        content: Option<&Value>,
        placement: Placement,
        format: &'static Spec,
    ) -> Outcome {
        if !format.frames_fields {
            self.bytes.push(content.is_some().into());
            return content.map_or(Ok(()), |value| self.bare(ty, value, placement, format));
        }
        let (frame, inner) = if placement.is_for_content(ty.kind()) {
            (Placement::PLAIN, placement)
        } else {
            (placement, placement.inner())
        };
        self.frame(frame, format, |this| match content {
            Some(value) => this.nonempty(faults::reads_as_none, |this| {
                this.bare(ty, value, inner, format)
            }),
            None => Ok(()),
        })
    }

    fn structure<'a, H>(
        &mut self,
        ty: &'a Type<'a, H>,
        value: &Value,
        placement: Placement,
        format: &'static Spec,
    ) -> Outcome {
        if let Some(field) = ty.forwarded() {
            return self.bare(field.ty.get(), value, placement, format);
        }
        let outer = self.guards;
        if let Some(id) = ty.attributes.number(Key::TypeId) {
            if placement.has_type_id() {
                self.prefix(format.type_id, id as u64, format);
            }
            if self.checks && ty.attributes.has(Key::NoRecursion) {
                self.guards = outer.with(id as u32, ty.name)?;
            }
        }
        self.body(ty, None, value, placement, format)?;
        self.guards = outer;
        Ok(())
    }

    fn variant<'a, H>(
        &mut self,
        ty: &'a Type<'a, H>,
        (variants, variant): (&[Variant<'a, H>], &Variant<'a, H>),
        value: &Value,
        placement: Placement,
        format: &'static Spec,
    ) -> Outcome {
        let prefix = ty.kind().id_prefix(format);
        let id = match variant.id {
            Some(id) => id.into(),
            // Neither bytes nor JSON give a skipped variant, so this is the `other` one.
            None => {
                let id = value.parts().first().and_then(Value::number).unwrap_or(-1);
                let is_known = variants.iter().any(|it| it.id.map(i128::from) == Some(id));
                self.refuse_if(!(0..=prefix.max().into()).contains(&id), || {
                    faults::other_has_wide_id(id as u64, prefix.max())
                })?;
                self.refuse_if(is_known, || faults::other_has_known_id(id as u64))?;
                id as u64
            }
        };
        for _ in 0..=u8::from(ty.attributes.has(Key::RepeatId)) {
            self.prefix(prefix, id, format);
        }
        self.body(ty, Some(variant), value, placement, format)
    }

    /// The fields of a struct or variant, in their type's own frame.
    fn body<'a, H>(
        &mut self,
        ty: &'a Type<'a, H>,
        variant: Option<&Variant<'a, H>>,
        value: &Value,
        placement: Placement,
        format: &'static Spec,
    ) -> Outcome {
        let fields = |this: &mut Self| {
            let has_id_field = variant.is_some_and(|variant| variant.id.is_none());
            let mut version = 0;
            value
                .fields(ty)
                .skip(has_id_field.into())
                .try_for_each(|(field, value)| {
                    let format = field.format(format);
                    let placement = match variant {
                        Some(variant) => variant.placement(field, ty, format),
                        None => field.placement(ty, format),
                    };
                    let outcome = this.field(field, value, placement, format, &mut version);
                    outcome.map_err(|error| error.in_field(field.name))
                })
        };
        match ty.own_frame(placement, format) {
            Some(frame) => self.frame(frame, format, fields),
            None => fields(self),
        }
    }

    /// `version` is that of the fields so far.
    fn field<'a, H>(
        &mut self,
        field: &Field<'a, H>,
        value: &Value,
        placement: Placement,
        format: &'static Spec,
        version: &mut i128,
    ) -> Outcome {
        let (ty, attributes) = (field.ty.get(), field.attributes);
        if let Some(attribute::Value::Constant(text, given)) = attributes.get(Key::Constant) {
            let expected = constant::value(ty, text, *given);
            let expected = expected.ok_or_else(|| not_shipped(ErrorKind::InvalidValue, text))?;
            self.refuse_if(*value != expected, || faults::wrong_constant(text))?;
        }
        let (ty, present) = match field.if_present() {
            Some(content) => (content, value.parts().first()),
            None => (ty, Some(value)),
        };
        if let Some(versions) = attributes.set(Key::Version) {
            *version = present.and_then(Value::number).unwrap_or(0);
            let is_unknown = present.is_some() && !contains(versions, *version);
            self.refuse_if(is_unknown, || {
                faults::unknown_version(*version as u64, versions)
            })?;
        }
        if let Some(since) = attributes.number(Key::Since) {
            let is_faulty = present.is_some() != (*version >= since);
            self.refuse_if(is_faulty, || {
                faults::wrong_presence(*version as u64, since as u64)
            })?;
        }
        let (is_tail, marker) = (attributes.has(Key::Tail), attributes.bytes(Key::Marker));
        match (present, marker) {
            (None, Some(marker)) => self.unmarked.push((self.bytes.len(), marker)),
            (None, None) if is_tail => self.end_here(),
            (None, None) => {}
            (Some(value), _) if is_tail => {
                self.nonempty(faults::reads_as_none, |this| {
                    this.placed(ty, value, placement, format)
                })?;
            }
            (Some(value), _) => {
                self.bytes.extend_from_slice(marker.unwrap_or_default());
                self.placed(ty, value, placement, format)?;
            }
        }
        Ok(())
    }
}
