//! The bytes that are being written: integers, counts and frames, with their checks.

use codec_core::{
    __private::{Guards, faults},
    Error,
};
use codec_model::{
    format::{Prefix, Spec},
    layout::Placement,
};

pub type Outcome = Result<(), Error>;

pub struct Encoder {
    pub bytes: Vec<u8>,
    /// False while it only measures.
    pub checks: bool,
    /// Where a decoder would take the rest of the frame for the last field's.
    end: Option<usize>,
    /// Where a marker is absent, so that the bytes there must not look like it.
    pub unmarked: Vec<(usize, &'static [u8])>,
    /// Some did. A generated encoder finds that last.
    reads_as_marker: bool,
    pub guards: Guards,
}

impl Encoder {
    pub fn new(checks: bool) -> Self {
        Self {
            bytes: Vec::new(),
            checks,
            end: None,
            unmarked: Vec::new(),
            reads_as_marker: false,
            guards: Guards::NONE,
        }
    }

    /// All the bytes of a message.
    pub fn finish(mut self) -> Result<Vec<u8>, Error> {
        self.close(0)?;
        self.refuse_if(self.reads_as_marker, faults::reads_as_marker)?;
        Ok(self.bytes)
    }

    pub fn refuse_if(&self, is_faulty: bool, fault: impl FnOnce() -> Error) -> Outcome {
        if is_faulty && self.checks {
            Err(fault())
        } else {
            Ok(())
        }
    }

    /// Checks the frame or message whose content began at `start`.
    fn close(&mut self, start: usize) -> Outcome {
        let end = self.end.take();
        self.refuse_if(
            end.is_some_and(|end| end != self.bytes.len()),
            faults::bytes_after_end,
        )?;
        while let Some((at, marker)) = self.unmarked.pop_if(|(at, _)| *at >= start) {
            self.reads_as_marker |= self.bytes[at..].starts_with(marker);
        }
        Ok(())
    }

    pub fn end_here(&mut self) {
        self.end.get_or_insert(self.bytes.len());
    }

    pub fn integer(&mut self, number: i128, width: usize, format: &Spec) {
        let width = if format.wide_integers {
            width.max(8)
        } else {
            width
        };
        if format.big_endian {
            self.bytes
                .extend_from_slice(&number.to_be_bytes()[16 - width..]);
        } else {
            self.bytes.extend_from_slice(&number.to_le_bytes()[..width]);
        }
    }

    pub fn prefix(&mut self, prefix: Prefix, number: u64, format: &Spec) {
        let spelled = prefix.spell(number, format.big_endian);
        self.bytes
            .extend_from_slice(&spelled[..prefix.width(number)]);
    }

    fn check_len(&self, len: usize, placement: Placement, default: Prefix) -> Outcome {
        let (min, max) = (placement.min_len, placement.longest(default));
        self.refuse_if(len < min || len as u64 > max, || {
            faults::bad_length(len as u64, min, max)
        })
    }

    /// A count or length, and what it counts.
    pub fn counted(
        &mut self,
        len: usize,
        placement: Placement,
        (default, format): (Prefix, &Spec),
        content: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        self.check_len(len, placement, default)?;
        if !placement.rest {
            self.prefix(placement.prefix_or(default), len as u64, format);
        }
        content(self)?;
        if placement.rest {
            self.end_here();
        }
        Ok(())
    }

    pub fn frame(
        &mut self,
        placement: Placement,
        format: &Spec,
        content: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        let (prefix, at) = (placement.prefix_or(format.count), self.bytes.len());
        self.prefix(prefix, 0, format);
        let start = self.bytes.len();
        content(self)?;
        self.close(start)?;
        let len = self.bytes.len() - start;
        self.check_len(len, placement, format.count)?;
        let spelled = prefix.spell(len as u64, format.big_endian);
        self.bytes.splice(
            at..start,
            spelled[..prefix.width(len as u64)].iter().copied(),
        );
        Ok(())
    }

    /// Refuses content that takes no bytes.
    pub fn nonempty(
        &mut self,
        fault: fn() -> Error,
        content: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        let start = self.bytes.len();
        content(self)?;
        self.refuse_if(self.bytes.len() == start, fault)
    }
}
