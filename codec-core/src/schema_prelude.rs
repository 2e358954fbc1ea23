//! The names that files generated from schemas use, with or without `std`.
//!
//! They import it with a glob, which cannot clash with the module that includes them. Users keep
//! those files, so no name is ever removed from here.

pub use alloc::borrow::Cow;
pub use alloc::boxed::Box;
pub use alloc::collections::{BTreeMap, BTreeSet};
pub use alloc::rc::Rc;
pub use alloc::string::String;
#[cfg(target_has_atomic = "ptr")]
pub use alloc::sync::Arc;
pub use alloc::vec::Vec;
pub use core::marker::PhantomData;
pub use core::num::{NonZeroI8, NonZeroI16, NonZeroI32, NonZeroI64};
pub use core::num::{NonZeroU8, NonZeroU16, NonZeroU32, NonZeroU64};

pub use crate::{Codec, OrderedMap, Text};
