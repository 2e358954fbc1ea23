//! The derive and the runtime, on types that a user might write. `docs/attributes.md` holds the
//! bytes of each attribute.

mod encoding;
mod errors;
mod formats;
mod io;
mod properties;
mod support;
mod views;
