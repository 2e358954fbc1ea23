//! The table of attributes: where each stands, what it takes, and what it needs or excludes.
//!
//! The derive parses `#[codec(…)]` by it, and a schema its keys.

use crate::{case::CASES, format::Prefix};

macro_rules! keys {
    ($($key:ident $name:literal)*) => {
        /// The name of an attribute.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Key {
            $(#[doc = $name] $key,)*
        }

        impl Key {
            /// As it is written.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$key => $name,)*
                }
            }
        }
    };
}

keys! {
    As "as" Ascending "ascending" Bound "bound" By "by" Computed "computed" Constant "constant"
    Context "context" Crate "crate" Default "default" Display "display" Each "each" Empty "empty"
    Flatten "flatten" Format "format" Framed "framed" Hint "hint" HintKey "hint_key" Holds "holds"
    IdKey "id_key" IdWidth "id_width"
    Ignore "ignore" In "in" Inline "inline" Json "json" Keys "keys" Len "len" Length "length"
    LimitsIn "limits_in" Marker "marker" MaxFrame "max_frame" MaxLen "max_len" MaxSize "max_size"
    MinLen "min_len" Name "name" NoRecursion "no_recursion" Nonempty "nonempty" Nonzero "nonzero"
    Null "null" Other "other" RenameAll "rename_all" RepeatId "repeat_id" Required "required"
    Rest "rest" Since "since" Size "size" Skip "skip" Sorted "sorted" Tag "tag" Tail "tail"
    Text "text" Transparent "transparent" TypeId "type_id" Unchecked "unchecked" Unique "unique"
    Validate "validate" Value "value" Version "version" View "view" ViewBytes "view_bytes"
    With "with"
}

/// Where an attribute stands: on an item, or inside another attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// On a struct.
    Struct,
    /// On an enum.
    Enum,
    /// On a variant.
    Variant,
    /// On a field.
    Field,
    /// In a field's own `each(…)`.
    Items,
    /// In `keys(…)`, or in an `each(…)` inside another.
    Rules,
    /// In `nonzero(…)` and its like.
    Rule,
    /// In `sorted(…)` and its like.
    OrderRule,
    /// In `length(…)` and its like.
    SetRule,
    /// In a struct's `json(…)`.
    StructJson,
    /// In an enum's `json(…)`.
    EnumJson,
    /// In a variant's `json(…)`.
    VariantJson,
    /// In a field's `json(…)`.
    FieldJson,
}

/// What an attribute takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Argument {
    /// Nothing.
    Flag,
    /// Any string.
    Text,
    /// One of these strings.
    Choice(&'static [&'static str]),
    /// The name of a format in quotes, or the path of a type that implements `Format`.
    Format,
    /// One of these, by its bare name.
    Width(&'static [Prefix]),
    /// A constant integer from 0 to this.
    Number(i128),
    /// Numbers and ranges, such as `0 | 32..=64`.
    Set,
    /// A constant array of bytes.
    Bytes,
    /// A constant of the field's type.
    Constant,
    /// An expression of the field's type, which only Rust code needs.
    Expression,
    /// The path of a function, module or crate.
    Path,
    /// A type with a wire form.
    Type,
    /// A type that implements `json::Spelling`.
    Spelling,
    /// A `where` clause in quotes.
    Predicates,
    /// Keys of the user's choice, each with the path of a function.
    Functions,
    /// The attributes of that place.
    Table(Place),
    /// Nothing, or the attributes of that place.
    FlagOrTable(Place),
    /// A rule: nothing, its name as a string, or the attributes of that place. A rule with a set
    /// needs it, and may have it alone.
    Rule(Place),
}

/// What a change of the attribute can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Which bytes are read, and as what.
    Bytes,
    /// The verdict of `validate()`.
    Rules,
    /// The JSON.
    Json,
    /// Only the Rust code, or an explanation.
    Code,
}

/// One row of the table.
#[derive(Clone, Copy, Debug)]
pub struct Definition {
    /// Its name.
    pub key: Key,
    /// Where it may stand.
    pub places: &'static [Place],
    /// What it takes.
    pub argument: Argument,
    /// What it can change.
    pub effect: Effect,
    /// It may be given several times.
    pub repeats: bool,
    /// It means nothing without this attribute beside it.
    pub needs: Option<Key>,
    /// These may not stand beside it.
    pub excludes: &'static [Key],
}

