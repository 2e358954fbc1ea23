//! Constant expressions and sets of integers.

use super::cursor::{Cursor, Nest, Parsed};
use crate::model::{Expr, IntSet, OPERATORS, Range};

impl Cursor<'_> {
    /// Literals, paths, arrays, constructors and arithmetic.
    pub fn expr(&mut self) -> Parsed<Expr> {
        self.binary(0)
    }

    fn binary(&mut self, outer: u8) -> Parsed<Expr> {
        let first = self.nested(Nest::Expression, Self::operand)?;
        let mut others = Vec::new();
        while let Some(operator) = OPERATORS
            .iter()
            .find(|it| it.precedence > outer && self.eat(it.sign))
        {
            others.push((operator, self.binary(operator.precedence)?));
        }
        Ok(if others.is_empty() {
            first
        } else {
            Expr::Operations(first.into(), others)
        })
    }

    fn operand(&mut self) -> Parsed<Expr> {
        for open in ["*b\"", "b\"", "\""] {
            if self.rest().starts_with(open) {
                return self.string(open);
            }
        }
        if self.eat("(") {
            let inner = self.expr()?;
            self.expect(")")?;
            return Ok(Expr::Parenthesized(inner.into()));
        }
        if self.eat("[") {
            return self.array();
        }
        if let Some(value) = self.boolean() {
            return Ok(value);
        }
        let start = self.offset();
        let scalar = self.scalar()?;
        let span = self.span_from(start);
        match scalar {
            _ if !self.eat("(") => Ok(scalar),
            Expr::Path(path)
                if path
                    .last()
                    .starts_with(|first: char| first.is_ascii_uppercase()) =>
            {
                Ok(Expr::Constructor(path, self.list(")", Self::expr)?))
            }
            _ => Err((
                span,
                "a schema cannot call a function; name a constant instead".into(),
            )),
        }
    }

    pub(super) fn boolean(&mut self) -> Option<Expr> {
        let value = self.peek_word().parse().ok()?;
        self.advance(self.peek_word().len());
        Some(Expr::Bool(value))
    }

    fn array(&mut self) -> Parsed<Expr> {
        if self.eat("]") {
            return Ok(Expr::Array(Vec::new()));
        }
        let first = self.expr()?;
        if self.eat(";") {
            let count = self.expr()?;
            self.expect("]")?;
            return Ok(Expr::Repeated(first.into(), count.into()));
        }
        let mut items = vec![first];
        if self.eat(",") {
            items.extend(self.list("]", Self::expr)?);
        } else {
            self.expect("]")?;
        }
        Ok(Expr::Array(items))
    }

    /// A number, which may be negative, or the path of a constant.
    fn scalar(&mut self) -> Parsed<Expr> {
        if self.eat("-") {
            let (text, value) = self.digits()?;
            return Ok(Expr::Integer(format!("-{text}"), -value));
        }
        match self.peek_word().chars().next() {
            Some('0'..='9') => self.number(),
            None if !self.rest().starts_with("::") => self.expected("a number or a constant"),
            _ => self.path().map(Expr::Path),
        }
    }

    pub(super) fn number(&mut self) -> Parsed<Expr> {
        self.digits()
            .map(|(text, value)| Expr::Integer(text, value))
    }

    fn digits(&mut self) -> Parsed<(String, i128)> {
        let word = self.peek_word();
        let (radix, digits) = match word.split_at_checked(2) {
            Some(("0x", digits)) => (16, digits),
            Some(("0o", digits)) => (8, digits),
            Some(("0b", digits)) => (2, digits),
            _ => (10, word),
        };
        match i128::from_str_radix(&digits.replace('_', ""), radix) {
            Ok(value) if !word.starts_with('_') => Ok((self.advance(word.len()).into(), value)),
            _ => self.expected("an integer"),
        }
    }

    /// Printable ASCII and the simple escapes, so that Rust ends the literal where this does.
    fn string(&mut self, open: &str) -> Parsed<Expr> {
        let bytes = self.rest().as_bytes();
        let digit = |letter: u8| char::from(letter).to_digit(16).map(|digit| digit as u8);
        let (mut len, mut content) = (open.len(), Vec::new());
        loop {
            let (width, byte) = match bytes[len..] {
                [b'"', ..] => return Ok(Expr::Quoted(self.advance(len + 1).into(), content)),
                [b'\\', next @ (b'"' | b'\\'), ..] => (2, next),
                [b'\\', b'0', ..] => (2, 0),
                [b'\\', b'n', ..] => (2, b'\n'),
                [b'\\', b'r', ..] => (2, b'\r'),
                [b'\\', b't', ..] => (2, b'\t'),
                [b'\\', b'x', high, low, ..]
                    if let (Some(high), Some(low)) = (digit(high), digit(low)) =>
                {
                    (4, high << 4 | low)
                }
                [next @ b' '..=b'~', ..] if next != b'\\' => (1, next),
                _ => {
                    self.advance(len);
                    return self.expected("printable ASCII, an escape such as `\\x00`, or `\"`");
                }
            };
            len += width;
            content.push(byte);
        }
    }

    /// Numbers and ranges joined by `|`.
    pub fn int_set(&mut self) -> Parsed<IntSet> {
        let mut ranges = Vec::new();
        while ranges.is_empty() || self.eat("|") {
            let start = self.offset();
            let range = self.range()?;
            let fault = match range {
                Range::Between {
                    low: None,
                    high: None,
                    ..
                } => "this range has no bound",
                Range::Between {
                    low: Some(Expr::Integer(_, low)),
                    high: Some(Expr::Integer(_, high)),
                    inclusive,
                } if low > high || (low == high && !inclusive) => "this range is empty",
                _ => {
                    ranges.push(range);
                    continue;
                }
            };
            return Err((self.span_from(start), fault.into()));
        }
        Ok(IntSet(ranges))
    }

    fn range(&mut self) -> Parsed<Range> {
        let low = (!self.rest().starts_with(".."))
            .then(|| self.scalar())
            .transpose()?;
        let inclusive = self.eat("..=");
        let has_dots = inclusive || self.eat("..");
        let is_open = !inclusive && (self.rest().is_empty() || self.rest().starts_with('|'));
        Ok(match low {
            Some(number) if !has_dots => Range::One(number),
            low => Range::Between {
                low,
                high: (!is_open).then(|| self.scalar()).transpose()?,
                inclusive,
            },
        })
    }
}
