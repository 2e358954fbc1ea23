//! Reads one string, token by token.

use super::names;
use crate::model::RustPath;
use crate::source::Span;

/// What may nest. Its limit bounds the recursion of every stage that walks it.
#[derive(Clone, Copy)]
pub(super) enum Nest {
    Type,
    Expression,
}

impl Nest {
    fn max_depth(self) -> usize {
        match self {
            // As deep as aliases may make one, since `Message::schema()` spells those out.
            Self::Type => 128,
            Self::Expression => 32,
        }
    }
}

/// On failure, the place and what is wrong there.
pub type Parsed<T> = Result<T, (Span, String)>;

pub struct Cursor<'a> {
    text: &'a str,
    at: usize,
    /// By [`Nest`].
    depths: [usize; 2],
    span: Span,
}

impl<'a> Cursor<'a> {
    /// Runs `parser` over the whole of `text`, which stands at `span`.
    pub fn parse<T>(
        text: &'a str,
        span: Span,
        parser: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let mut cursor = Self {
            text,
            at: 0,
            depths: [0; 2],
            span,
        };
        let parsed = parser(&mut cursor)?;
        match cursor.rest() {
            "" => Ok(parsed),
            _ => cursor.expected("nothing more"),
        }
    }

    /// The text from the next token on.
    pub(super) fn rest(&self) -> &'a str {
        self.text[self.at..].trim_start()
    }

    pub(super) fn offset(&self) -> usize {
        self.text.len() - self.rest().len()
    }

    pub(super) fn advance(&mut self, len: usize) -> &'a str {
        let token = &self.rest()[..len];
        self.at = self.offset() + len;
        token
    }

    /// From `start` to the last token read.
    pub(super) fn span_from(&self, start: usize) -> Span {
        self.place(start, self.at)
    }

    fn place(&self, start: usize, end: usize) -> Span {
        // Offsets in a string with escapes are not offsets in the file.
        if self.span.end - self.span.start != self.text.len() {
            return self.span;
        }
        Span::new(
            self.span.file,
            self.span.start + start..self.span.start + end,
        )
    }

    pub(super) fn expected<T>(&self, what: &str) -> Parsed<T> {
        let next = self.rest().chars().next().map_or(0, char::len_utf8);
        let token = &self.rest()[..self.peek_word().len().max(next)];
        let span = self.place(self.offset(), self.offset() + token.len());
        match token {
            "" => Err((span, format!("expected {what}"))),
            _ => Err((span, format!("expected {what}, found `{token}`"))),
        }
    }

    pub(super) fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        if found {
            self.advance(token.len());
        }
        found
    }

    pub(super) fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) {
            Ok(())
        } else {
            self.expected(&format!("`{token}`"))
        }
    }

    pub(super) fn peek_word(&self) -> &'a str {
        let rest = self.rest();
        &rest[..rest
            .find(|next| !names::is_word_character(next))
            .unwrap_or(rest.len())]
    }

    pub(super) fn nested<T>(
        &mut self,
        nest: Nest,
        parser: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let most = nest.max_depth();
        if self.depths[nest as usize] == most {
            return Err((self.span, format!("nested more than {most} levels deep")));
        }
        self.depths[nest as usize] += 1;
        let parsed = parser(self);
        self.depths[nest as usize] -= 1;
        parsed
    }

    /// Items between commas, up to and including `close`.
    pub(super) fn list<T>(
        &mut self,
        close: &str,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
            if !self.eat(",") {
                self.expect(close)?;
                break;
            }
        }
        Ok(items)
    }

    pub(super) fn identifier(&mut self) -> Parsed<String> {
        let raw = self.eat("r#");
        let word = self.peek_word();
        let reserved = names::is_keyword(word) && !raw || names::is_path_keyword(word);
        if reserved || !names::is_identifier(word) {
            return self.expected("a name");
        }
        Ok(names::escape(self.advance(word.len())))
    }

    pub(super) fn lifetime(&mut self) -> Parsed<String> {
        if !self.eat("'") {
            return self.expected("a lifetime");
        }
        match self.peek_word() {
            "static" => Ok(format!("'{}", self.advance("static".len()))),
            _ => Ok(format!("'{}", self.identifier()?)),
        }
    }

    pub fn path(&mut self) -> Parsed<RustPath> {
        // A leading `::` is an empty first segment.
        let mut segments = Vec::from_iter(self.eat("::").then(String::new));
        loop {
            let word = self.peek_word();
            let leads = segments.is_empty()
                || word == "super" && segments.iter().all(|segment| segment == "super");
            segments.push(if leads && names::is_path_keyword(word) {
                self.advance(word.len()).into()
            } else {
                self.identifier()?
            });
            if !self.eat("::") {
                return Ok(RustPath(segments));
            }
        }
    }
}