impl Definition {
    const fn new(key: Key, places: &'static [Place], argument: Argument, effect: Effect) -> Self {
        Self {
            key,
            places,
            argument,
            effect,
            repeats: false,
            needs: None,
            excludes: &[],
        }
    }

    const fn repeats(mut self) -> Self {
        self.repeats = true;
        self
    }

    const fn needs(mut self, key: Key) -> Self {
        self.needs = Some(key);
        self
    }

    const fn excludes(mut self, keys: &'static [Key]) -> Self {
        self.excludes = keys;
        self
    }
}

const TYPE: &[Place] = &[Place::Struct, Place::Enum];
const STRUCT: &[Place] = &[Place::Struct];
const ENUM: &[Place] = &[Place::Enum];
const VARIANT: &[Place] = &[Place::Variant];
const FIELD: &[Place] = &[Place::Field];
const RULES: &[Place] = &[Place::Field, Place::Items, Place::Rules];
const TYPE_JSON: &[Place] = &[Place::StructJson, Place::EnumJson];
const FIELD_JSON: &[Place] = &[Place::FieldJson];

const LENGTH: Argument = Argument::Number(i128::MAX);
const TYPE_ID: Argument = Argument::Number(u32::MAX as i128);

const fn wire(key: Key, places: &'static [Place], argument: Argument) -> Definition {
    Definition::new(key, places, argument, Effect::Bytes)
}

const fn code(key: Key, places: &'static [Place], argument: Argument) -> Definition {
    Definition::new(key, places, argument, Effect::Code)
}

const fn rule(key: Key, places: &'static [Place], argument: Argument) -> Definition {
    Definition::new(key, places, argument, Effect::Rules)
}

const fn json(key: Key, places: &'static [Place], argument: Argument) -> Definition {
    Definition::new(key, places, argument, Effect::Json)
}

