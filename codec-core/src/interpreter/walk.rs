//! The walk: one function for each form of a description.
//!
//! Those that recur are kept small, and leave their other work to functions that return before the
//! next level begins: 128 levels must fit a 1 MiB stack without optimization.

use alloc::vec::Vec;
use core::{cmp::Ordering, marker::PhantomData, mem};

use codec_model::{
    attribute::{Constant, Value, contains},
    description::{Field, Form, Integer, Message, Ownership, Type, Variant},
    grammar::Key,
    layout::{Header, Placement, Storage},
    misuse::PRESENCE_KEYS,
};

use super::{
    headers::Outside,
    host::{Content, Host, Walked},
    scalars::check_len,
};
use crate::{
    Error, ErrorKind, Explanation, Limits, Role,
    error::Segment,
    explain::Datum,
    format::Spec,
    wire::{
        budget::Budget, faults, input::Input, observer::Traced, reader::Reader, recorder::Recorder,
        repeats::Repeats,
    },
};

/// The verdict on `bytes` as a whole message.
pub fn check<'a, 'de, H>(
    message: &Message<'a, H>,
    bytes: &'de [u8],
    limits: Limits,
    host: &mut impl Host<'a, 'de, H>,
) -> Result<(), Error> {
    let mut reader = Reader::new(Input(bytes), Budget::exact(bytes, limits), Traced(None));
    Walk::new(&mut reader, host).whole(message, limits)
}

/// The size of the message that `bytes` begin with.
pub fn check_prefix<'a, 'de, H>(
    message: &Message<'a, H>,
    bytes: &'de [u8],
    limits: Limits,
    host: &mut impl Host<'a, 'de, H>,
) -> Result<usize, Error> {
    read_prefix(message, bytes, limits, host).map(|reader| reader.offset())
}

/// The reader after the message that `bytes` begin with.
pub(super) fn read_prefix<'a, 'de, H>(
    message: &Message<'a, H>,
    bytes: &'de [u8],
    limits: Limits,
    host: &mut impl Host<'a, 'de, H>,
) -> Result<Reader<'de, Traced>, Error> {
    let (max_size, own) = limits.size_for(message.max_size);
    let window = &bytes[..bytes.len().min(max_size)];
    let mut reader = Reader::new(Input(window), Budget::exact(window, limits), Traced(None));
    let Err(error) = Walk::new(&mut reader, host).message(message, limits) else {
        return Ok(reader);
    };
    // Whatever reached the end of a cut window might have gone on.
    let at_cut =
        window.len() < bytes.len() && reader.offset() + reader.remaining().len() == window.len();
    Err(if at_cut && error.kind() == ErrorKind::Truncated {
        faults::too_large(max_size, own).at(max_size)
    } else {
        error
    })
}

/// What each byte of a whole message is, up to the first error.
pub fn explain<'a, 'de, H>(
    message: &Message<'a, H>,
    bytes: &'de [u8],
    limits: Limits,
    host: &mut impl Host<'a, 'de, H>,
) -> Explanation {
    let mut reader = Reader::new(
        Input(bytes),
        Budget::exact(bytes, limits),
        Traced(Some(Recorder::default())),
    );
    let error = Walk::new(&mut reader, host).whole(message, limits).err();
    let unread = reader.offset()..reader.offset() + reader.remaining().len();
    reader.observer.0.unwrap_or_default().finish(error, unread)
}

pub(super) struct Walk<'w, 'a, 'de, H, V> {
    reader: &'w mut Reader<'de, Traced>,
    host: &'w mut V,
    /// Stops the next list or array at this item, with an error that has the item's offset.
    sought_item: Option<usize>,
    description: PhantomData<&'a H>,
}

impl<'w, 'a, 'de, H, V: Host<'a, 'de, H>> Walk<'w, 'a, 'de, H, V> {
    pub fn new(reader: &'w mut Reader<'de, Traced>, host: &'w mut V) -> Self {
        Self {
            reader,
            host,
            sought_item: None,
            description: PhantomData,
        }
    }

