//! Finds, reads and indexes Go packages.

mod builtin;
mod constraints;
mod file;
mod modules;
mod package;
mod program;
pub mod syntax;

pub use builtin::is_ethereum;
pub use file::File;
pub use package::{Decl, Function, Origin, Package};
pub use program::{Program, Symbol};
