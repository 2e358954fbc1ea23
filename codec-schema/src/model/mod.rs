//! What a schema declares. Parsing builds it, resolving links it, and the other stages read it.

mod attrs;
mod builtins;
mod decls;
mod exprs;
mod names;
mod schemas;
mod types;

pub use attrs::{Attr, Attrs, Meaning, Value};
pub use builtins::{BUILTINS, Builtin, Family};
pub use decls::{
    Body, Constant, Decl, Document, Enum, Field, FieldPatch, Fields, ImportLine, Patch, Style,
    Variant,
};
pub use exprs::{Expr, IntSet, OPERATORS, Range};
pub use names::{DeclId, ModuleId, Name, RustPath};
pub use schemas::{Import, Module, Schemas};
pub use types::{AsWritten, Param, ParamKind, Speller, Target, Type, TypeKind};
