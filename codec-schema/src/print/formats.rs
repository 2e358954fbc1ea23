//! Formats of the user's own.

use codec_model::format::Spec;

use super::docs::doc;
use super::lines::{INDENT, Lines};
use super::lints;
use crate::scope::Scope;

/// The type, and its `impl Format`.
pub fn format(scope: Scope, spec: &Spec) -> Vec<Lines> {
    let (decl, plain) = (&scope.schemas[scope.decl], Spec::new(spec.name));
    let (name, module) = (spec.name, format!("{}::format", scope.runtime()));
    let mut item = doc(decl.attrs.text("doc"), 0);
    item.push("#[derive(Clone, Copy, Debug, Default)]");
    item.append(lints::allow(decl));
    item.push(format!("pub struct {name};"));

    let flags = [
        ("with_big_endian", spec.big_endian),
        ("with_wide_integers", spec.wide_integers),
        ("with_framed_fields", spec.frames_fields),
        ("without_option", !spec.has_option),
    ];
    let prefixes = [
        ("with_count", spec.count, plain.count),
        ("with_string_length", spec.string, plain.string),
        ("with_type_id", spec.type_id, plain.type_id),
    ];
    let flags = flags
        .iter()
        .filter(|(_, is_set)| *is_set)
        .map(|(method, _)| format!(".{method}()"));
    let prefixes = prefixes.iter().filter(|(_, own, plain)| own != plain);
    let prefixes = prefixes.map(|(method, own, _)| format!(".{method}({module}::Prefix::{own:?})"));
    let mut lines = Lines {
        unusual: true,
        ..Lines::default()
    };
    lines.push(format!("impl {module}::Format for {name} {{"));
    lines.push(format!(
        "{INDENT}const SPEC: {module}::Spec = {module}::Spec::new({name:?})"
    ));
    flags
        .chain(prefixes)
        .for_each(|call| lines.push(format!("{INDENT}{INDENT}{call}")));
    lines = lines.ending_with(";");
    lines.push("}");
    vec![item, lines]
}
