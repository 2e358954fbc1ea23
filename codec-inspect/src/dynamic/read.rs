//! Bytes to a value, by way of the interpreter.

use std::collections::HashMap;

use codec_core::{
    __private::{
        faults,
        interpreter::{self, Content, Host, Traced},
    },
    Error, ErrorKind, Explanation, Limits,
    wire::Reader,
};
use codec_model::{
    description::{Form, Link, Message, Slot, Type},
    format::Spec,
    grammar::Key,
    layout::{Header, Storage},
};
use codec_schema::lowered::{Hook, HookKind};

use super::{
    constant,
    reach::{self, address},
    shipped,
    value::{Described, Value, max_nesting, not_shipped},
};

/// Reads one message type.
pub struct Decoder {
    message: Message<'static, Hook>,
    /// What each type that cannot be read only names.
    unresolved: HashMap<usize, &'static str>,
}

/// Why bytes have no value.
pub struct Refusal {
    pub error: Error,
    /// Generated code may yet read them: they need code that the tool lacks.
    pub needs_code: bool,
}

impl Decoder {
    pub fn new(message: Message<'static, Hook>) -> Self {
        let types = reach::all(&[message.ty.get()]).into_iter();
        let unresolved = types.filter_map(|ty| Some((address(ty), constant::unresolved(ty)?)));
        Self {
            message,
            unresolved: unresolved.collect(),
        }
    }

    /// For a value by itself, with no codec version.
    pub fn of_part(ty: Described, format: &'static Spec) -> Self {
        struct Known(Described);

        impl Slot<'static, Hook> for Known {
            fn get(&self) -> &Type<'static, Hook> {
                self.0
            }
        }

        let slot: &dyn Slot<'static, Hook> = Box::leak(Box::new(Known(ty)));
        let ty = Link::Lowered(Box::leak(Box::new(slot)));
        Self::new(Message {
            name: "",
            format,
            version: None,
            max_size: None,
            ty,
        })
    }

    pub fn decode(&self, bytes: &[u8], limits: Limits) -> Result<Value, Refusal> {
        let mut host = self.host(bytes, limits, true);
        let verdict = interpreter::check(&self.message, bytes, limits, &mut host);
        verdict.map_err(|error| Refusal {
            error,
            needs_code: host.needs_code,
        })?;
        Ok(host
            .values
            .pop()
            .expect("a walk that ends well has one value"))
    }

    pub fn prefix_len(&self, bytes: &[u8], limits: Limits) -> Result<usize, Error> {
        interpreter::check_prefix(
            &self.message,
            bytes,
            limits,
            &mut self.host(bytes, limits, false),
        )
    }

    pub fn explain(&self, bytes: &[u8], limits: Limits) -> Explanation {
        interpreter::explain(
            &self.message,
            bytes,
            limits,
            &mut self.host(bytes, limits, false),
        )
    }

    fn host<'de>(&self, bytes: &'de [u8], limits: Limits, keeps_values: bool) -> Values<'_, 'de> {
        Values {
            unresolved: &self.unresolved,
            keeps_values,
            open: Vec::with_capacity(24),
            values: Vec::with_capacity(24),
            layers: Vec::new(),
            max_open: max_nesting(limits),
            values_left: limits
                .max_heap(bytes.len())
                .max(Limits::new().max_heap(bytes.len())),
            last_bytes: &[],
            needs_code: false,
        }
    }
}

/// Builds the value as the walk goes.
struct Values<'d, 'de> {
    unresolved: &'d HashMap<usize, &'static str>,
    keeps_values: bool,
    /// The values that have begun, each with the number of `values` before it.
    open: Vec<(Described, usize)>,
    /// The parts so far of each open value.
    values: Vec<Value>,
    /// How many values were open when each look into held bytes began.
    layers: Vec<usize>,
    max_open: usize,
    /// Values that take no bytes cost a compiled type nothing, but here time and memory.
    values_left: usize,
    /// The latest value that was bytes.
    last_bytes: &'de [u8],
    needs_code: bool,
}

impl Values<'_, '_> {
    #[cold]
    fn lacks(&mut self, name: &str, offset: usize) -> Error {
        self.needs_code = true;
        not_shipped(ErrorKind::InvalidValue, name).at(offset)
    }

    fn parts(&mut self, start: usize) -> Box<[Value]> {
        self.values.split_off(start).into()
    }
}

impl<'de> Host<'static, 'de, Hook> for Values<'_, 'de> {
    fn run(
        &mut self,
        hook: &Hook,
        reader: &mut Reader<'de, Traced>,
        format: &'static Spec,
        _: Header,
    ) -> Result<(), Error> {
        let external = match hook.kind {
            HookKind::Extern => shipped::external(hook.path),
            HookKind::With => None,
            HookKind::Constant => match constant::shipped(hook.path) {
                Some(expected) if expected == self.last_bytes => return Ok(()),
                Some(_) => return Err(faults::wrong_constant(hook.path)),
                None => None,
            },
            // `validate` says that it was not run.
            HookKind::Conversion => return Ok(()),
            HookKind::Display => {
                self.open
                    .last()
                    .and_then(|open| shipped::hand_written(open.0)?.show(reader));
                return Ok(());
            }
        };
        let value = external.and_then(|external| (external.decode)(reader, format));
        let value = value.unwrap_or_else(|| Err(self.lacks(hook.path, reader.offset())))?;
        if self.keeps_values {
            self.values.push(value);
        }
        Ok(())
    }

    fn can_show(&self, _: &Hook) -> bool {
        self.open
            .last()
            .is_some_and(|open| shipped::hand_written(open.0).is_some())
    }

    #[inline]
    fn begin(&mut self, ty: Described, offset: usize) -> Result<(), Error> {
        if self.open.len() == self.max_open {
            return Err(faults::too_deep(offset));
        }
        self.values_left = self
            .values_left
            .checked_sub(1)
            .ok_or_else(|| faults::out_of_heap(offset))?;
        if !self.unresolved.is_empty()
            && let Some(name) = self.unresolved.get(&address(ty))
        {
            return Err(self.lacks(name, offset));
        }
        self.open.push((ty, self.values.len()));
        Ok(())
    }

    #[inline]
    fn end(&mut self, content: Content<'de>, _: usize) {
        if let Content::Bytes(bytes) = content {
            self.last_bytes = bytes;
        }
        let Some((ty, start)) = self.open.pop().filter(|_| self.keeps_values) else {
            return;
        };
        let value = match (&ty.form, content) {
            // Its value is there already.
            (Form::Pointer(..) | Form::Opaque(_), _) => return,
            (Form::Struct([_]), _) if ty.attributes.has(Key::Transparent) => return,
            (Form::Struct(_), _) => Value::of_struct(ty, self.values.split_off(start)),
            (Form::Map(storage, _) | Form::Set(storage, _), _) if *storage != Storage::List => {
                self.values[start..].sort_unstable();
                Value::Parts(self.parts(start))
            }
            (Form::Integer(integer), Content::Integer(number)) if integer.signed => {
                Value::Signed(number)
            }
            (_, Content::Integer(number)) => Value::Unsigned(number as u128),
            (_, Content::Bytes(bytes)) => Value::Bytes(bytes.into()),
            (_, Content::Variant(index)) => Value::Variant(index as u32, self.parts(start)),
            (_, Content::Count(_) | Content::Parts) => Value::Parts(self.parts(start)),
        };
        self.values.push(value);
    }

    fn look_inside(&mut self, begins: bool) {
        if begins {
            self.layers.push(self.open.len());
        } else if let Some(open) = self.layers.pop() {
            self.open.truncate(open);
        }
    }
}
