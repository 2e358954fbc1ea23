//! Doc comments.
//!
//! rustdoc runs a code block as a test, so a schema's text must never become one: fenced blocks are
//! marked `text`, and the other ways to open a block are taken out.

use super::lines::{INDENT, Lines, MAX_WIDTH};

/// `text` as `///` lines that fit at `depth` levels of indentation.
pub fn doc(text: Option<&str>, depth: usize) -> Lines {
    let width = MAX_WIDTH - depth * INDENT.len() - "/// ".len();
    let text: String = text
        .unwrap_or_default()
        .chars()
        .filter_map(printable)
        .collect();
    let mut lines = Vec::new();
    let mut fenced = false;
    let mut hang = 0;
    for line in text.trim().lines() {
        if line.trim_start().starts_with("```") {
            fenced = !fenced;
            hang = 0;
            lines.push(if fenced { "```text" } else { "```" }.into());
        } else if fenced {
            lines.push(line.trim_end().into());
        } else {
            wrap(line, width, &mut hang, &mut lines);
        }
    }
    lines.extend(fenced.then(|| "```".into()));
    let comment = |line: &String| format!("/// {line}").trim_end().to_owned();
    Lines {
        lines: lines.iter().map(comment).collect(),
        unusual: false,
    }
}

/// rustc refuses a bare carriage return in a comment, and the marks that reorder text.
fn printable(character: char) -> Option<char> {
    match character {
        '\n' => Some('\n'),
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => None,
        _ if character.is_control() || character.is_whitespace() => Some(' '),
        _ => Some(character),
    }
}

/// `hang` is the indentation of the list item that the line continues.
fn wrap(line: &str, width: usize, hang: &mut usize, lines: &mut Vec<String>) {
    let line = line.replace("```", r"\`\`\`").replace("~~~", r"\~\~\~");
    let mut words = line.split_whitespace().peekable();
    let mut current = match words.next_if(|word| is_list_marker(word)) {
        Some(marker) if words.peek().is_some() => {
            // Four spaces could open a code block.
            *hang = (marker.len() + 1).min(3);
            format!("{marker} ")
        }
        Some(marker) => format!("`{marker}`"),
        None if words.peek().is_some() => " ".repeat(*hang),
        None => {
            *hang = 0;
            String::new()
        }
    };
    if let Some(first) = words.next() {
        if first.starts_with(['<', '>']) {
            current.push('\\');
        }
        current += first;
    }
    for word in words {
        // At the start of a line these would be Markdown.
        let stays = is_list_marker(word) || word.starts_with(['<', '>', '#', '=', '-', '|']);
        if stays || current.chars().count() + 1 + word.chars().count() <= width {
            current.push(' ');
        } else {
            lines.push(std::mem::replace(&mut current, " ".repeat(*hang)));
        }
        current += word;
    }
    lines.push(current);
}

fn is_list_marker(word: &str) -> bool {
    let number = word.strip_suffix(['.', ')']).unwrap_or_default();
    matches!(word, "-" | "*" | "+")
        || (1..=9).contains(&number.len()) && number.bytes().all(|byte| byte.is_ascii_digit())
}

/// For text that is shown in another module, where its links to items would not resolve.
pub fn without_links(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, link)) = text.split_once("[`")
        && let Some((name, after)) = link.split_once("`]")
    {
        plain += &format!("{before}`{name}`");
        let target = after
            .strip_prefix('(')
            .and_then(|rest| rest.split_once(')'));
        text = target.map_or(after, |(_, rest)| rest);
    }
    plain + text
}
