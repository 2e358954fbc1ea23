//! Properties of the X-Chain: things that are owned, and have neither amount nor content.

include!("generated/propertyfx.rs");
