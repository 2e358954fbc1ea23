//! Reads single values, and reports those of the wrong kind.

use super::node::{Data, Node, Table};
use crate::fault::Faults;
use crate::model::Name;
use crate::syntax::{Cursor, Parsed, names};

pub struct Parser<'a> {
    pub faults: &'a mut Faults,
    /// Whether `Message::schema()` wrote the file.
    pub is_derived: bool,
}

impl Parser<'_> {
    /// Parses an array's items, or a lone value as an array of one.
    pub fn each<T>(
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

    pub fn mismatch<T>(&mut self, node: &Node, expected: &str) -> Option<T> {
        let found = node.data.describe();
        self.faults
            .add(node.span, format!("expected {expected}, found {found}"));
        None
    }

    pub fn table(&mut self, node: Node) -> Option<Table> {
        match node.data {
            Data::Table(table) => Some(table),
            _ => self.mismatch(&node, "a table"),
        }
    }

    pub fn required(&mut self, table: &mut Table, key: &'static str) -> Option<Node> {
        let node = table.take(key);
        if node.is_none() {
            self.faults
                .add(table.span, format!("the key `{key}` is missing"));
        }
        node
    }

    pub fn flag(&mut self, node: Node) -> Option<bool> {
        match node.data {
            Data::Bool(value) => Some(value),
            _ => self.mismatch(&node, "`true` or `false`"),
        }
    }

    pub fn string(&mut self, node: Node) -> Option<Name> {
        match node.data {
            Data::String(text) => Some(Name {
                text,
                span: node.span,
            }),
            _ => self.mismatch(&node, "a string"),
        }
    }

    /// An identifier, which may be a keyword.
    pub fn name(&mut self, node: Node) -> Option<Name> {
        let Name { text, span } = self.string(node)?;
        let text = text.strip_prefix("r#").unwrap_or(&text).to_owned();
        if !names::is_identifier(&text) {
            self.faults
                .add(span, format!("`{}` is not a name", text.escape_debug()))
                .help("use ASCII letters, digits and `_`, and do not start with a digit");
        }
        Some(Name { text, span })
    }

    pub fn type_name(&mut self, node: Node) -> Option<Name> {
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
    pub fn rust<T>(&mut self, node: Node, parser: impl Fn(&mut Cursor) -> Parsed<T>) -> Option<T> {
        let (Data::String(text) | Data::Integer(text)) = &node.data else {
            return self.mismatch(&node, "a string or an integer");
        };
        // Rust can spell more than a schema. A name will do to tell such a thing from another.
        let as_name = |fault| match self.is_derived {
            true => Cursor::parse(
                &format!("_{}", text.replace(|it| !names::is_word_character(it), "_")),
                node.span,
                &parser,
            )
            .or(Err(fault)),
            false => Err(fault),
        };
        Cursor::parse(text, node.span, &parser)
            .or_else(as_name)
            .map_err(|(span, message)| self.faults.add(span, message))
            .ok()
    }
}
