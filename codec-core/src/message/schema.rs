//! A description as the TOML of a schema.

use alloc::{
    collections::BTreeMap,
    format,
    string::{String, ToString},
    vec::Vec,
};
use core::fmt::Write;

use codec_model::{
    attribute::{Attribute, Attributes, Constant, Value},
    case,
    description::{Field, Form, Ownership, Variant},
    format::{FORMATS, Spec},
    grammar::Key,
};

use crate::interpreter::compiled::{Description, Hook, Message};

/// Stands for a declaration's name until all are known.
const HOLE: char = '\0';

pub fn print(message: &Message<'_>) -> String {
    let mut printer = Printer::default();
    printer.types.push((message.ty.get(), message.format));
    while let Some(&(ty, format)) = printer.types.get(printer.declarations.len()) {
        let text = printer.declare(ty, format);
        let uses = core::mem::take(&mut printer.uses);
        printer.declarations.push((text, uses));
    }
    let mut toml =
        String::from("# Printed by `Message::schema()`. Edit the Rust type, not this file.\n");
    printer
        .formats
        .iter()
        .for_each(|format| toml += &declare_format(format));
    let names = printer.unique_names();
    for (index, (text, uses)) in printer.declarations.iter().enumerate() {
        if !names[..index].contains(&names[index]) {
            let mut filled = core::iter::once(index)
                .chain(uses.iter().copied())
                .map(|used| names[used].as_str());
            text.split(HOLE)
                .for_each(|piece| toml.extend([piece, filled.next().unwrap_or("")]));
        }
    }
    for (name, path) in &printer.foreign {
        let _ = write!(
            toml,
            "\n[[extern]]\nname = {}\npath = {}\n",
            quoted(name),
            quoted(path)
        );
    }
    toml
}

#[derive(Default)]
struct Printer<'de> {
    /// Each struct and enum that was met, with its format there. One type may be met at several addresses.
    types: Vec<(Description<'de>, &'static Spec)>,
    /// The text of each, and the types that fill its holes after its own name.
    declarations: Vec<(String, Vec<usize>)>,
    uses: Vec<usize>,
    /// The types that it cannot see into, by name and path.
    foreign: Vec<(String, &'static str)>,
    formats: Vec<&'static Spec>,
}

impl<'de> Printer<'de> {
    /// A name for each of `types`. Two get the same one if nothing tells them apart.
    fn unique_names(&self) -> Vec<String> {
        fn numbered<K: Ord>(keys: impl Iterator<Item = K>) -> Vec<usize> {
            let mut seen = BTreeMap::new();
            keys.enumerate()
                .map(|(index, key)| *seen.entry(key).or_insert(index))
                .collect()
        }
        let mut first_alike = numbered(
            self.types
                .iter()
                .zip(&self.declarations)
                .map(|((ty, _), (text, _))| (ty.name, text)),
        );
        loop {
            let of_uses = |uses: &[usize]| {
                uses.iter()
                    .map(|&used| first_alike[used])
                    .collect::<Vec<_>>()
            };
            let refined = numbered(
                first_alike
                    .iter()
                    .zip(&self.declarations)
                    .map(|(own, (_, uses))| (*own, of_uses(uses))),
            );
            if refined == first_alike {
                break;
            }
            first_alike = refined;
        }
        let mut names: Vec<String> = Vec::new();
        for (index, first) in first_alike.into_iter().enumerate() {
            let is_taken = |name: &str| {
                names.iter().any(|taken| taken == name)
                    || self.foreign.iter().any(|taken| taken.0 == name)
            };
            names.push(if first < index {
                names[first].clone()
            } else {
                unused(self.types[index].0.name, is_taken)
            });
        }
        names
    }

    fn declare(&mut self, ty: Description<'de>, format: &'static Spec) -> String {
        let (table, list, items): (_, _, Vec<String>) = match ty.form {
            Form::Enum(variants) => (
                "enum",
                "variants",
                variants.iter().map(|it| self.variant(it, format)).collect(),
            ),
            _ => (
                "struct",
                "fields",
                ty.fields()
                    .iter()
                    .map(|it| self.field(it, format))
                    .collect(),
            ),
        };
        let mut text = format!("\n[[{table}]]\nname = \"{HOLE}\"\n");
        self.keys(ty.attributes)
            .iter()
            .for_each(|key| text += &format!("{key}\n"));
        let items: String = items.iter().map(|item| format!("\n  {item},")).collect();
        text + &format!(
            "{list} = [{items}{}]\n",
            if items.is_empty() { "" } else { "\n" }
        )
    }

