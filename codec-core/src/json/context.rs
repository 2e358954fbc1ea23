//! What a value knows of its surroundings while it is written.

use core::any::Any;

/// What a value needs to know of its surroundings to write itself, such as an address's prefix.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context<'a> {
    /// Free for a family of types to pack state in. A `json(context = …)` hook sets it, and the
    /// values inside see it.
    pub scope: u64,
    settings: Option<&'a dyn Any>,
}

impl<'a> Context<'a> {
    /// A context that carries the caller's settings, of a type that the family documents.
    pub fn with_settings(settings: &'a dyn Any) -> Self {
        Self {
            scope: 0,
            settings: Some(settings),
        }
    }

    /// The caller's settings, if they are a `T`.
    pub fn settings<T: Any>(&self) -> Option<&'a T> {
        self.settings?.downcast_ref()
    }
}