    fn whole(&mut self, message: &Message<'a, H>, limits: Limits) -> Result<(), Error> {
        let (max_size, own) = limits.size_for(message.max_size);
        if self.reader.remaining().len() > max_size {
            return Err(faults::too_large(max_size, own).at(max_size));
        }
        self.message(message, limits)?;
        self.reader.expect_end("message")
    }

    fn message(&mut self, message: &Message<'a, H>, limits: Limits) -> Result<(), Error> {
        let len = self.reader.remaining().len();
        let room = limits.size_for(message.max_size).0 - len;
        let walked = self
            .codec_version(message)
            .and_then(|()| self.value(message.ty.get(), message.format, Placement::PLAIN));
        walked.map(drop).map_err(|error| {
            let needed = error.needed().filter(|needed| *needed <= room);
            limits.name_in(error, len).with_needed(needed)
        })
    }

    fn codec_version(&mut self, message: &Message<'a, H>) -> Result<(), Error> {
        let Some(expected) = message.version.map(i128::from) else {
            return Ok(());
        };
        let found = self.reader.integer(
            Integer {
                bytes: 2,
                signed: false,
                nonzero: false,
            },
            message.format,
        )?;
        self.reader
            .record(|recorder, _| recorder.recast(Role::Version));
        if found != expected {
            return Err(faults::unknown_version(found as u64, &[(expected, expected)]).at(0));
        }
        Ok(())
    }

