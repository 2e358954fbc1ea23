//! Constant expressions and sets of integers.

use super::{Cursor, Parsed};
use crate::model::{Expr, IntSet};

type Operation = fn(i128, i128) -> Option<i128>;

/// With how tightly each binds.
const OPERATORS: &[(&str, u8, Operation)] = &[
    ("|", 1, |left, right| Some(left | right)),
    ("&", 2, |left, right| Some(left & right)),
    ("<<", 3, |left, right| {
        left.checked_mul(2_i128.checked_pow(right.try_into().ok()?)?)
    }),
    (">>", 3, |left, right| {
        left.checked_shr(right.try_into().ok()?)
    }),
    ("+", 4, i128::checked_add),
    ("-", 4, i128::checked_sub),
    ("*", 5, i128::checked_mul),
    ("/", 5, i128::checked_div),
    ("%", 5, i128::checked_rem),
];

fn opaque(text: String) -> Expr {
    Expr { text, value: None }
}

fn join(items: Vec<Expr>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.text).collect();
    items.join(", ")
}

impl Cursor<'_> {
    /// Literals, paths, arrays, constructors and arithmetic.
    pub fn expr(&mut self) -> Parsed<Expr> {
        self.binary(0)
    }

    fn binary(&mut self, outer: u8) -> Parsed<Expr> {
        let mut left = self.nested(Self::operand)?;
        while let Some((sign, binds, apply)) = OPERATORS
            .iter()
            .find(|(sign, binds, _)| *binds > outer && self.eat(sign))
        {
            let right = self.binary(*binds)?;
            left.text.extend([" ", sign, " ", &right.text]);
            left.value = left
                .value
                .zip(right.value)
                .and_then(|(left, right)| apply(left, right));
        }
        Ok(left)
    }

    fn operand(&mut self) -> Parsed<Expr> {
        for open in ["*b\"", "b\"", "\""] {
            if self.rest().starts_with(open) {
                return self.string(open);
            }
        }
        if self.eat("(") {
            let Expr { text, value } = self.expr()?;
            self.expect(")")?;
            return Ok(Expr {
                text: format!("({text})"),
                value,
            });
        }
        if self.eat("[") {
            return self.array();
        }
        if matches!(self.peek_word(), "true" | "false") {
            return Ok(opaque(self.advance(self.peek_word().len()).into()));
        }
        let start = self.offset();
        let scalar = self.scalar()?;
        let span = self.span_from(start);
        if !self.eat("(") {
            return Ok(scalar);
        }
        let callee = scalar.text.rsplit("::").next().unwrap_or_default();
        if !callee.starts_with(|first: char| first.is_ascii_uppercase()) {
            return Err((
                span,
                "a schema cannot call a function; name a constant instead".into(),
            ));
        }
        Ok(opaque(format!(
            "{}({})",
            scalar.text,
            join(self.list(")", Self::expr)?)
        )))
    }

    fn array(&mut self) -> Parsed<Expr> {
        if self.eat("]") {
            return Ok(opaque("[]".into()));
        }
        let mut items = vec![self.expr()?];
        if self.eat(";") {
            let len = self.expr()?;
            self.expect("]")?;
            return Ok(opaque(format!("[{}; {}]", join(items), len.text)));
        }
        if self.eat(",") {
            items.extend(self.list("]", Self::expr)?);
        } else {
            self.expect("]")?;
        }
        Ok(opaque(format!("[{}]", join(items))))
    }

    /// A number, which may be negative, or the path of a constant.
    fn scalar(&mut self) -> Parsed<Expr> {
        if self.eat("-") {
            let Expr { text, value } = self.number()?;
            return Ok(Expr {
                text: format!("-{text}"),
                value: value.map(|value| -value),
            });
        }
        match self.peek_word().chars().next() {
            Some('0'..='9') => self.number(),
            None if !self.rest().starts_with("::") => self.expected("a number or a constant"),
            _ => Ok(opaque(self.path()?.to_string())),
        }
    }

    pub(super) fn number(&mut self) -> Parsed<Expr> {
        let word = self.peek_word();
        let (radix, digits) = match word.split_at_checked(2) {
            Some(("0x", digits)) => (16, digits),
            Some(("0o", digits)) => (8, digits),
            Some(("0b", digits)) => (2, digits),
            _ => (10, word),
        };
        match i128::from_str_radix(&digits.replace('_', ""), radix) {
            Ok(value) if !word.starts_with('_') => Ok(Expr {
                text: self.advance(word.len()).into(),
                value: Some(value),
            }),
            _ => self.expected("an integer"),
        }
    }

    /// Printable ASCII and the simple escapes, so that Rust ends the literal where this does.
    fn string(&mut self, open: &str) -> Parsed<Expr> {
        let bytes = self.rest().as_bytes();
        let mut len = open.len();
        loop {
            len += match bytes[len..] {
                [b'"', ..] => return Ok(opaque(self.advance(len + 1).into())),
                [b'\\', b'"' | b'\\' | b'0' | b'n' | b'r' | b't', ..] => 2,
                [b'\\', b'x', high, low, ..]
                    if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() =>
                {
                    4
                }
                [next @ b' '..=b'~', ..] if next != b'\\' => 1,
                _ => {
                    self.advance(len);
                    return self.expected("printable ASCII, an escape such as `\\x00`, or `\"`");
                }
            };
        }
    }

    /// Numbers and ranges joined by `|`.
    pub fn int_set(&mut self) -> Parsed<IntSet> {
        let mut texts = Vec::new();
        let mut ranges = Vec::new();
        while texts.is_empty() || self.eat("|") {
            let start = self.offset();
            let (text, range) = self.range()?;
            if text == ".." {
                return Err((self.span_from(start), "this range has no bound".into()));
            }
            if range.is_some_and(|(low, high)| low > high) {
                return Err((self.span_from(start), "this range is empty".into()));
            }
            texts.push(text);
            ranges.push(range);
        }
        Ok(IntSet {
            text: texts.join(" | "),
            ranges: ranges.into_iter().collect(),
        })
    }

    fn range(&mut self) -> Parsed<(String, Option<(i128, i128)>)> {
        let open = |value| Expr {
            text: String::new(),
            value: Some(value),
        };
        let low = if self.rest().starts_with("..") {
            open(i128::MIN)
        } else {
            self.scalar()?
        };
        let (dots, high) = if self.eat("..=") {
            ("..=", self.scalar()?)
        } else if !self.eat("..") {
            return Ok((low.text, low.value.zip(low.value)));
        } else if self.rest().is_empty() || self.rest().starts_with('|') {
            ("..", open(i128::MAX))
        } else {
            let Expr { text, value } = self.scalar()?;
            (
                "..",
                Expr {
                    text,
                    value: value.map(|end| end - 1),
                },
            )
        };
        Ok((
            format!("{}{dots}{}", low.text, high.text),
            low.value.zip(high.value),
        ))
    }
}
