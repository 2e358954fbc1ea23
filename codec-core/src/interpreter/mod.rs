//! The interpreter: one walk over bytes by their description, which gives the verdict, the error and
//! the explanation. It builds no value; a [`Host`] may.

pub mod compiled;
mod headers;
mod host;
mod scalars;
mod walk;

pub use self::{
    host::{Content, Host},
    walk::{check, check_prefix, explain},
};
pub use crate::wire::observer::Traced;
