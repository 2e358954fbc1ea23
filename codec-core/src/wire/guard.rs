//! Keeps a `no_recursion` type out of itself.

use crate::{Error, ErrorKind};

/// The type IDs of the guarded values that are open, innermost first.
#[derive(Clone, Copy, Default)]
pub struct Guards {
    ids: [u32; Self::CAPACITY],
    open: u32,
}

impl Guards {
    const CAPACITY: usize = 7;

    /// No value is open.
    pub const NONE: Self = Self {
        ids: [0; Self::CAPACITY],
        open: 0,
    };

    /// These guards and one more.
    #[inline]
    pub fn with(self, id: u32, name: &'static str) -> Result<Self, Error> {
        let open = &self.ids[..self.open as usize];
        if open.contains(&id) {
            let message = format_args!("{name} (type ID {id}) may not stand inside itself");
            return Err(Error::new(ErrorKind::Recursion, message));
        }
        if open.len() == Self::CAPACITY {
            let message = format_args!("over {} `no_recursion` types are nested", Self::CAPACITY);
            return Err(Error::new(ErrorKind::Recursion, message));
        }
        let mut ids = [id; Self::CAPACITY];
        ids[1..].copy_from_slice(&self.ids[..Self::CAPACITY - 1]);
        Ok(Self {
            ids,
            open: self.open + 1,
        })
    }
}
