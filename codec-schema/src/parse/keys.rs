//! Every key, by where it may stand, with what its value looks like.

pub type Keys = &'static [(&'static str, Grammar)];

/// `false` is also a value of every key: it leaves the key out.
#[derive(Clone, Copy)]
pub enum Grammar {
    Flag,
    Text,
    Identifier,
    /// One of these, printed as a string.
    Choice(&'static [&'static str]),
    /// `u8`, `u16` and so on.
    Width(&'static [&'static str]),
    Expr,
    Set,
    Path,
    Type,
    Spelling,
    Predicates,
    /// `true`, or the rule's name.
    Rule,
    /// A [`Self::Rule`], or a table of [`ORDER`].
    OrderRule,
    /// A [`Self::Set`], or a table of [`MEMBERSHIP`].
    SetRule,
    /// A table of [`RULES`].
    Rules,
    /// A table of these keys.
    Table(Keys),
    /// `true`, or a table of these keys.
    FlagOrTable(Keys),
    /// A table from names to paths.
    Functions,
}

use Grammar::{
    Choice, Expr, Flag, FlagOrTable, Functions, Identifier, OrderRule, Path, Predicates, Rule,
    Rules, Set, SetRule, Spelling, Table, Text, Type, Width,
};

const FORMATS: &[&str] = &["avalanche", "quilibrium", "sia", "rivbin"];

const FORMAT: (&str, Grammar) = ("format", Choice(FORMATS));

/// Keys that steer the generator, and are no attribute of the derive.
pub const GENERATOR_ONLY: &[&str] = &[
    "arbitrary",
    "boxed",
    "debug",
    "default",
    "derive",
    "doc",
    "id_space",
    "non_exhaustive",
    "tags",
];

pub const FILE: Keys = &[FORMAT, ("crate", Path)];

pub const DOC: Keys = &[("doc", Text)];

pub const TAGS: Keys = &[("tags", Identifier)];

pub const TYPE: Keys = &[
    FORMAT,
    ("version", Expr),
    ("max_size", Expr),
    ("max_frame", Expr),
    ("limits_in", Choice(FORMATS)),
    ("framed", Flag),
    ("view", Flag),
    ("validate", Path),
    ("crate", Path),
    ("bound", Predicates),
    ("display", Flag),
    ("json", FlagOrTable(TYPE_JSON)),
    ("derive", Path),
    ("debug", Flag),
    ("arbitrary", Flag),
    ("non_exhaustive", Flag),
    ("tags", Identifier),
];

pub const STRUCT: Keys = &[
    ("type_id", Expr),
    ("id_space", Text),
    ("transparent", Flag),
    ("view_bytes", Flag),
    ("no_recursion", Flag),
];

pub const ENUM: Keys = &[
    ("id_width", Width(&["u8", "u16", "u32"])),
    ("repeat_id", Flag),
    ("boxed", Flag),
];

pub const VARIANT: Keys = &[
    ("type_id", Expr),
    ("default", Flag),
    ("json", Table(VARIANT_JSON)),
];

pub const FIELD: Keys = &[
    ("inline", Flag),
    ("framed", Flag),
    ("len", Width(&["u8", "u16", "u32", "u64"])),
    ("min_len", Expr),
    ("max_len", Expr),
    ("rest", Flag),
    ("tail", Flag),
    ("skip", Flag),
    ("with", Path),
    ("constant", Expr),
    FORMAT,
    ("holds", Type),
    ("unchecked", Flag),
    ("json", Table(FIELD_JSON)),
];

pub const RULES: Keys = &[
    ("nonzero", Rule),
    ("nonempty", Rule),
    ("required", Rule),
    ("sorted", OrderRule),
    ("ascending", OrderRule),
    ("unique", OrderRule),
    ("length", SetRule),
    ("value", SetRule),
    ("size", SetRule),
    ("validate", Path),
    ("each", Rules),
    ("keys", Rules),
];

pub const ORDER: Keys = &[("by", Path), ("name", Text)];

pub const MEMBERSHIP: Keys = &[("in", Set), ("name", Text)];

const TYPE_JSON: Keys = &[
    ("text", Flag),
    ("context", Path),
    ("computed", Functions),
    ("ignore", Text),
    ("tag", Text),
    ("hint_key", Text),
    ("id_key", Text),
];

const VARIANT_JSON: Keys = &[("name", Text), ("null", Flag), ("hint", Text)];

const FIELD_JSON: Keys = &[
    ("name", Text),
    ("flatten", Flag),
    ("with", Spelling),
    ("default", Flag),
    ("empty", Choice(&["null", "omit"])),
];

pub fn contains(keys: Keys, key: &str) -> bool {
    keys.iter().any(|(name, _)| *name == key)
}
