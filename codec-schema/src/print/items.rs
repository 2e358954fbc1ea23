//! Structs, enums, aliases and their constants.

use codec_model::grammar::Key;

use super::attrs;
use super::docs::{doc, without_links};
use super::lines::{INDENT, Lines, MAX_WIDTH};
use super::lints::allow;
use crate::model::{Body, Decl, Field, Fields, Speller, Style, Value, Variant};
use crate::scope::Scope;
use crate::syntax::names;

/// rustfmt's `struct_variant_width`.
const VARIANT_WIDTH: usize = 35;

/// rustfmt's `fn_call_width`, which also holds for the fields of a tuple.
const TUPLE_WIDTH: usize = 60;

/// The type, then the `impl` of its constants.
pub fn decl(scope: Scope, decl: &Decl) -> Vec<Lines> {
    let mut lines = doc(decl.attrs.text("doc"), 0);
    let head = format!("{}{}", decl.name.text, generics(scope, decl));
    match &decl.body {
        Body::Extern(_) | Body::Format(_) => return Vec::new(),
        Body::Constant(ty, value) => {
            let value = scope.expr(value);
            if head.contains(|next: char| next.is_ascii_lowercase()) {
                lines.push("#[allow(non_upper_case_globals)]");
            }
            lines.unusual = value.len() > TUPLE_WIDTH;
            lines.push(format!("pub const {head}: {} = {value};", scope.ty(ty)));
        }
        Body::Alias(ty) => {
            lines.append(allow(decl));
            lines.push(format!("pub type {head} = {};", scope.ty(ty)));
        }
        Body::Struct(fields) => {
            lines.append(type_attributes(scope, decl));
            let printer = FieldPrinter {
                scope,
                visibility: "pub ",
                depth: 1,
                arbitrary: decl.attrs.has("arbitrary"),
            };
            let end = if fields.style == Style::Named {
                ""
            } else {
                ";"
            };
            lines.append(
                printer
                    .fields(&format!("pub struct {head}"), fields, false)
                    .ending_with(end),
            );
        }
        Body::Enum(_) => {
            lines.append(type_attributes(scope, decl));
            lines.push(format!("pub enum {head} {{"));
            lines.append(variants(scope, decl).indented());
            lines.push("}");
        }
    }
    [lines].into_iter().chain(constants(scope, decl)).collect()
}

fn angled(items: impl Iterator<Item = String>) -> String {
    match items.collect::<Vec<_>>().join(", ").as_str() {
        "" => String::new(),
        items => format!("<{items}>"),
    }
}

/// What follows `impl`, and the type with its parameters for arguments.
pub fn impl_target(decl: &Decl) -> (String, String) {
    let params = angled(decl.generics.iter().map(|param| param.declaration.clone()));
    let args = angled(decl.generics.iter().map(|param| param.name.clone()));
    (params, format!("{}{args}", decl.name.text))
}

fn generics(scope: Scope, decl: &Decl) -> String {
    angled(decl.generics.iter().map(|param| match &param.default {
        Some(default) => format!("{} = {}", param.declaration, scope.ty(default)),
        None => param.declaration.clone(),
    }))
}

fn type_attributes(scope: Scope, decl: &Decl) -> Lines {
    let mut derives = ["Codec", "Clone", "Debug", "PartialEq"]
        .map(String::from)
        .to_vec();
    derives.retain(|name| name != "Debug" || !decl.attrs.is_off("debug"));
    for attr in decl.attrs.all("derive") {
        if let Value::Path(path) = &attr.value
            && !derives.contains(&path.to_string())
        {
            derives.push(path.to_string());
        }
    }
    let derive = format!("#[derive({})]", derives.join(", "));
    // rustfmt breaks a derive four columns early.
    let unusual = derive.len() > MAX_WIDTH - 4;
    let mut lines = Lines {
        lines: vec![derive],
        unusual,
    };
    if decl.attrs.has("arbitrary") {
        lines.push(r#"#[cfg_attr(feature = "arbitrary", derive(arbitrary::Arbitrary))]"#);
    }
    lines.append(attrs::codec(scope, &decl.attrs));
    if decl.attrs.has("non_exhaustive") {
        lines.push("#[non_exhaustive]");
    }
    lines.append(allow(decl));
    lines
}

fn variants(scope: Scope, decl: &Decl) -> Lines {
    let print = |compact| {
        decl.variants()
            .iter()
            .map(move |each| variant(scope.inheriting(each.inherited_from), decl, each, compact))
    };
    // rustfmt keeps `Name { a: u8 }` on one line only if all variants take one line, or none does.
    let single = print(true)
        .filter(|variant| variant.lines.len() == 1)
        .count();
    let mut lines = Lines::default();
    print(single == 0 || single == decl.variants().len()).for_each(|variant| lines.append(variant));
    lines
}

fn variant(scope: Scope, decl: &Decl, variant: &Variant, compact: bool) -> Lines {
    let payload = variant
        .fields
        .payload()
        .and_then(|field| scope.schemas.decl_of(&field.ty));
    let summary = payload.and_then(|id| {
        scope.schemas[id]
            .attrs
            .text("doc")?
            .trim()
            .split("\n\n")
            .next()
    });
    let summary = summary.map(without_links);
    let mut lines = doc(variant.attrs.text("doc").or(summary.as_deref()), 1);
    if variant.attrs.has("default") {
        lines.push("#[default]");
    }
    lines.append(attrs::codec(scope, &variant.attrs));
    let printer = FieldPrinter {
        scope,
        visibility: "",
        depth: 2,
        arbitrary: decl.attrs.has("arbitrary"),
    };
    lines.append(
        printer
            .fields(&variant.name.text, &variant.fields, compact)
            .ending_with(","),
    );
    lines
}

struct FieldPrinter<'a> {
    scope: Scope<'a>,
    visibility: &'static str,
    depth: usize,
    arbitrary: bool,
}

