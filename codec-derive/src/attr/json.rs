//! The contents of `json(…)`.

use syn::Path;

use super::{
    Flag, Given,
    entry::{self, Entry},
};
use crate::errors::Errors;

#[derive(Default)]
pub struct TypeJson {
    pub text: Flag,
    pub context: Option<Given<Path>>,
    pub computed: Vec<(String, Path)>,
    pub ignore: Vec<String>,
    pub tag: Option<Given<String>>,
    pub hint_key: Option<Given<String>>,
    pub id_key: Option<Given<String>>,
}

#[derive(Default)]
pub struct VariantJson {
    pub name: Option<Given<String>>,
    pub null: Flag,
    pub hint: Option<Given<String>>,
}

#[derive(Default)]
pub struct FieldJson {
    pub name: Option<Given<String>>,
    pub flatten: Flag,
    pub with: Option<Given<syn::Type>>,
    pub default: Flag,
    pub empty: Option<Given<Empty>>,
}

/// How an empty list or string is written.
#[derive(Clone, Copy)]
pub enum Empty {
    Null,
    Omit,
}

impl TypeJson {
    pub(super) fn parse(&mut self, entry: &Entry, errors: &mut Errors) -> syn::Result<()> {
        if entry.is_bare() {
            return Ok(());
        }
        entry::each_in(
            entry.require_list("…")?,
            errors,
            |entry, errors| match entry.name().as_str() {
                "text" => entry.flag(&mut self.text),
                "context" => entry.set(&mut self.context, Entry::path),
                "computed" => {
                    entry::each_in(entry.require_list("id = path")?, errors, |key, _| {
                        key.path()
                            .map(|path| self.computed.push((key.name(), path)))
                    });
                    Ok(())
                }
                "ignore" => entry.string().map(|key| self.ignore.push(key)),
                "tag" => entry.set(&mut self.tag, Entry::string),
                "hint_key" => entry.set(&mut self.hint_key, Entry::string),
                "id_key" => entry.set(&mut self.id_key, Entry::string),
                _ => Err(entry.unknown(&[
                    "text", "context", "computed", "ignore", "tag", "hint_key", "id_key",
                ])),
            },
        );
        Ok(())
    }
}

impl VariantJson {
    pub(super) fn parse(&mut self, entry: &Entry, errors: &mut Errors) -> syn::Result<()> {
        entry::each_in(
            entry.require_list("name = \"…\"")?,
            errors,
            |entry, _| match entry.name().as_str() {
                "name" => entry.set(&mut self.name, Entry::string),
                "null" => entry.flag(&mut self.null),
                "hint" => entry.set(&mut self.hint, Entry::string),
                _ => Err(entry.unknown(&["name", "null", "hint"])),
            },
        );
        Ok(())
    }
}

impl FieldJson {
    pub(super) fn parse(&mut self, entry: &Entry, errors: &mut Errors) -> syn::Result<()> {
        entry::each_in(
            entry.require_list("name = \"…\"")?,
            errors,
            |entry, _| match entry.name().as_str() {
                "name" => entry.set(&mut self.name, Entry::string),
                "flatten" => entry.flag(&mut self.flatten),
                "with" => entry.set(&mut self.with, |entry| entry.parsed("Spelling")),
                "default" => entry.flag(&mut self.default),
                "empty" => entry.set(&mut self.empty, |entry| {
                    Ok([Empty::Null, Empty::Omit][entry.choice(&["null", "omit"])?])
                }),
                _ => Err(entry.unknown(&["name", "flatten", "with", "default", "empty"])),
            },
        );
        Ok(())
    }
}
