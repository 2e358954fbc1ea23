//! The interpreter for compiled types, whose hooks are functions. It is instantiated here and
//! nowhere else, so that no user's crate compiles it.

use codec_model::{
    attribute::TypeName,
    description::{self, Form, Link, Type},
    layout::{Header, Placement},
};

use super::{
    host::Host,
    walk::{self, Walk},
};
use crate::{
    Error, Explanation, Limits,
    format::{Format, Spec},
    wire::{
        budget::Budget,
        faults,
        input::Input,
        layout::Layout,
        observer::{Observer, Traced},
        reader::Reader,
    },
};

pub type Hook<'de> = fn(&mut Reader<'de, Traced>, Header) -> Result<(), Error>;
#[doc(hidden)]
pub type Description<'de> = &'de Type<'de, Hook<'de>>;
/// A compiled type as a whole message.
pub type Message<'de> = description::Message<'de, Hook<'de>>;

/// The description of a `T` that only `hook` can read.
pub const fn opaque<'de, T>(hook: Hook<'de>) -> Type<'de, Hook<'de>> {
    Type {
        hook: Some(hook),
        ..Type::new(
            "",
            Form::Opaque(TypeName::Compiled(core::any::type_name::<T>)),
            size_of::<T>(),
        )
    }
}

pub const fn is_opaque(description: Description<'_>) -> bool {
    matches!(description.form, Form::Opaque(_))
}

struct Functions;

impl<'de> Host<'de, 'de, Hook<'de>> for Functions {
    const FOLLOWS_VALUES: bool = false;

    fn run(
        &mut self,
        hook: &Hook<'de>,
        reader: &mut Reader<'de, Traced>,
        _: &'static Spec,
        header: Header,
    ) -> Result<(), Error> {
        hook(reader, header)
    }
}

#[inline(never)]
/// The verdict on a whole message.
pub fn check<'de>(message: &Message<'de>, bytes: &'de [u8], limits: Limits) -> Result<(), Error> {
    walk::check(message, bytes, limits, &mut Functions)
}

/// Also tells whether more input could make the message another.
#[inline(never)]
pub fn check_prefix<'de>(
    message: &Message<'de>,
    bytes: &'de [u8],
    limits: Limits,
) -> Result<bool, Error> {
    walk::read_prefix(message, bytes, limits, &mut Functions).map(|reader| reader.reached_end)
}

#[inline(never)]
/// What each of its bytes is.
pub fn explain<'de>(message: &Message<'de>, bytes: &'de [u8], limits: Limits) -> Explanation {
    walk::explain(message, bytes, limits, &mut Functions)
}

/// A value that a hand-written decoder asks for, and where it stands.
pub struct Place<'de> {
    ty: Link<'de, Hook<'de>>,
    format: &'static Spec,
    /// None for a field without attributes, which the format may frame.
    bare: Option<Placement>,
}

impl<'de> Place<'de> {
    #[inline(always)]
    pub fn field<F: Format>(ty: Link<'de, Hook<'de>>) -> Self {
        Self {
            ty,
            format: &F::SPEC,
            bare: None,
        }
    }

    #[inline(always)]
    pub fn bare<F: Format>(ty: Link<'de, Hook<'de>>, layout: impl Layout) -> Self {
        Self {
            bare: Some(layout.placement()),
            ..Self::field::<F>(ty)
        }
    }

    #[inline(never)]
    fn walk(&self, reader: &mut Reader<'de, Traced>) -> Result<(), Error> {
        let mut host = Functions;
        let mut walk = Walk::new(reader, &mut host);
        let content = match self.bare {
            Some(placement) => walk.value(self.ty.get(), self.format, placement),
            None => walk.placed(self.ty.get(), self.format, Placement::PLAIN),
        };
        content.map(drop)
    }
}

impl<'de, O: Observer> Reader<'de, O> {
    /// Gives a hand-written decoder the value at `place`. Where errors or rows are wanted, the
    /// interpreter goes first; the value always comes from `fast_path`.
    #[inline(always)]
    pub(crate) fn run<T>(
        &mut self,
        place: Place<'de>,
        fast_path: impl FnOnce(&mut Input<'de>, &mut Budget) -> Option<T>,
    ) -> Result<T, Error> {
        if const { O::IS_FAST_PATH } {
            return fast_path(&mut self.input, &mut self.budget).ok_or_else(faults::refused);
        }
        let (mut start, offset) = (self.input, self.offset());
        self.interpret(&place)?;
        let mut budget = self.budget.lifted();
        fast_path(&mut start, &mut budget).ok_or_else(|| faults::inconsistent_decoder().at(offset))
    }

    fn interpret(&mut self, place: &Place<'de>) -> Result<(), Error> {
        let recorder = self.observer.recorder().and_then(Option::take);
        let mut reader = Reader::new(self.input, self.budget, Traced(recorder));
        let verdict = place.walk(&mut reader);
        (self.input, self.budget) = (reader.input, reader.budget);
        self.reached_end |= reader.reached_end;
        if let Some(slot) = self.observer.recorder() {
            *slot = reader.observer.0;
        }
        verdict
    }
}
