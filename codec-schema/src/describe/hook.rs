//! What stands in a schema's description where a compiled one has a function.

use codec_model::description;

/// A type of a schema.
pub type Type = description::Type<'static, Hook>;
/// The way to a type of a schema.
pub type Link = description::Link<'static, Hook>;
/// A field of a schema.
pub type Field = description::Field<'static, Hook>;
/// A variant of a schema.
pub type Variant = description::Variant<'static, Hook>;
/// A type of a schema as a whole message.
pub type Message = description::Message<'static, Hook>;

/// Rust code that a schema only names.
#[derive(Clone, Copy, Debug)]
pub struct Hook {
    /// What the code is for.
    pub kind: HookKind,
    /// As the generated module of its owner spells it.
    pub path: &'static str,
    /// The declaration that names it. For an inherited variant that is the enum which extends.
    pub owner: &'static Origin,
}

/// What a [`Hook`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HookKind {
    /// On a type: it is hand-written.
    Extern,
    /// On a field: the module that reads it.
    With,
    /// On a type: it is marked `display`.
    Display,
    /// On a field with `as`: its own type.
    Conversion,
    /// On a field: its `constant`, which the schema cannot work out.
    Constant,
}

/// A declaration, and the file that it is in.
#[derive(Debug)]
pub struct Origin {
    /// Its own name.
    pub name: String,
    /// That of its Rust module: the file's stem.
    pub module: String,
    /// That of the folder which the file is in.
    pub folder: String,
    /// Whether the file is embedded in this crate.
    pub shipped: bool,
}