    fn variant(&mut self, variant: &Variant<'de, Hook<'de>>, format: &'static Spec) -> String {
        let mut keys = alloc::vec![format!("name = {}", quoted(variant.name))];
        keys.extend(self.keys(variant.attributes));
        match variant.fields {
            [] => {}
            [only]
                if only.name.is_empty()
                    && only.attributes.0.is_empty()
                    && only.holds.is_empty() =>
            {
                keys.push(format!(
                    "type = \"{}\"",
                    self.name_of(only.ty.get(), format)
                ));
            }
            fields => {
                let fields: Vec<_> = fields
                    .iter()
                    .map(|field| self.field(field, format))
                    .collect();
                keys.push(format!("fields = [{}]", fields.join(", ")));
            }
        }
        table(&keys)
    }

    fn field(&mut self, field: &Field<'de, Hook<'de>>, outer: &'static Spec) -> String {
        let (ty, format) = (field.ty.get(), field.format(outer));
        let is_named = field
            .name
            .starts_with(|first: char| !first.is_ascii_digit());
        let mut keys: Vec<_> = is_named
            .then(|| format!("name = {}", quoted(field.name)))
            .into_iter()
            .collect();
        keys.push(format!("type = \"{}\"", self.name_of(ty, format)));
        // Its own type may have no description, and the wire type has the same bytes.
        if field.is_converted() {
            keys.push(format!("as = \"{}\"", self.name_of(ty, format)));
        }
        keys.extend(self.keys(field.attributes));
        if let Some(&Value::Constant(text, constant)) = field.attributes.get(Key::Constant) {
            let bytes = if let Constant::Encoded(encode) = constant {
                encode()
            } else {
                None
            };
            keys.push(format!(
                "constant = {}",
                quoted(
                    &bytes
                        .and_then(|bytes| literal(ty, &bytes, format))
                        .unwrap_or(text.into())
                )
            ));
        }
        if !field.holds.is_empty() {
            let held: Vec<_> = field
                .holds
                .iter()
                .map(|held| format!("\"{}\"", self.name_of(held.ty.get(), held.format)))
                .collect();
            keys.push(format!("holds = [{}]", held.join(", ")));
        }
        table(&keys)
    }

    /// The type as a schema spells it, with a hole for each struct and enum.
    fn name_of(&mut self, ty: Description<'de>, format: &'static Spec) -> String {
        let name = ty.name;
        match ty.form {
            Form::Integer(_) | Form::Bool | Form::String { .. } | Form::IpAddress(_) => name.into(),
            Form::List(_) if name == "Bytes" => name.into(),
            Form::List(item) | Form::Option(item) | Form::Pointer(Ownership::Boxed, item) => {
                format!("{name}<{}>", self.name_of(item.get(), format))
            }
            Form::Array(len, item) => format!("[{}; {len}]", self.name_of(item.get(), format)),
            Form::Map(_, entry) => {
                format!("{name}<{}>", self.names_of(&entry.get().parts(), format))
            }
            Form::Set(_, entry) => format!(
                "{name}<{}>",
                self.names_of(&entry.get().parts()[..1], format)
            ),
            Form::Pointer(ownership, target) => {
                let target = target.get();
                let unsized_target = match target.form {
                    Form::String { utf8: true } => "str".into(),
                    Form::List(item) if target.name == "Vec" => {
                        format!("[{}]", self.name_of(item.get(), format))
                    }
                    _ => self.name_of(target, format),
                };
                match (ownership, name) {
                    (Ownership::Borrowed, _) => format!("&'static {unsized_target}"),
                    (_, "Cow") => format!("Cow<'static, {unsized_target}>"),
                    _ => format!("{name}<{unsized_target}>"),
                }
            }
            Form::Tuple([]) if !name.is_empty() => format!("{name}<()>"),
            Form::Tuple(items) => format!(
                "({}{})",
                self.names_of(items, format),
                if items.len() == 1 { "," } else { "" }
            ),
            Form::Opaque(path) => self.foreign_name(path.get()),
            Form::Struct(_) | Form::Enum(_) => {
                let known = self
                    .types
                    .iter()
                    .position(|known| core::ptr::eq(known.0, ty));
                self.uses.push(known.unwrap_or(self.types.len()));
                self.types.extend(known.is_none().then_some((ty, format)));
                HOLE.into()
            }
        }
    }

