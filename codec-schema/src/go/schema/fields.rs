//! Which fields of a struct a codec writes, and what their tags say.

use super::items::{Field, Shape};
use crate::go::fault::Fault;
use crate::go::lang::{self, Resolver, Type};
use crate::go::run::{Codec, Support};

pub struct Selected<'f> {
    /// The highest version of Camino's optional prefix.
    pub upgrade: Option<u16>,
    pub fields: Vec<Chosen<'f>>,
    /// The JSON keys of the other fields.
    pub ignored: Vec<String>,
}

pub struct Chosen<'f> {
    pub field: &'f lang::Field,
    pub cap: Option<u64>,
    since: u16,
}

pub fn select<'f>(
    declared: &'f [lang::Field],
    codec: &Codec,
    resolver: &Resolver<'_>,
    warnings: &mut Vec<Fault>,
) -> Result<Selected<'f>, Fault> {
    let dialect = codec.dialect;
    let settle = "give the codec's source with `--module PATH=DIR`, or its release in `go.mod`";
    let prefix = declared.first().filter(|first| {
        first.name == "UpgradeVersionID"
            && matches!(resolver.underlying(&first.ty), Type::Basic("uint64"))
    });
    // Only Camino declares the prefix's type.
    let is_caminos = prefix
        .and_then(|prefix| prefix.ty.named())
        .is_some_and(|named| named.is("/codec", "UpgradeVersionID"));
    let upgrades = if is_caminos && dialect.upgrades == Support::Unknown {
        Support::Yes
    } else {
        dialect.upgrades
    };
    let has_prefix = prefix.is_some() && upgrades == Support::Yes;
    let (mut fields, mut ignored) = (Vec::new(), Vec::new());
    let (mut since, mut highest) = (0, 0);
    for field in &declared[usize::from(has_prefix)..] {
        let fault = |message: String| Fault::at(&field.place, message);
        if dialect.nullable && codec.marks(field, "true,nullable") {
            return Err(fault("a schema cannot say `nullable`".into())
                .help("leave its message out by naming the others with `--root`"));
        }
        if !codec.serializes(field) {
            ignored.extend(json_name(field).filter(|_| field.is_exported()));
            continue;
        }
        if !field.is_exported() {
            return Err(fault(format!(
                "the codec cannot write `{}`, which is tagged but not exported",
                field.name
            ))
            .help("export it, or leave its message out by naming the others with `--root`"));
        }
        match (
            field
                .tag("upgradeVersion")
                .filter(|version| !version.is_empty()),
            upgrades,
        ) {
            (None, _) | (_, Support::No) => {}
            (Some(_), Support::Unknown) => {
                return Err(fault(
                    "it is not known whether this codec obeys `upgradeVersion`".into(),
                )
                .help("give the codec's source with `--module PATH=DIR`"));
            }
            // Camino takes the last tag for the highest, and stops reading at the first that is too high.
            (Some(version), Support::Yes) => {
                highest = version
                    .parse::<u8>()
                    .map_err(|_| fault(format!("`{version}` is not an `upgradeVersion`")))?
                    .into();
                since = since.max(highest);
            }
        }
        let is_list = matches!(
            resolver.underlying(field.ty.pointee()),
            Type::Slice(_) | Type::Map(..)
        );
        let cap = field
            .tag("len")
            .and_then(|cap| cap.parse::<i32>().ok()?.try_into().ok())
            .filter(|_| is_list);
        match (cap, dialect.len_tags) {
            (None, _) | (_, Support::Yes) => {}
            (Some(_), Support::No) => warnings.push(fault(
                "this codec ignores `len`, and so does the schema".into(),
            )),
            (Some(_), Support::Unknown) => warnings.push(
                fault("the schema obeys `len`, which avalanchego ignores from v1.10.18".into())
                    .help(settle),
            ),
        }
        fields.push(Chosen {
            field,
            cap: cap.filter(|_| dialect.len_tags != Support::No),
            since,
        });
    }
    let upgrade = has_prefix.then_some(highest);
    for never in fields.extract_if(.., |chosen| chosen.since > upgrade.unwrap_or(0)) {
        let message = format!(
            "no version that the codec accepts has `{}`, so it is left out",
            never.field.name
        );
        warnings.push(Fault::at(&never.field.place, message));
    }
    Ok(Selected {
        upgrade,
        fields,
        ignored,
    })
}

fn json_name(field: &lang::Field) -> Option<String> {
    let tag = field.tag("json").filter(|tag| tag != "-")?;
    tag.split(',')
        .next()
        .filter(|name| !name.is_empty())
        .map(String::from)
}

impl Chosen<'_> {
    /// Adds what the tags say. A field that Go's JSON hides keeps its name: its bytes need a place.
    pub fn finish(&self, mut field: Field, is_struct: bool, writes_hex: bool, docs: bool) -> Field {
        let (name, tag) = (
            json_name(self.field),
            self.field.tag("json").unwrap_or_default(),
        );
        let has_option = |option| tag.split(',').skip(1).any(|given| given == option);
        if writes_hex {
            spell_in_hex(&mut field.shape);
        }
        let is_list = match &mut field.shape {
            Shape::Leaf(name, spelling) => {
                if has_option("string") && ["u32", "u64", "i32", "i64"].contains(&name.as_str()) {
                    *spelling = Some("Decimal");
                }
                name == "Text" || name.starts_with("Vec<")
            }
            shape => matches!(shape, Shape::List(_)),
        };
        Field {
            doc: if docs {
                self.field.doc.clone()
            } else {
                String::new()
            },
            max_len: self.cap.or(field.max_len),
            since: self.since,
            flatten: self.field.embedded && name.is_none() && is_struct && self.since == 0,
            key: name.unwrap_or(field.key),
            omit_empty: has_option("omitempty") && is_list && self.since == 0,
            ..field
        }
    }
}

fn spell_in_hex(shape: &mut Shape) {
    match shape {
        Shape::Leaf(_, spelling @ Some("Base64" | "Numbers")) => *spelling = Some("PrefixedHex"),
        Shape::List(item) => spell_in_hex(item),
        _ => {}
    }
}
