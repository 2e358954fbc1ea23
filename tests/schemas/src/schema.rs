//! A schema in pieces that are easy to edit.

use std::fmt::Write;

/// Keys with their values as TOML.
#[derive(Clone, Default, PartialEq)]
pub struct Keys(pub Vec<(&'static str, String)>);

impl Keys {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.0
            .iter()
            .find(|(name, _)| *name == key)
            .map(|(_, value)| value.as_str())
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub fn set(&mut self, key: &'static str, value: impl ToString) {
        self.remove(key);
        self.0.push((key, value.to_string()));
    }

    pub fn remove(&mut self, key: &str) {
        self.0.retain(|(name, _)| *name != key);
    }

    fn lines(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|(key, value)| format!("{key} = {value}"))
    }
}

#[derive(Clone, PartialEq)]
pub struct Field {
    /// Empty in a tuple.
    pub name: String,
    pub ty: String,
    pub keys: Keys,
}

#[derive(Clone, PartialEq)]
pub struct Variant {
    pub name: String,
    pub keys: Keys,
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    Struct,
    Enum,
    Alias,
    Format,
}

#[derive(Clone, PartialEq)]
pub struct Decl {
    pub table: Table,
    pub name: String,
    pub keys: Keys,
    pub fields: Vec<Field>,
    pub variants: Vec<Variant>,
}

impl Decl {
    pub fn new(table: Table, name: String) -> Self {
        Self {
            table,
            name,
            keys: Keys::default(),
            fields: Vec::new(),
            variants: Vec::new(),
        }
    }

    pub fn is_type(&self) -> bool {
        matches!(self.table, Table::Struct | Table::Enum)
    }

    pub fn all_fields(&self) -> impl Iterator<Item = &Field> {
        self.fields
            .iter()
            .chain(self.variants.iter().flat_map(|variant| &variant.fields))
    }
}

/// One file. Its types are `T0`, `T1` and so on, and each holds only earlier ones and itself.
#[derive(Clone, PartialEq)]
pub struct Schema {
    pub(crate) defaults: Keys,
    pub(crate) decls: Vec<Decl>,
    /// Whether it may name Rust code.
    pub(crate) with_rust: bool,
}

impl Schema {
    /// Its TOML.
    pub fn text(&self) -> String {
        let mut text = String::from("[defaults]\n");
        self.defaults
            .lines()
            .for_each(|line| _ = writeln!(text, "{line}"));
        for decl in &self.decls {
            let (table, members) = match decl.table {
                Table::Struct => (
                    "struct",
                    Some(("fields", decl.fields.iter().map(field).collect())),
                ),
                Table::Enum => (
                    "enum",
                    Some((
                        "variants",
                        decl.variants.iter().map(variant).collect::<Vec<_>>(),
                    )),
                ),
                Table::Alias => ("alias", None),
                Table::Format => ("format", None),
            };
            _ = writeln!(text, "\n[[{table}]]\nname = {:?}", decl.name);
            decl.keys
                .lines()
                .for_each(|line| _ = writeln!(text, "{line}"));
            if let Some((key, members)) = members {
                _ = writeln!(text, "{key} = [");
                members
                    .iter()
                    .for_each(|member| _ = writeln!(text, "  {member},"));
                text += "]\n";
            }
        }
        text
    }

    /// The names of the structs and enums that are messages, and have no generic parameters.
    pub fn messages(&self) -> Vec<&str> {
        let is_message = |decl: &&Decl| {
            decl.is_type() && !decl.keys.has("generics") && self.format_of(decl).is_some()
        };
        self.decls
            .iter()
            .filter(is_message)
            .map(|decl| decl.name.as_str())
            .collect()
    }

    /// Whether its types have JSON.
    pub fn has_json(&self) -> bool {
        self.defaults.has("json")
    }

    pub(crate) fn format_of<'a>(&'a self, decl: &'a Decl) -> Option<&'a str> {
        decl.keys
            .get("format")
            .or(self.defaults.get("format"))
            .filter(|format| *format != "false")
    }
}

fn table(entries: impl Iterator<Item = String>) -> String {
    format!("{{ {} }}", entries.collect::<Vec<_>>().join(", "))
}

fn field(field: &Field) -> String {
    let name = (!field.name.is_empty()).then(|| format!("name = {:?}", field.name));
    table(
        name.into_iter()
            .chain([format!("type = {:?}", field.ty)])
            .chain(field.keys.lines()),
    )
}

fn variant(variant: &Variant) -> String {
    let fields: Vec<_> = variant.fields.iter().map(field).collect();
    let fields = (!fields.is_empty()).then(|| format!("fields = [{}]", fields.join(", ")));
    table(
        [format!("name = {:?}", variant.name)]
            .into_iter()
            .chain(variant.keys.lines())
            .chain(fields),
    )
}
