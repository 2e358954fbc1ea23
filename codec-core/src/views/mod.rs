//! The views of lists and boxes, which read their content on demand.

pub mod lazy;
pub mod list;
