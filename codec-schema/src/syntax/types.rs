//! Types, generic parameters and bounds.

use super::cursor::{Cursor, Nest, Parsed};
use crate::model::{Param, ParamKind, Target, Type, TypeKind};

impl Cursor<'_> {
    pub fn ty(&mut self) -> Parsed<Type> {
        let start = self.offset();
        let kind = self.nested(Nest::Type, Self::type_kind)?;
        Ok(Type {
            kind,
            span: self.span_from(start),
        })
    }

    fn type_kind(&mut self) -> Parsed<TypeKind> {
        if self.eat("&") {
            return Ok(TypeKind::Ref(self.lifetime()?, Box::new(self.ty()?)));
        }
        if self.eat("(") {
            if self.eat(")") {
                return Ok(TypeKind::Tuple(Vec::new()));
            }
            let mut items = vec![self.ty()?];
            if self.eat(")") {
                return Ok(items.remove(0).kind);
            }
            self.expect(",")?;
            items.extend(self.list(")", Self::ty)?);
            return Ok(TypeKind::Tuple(items));
        }
        if self.eat("[") {
            let item = Box::new(self.ty()?);
            let kind = if self.eat(";") {
                TypeKind::Array(item, self.expr()?)
            } else {
                TypeKind::Slice(item)
            };
            self.expect("]")?;
            return Ok(kind);
        }
        if self.peek_word().is_empty() && !self.rest().starts_with("::") {
            return self.expected("a type");
        }
        let path = self.path()?;
        let args = if self.eat("<") {
            self.list(">", Self::argument)?
        } else {
            Vec::new()
        };
        Ok(TypeKind::Named {
            path,
            args,
            target: Target::Unknown,
        })
    }

    fn argument(&mut self) -> Parsed<Type> {
        let start = self.offset();
        let kind = match self.rest().chars().next() {
            Some('\'') => TypeKind::Lifetime(self.lifetime()?),
            Some('0'..='9') => TypeKind::Constant(self.number()?),
            _ => match self.boolean() {
                Some(value) => TypeKind::Constant(value),
                None => return self.ty(),
            },
        };
        Ok(Type {
            kind,
            span: self.span_from(start),
        })
    }

    /// `'a`, `T: Clone = u8` or `const N: usize`.
    pub fn param(&mut self) -> Parsed<Param> {
        let start = self.offset();
        let constant = self.peek_word() == "const" && self.eat("const");
        let (kind, name) = match constant {
            true => (ParamKind::Constant, self.identifier()?),
            false if self.rest().starts_with('\'') => (ParamKind::Lifetime, self.lifetime()?),
            false => (ParamKind::Type, self.identifier()?),
        };
        let mut traits = Vec::new();
        let declaration = if constant {
            self.expect(":")?;
            format!("const {name}: {}", self.identifier()?)
        } else if self.eat(":") {
            format!("{name}: {}", self.bounds(&mut traits)?)
        } else {
            name.clone()
        };
        let default = self.eat("=").then(|| self.argument()).transpose()?;
        Ok(Param {
            name,
            kind,
            declaration,
            traits,
            default,
            span: self.span_from(start),
        })
    }

    /// Also adds the name of each trait to `traits`.
    fn bounds(&mut self, traits: &mut Vec<String>) -> Parsed<String> {
        let mut bounds = Vec::new();
        while bounds.is_empty() || self.eat("+") {
            let relaxed = if self.eat("?") { "?" } else { "" };
            let bound = self.argument()?;
            traits.extend(bound.path().map(|path| format!("{relaxed}{}", path.last())));
            bounds.push(format!("{relaxed}{bound}"));
        }
        Ok(bounds.join(" + "))
    }

    /// What follows `where`, which may be nothing.
    pub fn predicates(&mut self) -> Parsed<String> {
        let mut predicates = Vec::new();
        while !self.rest().is_empty() {
            let subject = self.argument()?;
            self.expect(":")?;
            predicates.push(format!("{subject}: {}", self.bounds(&mut Vec::new())?));
            if !self.eat(",") {
                break;
            }
        }
        Ok(predicates.join(", "))
    }
}