    /// A value as a field or item.
    #[inline]
    pub fn placed(
        &mut self,
        ty: &'a Type<'a, H>,
        format: &'static Spec,
        placement: Placement,
    ) -> Walked<'de> {
        if (placement.framed || format.frames_fields) && placement.has_frame(ty.kind(), format) {
            self.framed(Some(placement), format, |walk| {
                walk.value(ty, format, placement.inner())
            })
        } else {
            self.value(ty, format, placement)
        }
    }

    /// Runs `read` inside a frame, if there is one.
    fn framed(
        &mut self,
        frame: Option<Placement>,
        format: &Spec,
        read: impl FnOnce(&mut Self) -> Walked<'de>,
    ) -> Walked<'de> {
        let outside = self.reader.open_frame(frame, format)?;
        let walked = read(self);
        self.reader.close_frame(outside, walked)
    }

    fn named(
        &mut self,
        name: &'static str,
        read: impl FnOnce(&mut Self) -> Walked<'de>,
    ) -> Walked<'de> {
        self.reader.enter(Segment::Field(name));
        let walked = read(self);
        self.reader.leave_field(name, walked)
    }

    /// Tells the host of the value that `read` reads.
    fn reported(
        &mut self,
        ty: &'a Type<'a, H>,
        read: impl FnOnce(&mut Self) -> Walked<'de>,
    ) -> Walked<'de> {
        self.host.begin(ty, self.reader.offset())?;
        let content = read(self)?;
        self.host.end(content, self.reader.offset());
        Ok(content)
    }

    /// A value without a field's frame.
    pub fn value(
        &mut self,
        ty: &'a Type<'a, H>,
        format: &'static Spec,
        placement: Placement,
    ) -> Walked<'de> {
        self.host.begin(ty, self.reader.offset())?;
        let walked = match ty.form {
            Form::List(item) => self.list(item.get(), format, placement),
            Form::Array(len, item) => self.array(len, item.get(), format, placement),
            Form::Map(storage, entry) | Form::Set(storage, entry) => {
                self.map(ty, storage, entry.get(), format, placement)
            }
            Form::Option(content) => self.option(content.get(), format, placement),
            Form::Pointer(ownership, target) => {
                self.pointer(ownership, target.get(), format, placement)
            }
            Form::Tuple(_) => self.tuple(ty, format),
            Form::Struct(_) | Form::Enum(_)
                if ty.hook.is_some() && self.reader.observer.0.is_some() =>
            {
                self.displayed(ty, format, placement)
            }
            Form::Struct(_) => self.structure(ty, format, placement),
            Form::Enum(variants) => self.variant(ty, variants, format, placement),
            Form::Opaque(name) => {
                self.opaque(ty.hook.as_ref(), || name.get(), format, placement.header)
            }
            Form::Integer(integer) => self.reader.integer_content(integer, format),
            Form::Bool => self.reader.bool_content(),
            Form::String { utf8 } => self.reader.string(utf8, placement, format),
            Form::IpAddress(len) => self.reader.ip_address(len),
        };
        if let Ok(content) = &walked {
            self.host.end(*content, self.reader.offset());
        }
        walked
    }

    fn opaque(
        &mut self,
        hook: Option<&H>,
        name: impl FnOnce() -> &'static str,
        format: &'static Spec,
        header: Header,
    ) -> Walked<'de> {
        let start = self.reader.input;
        let Some(hook) = hook else {
            let message = format_args!("only Rust code can read `{}`", name());
            return Err(Error::new(ErrorKind::InvalidValue, message).at(self.reader.offset()));
        };
        self.host.run(hook, self.reader, format, header)?;
        Ok(Content::Bytes(self.reader.input.since(start)))
    }

    fn tuple(&mut self, ty: &'a Type<'a, H>, format: &'static Spec) -> Walked<'de> {
        const NAMES: [&str; 12] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11"];
        for (item, name) in ty.items().iter().zip(NAMES) {
            self.named(name, |walk| {
                walk.placed(item.get(), format, Placement::PLAIN)
            })?;
        }
        Ok(Content::Parts)
    }

    fn pointer(
        &mut self,
        ownership: Ownership,
        target: &'a Type<'a, H>,
        format: &'static Spec,
        placement: Placement,
    ) -> Walked<'de> {
        match ownership {
            Ownership::Owned => self.value(target, format, placement),
            Ownership::Borrowed => {
                let heap_left = mem::replace(&mut self.reader.budget.heap_left, usize::MAX);
                self.value(target, format, placement)
                    .inspect(|_| self.reader.budget.heap_left = heap_left)
            }
            Ownership::Boxed => {
                self.reader.descend()?;
                let content = self.value(target, format, placement)?;
                self.reader.budget.ascend();
                // After the read, so that input which is merely short is not blamed on the limit.
                self.reader.charge_sized(1, target.memory)?;
                Ok(content)
            }
        }
    }

    fn option(
        &mut self,
        content: &'a Type<'a, H>,
        format: &'static Spec,
        placement: Placement,
    ) -> Walked<'de> {
        let read = |walk: &mut Self, is_present: bool, placement| {
            if is_present {
                walk.value(content, format, placement)?;
            }
            Ok(Content::Count(is_present.into()))
        };
        if !format.frames_fields {
            let is_present = self
                .reader
                .flag("option flag", Role::Flag, ["absent", "present"])?;
            return read(self, is_present, placement);
        }
        let (frame, inner) = if placement.is_for_content(content.kind()) {
            (Placement::PLAIN, placement)
        } else {
            (placement, placement.inner())
        };
        self.framed(Some(frame), format, |walk| {
            read(walk, !walk.reader.input.is_empty(), inner)
        })
    }

    fn item(
        &mut self,
        index: usize,
        sought: Option<usize>,
        read: impl FnOnce(&mut Self) -> Walked<'de>,
    ) -> Result<(), Error> {
        if sought == Some(index) {
            return Err(faults::refused().at(self.reader.offset()));
        }
        self.reader.enter(Segment::Index(index));
        read(self).map_err(|error| error.at_index(index))?;
        self.reader.leave();
        Ok(())
    }

    fn array(
        &mut self,
        len: usize,
        item: &'a Type<'a, H>,
        format: &'static Spec,
        placement: Placement,
    ) -> Walked<'de> {
        let sought = self.sought_item.take();
        if item.is_byte() {
            return self.reader.take(len).map(Content::Bytes);
        }
        for index in 0..len {
            self.item(index, sought, |walk| {
                walk.placed(item, format, placement.inner())
            })?;
        }
        Ok(Content::Count(len))
    }

    fn list(
        &mut self,
        item: &'a Type<'a, H>,
        format: &'static Spec,
        placement: Placement,
    ) -> Walked<'de> {
        if item.is_byte() {
            let bytes = self.reader.counted(placement, format.count, format)?;
            self.reader.charge::<u8>(bytes.len())?;
            return Ok(Content::Bytes(bytes));
        }
        self.items(item, None, format, placement, &mut |walk| {
            walk.placed(item, format, placement.inner())
        })
    }

    /// A count and that many items, or the entries of a map in that storage.
    fn items(
        &mut self,
        item: &'a Type<'a, H>,
        storage: Option<Storage>,
        format: &'static Spec,
        placement: Placement,
        read: &mut dyn FnMut(&mut Self) -> Walked<'de>,
    ) -> Walked<'de> {
        let (sought, start) = (self.sought_item.take(), self.reader.offset());
        let count = if placement.rest {
            0
        } else {
            self.reader
                .len(placement, format.count, format, Role::Count)?
        };
        if count == 0 && !placement.rest && self.reader.budget.depth_left > 0 {
            return Ok(Content::Count(0));
        }
        let size = item.size_as_item(placement.header, format);
        self.reader
            .reserve_items(start, count, size, item.memory, storage)?;
        let is_watched = V::FOLLOWS_VALUES || self.reader.observer.0.is_some() || sought.is_some();
        if size.unchecked && storage.is_none() && !placement.rest && !is_watched {
            return self
                .reader
                .take(count * size.min)
                .map(|_| Content::Count(count));
        }
        if !size.unchecked {
            self.reader.descend()?;
        }
        let mut index = 0;
        while if placement.rest {
            !self.reader.input.is_empty()
        } else {
            index < count
        } {
            if placement.rest {
                self.reader.charge_sized(1, item.memory)?;
            }
            let before = self.reader.offset();
            if let Err(error) = self.item(index, sought, &mut *read) {
                // Counting the later items too saves a reader of a stream many rounds.
                let later = count
                    .saturating_sub(index + 1)
                    .saturating_mul(size.min.max(1));
                let needed = error.needed().map(|needed| needed.saturating_add(later));
                return Err(error.with_needed(needed));
            }
            if self.reader.offset() == before {
                return Err(faults::zero_width().at(before));
            }
            index += 1;
        }
        if !size.unchecked {
            self.reader.budget.ascend();
        }
        if placement.rest {
            self.reader.reached_end = true;
            check_len(index as u64, placement, format.count, start)?;
        }
        Ok(Content::Count(index))
    }

    fn map(
        &mut self,
        ty: &'a Type<'a, H>,
        storage: Storage,
        entry: &'a Type<'a, H>,
        format: &'static Spec,
        placement: Placement,
    ) -> Walked<'de> {
        let [key, value] = entry.items() else {
            unreachable!("a map's entry is a pair")
        };
        let start = self.reader.input;
        // Each key of a list with its offset; of a sorted map, the last.
        let mut keys: Vec<(&[u8], usize)> = Vec::new();
        let content = self.items(entry, Some(storage), format, placement, &mut |walk| {
            walk.reported(entry, |walk| {
                let (offset, before) = (walk.reader.offset(), walk.reader.input);
                walk.named("key", |walk| {
                    walk.placed(key.get(), format, Placement::PLAIN)
                })?;
                let bytes = walk.reader.input.since(before);
                match keys
                    .pop_if(|_| storage != Storage::List)
                    .map(|(last, _)| last.cmp(bytes))
                {
                    None | Some(Ordering::Less) => keys.push((bytes, offset)),
                    Some(Ordering::Equal) => return Err(faults::duplicate_key().at(offset)),
                    Some(Ordering::Greater) => return Err(faults::unsorted_key().at(offset)),
                }
                walk.named("value", |walk| {
                    walk.placed(value.get(), format, Placement::PLAIN)
                })?;
                Ok(Content::Parts)
            })
        })?;
        if let Some((index, offset)) = first_repeat(&keys) {
            return Err(faults::duplicate_key().at(offset).at_index(index));
        }
        if let Some(hook) = &ty.hook {
            let entries =
                without_prefix(self.reader.input.since(start), content, placement, format);
            self.judge(hook, Input(entries), format, Header::Whole)?;
        }
        Ok(content)
    }

    /// Runs a hook on bytes that the walk has accepted, and leaves the reader as it is.
    fn judge(
        &mut self,
        hook: &H,
        input: Input<'de>,
        format: &'static Spec,
        header: Header,
    ) -> Result<(), Error> {
        let budget = self.reader.budget.lifted();
        self.host.run(
            hook,
            &mut Reader::new(input, budget, Traced(None)),
            format,
            header,
        )
    }

    /// A struct or enum that is marked `display`, which in an explanation is one row.
    fn displayed(
        &mut self,
        ty: &'a Type<'a, H>,
        format: &'static Spec,
        placement: Placement,
    ) -> Walked<'de> {
        let (start, offset) = (self.reader.input, self.reader.offset());
        let hook = ty.hook.as_ref().filter(|hook| self.host.can_show(hook));
        let shown = hook.and_then(|hook| {
            self.reader
                .record(|recorder, offset| (hook, recorder.mark(offset)))
        });
        let content = match ty.form {
            Form::Enum(variants) => self.variant(ty, variants, format, placement)?,
            _ => self.structure(ty, format, placement)?,
        };
        if let Some((hook, mark)) = shown {
            let (bytes, end, budget) = (
                self.reader.input.since(start),
                self.reader.input,
                self.reader.budget,
            );
            let kind = ty.kind();
            let rows = self
                .reader
                .record(|recorder, _| recorder.rewind(mark, offset))
                .unwrap_or_default();
            let is_counted = kind.is_counted() && !kind.optional;
            self.reader.input = Input(if is_counted {
                without_prefix(bytes, content, placement, format)
            } else {
                bytes
            });
            self.reader.budget = budget.lifted();
            // If it cannot be shown, its own rows come back.
            let _ = self.host.run(hook, self.reader, format, placement.header);
            (self.reader.input, self.reader.budget) = (end, budget);
            self.reader
                .record(|recorder, _| recorder.summarize(mark, ty.name, bytes, rows));
        }
        Ok(content)
    }

    fn structure(
        &mut self,
        ty: &'a Type<'a, H>,
        format: &'static Spec,
        placement: Placement,
    ) -> Walked<'de> {
        let guards = self.reader.budget.guards;
        let outside = self.reader.open_struct(ty, format, placement)?;
        let walked = self.fields(ty, None, ty.fields(), format, placement);
        self.reader.budget.guards = guards;
        self.reader.close_frame(outside, walked)
    }

    fn variant(
        &mut self,
        ty: &'a Type<'a, H>,
        variants: &'a [Variant<'a, H>],
        format: &'static Spec,
        placement: Placement,
    ) -> Walked<'de> {
        let (index, fields, outside) = self.open_variant(ty, variants, format, placement)?;
        let walked = self.fields(ty, Some(&variants[index]), fields, format, placement);
        self.reader
            .close_frame(outside, walked.and(Ok(Content::Variant(index))))
    }

    /// Reads what precedes a variant's fields. Returns its index, and the fields that have bytes of their own.
    #[inline(never)]
    fn open_variant(
        &mut self,
        ty: &'a Type<'a, H>,
        variants: &'a [Variant<'a, H>],
        format: &Spec,
        placement: Placement,
    ) -> Result<(usize, &'a [Field<'a, H>], Outside<'de>), Error> {
        let (index, id) = self.reader.variant_id(ty, variants, format)?;
        let outside = self
            .reader
            .open_frame(ty.own_frame(placement, format), format)?;
        match (variants[index].id, variants[index].fields) {
            (None, [id_field, fields @ ..]) => {
                self.reported(id_field.ty.get(), |_| Ok(Content::Integer(id.into())))?;
                Ok((index, fields, outside))
            }
            (_, fields) => Ok((index, fields, outside)),
        }
    }

    /// The fields of a struct or variant. `outer` is the placement of their owner.
    fn fields(
        &mut self,
        owner: &'a Type<'a, H>,
        variant: Option<&Variant<'a, H>>,
        fields: &'a [Field<'a, H>],
        format: &'static Spec,
        outer: Placement,
    ) -> Walked<'de> {
        let (mut content, mut version, forwarded) = (Content::Parts, 0, owner.forwarded());
        for field in fields {
            if forwarded.is_some_and(|forwarded| core::ptr::eq(forwarded, field)) {
                content = self.value(field.ty.get(), format, outer)?;
                continue;
            }
            let walked = if variant.is_none() && field.is_plain() {
                self.reader.enter(Segment::Field(field.name));
                self.placed(field.ty.get(), format, Placement::PLAIN)
            } else if let Some((format, placement)) = place(field, owner, variant, format) {
                self.reader.enter(Segment::Field(field.name));
                if is_special(field) {
                    self.special_field(field, format, placement, &mut version)
                } else {
                    self.placed(field.ty.get(), format, placement)
                }
            } else {
                continue;
            };
            if let Err(error) = walked {
                return Err(error.in_field(field.name));
            }
            self.reader.leave();
        }
        Ok(content)
    }

    /// A field that is more than a placed value. It may set its owner's `version`.
    fn special_field(
        &mut self,
        field: &'a Field<'a, H>,
        format: &'static Spec,
        placement: Placement,
        version: &mut i128,
    ) -> Walked<'de> {
        if let Some(path) = field.attributes.text(Key::With) {
            let read =
                |walk: &mut Self| walk.opaque(field.hook.as_ref(), || path, format, Header::Whole);
            return self.framed(placement.framed.then_some(placement), format, |walk| {
                walk.reported(field.ty.get(), read)
            });
        }
        let (start, offset) = (self.reader.input, self.reader.offset());
        let mark = (!field.holds.is_empty())
            .then(|| self.reader.record(Recorder::mark))
            .flatten();
        let content = self.field_value(field, format, placement, *version)?;
        if let (Some(known), Some(Content::Integer(found))) =
            (field.attributes.set(Key::Version), content)
        {
            if !contains(known, found) {
                let marker = field.attributes.bytes(Key::Marker).unwrap_or_default();
                return Err(faults::unknown_version(found as u64, known).at(offset + marker.len()));
            }
            *version = found;
        }
        if let Some(hook) = &field.hook {
            if let Err(error) = self.judge(
                hook,
                Input(self.reader.input.since(start)),
                format,
                Header::Whole,
            ) {
                let item = error.first_index().and_then(|index| {
                    self.item_offset(field, start, format, placement, *version, index)
                });
                return Err(error.at(item.unwrap_or(offset)));
            }
        } else if let Some(&Value::Constant(text, constant)) = field.attributes.get(Key::Constant) {
            check_constant(text, constant, content).map_err(|error| error.at(offset))?;
        }
        if let Some(mark) = mark {
            self.open_held(field, start, mark);
        }
        Ok(Content::Parts)
    }

    /// A field's value, unless `tail`, `since` or `marker` say that it is absent.
    fn field_value(
        &mut self,
        field: &'a Field<'a, H>,
        format: &'static Spec,
        placement: Placement,
        version: i128,
    ) -> Result<Option<Content<'de>>, Error> {
        let Some(ty) = field.if_present() else {
            return self.placed(field.ty.get(), format, placement).map(Some);
        };
        let mut content = None;
        self.reported(field.ty.get(), |walk| {
            let reader = &mut *walk.reader;
            let is_present = if let Some(since) = field.attributes.number(Key::Since) {
                version >= since
            } else if let Some(marker) = field.attributes.bytes(Key::Marker) {
                let is_marked = reader.input.skip_marker(marker);
                reader.reached_end |= !is_marked && marker.starts_with(reader.remaining());
                if is_marked {
                    reader.note_as(Role::Flag, &"present", Datum::Number(1));
                }
                is_marked
            } else {
                reader.reached_end |= reader.input.is_empty();
                !reader.input.is_empty()
            };
            if is_present {
                content = Some(walk.placed(ty, format, placement)?);
            }
            Ok(Content::Count(is_present.into()))
        })?;
        Ok(content)
    }

    /// Where an item of the field begins, whose conversion has failed.
    #[cold]
    fn item_offset(
        &mut self,
        field: &'a Field<'a, H>,
        start: Input<'de>,
        format: &'static Spec,
        placement: Placement,
        version: i128,
        index: usize,
    ) -> Option<usize> {
        let mut reader = Reader::new(start, self.reader.budget.lifted(), Traced(None));
        let mut walk = Walk {
            sought_item: Some(index),
            ..Walk::new(&mut reader, &mut *self.host)
        };
        walk.field_value(field, format, placement, version)
            .err()?
            .offset()
    }

    /// In an explanation, opens the byte string that was just read, if it is a message that the field holds.
    #[inline(never)]
    fn open_held(&mut self, field: &'a Field<'a, H>, start: Input<'de>, mark: usize) -> Option<()> {
        let len = self
            .reader
            .record(|recorder, offset| recorder.plain_bytes(offset, mark))??;
        let read = self.reader.input.since(start);
        let bytes = &read[read.len() - len..];
        // A type may hold itself, so a layer counts as a level.
        let limits = Limits::new().with_max_depth(self.reader.budget.depth_left.checked_sub(1)?);
        self.host.look_inside(true);
        let held = field
            .holds
            .iter()
            .find(|held| check(held, bytes, limits, self.host).is_ok());
        let layer = held.map(|held| (held.name, explain(held, bytes, limits, self.host)));
        self.host.look_inside(false);
        let (name, layer) = layer?;
        self.reader
            .record(|recorder, _| recorder.open_layer(name, layer))
    }
}

