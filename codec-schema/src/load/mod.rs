//! Reads schemas and all that they name, and runs the stages that lead to checked schemas.

mod entry;
mod loader;
mod location;

pub use crate::check::Purpose;
pub use entry::{Loaded, from_disk, from_paths, from_shipped, from_sources, unchecked};
pub use location::UNCOMPILED_NETWORKS;
pub use location::module_path;
