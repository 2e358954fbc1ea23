//! One parsed Go file.

use std::panic;
use std::rc::Rc;

use gosyn::token::{Keyword, Operator, Token};
use gosyn::{LexicalToken, ast};

use crate::go::fault::{Fault, Place, Source};

/// The most tokens that one expression, or one nest of brackets, may have open. Each costs stack.
const MAX_OPEN_TOKENS: usize = 20_000;

pub struct File {
    pub source: Rc<Source>,
    /// The import path of its package.
    pub package: Rc<str>,
    pub ast: ast::File,
}

impl File {
    pub fn parse(mut source: Source, package: &Rc<str>) -> Result<Self, Fault> {
        let parsed = parse_mended(&mut source.text);
        let (source, package) = (Rc::new(source), package.clone());
        match parsed {
            Ok(ast) => Ok(Self {
                source,
                package,
                ast,
            }),
            Err((at, reason)) => Err(Fault::at(
                &Place { source, at },
                format!("this is not Go: {reason}"),
            )),
        }
    }

    pub fn place(&self, at: usize) -> Place {
        let source = self.source.clone();
        Place { source, at }
    }
}

/// Adds the semicolons that Go lets one omit and the parser does not, as in `{ defer f() }`.
fn parse_mended(text: &mut String) -> Result<ast::File, (usize, String)> {
    if let Some(at) = too_deep(text) {
        return Err((at, "it nests too deeply".into()));
    }
    end_imports(text);
    loop {
        let refusal = match parse(text) {
            Ok(ast) => return Ok(ast),
            Err(refusal) => refusal,
        };
        let at = locate(text, &refusal);
        match text.char_indices().nth(at) {
            Some((brace, '}')) if refusal.wants_semicolon && !text[..brace].ends_with(';') => {
                text.insert(brace, ';')
            }
            _ => return Err((at, refusal.reason)),
        }
    }
}

/// The parser skips the token after an import path, so `import ("fmt")` needs a `;` to skip.
fn end_imports(text: &mut String) {
    let is_declaration = |line: &str| {
        ["const", "func", "type", "var"]
            .iter()
            .any(|word| line.starts_with(word))
    };
    let lines = text
        .split_inclusive('\n')
        .take_while(|line| !is_declaration(line));
    let header = lines.map(str::len).sum();
    // The header may end in the middle of a token, and then the whole text must do.
    let tokens = tokens(&text[..header])
        .or_else(|| tokens(text))
        .unwrap_or_default();
    let code = tokens
        .iter()
        .filter(|token| !matches!(token.token, Token::Comment(_)));
    let code = code.take_while(|token| !matches!(token.token, Token::Keyword(word) if word != Keyword::Package && word != Keyword::Import));
    for pair in code.collect::<Vec<_>>().windows(2).rev() {
        if let [Token::Literal(..), Token::Operator(Operator::ParenRight)] =
            [&pair[0].token, &pair[1].token]
            && let Some((end, _)) = text.char_indices().nth(pair[0].end)
            && !text[end..].starts_with('\n')
        {
            text.insert(end, ';');
        }
    }
}

fn tokens(text: &str) -> Option<Vec<LexicalToken>> {
    panic::catch_unwind(|| gosyn::tokenize_source(text).ok()).ok()?
}

#[derive(PartialEq)]
struct Refusal {
    reason: String,
    location: (usize, usize),
    wants_semicolon: bool,
}

fn parse(text: &str) -> Result<ast::File, Refusal> {
    let refusal = |reason: &str, location| Refusal {
        reason: reason.into(),
        location,
        wants_semicolon: false,
    };
    let parsed = panic::catch_unwind(|| gosyn::parse_source(text));
    let parsed = parsed.map_err(|_| refusal("the parser gave up", (0, 0)))?;
    parsed.map_err(|error| match error.downcast_ref() {
        Some(gosyn::Error::UnexpectedToken {
            location,
            actual,
            expect,
            ..
        }) => match actual {
            Some(_) => Refusal {
                wants_semicolon: expect.contains(&Operator::SemiColon.into()),
                ..refusal("unexpected token", *location)
            },
            None => refusal("unexpected end of the file", *location),
        },
        Some(gosyn::Error::Else {
            location, reason, ..
        }) => refusal(reason, *location),
        _ => refusal(&error.to_string(), (0, 0)),
    })
}

/// The parser miscounts lines once it has backtracked. So this finds the first line that brings
/// the same refusal.
fn locate(text: &str, refusal: &Refusal) -> usize {
    let mut lines = Vec::new();
    for line in text.split_inclusive('\n') {
        let start = lines.last().map_or(0, |(_, end)| *end);
        lines.push((start, start + line.len()));
    }
    let before =
        lines.partition_point(|(_, end)| parse(&text[..*end]).err().as_ref() != Some(refusal));
    let (start, end) = lines.get(before).copied().unwrap_or_default();
    let width = text[start..end].trim_end().chars().count();
    text[..start].chars().count() + refusal.location.1.min(width)
}

fn too_deep(text: &str) -> Option<usize> {
    if text.len() <= MAX_OPEN_TOKENS {
        return None;
    }
    // For each open bracket, the tokens since the last comma before it.
    let (mut outer, mut open) = (Vec::new(), 0);
    let mut after_operand = false;
    for token in tokens(text)? {
        use Operator::{BarackLeft, BarackRight, BraceLeft, BraceRight, ParenLeft, ParenRight};
        let is_operand = matches!(token.token, Token::Literal(..));
        match token.token {
            Token::Comment(_) => continue,
            Token::Operator(BarackLeft | BraceLeft | ParenLeft) => outer.push(open + 1),
            Token::Operator(BarackRight | BraceRight | ParenRight) => {
                open = outer.pop().unwrap_or(0);
            }
            Token::Operator(Operator::Comma) => open = outer.last().copied().unwrap_or(0),
            // A new statement or declaration.
            Token::Literal(..) | Token::Keyword(_) if after_operand => {
                open = outer.last().copied().unwrap_or(0);
            }
            _ => {}
        }
        after_operand = is_operand || matches!(token.token, Token::Operator(ParenRight));
        open += 1;
        if open > MAX_OPEN_TOKENS {
            return Some(token.start);
        }
    }
    None
}