impl FieldPrinter<'_> {
    /// `head` and the fields after it. `compact` lets a few short named fields share its line.
    fn fields(&self, head: &str, fields: &Fields, compact: bool) -> Lines {
        let printed: Vec<_> = fields
            .list
            .iter()
            .map(|field| self.field(field, fields.style))
            .collect();
        let one_line_each = printed.iter().all(|field| field.lines.len() == 1);
        let joined = printed
            .iter()
            .flat_map(|field| field.lines.clone())
            .collect::<Vec<_>>()
            .join(", ");
        let mut lines = Lines::default();
        match fields.style {
            Style::Unit => lines.push(head),
            Style::Named if printed.is_empty() => lines.push(format!("{head} {{}}")),
            Style::Named if compact && one_line_each && joined.len() <= VARIANT_WIDTH => {
                lines.push(format!("{head} {{ {joined} }}"))
            }
            Style::Tuple if one_line_each => {
                lines.push(format!("{head}({joined})"));
                lines.unusual = printed.len() > 1 && joined.len() > TUPLE_WIDTH
                    || self.near_margin(head.len() + joined.len());
            }
            Style::Named | Style::Tuple => {
                let (open, close) = if fields.style == Style::Named {
                    (" {", "}")
                } else {
                    ("(", ")")
                };
                lines.push(format!("{head}{open}"));
                printed
                    .into_iter()
                    .for_each(|field| lines.append(field.ending_with(",").indented()));
                lines.push(close);
            }
        }
        lines
    }

    /// Near the margin, where rustfmt breaks a tuple depends on more than its width.
    fn near_margin(&self, width: usize) -> bool {
        width + self.depth * INDENT.len() > MAX_WIDTH - INDENT.len()
    }

    fn field(&self, field: &Field, style: Style) -> Lines {
        let mut lines = doc(field.attrs.text("doc"), self.depth);
        let documented = !lines.lines.is_empty();
        lines.append(attrs::codec(self.scope, &field.attrs));
        for constant in field.attrs.all(Key::Constant).filter(|_| self.arbitrary) {
            let value = constant.spell(&self.scope).replacen("constant", "value", 1);
            let arguments = format!(r#"feature = "arbitrary", arbitrary({value})"#);
            lines.unusual |= arguments.len() > attrs::ARGUMENTS_WIDTH;
            lines.push(format!("#[cfg_attr({arguments})]"));
        }
        let (visibility, ty) = (self.visibility, self.scope.ty(&field.ty));
        match lines.lines.as_mut_slice() {
            _ if style == Style::Named => lines.push(format!(
                "{visibility}{}: {ty}",
                names::escape(&field.name.text)
            )),
            [attribute] if !documented => *attribute += &format!(" {visibility}{ty}"),
            _ => lines.push(format!("{visibility}{ty}")),
        }
        lines
    }
}

fn constants(scope: Scope, decl: &Decl) -> Option<Lines> {
    let mut body = Lines::default();
    for constant in &decl.constants {
        let (name, value) = (&constant.name.text, scope.expr(&constant.value));
        body.append(doc(constant.attrs.text("doc"), 1));
        if name.contains(|next: char| next.is_ascii_lowercase()) {
            body.push("#[allow(non_upper_case_globals)]");
        }
        body.push(match &constant.ty {
            Some(ty) => format!("pub const {name}: {} = {value};", scope.ty(ty)),
            None if value.starts_with("Self") => format!("pub const {name}: Self = {value};"),
            None => format!("pub const {name}: Self = Self({value});"),
        });
        body.unusual |= value.len() > TUPLE_WIDTH;
    }
    let (params, target) = impl_target(decl);
    let mut lines = Lines::default();
    lines.push(format!("impl{params} {target} {{"));
    lines.append(body.indented());
    lines.push("}");
    (!decl.constants.is_empty()).then_some(lines)
}
