//! The top level of a file.

use codec_model::grammar::{Key, Place};

use super::node::{self, Data, Node, Table};
use super::parser::Parser;
use crate::fault::Faults;
use crate::model::{Attrs, Document, ImportLine, Meaning, Name};

pub fn document(file: usize, text: &str, faults: &mut Faults) -> Document {
    let is_derived = text
        .lines()
        .next()
        .is_some_and(|line| line.starts_with('#') && line.contains("Message::schema()"));
    match node::parse(file, text, faults) {
        Some(root) => Document {
            derived: is_derived,
            ..Parser { faults, is_derived }.document(root)
        },
        None => Document {
            unreadable: true,
            ..Document::default()
        },
    }
}

impl Parser<'_> {
    fn document(&mut self, mut root: Table) -> Document {
        let mut document = Document {
            imports: self.each(root.take("import"), Self::import),
            includes: self.each(root.take("include"), Self::string),
            patches: self.each(root.take("extend"), Self::patch),
            ..Document::default()
        };
        let decls = &mut document.decls;
        decls.extend(self.each(root.take("struct"), Self::structure));
        decls.extend(self.each(root.take("enum"), Self::enumeration));
        decls.extend(self.each(root.take("alias"), Self::alias));
        decls.extend(self.each(root.take("extern"), Self::external));
        decls.extend(self.each(root.take("constant"), Self::module_constant));
        // `format` is either the default format's name, or the file's own formats.
        let declares_formats = |(key, node): &(Name, Node)| {
            key.text == "format" && matches!(node.data, Data::Array(_) | Data::Table(_))
        };
        if root.entries.iter().any(declares_formats) {
            decls.extend(self.each(root.take("format"), Self::format));
        }
        decls.sort_by_key(|decl| decl.name.span);

        if let Some(table) = root.take("defaults").and_then(|node| self.table(node)) {
            let mut known = Self::keys_of_types();
            known.retain(|(name, _)| *name != "doc");
            document.defaults = self.attrs(table, &known);
        }
        let mut known: Vec<_> = Meaning::all_at(Place::Struct).collect();
        known.retain(|(name, _)| [Key::Format.name(), Key::Crate.name()].contains(name));
        let Attrs(top) = self.attrs(root, &known);
        document.defaults.fill_from(&top);
        document
    }

    fn import(&mut self, node: Node) -> Option<ImportLine> {
        let Data::Table(mut table) = node.data else {
            return Some(ImportLine {
                schema: self.string(node)?,
                alias: None,
                module: None,
            });
        };
        let schema = self
            .required(&mut table, "schema")
            .and_then(|node| self.string(node));
        let alias = table.take("as").and_then(|node| self.type_name(node));
        let module = table
            .take("module")
            .and_then(|node| self.rust(node, |cursor| cursor.path()));
        self.attrs(table, &[]);
        Some(ImportLine {
            schema: schema?,
            alias,
            module,
        })
    }
}
