//! Random keys.

use fastrand::Rng;

use crate::schema::{Keys, Schema, Table};
use crate::types::{INTEGERS, pick};

/// Keys, each with some values for it.
type Choices = &'static [(&'static str, &'static [&'static str])];

const ON: &[&str] = &["true"];
const LIMITS: &[&str] = &[
    "1",
    "2",
    "3",
    "8",
    "40",
    "300",
    "'Limits::FEW'",
    "'Limits::FEW + 1'",
];
const ORDERS: &[&str] = &["true", "'order'", "{ by = 'encoded' }"];
const BUILT_IN_FORMATS: &[&str] = &[
    "'avalanche'",
    "'quilibrium'",
    "'quilibrium'",
    "'sia'",
    "'rivbin'",
];
pub const ORDERED: &str = "['Eq', 'Hash', 'PartialOrd', 'Ord']";

const OF_LENGTH: Choices = &[
    ("len", &["'u8'", "'u16'", "'u32'", "'u64'"]),
    ("min_len", &["0", "1", "2"]),
    ("max_len", LIMITS),
    ("max_len", LIMITS),
    ("nonempty", &["true", "'empty'"]),
    (
        "length",
        &["'..=2'", "'1..'", "{ in = '0 | 2..4', name = 'count' }"],
    ),
];

const OF_ITEMS: Choices = &[
    ("sorted", ORDERS),
    ("ascending", ORDERS),
    ("unique", ORDERS),
    ("each.nonzero", ON),
    ("each.size", &["'..=9'"]),
    ("json.empty", &["'null'", "'omit'"]),
];

const OF_INTEGER: Choices = &[
    ("constant", &["0", "1", "200"]),
    ("value", &["'..=9'", "'1..'", "'0 | 5..100'"]),
    ("json.with", &["'Decimal'", "'Unquoted'"]),
    ("json.default", ON),
];

const OF_BYTES: Choices = &[("json.with", &["'Base64'", "'PrefixedHex'", "'Numbers'"])];

const OF_ANY: Choices = &[
    ("framed", ON),
    ("framed", ON),
    ("inline", ON),
    ("format", BUILT_IN_FORMATS),
    ("nonzero", &["true", "'zero'"]),
    ("size", &["'..=12'", "'2..'"]),
    ("unchecked", ON),
    ("json.name", &["'x'", "'y'", "'a'"]),
    ("doc", &["'Some.'", "'Other.'"]),
];

const OF_FEW: Choices = &[
    ("rest", ON),
    ("tail", ON),
    ("skip", ON),
    ("default", &["7", "true"]),
    ("required", ON),
    ("version", &["0", "'0..=1'", "'0..=2'", "'1 | 3'"]),
    ("marker", &["[255]", "[255, 255]"]),
    ("since", &["0", "1", "2", "3"]),
    ("constant", &["true", "[1, 2, 3]"]),
    ("holds", &["'T0'", "['T1', 'T0']"]),
    ("keys.nonzero", ON),
    ("each.nonempty", ON),
    ("each.value", &["'1..'"]),
    ("json.with", &["'Each<Decimal>'", "'Each<Base64>'"]),
    ("json.flatten", ON),
];

const OF_TYPE: Choices = &[
    ("version", &["0", "1"]),
    ("max_size", &["4", "20", "60", "'1 << 10'"]),
    ("framed", ON),
    ("framed", ON),
    ("max_frame", LIMITS),
    ("limits_in", BUILT_IN_FORMATS),
    ("view", ON),
    ("derive", &[ORDERED, ORDERED, "['Copy']", "['Default']"]),
    ("non_exhaustive", ON),
    (
        "json.rename_all",
        &["'camelCase'", "'SCREAMING-KEBAB-CASE'", "'lowercase'"],
    ),
    ("json.ignore", &["'extra'"]),
];

const OF_STRUCT: Choices = &[
    ("type_id", IDS),
    ("transparent", ON),
    ("no_recursion", ON),
    ("view_bytes", ON),
];

