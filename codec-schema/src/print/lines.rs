//! Lines of code, laid out as rustfmt would.

/// rustfmt's `max_width`.
pub const MAX_WIDTH: usize = 100;

pub const INDENT: &str = "    ";

/// Lines of code, and whether rustfmt is known to leave them as they are.
#[derive(Default)]
pub struct Lines {
    pub lines: Vec<String>,
    pub unusual: bool,
}

impl Lines {
    pub fn push(&mut self, line: impl Into<String>) {
        self.lines.push(line.into());
    }

    pub fn append(&mut self, other: Self) {
        self.unusual |= other.unusual;
        self.lines.extend(other.lines);
    }

    pub fn indented(mut self) -> Self {
        self.lines
            .iter_mut()
            .for_each(|line| line.insert_str(0, INDENT));
        self
    }

    pub fn ending_with(mut self, end: &str) -> Self {
        self.lines
            .last_mut()
            .into_iter()
            .for_each(|line| line.push_str(end));
        self
    }

    /// As one item. Where rustfmt might lay it out otherwise it is told not to, so that
    /// `cargo fmt` never makes a generated file stale.
    pub fn into_item(mut self) -> String {
        let is_doc = |line: &String| line.trim_start().starts_with("///");
        if self.unusual
            || self
                .lines
                .iter()
                .any(|line| line.len() > MAX_WIDTH && !is_doc(line))
        {
            let docs = self.lines.iter().take_while(|line| is_doc(line)).count();
            self.lines.insert(docs, "#[rustfmt::skip]".into());
        }
        self.lines.join("\n")
    }
}