    fn names_of(
        &mut self,
        types: &[codec_model::description::Link<'de, Hook<'de>>],
        format: &'static Spec,
    ) -> String {
        types
            .iter()
            .map(|ty| self.name_of(ty.get(), format))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn foreign_name(&mut self, path: &'static str) -> String {
        if let Some((name, _)) = self.foreign.iter().find(|known| known.1 == path) {
            return name.clone();
        }
        let words =
            path.split(|letter: char| !letter.is_alphanumeric() && !matches!(letter, '_' | ':'));
        let stem: String = words
            .filter_map(|word| word.rsplit("::").next())
            .map(case::pascal)
            .collect();
        let name = unused(if stem.is_empty() { "Unit" } else { &stem }, |name| {
            self.foreign.iter().any(|known| known.0 == name)
        });
        self.foreign.push((name.clone(), path));
        name
    }

    /// `key = value` for each attribute. One that is given several times has a list.
    fn keys(&mut self, attributes: Attributes) -> Vec<String> {
        let mut keys = Vec::new();
        for (index, Attribute(key, _)) in attributes.0.iter().enumerate() {
            if Attributes(&attributes.0[..index]).has(*key) {
                continue;
            }
            let values: Vec<_> = attributes
                .all(*key)
                .filter_map(|value| self.value(value))
                .collect();
            match &values[..] {
                [] => {}
                [only] => keys.push(format!("{} = {only}", key.name())),
                _ => keys.push(format!("{} = [{}]", key.name(), values.join(", "))),
            }
        }
        keys
    }

    fn value(&mut self, value: &Value) -> Option<String> {
        Some(match *value {
            Value::Flag => "true".into(),
            Value::Text(text) | Value::Path(text) | Value::Unresolved(text) => quoted(text),
            Value::Format(format) => quoted(&self.format_name(format)),
            Value::Width(prefix) => quoted(prefix.name()),
            Value::Number(number) if i64::try_from(number).is_ok() => number.to_string(),
            Value::Number(number) => quoted(&number.to_string()),
            Value::Set(set) => quoted(&set.iter().map(range).collect::<Vec<_>>().join(" | ")),
            Value::Bytes(bytes) => format!("{bytes:?}"),
            Value::Functions(functions) => table(
                &functions
                    .iter()
                    .map(|(key, path)| format!("{key} = {}", quoted(path)))
                    .collect::<Vec<_>>(),
            ),
            Value::Table(inner) => Some(self.keys(inner))
                .filter(|keys| !keys.is_empty())
                .map(|keys| table(&keys))?,
            Value::Constant(..) | Value::Type(_) => return None,
        })
    }

    fn format_name(&mut self, format: &'static Spec) -> String {
        if FORMATS.contains(format) {
            return format.name.into();
        }
        if !self.formats.contains(&format) {
            self.formats.push(format);
        }
        own_format_name(format)
    }
}

/// `stem`, or with the first suffix that makes it a name of its own.
fn unused(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    const BUILT_IN: [&str; 17] = [
        "Arc",
        "Box",
        "BTreeMap",
        "BTreeSet",
        "Bytes",
        "Cow",
        "HashMap",
        "HashSet",
        "Ipv4Addr",
        "Ipv6Addr",
        "Option",
        "OrderedMap",
        "Rc",
        "String",
        "Text",
        "Vec",
        "VecDeque",
    ];
    let mut names =
        core::iter::once(stem.into()).chain((2..).map(|number: usize| format!("{stem}_{number}")));
    names
        .find(|name: &String| !is_taken(name) && !BUILT_IN.contains(&name.as_str()))
        .unwrap_or_default()
}

fn own_format_name(format: &Spec) -> String {
    case::pascal(
        &format
            .name
            .replace(|letter: char| !letter.is_alphanumeric(), "_"),
    )
}

fn declare_format(format: &Spec) -> String {
    format!(
        "\n[[format]]\nname = {}\nbig_endian = {}\nwide_integers = {}\nframed_fields = {}\noption = {}\n\
         count = \"{}\"\nstring_length = \"{}\"\ntype_id = \"{}\"\n",
        quoted(&own_format_name(format)),
        format.big_endian,
        format.wide_integers,
        format.frames_fields,
        format.has_option,
        format.count.name(),
        format.string.name(),
        format.type_id.name(),
    )
}

/// The Rust literal of the value that has these bytes, if it has one.
fn literal(ty: Description<'_>, bytes: &[u8], format: &Spec) -> Option<String> {
    match ty.form {
        Form::Bool => Some((bytes == [1]).to_string()),
        Form::Integer(integer) => {
            let push = |value: u128, byte: &u8| value << 8 | u128::from(*byte);
            let raw = if format.big_endian {
                bytes.iter().fold(0, push)
            } else {
                bytes.iter().rev().fold(0, push)
            };
            let spare = 128 - 8 * bytes.len();
            Some(if integer.signed {
                ((raw << spare) as i128 >> spare).to_string()
            } else {
                raw.to_string()
            })
        }
        Form::Array(_, item) if item.get().is_byte() => Some(format!("{bytes:?}")),
        _ => None,
    }
}

fn range(&(low, high): &(i128, i128)) -> String {
    match (low, high) {
        _ if low == high => low.to_string(),
        (i128::MIN, _) => format!("..={high}"),
        (_, i128::MAX) => format!("{low}.."),
        _ => format!("{low}..={high}"),
    }
}

fn table(keys: &[String]) -> String {
    format!("{{ {} }}", keys.join(", "))
}

fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' => quoted.extend(['\\', letter]),
            _ if letter.is_control() => quoted += &format!("\\u{:04x}", u32::from(letter)),
            _ => quoted.push(letter),
        }
    }
    quoted + "\""
}
