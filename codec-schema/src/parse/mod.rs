//! Turns one file's text into a [`Document`], and goes on after each fault.

mod attrs;
mod decls;
pub mod keys;
mod node;

use node::{Data, Node, Table};

use crate::fault::Faults;
use crate::model::{Attrs, Document, ImportLine, Name};
use crate::syntax::{Cursor, Parsed, names};

pub fn document(file: usize, text: &str, faults: &mut Faults) -> Document {
    match node::parse(file, text, faults) {
        Some(root) => Parser { faults }.document(root),
        None => Document {
            unreadable: true,
            ..Document::default()
        },
    }
}

struct Parser<'a> {
    faults: &'a mut Faults,
}

impl Parser<'_> {
    fn document(&mut self, mut root: Table) -> Document {
        let mut document = Document {
            imports: self.each(root.take("import"), Self::import),
            includes: self.each(root.take("include"), Self::string),
            patches: self.each(root.take("extend"), Self::patch),
            ..Document::default()
        };
        document
            .decls
            .extend(self.each(root.take("struct"), Self::structure));
        document
            .decls
            .extend(self.each(root.take("enum"), Self::enumeration));
        document
            .decls
            .extend(self.each(root.take("alias"), Self::alias));
        document
            .decls
            .extend(self.each(root.take("extern"), Self::external));
        document.decls.sort_by_key(|decl| decl.name.span);

        if let Some(table) = root.take("defaults").and_then(|node| self.table(node)) {
            document.defaults = self.attrs(table, &[keys::TYPE, keys::STRUCT, keys::ENUM]);
        }
        let Attrs(top) = self.attrs(root, &[keys::FILE]);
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

    /// Parses an array's items, or a lone value as an array of one.
    fn each<T>(
        &mut self,
        node: Option<Node>,
        mut item: impl FnMut(&mut Self, Node) -> Option<T>,
    ) -> Vec<T> {
        let nodes = match node {
            Some(Node {
                data: Data::Array(nodes),
                ..
            }) => nodes,
            lone => lone.into_iter().collect(),
        };
        nodes
            .into_iter()
            .filter_map(|node| item(self, node))
            .collect()
    }

    fn mismatch<T>(&mut self, node: &Node, expected: &str) -> Option<T> {
        let found = node.data.describe();
        self.faults
            .add(node.span, format!("expected {expected}, found {found}"));
        None
    }

    fn table(&mut self, node: Node) -> Option<Table> {
        match node.data {
            Data::Table(table) => Some(table),
            _ => self.mismatch(&node, "a table"),
        }
    }

    fn required(&mut self, table: &mut Table, key: &'static str) -> Option<Node> {
        let node = table.take(key);
        if node.is_none() {
            self.faults
                .add(table.span, format!("the key `{key}` is missing"));
        }
        node
    }

    fn string(&mut self, node: Node) -> Option<Name> {
        match node.data {
            Data::String(text) => Some(Name {
                text,
                span: node.span,
            }),
            _ => self.mismatch(&node, "a string"),
        }
    }

    /// An identifier, which may be a keyword.
    fn name(&mut self, node: Node) -> Option<Name> {
        let Name { text, span } = self.string(node)?;
        let text = text.strip_prefix("r#").unwrap_or(&text).to_owned();
        if !names::is_identifier(&text) {
            self.faults
                .add(span, format!("`{}` is not a name", text.escape_debug()))
                .help("use ASCII letters, digits and `_`, and do not start with a digit");
        }
        Some(Name { text, span })
    }

    fn type_name(&mut self, node: Node) -> Option<Name> {
        let name = self.name(node)?;
        if names::escape(&name.text) != name.text {
            self.faults.add(
                name.span,
                format!(
                    "`{}` is a Rust keyword, which only a field may be named",
                    name.text
                ),
            );
        }
        Some(name)
    }

    /// A piece of Rust in a string, or a bare integer.
    fn rust<T>(&mut self, node: Node, parser: impl FnOnce(&mut Cursor) -> Parsed<T>) -> Option<T> {
        let (Data::String(text) | Data::Integer(text)) = &node.data else {
            return self.mismatch(&node, "a string or an integer");
        };
        Cursor::parse(text, node.span, parser)
            .map_err(|(span, message)| self.faults.add(span, message))
            .ok()
    }
}
