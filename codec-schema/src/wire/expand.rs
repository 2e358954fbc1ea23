//! Replaces aliases with what they stand for.

use crate::model::{Body, Expr, Param, Schemas, Target, Type, TypeKind};

/// Aliases can double a type's size at each step, or name themselves.
const MAX_NODES: usize = 256;

/// `ty` without aliases, or `None` if that is endless or too large.
pub fn expand(schemas: &Schemas, ty: &Type) -> Option<Type> {
    Expander {
        schemas,
        budget: MAX_NODES,
    }
    .expand(ty, &[])
}

struct Expander<'a> {
    schemas: &'a Schemas,
    budget: usize,
}

impl Expander<'_> {
    /// `bound` holds the arguments, expanded already, of the alias that `ty` is written in.
    fn expand(&mut self, ty: &Type, bound: &[(&Param, Type)]) -> Option<Type> {
        self.budget = self.budget.checked_sub(1)?;
        let argument = |name: &str| {
            bound
                .iter()
                .find(|(param, _)| param.name == name)
                .map(|(_, arg)| arg)
        };
        if ty.target() == Target::Param
            && let Some(arg) = argument(&ty.to_string())
        {
            return self.expand(arg, &[]);
        }
        let mut expanded = ty.clone();
        for arg in expanded.args_mut() {
            *arg = self.expand(arg, bound)?;
        }
        if let TypeKind::Array(_, len) = &mut expanded.kind
            && let Some(arg) = argument(&len.text)
        {
            let text = arg.to_string();
            *len = Expr {
                value: text.parse().ok(),
                text,
            };
        }
        let Target::Decl(id) = ty.target() else {
            return Some(expanded);
        };
        let alias = &self.schemas[id];
        let Body::Alias(inner) = &alias.body else {
            return Some(expanded);
        };
        let mut args = Vec::new();
        for (index, param) in alias.generics.iter().enumerate() {
            let arg = match expanded.args().get(index) {
                Some(arg) => arg.clone(),
                None => self.expand(param.default.as_ref()?, &args)?,
            };
            args.push((param, arg));
        }
        self.expand(inner, &args)
    }
}
