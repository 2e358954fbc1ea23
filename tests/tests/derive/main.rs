//! The derive and the runtime, on types that a user might write. `docs/attributes.md` holds the
//! bytes of each attribute.

mod collections;
mod conversions;
mod encoding;
mod errors;
mod formats;
mod io;
mod own_format;
mod properties;
mod schema;
mod sizes;
mod streams;
mod support;
mod variants;
mod versions;
mod views;
