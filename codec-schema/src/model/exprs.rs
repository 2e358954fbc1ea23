//! Constant expressions and sets of integers, as they were written.

use super::names::RustPath;

#[derive(Debug)]
pub struct Operator {
    pub sign: &'static str,
    /// How tightly it binds.
    pub precedence: u8,
    /// `None` on overflow.
    pub apply: fn(i128, i128) -> Option<i128>,
}

const fn operator(
    sign: &'static str,
    precedence: u8,
    apply: fn(i128, i128) -> Option<i128>,
) -> Operator {
    Operator {
        sign,
        precedence,
        apply,
    }
}

pub const OPERATORS: &[Operator] = &[
    operator("|", 1, |left, right| Some(left | right)),
    operator("&", 2, |left, right| Some(left & right)),
    operator("<<", 3, |left, right| {
        left.checked_mul(2_i128.checked_pow(right.try_into().ok()?)?)
    }),
    operator(">>", 3, |left, right| {
        left.checked_shr(right.try_into().ok()?)
    }),
    operator("+", 4, i128::checked_add),
    operator("-", 4, i128::checked_sub),
    operator("*", 5, i128::checked_mul),
    operator("/", 5, i128::checked_div),
    operator("%", 5, i128::checked_rem),
];

#[derive(Clone, Debug)]
pub enum Expr {
    /// With its spelling, so that `0x0100` stays hexadecimal.
    Integer(String, i128),
    Bool(bool),
    /// A string or byte string with its quotes, and its content.
    Quoted(String, Vec<u8>),
    Path(RustPath),
    Parenthesized(Box<Expr>),
    /// Applied from left to right. It is flat, so that a long sum is not deep.
    Operations(Box<Expr>, Vec<(&'static Operator, Expr)>),
    Array(Vec<Expr>),
    /// `[item; count]`
    Repeated(Box<Expr>, Box<Expr>),
    /// A tuple struct or variant.
    Constructor(RustPath, Vec<Expr>),
}

impl Expr {
    /// As Rust, with `path` choosing how each path is written.
    pub fn spell(&self, path: &dyn Fn(&RustPath) -> String) -> String {
        let join = |items: &[Self]| {
            let items: Vec<_> = items.iter().map(|item| item.spell(path)).collect();
            items.join(", ")
        };
        match self {
            Self::Integer(text, _) | Self::Quoted(text, _) => text.clone(),
            Self::Bool(value) => value.to_string(),
            Self::Path(name) => path(name),
            Self::Parenthesized(inner) => format!("({})", inner.spell(path)),
            Self::Operations(first, others) => {
                let mut text = first.spell(path);
                for (operator, operand) in others {
                    text.extend([" ", operator.sign, " ", &operand.spell(path)]);
                }
                text
            }
            Self::Array(items) => format!("[{}]", join(items)),
            Self::Repeated(item, count) => format!("[{}; {}]", item.spell(path), count.spell(path)),
            Self::Constructor(name, items) => format!("{}({})", path(name), join(items)),
        }
    }

    /// Its value, if it is arithmetic on literals.
    pub fn literal(&self) -> Option<i128> {
        match self {
            Self::Integer(_, value) => Some(*value),
            Self::Parenthesized(inner) => inner.literal(),
            Self::Operations(first, others) => others
                .iter()
                .try_fold(first.literal()?, |left, (operator, right)| {
                    (operator.apply)(left, right.literal()?)
                }),
            _ => None,
        }
    }

    pub fn text(&self) -> String {
        self.spell(&RustPath::to_string)
    }
}

/// Integers spelled like a pattern: `0 | 32..=64`.
#[derive(Clone, Debug)]
pub struct IntSet(pub Vec<Range>);

#[derive(Clone, Debug)]
pub enum Range {
    One(Expr),
    /// An absent end is open.
    Between {
        low: Option<Expr>,
        high: Option<Expr>,
        inclusive: bool,
    },
}

impl IntSet {
    pub fn spell(&self, path: &dyn Fn(&RustPath) -> String) -> String {
        let end = |end: &Option<Expr>| end.as_ref().map(|end| end.spell(path)).unwrap_or_default();
        let ranges = self.0.iter().map(|range| match range {
            Range::One(number) => number.spell(path),
            Range::Between {
                low,
                high,
                inclusive,
            } => {
                format!(
                    "{}..{}{}",
                    end(low),
                    if *inclusive { "=" } else { "" },
                    end(high)
                )
            }
        });
        ranges.collect::<Vec<_>>().join(" | ")
    }
}
