//! Go's constant values and their operators. `None` is a result that cannot be told.

use gosyn::ast::BasicLit;
use gosyn::token::{LitKind, Operator};

const LONGEST_STRING: usize = 1 << 16;

#[derive(Clone, PartialEq, PartialOrd)]
pub enum Constant {
    Integer(i128),
    String(String),
    Bool(bool),
}

impl Constant {
    pub fn literal(literal: &BasicLit) -> Option<Self> {
        match literal.kind {
            LitKind::Integer => integer(&literal.value).map(Self::Integer),
            LitKind::String => Some(Self::String(unquote(&literal.value))),
            LitKind::Char => Some(Self::Integer(
                u32::from(unquote(&literal.value).chars().next()?).into(),
            )),
            _ => None,
        }
    }

    /// As the user writes it in an option.
    pub fn parse(text: &str) -> Self {
        let number = integer(text).map(Self::Integer);
        number
            .or_else(|| text.parse().ok().map(Self::Bool))
            .unwrap_or_else(|| Self::String(text.into()))
    }

    pub fn integer(&self) -> Option<i128> {
        match self {
            Self::Integer(value) => Some(*value),
            _ => None,
        }
    }

    pub fn default_type(&self) -> &'static str {
        match self {
            Self::Integer(_) => "int",
            Self::String(_) => "string",
            Self::Bool(_) => "bool",
        }
    }

    /// The value as the basic type `name` holds it.
    pub fn convert(self, name: &str) -> Option<Self> {
        let Self::Integer(value) = self else {
            return Some(self);
        };
        let width = name.trim_start_matches('u').strip_prefix("int")?;
        let spare = 128 - width.parse::<u32>().unwrap_or(64);
        Some(Self::Integer(match name.starts_with('u') {
            true => ((value << spare).cast_unsigned() >> spare).cast_signed(),
            false => value << spare >> spare,
        }))
    }

    pub fn unary(self, operator: Operator) -> Option<Self> {
        Some(match (operator, self) {
            (Operator::Add, value) => value,
            (Operator::Sub, Self::Integer(value)) => Self::Integer(value.checked_neg()?),
            (Operator::Xor, Self::Integer(value)) => Self::Integer(!value),
            (Operator::Not, Self::Bool(value)) => Self::Bool(!value),
            _ => return None,
        })
    }

    /// `+=` and its like count as their operator.
    pub fn binary(&self, operator: Operator, right: &Self) -> Option<Self> {
        use Operator as Op;
        Some(match (self, operator, right) {
            (_, Op::Equal, _) => Self::Bool(self == right),
            (_, Op::NotEqual, _) => Self::Bool(self != right),
            (_, Op::Less, _) => Self::Bool(self < right),
            (_, Op::LessEqual, _) => Self::Bool(self <= right),
            (_, Op::Greater, _) => Self::Bool(self > right),
            (_, Op::GreaterEqual, _) => Self::Bool(self >= right),
            (Self::Bool(left), Op::AndAnd, Self::Bool(right)) => Self::Bool(*left && *right),
            (Self::Bool(left), Op::OrOr, Self::Bool(right)) => Self::Bool(*left || *right),
            (Self::String(left), Op::Add | Op::AddAssign, Self::String(right))
                if left.len() + right.len() < LONGEST_STRING =>
            {
                Self::String(format!("{left}{right}"))
            }
            (&Self::Integer(left), _, &Self::Integer(right)) => Self::Integer(match operator {
                Op::Add | Op::AddAssign | Op::Inc => left.checked_add(right)?,
                Op::Sub | Op::SubAssign | Op::Dec => left.checked_sub(right)?,
                Op::Star | Op::MulAssign => left.checked_mul(right)?,
                Op::Quo | Op::QuoAssign => left.checked_div(right)?,
                Op::Rem | Op::RemAssign => left.checked_rem(right)?,
                Op::And | Op::AndAssign => left & right,
                Op::Or | Op::OrAssign => left | right,
                Op::Xor | Op::XorAssign => left ^ right,
                Op::AndNot | Op::AndNotAssign => left & !right,
                Op::Shl | Op::ShlAssign => {
                    left.checked_mul(2_i128.checked_pow(right.try_into().ok()?)?)?
                }
                Op::Shr | Op::ShrAssign => left.checked_shr(right.try_into().ok()?)?,
                _ => return None,
            }),
            _ => return None,
        })
    }
}

fn integer(text: &str) -> Option<i128> {
    let text = text.replace('_', "").to_ascii_lowercase();
    let (radix, digits) = match text.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ if text.starts_with('0') => (8, text.as_str()),
        _ => (10, text.as_str()),
    };
    i128::from_str_radix(digits, radix).ok()
}

/// The text of a literal in any of Go's quotes.
pub fn unquote(literal: &str) -> String {
    let mut letters = literal.chars();
    let quote = letters.next();
    letters.next_back();
    if quote == Some('`') {
        return letters.collect();
    }
    let mut text = String::new();
    while let Some(letter) = letters.next() {
        if letter != '\\' {
            text.push(letter);
            continue;
        }
        let escape = letters.next().unwrap_or('\\');
        let mut code = |first: Option<char>, count, radix| {
            let digits: String = first
                .into_iter()
                .chain(letters.by_ref().take(count))
                .collect();
            let code = u32::from_str_radix(&digits, radix).ok();
            code.and_then(char::from_u32)
                .unwrap_or(char::REPLACEMENT_CHARACTER)
        };
        text.push(match escape {
            'x' => code(None, 2, 16),
            'u' => code(None, 4, 16),
            'U' => code(None, 8, 16),
            '0'..='7' => code(Some(escape), 2, 8),
            'a' => '\x07',
            'b' => '\x08',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\x0b',
            other => other,
        });
    }
    text
}