const OF_ENUM: Choices = &[
    ("id_width", &["'u8'", "'u16'", "'u32'"]),
    ("repeat_id", ON),
    ("boxed", ON),
    ("from", ON),
    ("json.tag", &["'kind'"]),
];

pub const IDS: &[&str] = &[
    "0",
    "1",
    "2",
    "3",
    "4",
    "5",
    "6",
    "7",
    "8",
    "9",
    "255",
    "256",
    "70000",
    "'Limits::ONE'",
];

const OF_VARIANT: Choices = &[
    ("type_id", IDS),
    ("type_id", IDS),
    ("other", ON),
    ("skip", ON),
    ("default", ON),
    ("json.name", &["'x'", "'y'"]),
    ("json.null", ON),
];

const OF_FORMAT: Choices = &[
    ("big_endian", ON),
    ("wide_integers", ON),
    ("framed_fields", ON),
    ("option", &["false"]),
    ("count", &["'u8'", "'u16'", "'u31'", "'u64'", "'compact'"]),
    ("string_length", &["'u8'", "'u16'", "'compact'"]),
    ("type_id", &["'u8'", "'u16'"]),
];

impl Schema {
    fn add_from(&self, rng: &mut Rng, keys: &mut Keys, lists: &[Choices]) {
        let (key, values) =
            lists.concat()[rng.usize(..lists.iter().map(|list| list.len()).sum::<usize>())];
        match key {
            _ if key.starts_with("json") && !self.has_json() => {}
            "format" | "limits_in" => keys.set(key, self.any_format(rng)),
            _ => keys.set(key, pick(rng, values)),
        }
    }

    pub(crate) fn any_format(&self, rng: &mut Rng) -> &'static str {
        let has_own = self.decls.iter().any(|decl| decl.table == Table::Format);
        if has_own && rng.bool() {
            "'Own'"
        } else {
            pick(rng, BUILT_IN_FORMATS)
        }
    }

    /// A key that is likely to suit the type.
    pub(crate) fn add_suited_key(&self, rng: &mut Rng, keys: &mut Keys, ty: &str) {
        let begins = |starts: &[&str]| starts.iter().any(|start| ty.starts_with(start));
        let lists: &[Choices] = match () {
            () if keys.has("framed") => &[&OF_LENGTH[..4], OF_ANY],
            () if ty == "Vec<u8>" => &[OF_LENGTH, OF_BYTES, OF_ITEMS, OF_ANY],
            () if begins(&["Vec<", "Box<["]) => &[OF_LENGTH, OF_ITEMS, OF_ANY],
            () if begins(&[
                "Vec",
                "Option<Vec",
                "String",
                "Text",
                "BTree",
                "Hash",
                "Ordered",
            ]) =>
            {
                &[OF_LENGTH, OF_ANY]
            }
            () if INTEGERS.contains(&ty) => &[OF_INTEGER, OF_ANY],
            () => &[OF_ANY],
        };
        self.add_from(rng, keys, lists);
    }

    pub(crate) fn add_field_key(&self, rng: &mut Rng, keys: &mut Keys) {
        self.add_from(
            rng,
            keys,
            &[OF_LENGTH, OF_ITEMS, OF_INTEGER, OF_BYTES, OF_ANY, OF_FEW],
        );
    }

    pub(crate) fn add_variant_key(&self, rng: &mut Rng, keys: &mut Keys) {
        self.add_from(rng, keys, &[OF_VARIANT]);
    }

    pub(crate) fn add_type_key(&self, rng: &mut Rng, keys: &mut Keys, table: Table) {
        match table {
            Table::Struct => self.add_from(rng, keys, &[OF_TYPE, OF_STRUCT]),
            Table::Enum => self.add_from(rng, keys, &[OF_TYPE, OF_ENUM]),
            Table::Format => self.add_from(rng, keys, &[OF_FORMAT]),
            Table::Alias => {}
        }
    }
}