/// Every attribute.
#[rustfmt::skip]
pub const ATTRIBUTES: &[Definition] = {
    use Argument::{Flag, Path, Rule, Table};
    &[
        wire(Key::Format, &[Place::Struct, Place::Enum, Place::Field], Argument::Format),
        wire(Key::TypeId, &[Place::Struct, Place::Variant], TYPE_ID),
        wire(Key::Version, TYPE, Argument::Number(u16::MAX as i128)).needs(Key::Format),
        wire(Key::MaxSize, TYPE, LENGTH).needs(Key::Format),
        wire(Key::Framed, STRUCT, Flag).needs(Key::TypeId),
        wire(Key::Framed, &[Place::Enum, Place::Field], Flag),
        wire(Key::MaxFrame, TYPE, LENGTH).needs(Key::Framed),
        wire(Key::LimitsIn, TYPE, Argument::Format),
        wire(Key::Transparent, STRUCT, Flag).excludes(&[Key::TypeId]),
        wire(Key::NoRecursion, STRUCT, Flag).needs(Key::TypeId),
        wire(Key::IdWidth, ENUM, Argument::Width(&[Prefix::U8, Prefix::U16, Prefix::U32])),
        wire(Key::RepeatId, ENUM, Flag),
        code(Key::View, TYPE, Flag),
        code(Key::ViewBytes, STRUCT, Flag),
        code(Key::Display, TYPE, Flag),
        code(Key::Crate, TYPE, Path),
        code(Key::Bound, TYPE, Argument::Predicates),

        wire(Key::Other, VARIANT, Flag).excludes(&[Key::TypeId]),
        wire(Key::Skip, VARIANT, Flag).excludes(&[Key::TypeId, Key::Other]),

        wire(Key::Inline, FIELD, Flag),
        wire(Key::Len, FIELD, Argument::Width(&[Prefix::U8, Prefix::U16, Prefix::U32, Prefix::U64])),
        wire(Key::MinLen, FIELD, LENGTH),
        wire(Key::MaxLen, FIELD, LENGTH),
        wire(Key::Rest, FIELD, Flag).excludes(&[Key::Framed, Key::Len]),
        wire(Key::Tail, FIELD, Flag),
        wire(Key::Skip, FIELD, Flag),
        code(Key::Default, FIELD, Argument::Expression).needs(Key::Skip),
        wire(Key::With, FIELD, Path).excludes(&[Key::Inline, Key::Rest, Key::Tail, Key::Holds, Key::Constant, Key::As, Key::Since]),
        wire(Key::As, &[Place::Field, Place::Items], Argument::Type).excludes(&[Key::Constant]),
        wire(Key::Constant, FIELD, Argument::Constant),
        wire(Key::Version, FIELD, Argument::Set).excludes(&[Key::With, Key::As, Key::Constant, Key::Tail, Key::Since, Key::Framed]),
        wire(Key::Marker, FIELD, Argument::Bytes).needs(Key::Version),
        wire(Key::Since, FIELD, Argument::Number(u64::MAX as i128)).excludes(&[Key::Tail]),
        code(Key::Holds, FIELD, Argument::Type).repeats(),

        rule(Key::Unchecked, FIELD, Flag),
        rule(Key::Nonzero, RULES, Rule(Place::Rule)).repeats(),
        rule(Key::Nonempty, RULES, Rule(Place::Rule)).repeats(),
        rule(Key::Required, RULES, Rule(Place::Rule)).repeats(),
        rule(Key::Sorted, RULES, Rule(Place::OrderRule)).repeats(),
        rule(Key::Ascending, RULES, Rule(Place::OrderRule)).repeats(),
        rule(Key::Unique, RULES, Rule(Place::OrderRule)).repeats(),
        rule(Key::Length, RULES, Rule(Place::SetRule)).repeats(),
        rule(Key::Value, RULES, Rule(Place::SetRule)).repeats(),
        rule(Key::Size, RULES, Rule(Place::SetRule)).repeats(),
        rule(Key::Validate, &[Place::Struct, Place::Enum, Place::Field, Place::Items, Place::Rules], Path).repeats(),
        rule(Key::Each, FIELD, Table(Place::Items)).repeats(),
        rule(Key::Each, &[Place::Items, Place::Rules], Table(Place::Rules)).repeats(),
        rule(Key::Keys, RULES, Table(Place::Rules)).repeats(),
        rule(Key::In, &[Place::SetRule], Argument::Set),
        rule(Key::By, &[Place::OrderRule], Path),
        rule(Key::Name, &[Place::Rule, Place::OrderRule, Place::SetRule], Argument::Text),

        json(Key::Json, STRUCT, Argument::FlagOrTable(Place::StructJson)),
        json(Key::Json, ENUM, Argument::FlagOrTable(Place::EnumJson)),
        json(Key::Json, VARIANT, Table(Place::VariantJson)),
        json(Key::Json, FIELD, Table(Place::FieldJson)),
        json(Key::Text, TYPE_JSON, Flag),
        json(Key::Context, TYPE_JSON, Path),
        json(Key::Computed, TYPE_JSON, Argument::Functions).repeats(),
        json(Key::Ignore, TYPE_JSON, Argument::Text).repeats(),
        json(Key::HintKey, TYPE_JSON, Argument::Text),
        json(Key::IdKey, TYPE_JSON, Argument::Text).needs(Key::Computed),
        json(Key::RenameAll, TYPE_JSON, Argument::Choice(CASES)),
        json(Key::Tag, &[Place::EnumJson], Argument::Text),
        json(Key::Name, &[Place::VariantJson, Place::FieldJson], Argument::Text),
        json(Key::Hint, &[Place::VariantJson], Argument::Text),
        json(Key::Null, &[Place::VariantJson], Flag),
        json(Key::Flatten, FIELD_JSON, Flag).excludes(&[Key::Name, Key::With, Key::Default, Key::Empty]),
        json(Key::With, FIELD_JSON, Argument::Spelling),
        json(Key::Default, FIELD_JSON, Flag),
        json(Key::Empty, FIELD_JSON, Argument::Choice(&["null", "omit"])),
    ]
};

impl Place {
    /// The attributes that may stand here.
    pub fn definitions(self) -> impl Iterator<Item = &'static Definition> {
        ATTRIBUTES
            .iter()
            .filter(move |definition| definition.places.contains(&self))
    }

    /// The attribute of that name, if it may stand here.
    pub fn find(self, name: &str) -> Option<&'static Definition> {
        self.definitions()
            .find(|definition| definition.key.name() == name)
    }
}

/// The JSON spellings of `codec_core::json`, which a schema names without their path.
pub const SPELLINGS: &[&str] = &[
    "Base64",
    "Decimal",
    "Each",
    "Numbers",
    "PrefixedHex",
    "Unquoted",
];
