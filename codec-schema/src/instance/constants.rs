//! Works out constant expressions, as far as a schema can tell.

use std::fmt;

use crate::model::{Body, Builtin, Expr, Family, IntSet, Range, RustPath, Speller};
use crate::scope::Scope;

/// Constants may name each other in a ring, or twice over at each step.
const MAX_DEPTH: usize = 64;
const MAX_LOOKUPS: usize = 1024;

/// `[0; N]` is worked out up to this length.
const MAX_BYTES: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evaluated {
    /// A `bool` too.
    Integer(i128),
    Bytes(Vec<u8>),
    /// What only the compiler can tell, with all that is known filled in: two that differ in a
    /// constant of the schema differ in this text.
    Named(String),
}

impl fmt::Display for Evaluated {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => value.fmt(formatter),
            Self::Bytes(bytes) => write!(formatter, "{bytes:?}"),
            Self::Named(text) => text.fmt(formatter),
        }
    }
}

/// On failure, why the compiler would refuse it too.
type Outcome<T> = Result<T, &'static str>;

pub struct Evaluator<'a> {
    scope: Scope<'a>,
    /// The values of the const parameters.
    bindings: Vec<(&'a str, Evaluated)>,
    depth: usize,
    lookups: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(scope: Scope<'a>, bindings: Vec<(&'a str, Evaluated)>) -> Self {
        Self {
            scope,
            bindings,
            depth: 0,
            lookups: 0,
        }
    }

    pub fn value(&mut self, expr: &Expr) -> Outcome<Evaluated> {
        if self.depth == 2 * MAX_DEPTH {
            return Err("this constant depends on itself, or on too many others");
        }
        self.depth += 1;
        let value = self.value_within_depth(expr);
        self.depth -= 1;
        value
    }

    fn value_within_depth(&mut self, expr: &Expr) -> Outcome<Evaluated> {
        use Evaluated::{Bytes, Integer, Named};
        Ok(match expr {
            Expr::Integer(_, value) => Integer(*value),
            Expr::Bool(value) => Integer((*value).into()),
            Expr::Quoted(_, bytes) => Bytes(bytes.clone()),
            Expr::Path(path) => self.look_up(path)?,
            Expr::Parenthesized(inner) => self.value(inner)?,
            Expr::Operations(first, others) => {
                let mut left = self.value(first)?;
                for (operator, right) in others {
                    left = match (left, self.value(right)?) {
                        (Integer(left), Integer(right)) => Integer(
                            (operator.apply)(left, right).ok_or("this arithmetic overflows")?,
                        ),
                        (Named(mut left), right) => {
                            left.extend([" ", operator.sign, " ", &operand(&right)]);
                            Named(left)
                        }
                        (left, right) => {
                            Named(format!("{left} {} {}", operator.sign, operand(&right)))
                        }
                    };
                }
                left
            }
            Expr::Array(items) => {
                let items = self.values(items)?;
                let bytes: Option<_> = items.iter().map(byte).collect();
                bytes.map_or_else(|| Named(format!("[{}]", join(&items))), Bytes)
            }
            Expr::Repeated(item, count) => match (self.value(item)?, self.value(count)?) {
                (item, Integer(count))
                    if let (Some(byte), Ok(count @ ..=MAX_BYTES)) =
                        (byte(&item), usize::try_from(count)) =>
                {
                    Bytes(vec![byte; count])
                }
                (item, count) => Named(format!("[{item}; {count}]")),
            },
            Expr::Constructor(path, items) => {
                let mut items = self.values(items)?;
                let body = self
                    .scope
                    .find(&path.0)
                    .map(|id| &self.scope.schemas[id].body);
                match body {
                    Some(Body::Struct(_)) if items.len() == 1 => items.remove(0),
                    _ => Named(format!("{}({})", self.scope.constant(path), join(&items))),
                }
            }
        })
    }

    fn values(&mut self, exprs: &[Expr]) -> Outcome<Vec<Evaluated>> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    fn look_up(&mut self, path: &RustPath) -> Outcome<Evaluated> {
        let (name, owner) = (path.last(), &path.0[..path.0.len() - 1]);
        if let Some((_, value)) = self
            .bindings
            .iter()
            .find(|(param, _)| owner.is_empty() && *param == name)
        {
            return Ok(value.clone());
        }
        if let Some(limit) = integer_limit(path) {
            return Ok(Evaluated::Integer(limit));
        }
        let schemas = self.scope.schemas;
        let found = self.scope.find(owner).and_then(|id| {
            let constant = schemas[id]
                .constants
                .iter()
                .find(|it| it.name.text == name)?;
            Some((id, &constant.value))
        });
        let found =
            found.or_else(
                || match self.scope.find(&path.0).map(|id| (id, &schemas[id].body))? {
                    (id, Body::Constant(_, value)) => Some((id, value)),
                    _ => None,
                },
            );
        let Some((id, expr)) = found else {
            return Ok(Evaluated::Named(self.scope.constant(path)));
        };
        self.lookups += 1;
        if self.lookups > MAX_LOOKUPS {
            return Err("this constant depends on itself, or on too many others");
        }
        let outer = self.scope;
        self.scope = outer.inheriting(Some(id));
        let value = self.value(expr);
        self.scope = outer;
        value
    }

    /// Its inclusive ranges, or its text if one of them is only named.
    pub fn set(&mut self, set: &IntSet) -> Outcome<Result<Vec<(i128, i128)>, String>> {
        let (mut ranges, mut texts) = (Vec::new(), Vec::new());
        for range in &set.0 {
            let (low, high, inclusive) = match range {
                Range::One(number) => (Some(number), Some(number), true),
                Range::Between {
                    low,
                    high,
                    inclusive,
                } => (low.as_ref(), high.as_ref(), *inclusive || high.is_none()),
            };
            let mut end = |end: Option<&Expr>, open| {
                end.map_or(Ok(Evaluated::Integer(open)), |it| self.value(it))
            };
            let (low, high) = (end(low, i128::MIN)?, end(high, i128::MAX)?);
            if let (Evaluated::Integer(low), Evaluated::Integer(high)) = (&low, &high) {
                ranges.push((*low, high.saturating_sub((!inclusive).into())));
            }
            let spell = |end: &Evaluated| match end {
                Evaluated::Integer(i128::MIN | i128::MAX) => String::new(),
                end => end.to_string(),
            };
            texts.push(format!(
                "{}..{}{}",
                spell(&low),
                if inclusive { "=" } else { "" },
                spell(&high)
            ));
        }
        Ok(if ranges.len() == texts.len() {
            Ok(ranges)
        } else {
            Err(texts.join(" | "))
        })
    }
}

fn byte(value: &Evaluated) -> Option<u8> {
    match value {
        Evaluated::Integer(value) => u8::try_from(*value).ok(),
        _ => None,
    }
}

fn operand(value: &Evaluated) -> String {
    match value.to_string() {
        text if text.contains(' ') => format!("({text})"),
        text => text,
    }
}

fn join(values: &[Evaluated]) -> String {
    values
        .iter()
        .map(Evaluated::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

/// `u16::MAX` and the like.
fn integer_limit(path: &RustPath) -> Option<i128> {
    let [ty, limit] = path.0.as_slice() else {
        return None;
    };
    let Family::Integer(integer) = Builtin::named(ty)?.family else {
        return None;
    };
    let max = i128::try_from(u128::MAX >> (128 - 8 * integer.bytes + usize::from(integer.signed)))
        .ok()?;
    match limit.as_str() {
        "MAX" => Some(max),
        "MIN" if integer.signed => Some(-max - 1),
        "MIN" => Some(integer.nonzero.into()),
        _ => None,
    }
}
