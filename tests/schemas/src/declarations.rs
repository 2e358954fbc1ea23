//! Random structs, enums and aliases, most of which `generate` accepts.

use fastrand::Rng;

use crate::keys::IDS;
use crate::schema::{Decl, Field, Keys, Schema, Table, Variant};
use crate::types::{Names, pick};

const FIELD_NAMES: &[&str] = &["a", "b_c", "type", "d", "self", "e", "f", "g", "h", "i"];

fn field(ty: impl Into<String>, keys: &[(&'static str, &str)]) -> Field {
    let keys = keys.iter().map(|(key, value)| (*key, value.to_string()));
    Field {
        name: String::new(),
        ty: ty.into(),
        keys: Keys(keys.collect()),
    }
}

impl Schema {
    /// One that could come next.
    pub(crate) fn any_decl(&self, rng: &mut Rng) -> Decl {
        let name = format!(
            "T{}",
            self.decls
                .iter()
                .filter(|decl| decl.name.starts_with('T'))
                .count()
        );
        let table = [
            Table::Struct,
            Table::Struct,
            Table::Struct,
            Table::Struct,
            Table::Enum,
            Table::Enum,
            Table::Alias,
        ][rng.usize(..7)];
        let names = Names {
            earlier: &self.decls,
            is_generic: rng.u8(..5) == 0,
        };
        let mut decl = Decl::new(table, name);
        match table {
            Table::Struct => self.fill_struct(rng, names, &mut decl),
            Table::Enum => self.fill_enum(rng, names, &mut decl),
            _ => decl.keys.set("type", format!("{:?}", names.any(rng))),
        }
        let mentions_parameter = |ty: &str| {
            ty.split(|letter: char| !letter.is_alphanumeric())
                .any(|word| word == "P")
        };
        if decl
            .all_fields()
            .map(|field| field.ty.as_str())
            .chain(decl.keys.get("type"))
            .any(mentions_parameter)
        {
            let has_length =
                table == Table::Struct && !decl.keys.has("transparent") && rng.u8(..3) == 0;
            if has_length {
                let name = if decl.fields[0].name.is_empty() {
                    ""
                } else {
                    "n"
                };
                decl.fields.insert(
                    0,
                    Field {
                        name: name.into(),
                        ..field("[u16; N]", &[])
                    },
                );
            }
            decl.keys.set(
                "generics",
                if has_length {
                    "['P', 'const N: usize = 2']"
                } else {
                    "['P']"
                },
            );
        }
        if decl.is_type() {
            match rng.u8(..8) {
                0..2 => decl.keys.set("format", "false"),
                2 => decl.keys.set("format", self.any_format(rng)),
                _ => {}
            }
            (0..rng.u8(..3)).for_each(|_| self.add_type_key(rng, &mut decl.keys, table));
        }
        if table == Table::Struct {
            // The one check that the compiler does not make.
            decl.keys.set("id_space", format!("{:?}", decl.name));
        }
        decl
    }

    fn fill_struct(&self, rng: &mut Rng, names: Names, decl: &mut Decl) {
        if rng.u8(..5) == 0 {
            decl.fields = vec![self.any_field(rng, names)];
            decl.keys.set("transparent", rng.u8(..4) > 0);
            return;
        }
        let count = rng.usize(..5);
        let own = (!names.is_generic).then_some(decl.name.as_str());
        decl.fields = self.any_fields(rng, names, count, own);
        if rng.u8(..5) < 3 {
            decl.keys.set("type_id", pick(rng, IDS));
        }
    }

    fn fill_enum(&self, rng: &mut Rng, names: Names, decl: &mut Decl) {
        let is_base = |base: &Decl| base.table == Table::Enum && !base.keys.has("generics");
        if let Some(base) = names.declared(rng, 0, is_base).filter(|_| rng.u8(..3) == 0) {
            decl.keys.set("extends", format!("{base:?}"));
        }
        for index in 0..rng.usize(1..5) {
            let own = (!names.is_generic).then_some(decl.name.as_str());
            let variant = self.any_variant(rng, names, format!("{}V{index}", decl.name), own);
            decl.variants.push(variant);
        }
    }

    pub(crate) fn any_variant(
        &self,
        rng: &mut Rng,
        names: Names,
        name: String,
        own: Option<&str>,
    ) -> Variant {
        let mut keys = Keys::default();
        let fields = match (
            rng.u8(..12),
            names.declared(rng, 1, |decl| decl.keys.has("type_id")),
        ) {
            (0..4, Some(payload)) => vec![field(
                pick(rng, &["@", "@", "Box<@>"]).replace('@', &payload),
                &[],
            )],
            (4, _) => {
                keys.set("other", true);
                let id = field(pick(rng, &["u8", "u16", "u32", "u32"]), &[]);
                [id].into_iter()
                    .chain(rng.bool().then(|| field("Vec<u8>", &[])))
                    .collect()
            }
            (5, _) => {
                keys.set("skip", true);
                Vec::from_iter(rng.bool().then(|| field("u8", &[])))
            }
            _ => {
                keys.set("type_id", pick(rng, IDS));
                let count = rng.usize(..3);
                self.any_fields(rng, names, count, own)
            }
        };
        Variant { name, keys, fields }
    }

    /// `own` is their owner, if they may hold it.
    fn any_fields(
        &self,
        rng: &mut Rng,
        names: Names,
        count: usize,
        own: Option<&str>,
    ) -> Vec<Field> {
        let mut fields: Vec<_> = (0..count).map(|_| self.any_field(rng, names)).collect();
        if let Some(own) = own.filter(|_| rng.u8(..8) == 0) {
            fields.push(field(
                pick(rng, &["Vec<@>", "Option<Box<@>>"]).replace('@', own),
                &[],
            ));
        }
        if rng.u8(..6) == 0 {
            let (ty, versions) = (
                pick(rng, &["u8", "u16", "u64"]),
                pick(rng, &["'0..=1'", "'0..=2'", "'1 | 3'"]),
            );
            fields.insert(
                0,
                match rng.u8(..3) {
                    0 => field(
                        format!("Option<{ty}>"),
                        &[("version", versions), ("marker", "[255, 255]")],
                    ),
                    _ => field(ty, &[("version", versions)]),
                },
            );
            let since = pick(rng, &["1", "2"]);
            fields.push(field(
                format!("Option<{}>", names.nested(rng, 1)),
                &[("since", since)],
            ));
        }
        match rng.u8(..8) {
            0 => fields.push(field(
                pick(rng, &["Vec<u8>", "String", "Vec<u16>"]),
                &[("rest", "true")],
            )),
            1 => fields.push(field(
                format!("Option<{}>", names.nested(rng, 1)),
                &[("tail", "true")],
            )),
            _ => {}
        }
        if rng.u8(..4) > 0 {
            fields
                .iter_mut()
                .zip(FIELD_NAMES)
                .for_each(|(field, name)| field.name = name.to_string());
        }
        fields
    }

    pub(crate) fn any_field(&self, rng: &mut Rng, names: Names) -> Field {
        match rng.u8(..24) {
            0 => return field("u32", &[("skip", "true"), ("default", "7")]),
            1 => return field("String", &[("skip", "true")]),
            2 if let Some(held) =
                names.declared(rng, 0, |decl| decl.is_type() && !decl.keys.has("generics")) =>
            {
                return field("Vec<u8>", &[("holds", &format!("{held:?}"))]);
            }
            3 if self.with_rust => {
                return field(
                    "u32",
                    &[
                        ("with", "'crate::by_hand::inverted'"),
                        ("framed", &rng.bool().to_string()),
                    ],
                );
            }
            4 if self.with_rust => {
                return field("u16", &[("as", pick(rng, &["'u32'", "'i64'", "'u8'"]))]);
            }
            5 if self.with_rust => {
                let ty = pick(
                    rng,
                    &[
                        "Vec<u8>",
                        "[u8; 2]",
                        "Option<u8>",
                        "BTreeSet<u8>",
                        "HashMap<u8, u8>",
                    ],
                );
                return field(ty, &[("each.as", "'u16'")]);
            }
            6 if self.with_rust => {
                return field(
                    names.any(rng),
                    &[("validate", "'crate::by_hand::anything'")],
                );
            }
            _ => {}
        }
        let mut field = field(names.any(rng), &[]);
        (0..[0, 0, 1, 1, 2][rng.usize(..5)])
            .for_each(|_| self.add_suited_key(rng, &mut field.keys, &field.ty));
        field
    }
}
