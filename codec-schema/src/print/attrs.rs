//! `#[codec(…)]` lines.

use super::lines::{INDENT, Lines};
use crate::model::Attrs;
use crate::scope::Scope;

/// rustfmt's `attr_fn_like_width`: it breaks a longer list of arguments.
pub const ARGUMENTS_WIDTH: usize = 70;

/// As many attributes as it takes to keep each on one line, in written order.
pub fn codec(scope: Scope, attrs: &Attrs) -> Lines {
    let mut lines = Lines::default();
    let mut groups: Vec<String> = Vec::new();
    for attr in attrs.iter().filter(|attr| attr.definition().is_some()) {
        let scope = scope.inheriting(attr.inherited_from);
        let text = attr.spell(&scope);
        match groups.last_mut() {
            Some(group) if group.len() + ", ".len() + text.len() <= ARGUMENTS_WIDTH => {
                *group += &format!(", {text}")
            }
            _ => groups.push(text),
        }
        let inner = attr.arguments(&scope);
        if inner.join(", ").len() > ARGUMENTS_WIDTH {
            lines.unusual |= inner.len() == 1
                || inner
                    .iter()
                    .any(|argument| argument.len() > ARGUMENTS_WIDTH);
            groups.pop();
            groups.push(format!(
                "{}(\n{}{}\n)",
                attr.key,
                INDENT,
                inner.join(&format!(",\n{}", INDENT))
            ));
        }
    }
    for group in groups {
        format!("#[codec({group})]")
            .lines()
            .for_each(|line| lines.push(line));
    }
    lines
}
