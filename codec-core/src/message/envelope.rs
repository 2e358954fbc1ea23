//! What stands round a whole message: its codec version, its size limit and its end.

use core::{hint::black_box, marker::PhantomData};

use codec_model::description::Link;

use crate::{
    Error, Limits,
    format::Format,
    interpreter::compiled::{self, Hook},
    wire::{
        Decode, Encode, Writer,
        budget::Budget,
        encode::write_bare,
        faults,
        input::{Input, accept, ensure},
        layout::Plain,
        plan::Plan,
        sink::Measure,
    },
};

#[derive(Clone, Copy)]
pub struct Envelope<F> {
    version: Option<u16>,
    max_size: Option<usize>,
    format: PhantomData<F>,
}

impl<F: Format> Envelope<F> {
    #[inline(always)]
    pub const fn new(version: Option<u16>, max_size: Option<usize>) -> Self {
        Self {
            version,
            max_size,
            format: PhantomData,
        }
    }

    /// The description of a message of this type.
    pub const fn round<'de>(
        self,
        name: &'static str,
        ty: Link<'de, Hook<'de>>,
    ) -> compiled::Message<'de> {
        compiled::Message {
            name,
            format: &F::SPEC,
            version: self.version,
            max_size: self.max_size,
            ty,
        }
    }

    #[inline(always)]
    pub fn write(self, value: &impl Encode<F>, writer: &mut impl Writer) -> Result<(), Error> {
        if let Some(version) = self.version {
            writer.write(&version, F::default())?;
        }
        write_bare::<F, _, _, _>(writer, value, Plain)
    }

    #[inline(always)]
    pub fn measure<'a>(self, value: &impl Encode<F>, plan: &'a Plan) -> Result<Measure<'a>, Error> {
        let mut measure = Measure::new(plan);
        self.write(value, &mut measure)?;
        let max_size = self.max_size.unwrap_or(usize::MAX).min(isize::MAX as usize);
        if measure.len() > max_size {
            return Err(faults::too_large(max_size, true));
        }
        Ok(measure)
    }

    /// The input after the codec version.
    #[inline(always)]
    fn open<'de>(self, bytes: &'de [u8], budget: &mut Budget) -> Option<Input<'de>> {
        let mut input = Input(bytes);
        if let Some(expected) = self.version {
            accept!(ensure(
                accept!(<u16 as Decode<F>>::decode_fast(&mut input, budget, Plain)) == expected
            ));
        }
        Some(input)
    }

    /// The budget for a first try on the fast path, if that can hold the limits by itself.
    #[inline(always)]
    fn first_budget(self, bytes: &[u8], limits: Limits) -> Option<Budget> {
        accept!(ensure(bytes.len() <= limits.size_for(self.max_size).0));
        Budget::prepaid(bytes, limits)
    }

    /// Reads a whole message by `read`, which is a fast path. `this` gives this envelope and the
    /// link to the type, as constants: a function that is not inlined knows no others.
    ///
    /// The fast path never accepts what the interpreter refuses. If it refuses, the interpreter gives
    /// the verdict, and should it only have counted the heap too roughly, it runs again without limits.
    #[inline(always)]
    pub fn read_whole<'de, T>(
        this: impl Fn() -> (Self, Link<'de, Hook<'de>>),
        bytes: &'de [u8],
        limits: Limits,
        read: impl FnMut(&mut Input<'de>, &mut Budget) -> Option<T>,
    ) -> Result<T, Error> {
        let budget = this().0.first_budget(bytes, limits);
        Self::attempt_whole(this, bytes, Some(&limits), Allowance::of(budget), read)
    }

    /// Without `limits`, the interpreter has accepted the bytes. The value is built where the caller wants it.
    #[inline(never)]
    fn attempt_whole<'de, T>(
        this: impl Fn() -> (Self, Link<'de, Hook<'de>>),
        bytes: &'de [u8],
        limits: Option<&Limits>,
        allowance: Allowance,
        mut read: impl FnMut(&mut Input<'de>, &mut Budget) -> Option<T>,
    ) -> Result<T, Error> {
        if let Some(budget) = &mut allowance.budget(bytes)
            && let Some(mut input) = this().0.open(bytes, budget)
            && let Some(value) = read(&mut input, budget)
        {
            if input.is_empty() {
                return Ok(value);
            }
            if const { core::mem::needs_drop::<T>() } {
                discard(value);
            }
        }
        let (envelope, ty) = this();
        envelope.judge(bytes, limits, ty, compiled::check)?;
        // Called plainly, this would become a loop, whose state takes registers from the fast path.
        black_box(Self::attempt_whole as fn(_, _, _, _, _) -> _)(
            this,
            bytes,
            None,
            Allowance::UNLIMITED,
            read,
        )
    }

    /// Like [`Self::read_whole`], for a message at the start of `bytes`.
    #[inline(always)]
    pub fn read_prefix<'de, T>(
        this: impl Fn() -> (Self, Link<'de, Hook<'de>>),
        bytes: &'de [u8],
        limits: Limits,
        read: impl FnMut(&mut Input<'de>, &mut Budget) -> Option<T>,
    ) -> Result<(T, &'de [u8]), Error> {
        let window = &bytes[..bytes.len().min(limits.size_for(this().0.max_size).0)];
        Self::attempt_prefix(
            this,
            bytes,
            window,
            Some(&limits),
            Allowance::of(Budget::prepaid(window, limits)),
            read,
        )
    }

    #[inline(never)]
    fn attempt_prefix<'de, T>(
        this: impl Fn() -> (Self, Link<'de, Hook<'de>>),
        bytes: &'de [u8],
        window: &'de [u8],
        limits: Option<&Limits>,
        allowance: Allowance,
        mut read: impl FnMut(&mut Input<'de>, &mut Budget) -> Option<T>,
    ) -> Result<(T, &'de [u8]), Error> {
        if let Some(budget) = &mut allowance.budget(window)
            && let Some(mut input) = this().0.open(window, budget)
            && let Some(value) = read(&mut input, budget)
        {
            return Ok((
                value,
                bytes
                    .get(window.len() - input.0.len()..)
                    .unwrap_or_default(),
            ));
        }
        let (envelope, ty) = this();
        envelope.judge(bytes, limits, ty, |message, bytes, limits| {
            compiled::check_prefix(message, bytes, limits).map(drop)
        })?;
        black_box(Self::attempt_prefix as fn(_, _, _, _, _, _) -> _)(
            this,
            bytes,
            window,
            None,
            Allowance::UNLIMITED,
            read,
        )
    }

    /// Like [`Self::read_whole`], but takes the fast path's refusal for the verdict, unless a
    /// lower limit on the heap than the default may be its cause.
    #[inline(always)]
    pub fn try_whole<'de, T>(
        self,
        bytes: &'de [u8],
        limits: Limits,
        ty: Link<'de, Hook<'de>>,
        read: impl FnOnce(&mut Input<'de>, &mut Budget) -> Option<T>,
    ) -> Option<T> {
        let mut budget = match self.first_budget(bytes, limits) {
            Some(budget) if limits.max_heap(bytes.len()) >= Limits::new().max_heap(bytes.len()) => {
                budget
            }
            _ => self
                .judge(bytes, Some(&limits), ty, compiled::check)
                .ok()
                .map(|()| Budget::unlimited(bytes))?,
        };
        let mut input = self.open(bytes, &mut budget)?;
        read(&mut input, &mut budget).filter(|_| input.is_empty())
    }

    /// The interpreter's verdict on bytes that the fast path refused.
    #[cold]
    #[inline(never)]
    fn judge<'de>(
        self,
        bytes: &'de [u8],
        limits: Option<&Limits>,
        ty: Link<'de, Hook<'de>>,
        check: fn(&compiled::Message<'de>, &'de [u8], Limits) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let limits = limits.ok_or_else(|| faults::inconsistent_decoder().at(0))?;
        check(&self.round("", ty), bytes, *limits)
    }
}

/// A fresh [`Budget`] or none, in two registers.
#[derive(Clone, Copy)]
struct Allowance {
    depth: usize,
    /// 0 for no budget: the interpreter goes first.
    heap: usize,
}

impl Allowance {
    const UNLIMITED: Self = Self {
        depth: usize::MAX,
        heap: usize::MAX,
    };

    #[inline(always)]
    fn of(budget: Option<Budget>) -> Self {
        budget.map_or(Self { depth: 0, heap: 0 }, |budget| Self {
            depth: budget.depth_left,
            heap: budget.heap_left,
        })
    }

    #[inline(always)]
    fn budget(self, input: &[u8]) -> Option<Budget> {
        accept!(ensure(self.heap > 0));
        Some(Budget {
            depth_left: self.depth,
            heap_left: self.heap,
            ..Budget::unlimited(input)
        })
    }
}

/// Dropped in place, the value would be built in memory and then copied to the caller.
#[cold]
#[inline(never)]
fn discard<T>(_: T) {}
