//! The types that every schema may name.

use codec_model::description::Integer;
use codec_model::layout::Storage;

#[derive(Debug)]
pub struct Builtin {
    pub name: &'static str,
    pub family: Family,
    /// The module that generated code names it by, unless `schema_prelude` has it. A new name
    /// there could clash with a glob import of the user's. One without `::` is in `codec_core`.
    pub module: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Bool,
    Integer(Integer),
    String,
    Str,
    Text,
    Bytes,
    IpAddress(usize),
    Vec,
    Deque,
    Set(Storage),
    Map(Storage),
    Option,
    Pointer,
    Cow,
    Phantom,
}

const fn prelude(name: &'static str, family: Family) -> Builtin {
    Builtin {
        name,
        family,
        module: None,
    }
}

const fn within(module: &'static str, name: &'static str, family: Family) -> Builtin {
    Builtin {
        name,
        family,
        module: Some(module),
    }
}

const fn integer(bytes: usize, signed: bool, nonzero: bool) -> Family {
    Family::Integer(Integer {
        bytes,
        signed,
        nonzero,
    })
}

#[rustfmt::skip]
pub const BUILTINS: &[Builtin] = &[
    prelude("bool", Family::Bool),
    prelude("u8", integer(1, false, false)),
    prelude("u16", integer(2, false, false)),
    prelude("u32", integer(4, false, false)),
    prelude("u64", integer(8, false, false)),
    prelude("u128", integer(16, false, false)),
    prelude("i8", integer(1, true, false)),
    prelude("i16", integer(2, true, false)),
    prelude("i32", integer(4, true, false)),
    prelude("i64", integer(8, true, false)),
    prelude("i128", integer(16, true, false)),
    prelude("NonZeroU8", integer(1, false, true)),
    prelude("NonZeroU16", integer(2, false, true)),
    prelude("NonZeroU32", integer(4, false, true)),
    prelude("NonZeroU64", integer(8, false, true)),
    within("::core::num", "NonZeroU128", integer(16, false, true)),
    prelude("NonZeroI8", integer(1, true, true)),
    prelude("NonZeroI16", integer(2, true, true)),
    prelude("NonZeroI32", integer(4, true, true)),
    prelude("NonZeroI64", integer(8, true, true)),
    within("::core::num", "NonZeroI128", integer(16, true, true)),
    prelude("String", Family::String),
    prelude("str", Family::Str),
    prelude("Text", Family::Text),
    within("schema_types", "Bytes", Family::Bytes),
    within("::core::net", "Ipv4Addr", Family::IpAddress(4)),
    within("::core::net", "Ipv6Addr", Family::IpAddress(16)),
    prelude("Vec", Family::Vec),
    within("schema_types", "VecDeque", Family::Deque),
    prelude("BTreeSet", Family::Set(Storage::Tree)),
    within("::std::collections", "HashSet", Family::Set(Storage::Table)),
    prelude("BTreeMap", Family::Map(Storage::Tree)),
    within("::std::collections", "HashMap", Family::Map(Storage::Table)),
    prelude("OrderedMap", Family::Map(Storage::List)),
    prelude("Option", Family::Option),
    prelude("Box", Family::Pointer),
    prelude("Rc", Family::Pointer),
    prelude("Arc", Family::Pointer),
    prelude("Cow", Family::Cow),
    prelude("PhantomData", Family::Phantom),
];

impl Builtin {
    pub fn named(name: &str) -> Option<&'static Self> {
        BUILTINS.iter().find(|builtin| builtin.name == name)
    }

    /// How many generic arguments it takes, lifetimes included.
    pub fn arity(&self) -> usize {
        match self.family {
            Family::Map(_) | Family::Cow => 2,
            Family::Vec | Family::Deque | Family::Set(_) => 1,
            Family::Option | Family::Pointer | Family::Phantom => 1,
            _ => 0,
        }
    }
}

impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
