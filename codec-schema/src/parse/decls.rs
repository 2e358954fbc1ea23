//! Structs, enums, aliases, externs, formats, constants and patches.

use codec_model::format::{Prefix, Spec};
use codec_model::grammar::Place;

use super::node::{Data, Node, Table};
use super::parser::Parser;
use crate::model::{
    Attrs, Body, Constant, Decl, Enum, Field, FieldPatch, Fields, Meaning, Name, Patch, RustPath,
    Style, Target, Type, Variant,
};
use crate::source::Span;

impl Parser<'_> {
    pub fn structure(&mut self, node: Node) -> Option<Decl> {
        self.decl(node, |this, table| Body::Struct(this.fields(table)))
    }

    pub fn enumeration(&mut self, node: Node) -> Option<Decl> {
        self.decl(node, |this, table| {
            let extends = table.take("extends").map(|node| this.ty(node));
            let variants = table.take("variants");
            Body::Enum(match variants {
                Some(Node {
                    data: Data::String(word),
                    span,
                }) if word == "all" => Enum {
                    extends,
                    all: Some(span),
                    variants: Vec::new(),
                },
                _ => Enum {
                    extends,
                    all: None,
                    variants: this.each(variants, Self::variant),
                },
            })
        })
    }

    pub fn alias(&mut self, node: Node) -> Option<Decl> {
        self.decl(node, |this, table| Body::Alias(this.required_type(table)))
    }

    pub fn external(&mut self, node: Node) -> Option<Decl> {
        self.decl(node, |this, table| {
            let path = this
                .required(table, "path")
                .and_then(|node| this.rust(node, |cursor| cursor.path()));
            Body::Extern(path.unwrap_or_else(|| RustPath(vec![String::new()])))
        })
    }

    pub fn format(&mut self, node: Node) -> Option<Decl> {
        let mut spec = Spec::new("");
        let mut decl = self.decl(node, |this, table| {
            for (key, flag) in [
                ("big_endian", &mut spec.big_endian),
                ("wide_integers", &mut spec.wide_integers),
                ("framed_fields", &mut spec.frames_fields),
                ("option", &mut spec.has_option),
            ] {
                *flag = table
                    .take(key)
                    .and_then(|node| this.flag(node))
                    .unwrap_or(*flag);
            }
            for (key, prefix, widths) in [
                ("count", &mut spec.count, &Prefix::ALL[..]),
                ("string_length", &mut spec.string, &Prefix::ALL[..]),
                (
                    "type_id",
                    &mut spec.type_id,
                    &[Prefix::U8, Prefix::U16, Prefix::U32][..],
                ),
            ] {
                *prefix = table
                    .take(key)
                    .and_then(|node| this.width(node, widths))
                    .unwrap_or(*prefix);
            }
            Body::Format(&const { Spec::new("") })
        })?;
        if let Some(param) = decl.generics.first() {
            self.faults
                .add(param.span, "a format has no generic parameters");
        }
        spec.name = decl.name.text.clone().leak();
        decl.body = Body::Format(Box::leak(Box::new(spec)));
        Some(decl)
    }

    pub fn module_constant(&mut self, node: Node) -> Option<Decl> {
        let Constant {
            name,
            ty,
            value,
            attrs,
        } = self.constant(node)?;
        let Some(ty) = ty else {
            self.faults.add(name.span, "the key `type` is missing");
            return None;
        };
        Some(Decl {
            name,
            generics: Vec::new(),
            attrs,
            constants: Vec::new(),
            body: Body::Constant(ty, value),
        })
    }

    pub fn patch(&mut self, node: Node) -> Option<Patch> {
        let mut table = self.table(node)?;
        let name = self
            .required(&mut table, "name")
            .and_then(|node| self.name(node));
        let fields = self.each(table.take("fields"), Self::field_patch);
        let variants = self.each(table.take("variants"), Self::variant);
        let constants = self.each(table.take("constants"), Self::constant);
        let attrs = self.attrs(table, &Self::keys_of_types());
        Some(Patch {
            name: name?,
            attrs,
            fields,
            variants,
            constants,
        })
    }

    fn decl(
        &mut self,
        node: Node,
        body: impl FnOnce(&mut Self, &mut Table) -> Body,
    ) -> Option<Decl> {
        let mut table = self.table(node)?;
        let name = self
            .required(&mut table, "name")
            .and_then(|node| self.type_name(node));
        let generics = self.each(table.take("generics"), |this, node| {
            this.rust(node, |cursor| cursor.param())
        });
        let body = body(self, &mut table);
        let constants = match body {
            Body::Struct(_) | Body::Enum(_) => self.each(table.take("constants"), Self::constant),
            _ => Vec::new(),
        };
        let attrs = self.attrs(table, &body.keys());
        Some(Decl {
            name: name?,
            generics,
            attrs,
            constants,
            body,
        })
    }

    fn variant(&mut self, node: Node) -> Option<Variant> {
        let mut table = self.table(node)?;
        let name = self
            .required(&mut table, "name")
            .and_then(|node| self.type_name(node));
        let fields = self.fields(&mut table);
        let attrs = self.attrs_at(table, Place::Variant);
        Some(Variant {
            name: name?,
            attrs,
            fields,
            inherited_from: None,
        })
    }

    /// `fields`, or `type` with the keys of that one field in `field`, or neither.
    fn fields(&mut self, table: &mut Table) -> Fields {
        let (list, ty, keys) = (
            table.take("fields"),
            table.take("type"),
            table.take("field"),
        );
        if let (None, Some(keys)) = (&ty, &keys) {
            self.faults.add(
                keys.span,
                "`field` holds the keys of `type`, which is missing",
            );
        }
        let Some(ty) = ty.map(|node| self.ty(node)) else {
            return list.map_or(
                Fields {
                    style: Style::Unit,
                    list: Vec::new(),
                },
                |list| self.field_list(list),
            );
        };
        if list.is_some() {
            self.faults
                .add(ty.span, "give `type` or `fields`, not both");
        }
        let keys = keys.and_then(|node| self.table(node));
        let attrs = keys.map_or_else(Attrs::default, |table| self.attrs_at(table, Place::Field));
        let name = Name {
            text: "0".into(),
            span: ty.span,
        };
        Fields {
            style: Style::Tuple,
            list: vec![Field { name, ty, attrs }],
        }
    }

    /// A tuple if no field has a name.
    fn field_list(&mut self, node: Node) -> Fields {
        let tables = self.each(Some(node), Self::table);
        let named = |table: &Table| table.entries.iter().any(|(key, _)| key.text == "name");
        let style = if tables.is_empty() || tables.iter().any(named) {
            Style::Named
        } else {
            Style::Tuple
        };
        let mut list = Vec::new();
        for (position, mut table) in tables.into_iter().enumerate() {
            let name = match style {
                Style::Named => self
                    .required(&mut table, "name")
                    .and_then(|node| self.name(node)),
                _ => {
                    table.asked.push("name");
                    None
                }
            };
            let ty = self.required_type(&mut table);
            let name = name.unwrap_or_else(|| Name {
                text: position.to_string(),
                span: ty.span,
            });
            list.push(Field {
                name,
                ty,
                attrs: self.attrs_at(table, Place::Field),
            });
        }
        Fields { style, list }
    }

    fn field_patch(&mut self, node: Node) -> Option<FieldPatch> {
        let mut table = self.table(node)?;
        let name = self
            .required(&mut table, "name")
            .and_then(|node| self.name(node));
        let ty = table.take("type").map(|node| self.ty(node));
        let attrs = self.attrs_at(table, Place::Field);
        Some(FieldPatch {
            name: name?,
            ty,
            attrs,
        })
    }

    fn constant(&mut self, node: Node) -> Option<Constant> {
        let mut table = self.table(node)?;
        let name = self
            .required(&mut table, "name")
            .and_then(|node| self.type_name(node));
        let ty = table.take("type").map(|node| self.ty(node));
        let value = self
            .required(&mut table, "value")
            .and_then(|node| self.expr(node));
        let doc = Meaning::all_at(Place::Field).find(|(name, _)| *name == "doc");
        let attrs = self.attrs(table, doc.as_slice());
        Some(Constant {
            name: name?,
            ty,
            value: value?,
            attrs,
        })
    }

    fn required_type(&mut self, table: &mut Table) -> Type {
        match self.required(table, "type") {
            Some(node) => self.ty(node),
            None => placeholder(table.span),
        }
    }

    fn ty(&mut self, node: Node) -> Type {
        let span = node.span;
        self.rust(node, |cursor| cursor.ty())
            .unwrap_or_else(|| placeholder(span))
    }
}

/// Stands for a type whose fault is reported, so that its field is still checked and counted.
fn placeholder(span: Span) -> Type {
    Type::named("", Vec::new(), Target::Faulty, span)
}
