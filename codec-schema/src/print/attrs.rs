//! `#[codec(…)]` lines.

use super::{Lines, Scope};
use crate::model::{Attr, Attrs, Value};
use crate::parse::keys;

/// rustfmt's `attr_fn_like_width`: it breaks a longer list of arguments.
const ARGUMENTS_WIDTH: usize = 70;

/// As many attributes as it takes to keep each on one line, in written order.
pub fn codec(scope: Scope, attrs: &Attrs) -> Lines {
    let mut lines = Lines::default();
    let mut groups: Vec<String> = Vec::new();
    for attr in attrs
        .iter()
        .filter(|attr| !keys::GENERATOR_ONLY.contains(&attr.key.as_str()))
    {
        let text = argument(scope, attr);
        match groups.last_mut() {
            Some(group) if group.len() + ", ".len() + text.len() <= ARGUMENTS_WIDTH => {
                *group += &format!(", {text}")
            }
            _ => groups.push(text),
        }
        let inner = arguments(scope, attr);
        if inner.join(", ").len() > ARGUMENTS_WIDTH {
            lines.unusual |= inner.len() == 1
                || inner
                    .iter()
                    .any(|argument| argument.len() > ARGUMENTS_WIDTH);
            groups.pop();
            groups.push(format!(
                "{}(\n{}{}\n)",
                attr.key,
                super::INDENT,
                inner.join(&format!(",\n{}", super::INDENT))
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

fn arguments(scope: Scope, attr: &Attr) -> Vec<String> {
    match &attr.value {
        Value::List(attrs) => attrs.iter().map(|attr| argument(scope, attr)).collect(),
        _ => Vec::new(),
    }
}

fn argument(scope: Scope, attr: &Attr) -> String {
    let key = &attr.key;
    let value = match &attr.value {
        Value::On | Value::Off => return key.clone(),
        Value::Set(set) => return set.text.clone(),
        Value::List(attrs) if attrs.iter().next().is_none() => return key.clone(),
        Value::List(_) => return format!("{key}({})", arguments(scope, attr).join(", ")),
        Value::Text(text) => format!("{text:?}"),
        Value::Word(word) => word.clone(),
        Value::Expr(expr) => expr.text.clone(),
        Value::Path(path) if key == "by" && path.0 == ["encoded"] => path.to_string(),
        Value::Path(path) => scope.path(path),
        Value::Type(ty) => scope.ty(ty),
        Value::Spelling(ty) => scope.spelling(ty),
    };
    format!("{key} = {value}")
}