/// A field's format and placement, unless it is skipped.
fn place<'a, H>(
    field: &Field<'a, H>,
    owner: &Type<'a, H>,
    variant: Option<&Variant<'a, H>>,
    outer: &'static Spec,
) -> Option<(&'static Spec, Placement)> {
    let format = field.format(outer);
    (!field.attributes.has(Key::Skip)).then(|| match variant {
        Some(variant) => (format, variant.placement(field, owner, format)),
        None => (format, field.placement(owner, format)),
    })
}

fn is_special<H>(field: &Field<'_, H>) -> bool {
    let is_special = |key| {
        matches!(key, Key::With | Key::Version | Key::Constant) || PRESENCE_KEYS.contains(&key)
    };
    field.hook.is_some()
        || !field.holds.is_empty()
        || field
            .attributes
            .0
            .iter()
            .any(|attribute| is_special(attribute.0))
}

/// Out of line, since it takes kilobytes of stack.
#[inline(never)]
fn first_repeat(keys: &[(&[u8], usize)]) -> Option<(usize, usize)> {
    let mut repeats = Repeats::new();
    keys.iter()
        .for_each(|&(key, offset)| repeats.push(key, offset));
    repeats.first()
}

/// The bytes of a list, map or string after its count.
fn without_prefix<'de>(
    bytes: &'de [u8],
    content: Content<'de>,
    placement: Placement,
    format: &Spec,
) -> &'de [u8] {
    match (content, bytes.first()) {
        (Content::Bytes(content), _) => content,
        (_, Some(&first)) if !placement.rest => {
            &bytes[placement.prefix_or(format.count).width_from(first)..]
        }
        _ => bytes,
    }
}

fn check_constant(
    text: &'static str,
    constant: Constant,
    found: Option<Content<'_>>,
) -> Result<(), Error> {
    let holds = match (constant, found) {
        (Constant::Integer(expected), Some(Content::Integer(found))) => found == expected,
        (Constant::Bytes(expected), Some(Content::Bytes(found))) => found == expected,
        (Constant::Integer(_) | Constant::Bytes(_), None) => false,
        _ => {
            return Err(Error::new(
                ErrorKind::InvalidValue,
                format_args!("only Rust code can tell the constant `{text}`"),
            ));
        }
    };
    if holds {
        Ok(())
    } else {
        Err(faults::wrong_constant(text))
    }
}
