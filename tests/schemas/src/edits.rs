//! Random single edits.

use fastrand::Rng;

use crate::schema::{Decl, Field, Keys, Schema, Table};
use crate::types::{Names, near, pick};

impl Schema {
    /// Changes one thing, whatever comes of it.
    pub(crate) fn with_any_edit(&self, rng: &mut Rng) -> Self {
        let index = rng.usize(..self.decls.len());
        let mut edited = self.clone();
        let decl = &mut edited.decls[index];
        let names = Names {
            earlier: &self.decls[..index],
            is_generic: decl.keys.has("generics"),
        };
        match (decl.table, rng.u8(..10)) {
            _ if decl.keys.has("constants") => decl.keys.set("constants", constants(rng)),
            (Table::Alias, _) => {
                let ty = decl.keys.get("type").unwrap_or_default().trim_matches('"');
                decl.keys.set("type", format!("{:?}", near(rng, ty)));
            }
            (_, 0) => remove_any(rng, &mut decl.keys),
            (Table::Format, _) | (_, 1) => self.add_type_key(rng, &mut decl.keys, decl.table),
            (Table::Enum, 2..6) => self.edit_variants(rng, names, decl),
            (Table::Enum, _) if !decl.variants.is_empty() => {
                let index = rng.usize(..decl.variants.len());
                self.edit_fields(rng, names, &mut decl.variants[index].fields);
            }
            (Table::Struct, 2) if rng.u8(..4) == 0 => decl.keys.set("format", self.any_format(rng)),
            (Table::Struct, _) => self.edit_fields(rng, names, &mut decl.fields),
            (Table::Enum, _) => {}
        }
        edited
    }

    fn edit_variants(&self, rng: &mut Rng, names: Names, decl: &mut Decl) {
        let (variants, name) = (
            &mut decl.variants,
            format!("{}New{}", decl.name, rng.u16(..)),
        );
        let index = rng.usize(..variants.len().max(1));
        match rng.u8(..7) {
            _ if variants.is_empty() => variants.push(self.any_variant(rng, names, name, None)),
            0 | 1 => variants.insert(index, self.any_variant(rng, names, name, None)),
            2 => _ = variants.remove(index),
            3 => variants[index].name = name,
            4 => remove_any(rng, &mut variants[index].keys),
            _ => self.add_variant_key(rng, &mut variants[index].keys),
        }
    }

    fn edit_fields(&self, rng: &mut Rng, names: Names, fields: &mut Vec<Field>) {
        let is_tuple = fields.first().is_some_and(|field| field.name.is_empty());
        let name = if is_tuple {
            String::new()
        } else {
            format!("new_{}", rng.u16(..))
        };
        let (index, other) = (
            rng.usize(..fields.len().max(1)),
            rng.usize(..fields.len().max(1)),
        );
        match rng.u8(..if fields.is_empty() { 2 } else { 16 }) {
            0 => fields.insert(
                index,
                Field {
                    name,
                    ..self.any_field(rng, names)
                },
            ),
            1 => {
                let (key, value) = [
                    ("tail", "true"),
                    ("tail", "true"),
                    ("since", pick(rng, &["1", "2", "4"])),
                ][rng.usize(..3)];
                fields.push(Field {
                    name,
                    ty: format!("Option<{}>", names.nested(rng, 0)),
                    keys: Keys(vec![(key, value.into())]),
                });
            }
            2 => _ = fields.remove(index),
            3 => fields.swap(index, other),
            4 => fields[index].name = name,
            5 => fields[index].ty = names.any(rng),
            6..9 => fields[index].ty = near(rng, &fields[index].ty),
            9 | 10 => remove_any(rng, &mut fields[index].keys),
            11 | 12 => {
                let Field { ty, keys, .. } = &mut fields[index];
                self.add_suited_key(rng, keys, ty);
            }
            _ => self.add_field_key(rng, &mut fields[index].keys),
        }
    }
}

/// Those of the struct `Limits`, which keys and array lengths name.
pub fn constants(rng: &mut Rng) -> String {
    let (few, one) = (rng.u8(1..5), rng.u8(10..13));
    format!(
        "[{{ name = 'FEW', type = 'usize', value = {few} }}, {{ name = 'ONE', type = 'u32', value = {one} }}]"
    )
}

fn remove_any(rng: &mut Rng, keys: &mut Keys) {
    let removable = keys
        .0
        .iter()
        .map(|(key, _)| *key)
        .filter(|key| !matches!(*key, "generics" | "id_space"));
    if let Some(key) = rng.choice(removable.collect::<Vec<_>>()) {
        keys.remove(key);
    }
}
