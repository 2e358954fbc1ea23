//! The outcome of a comparison, and how it is printed.

use std::collections::BTreeSet;
use std::fmt;

/// The column after which a list of names continues on the next line.
const WIDTH: usize = 100;

/// What a change means for bytes and code from before it. The gravest sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Impact {
    /// Some old bytes no longer read, or read as another value.
    Breaking,
    /// Old bytes read the same, but Rust code or JSON must follow.
    Code,
    /// Old bytes read the same, but `validate` may refuse them.
    Validation,
    /// Old bytes read the same.
    Safe,
}

impl Impact {
    fn heading(self) -> &'static str {
        match self {
            Self::Breaking => "Breaking",
            Self::Code => "Safe for bytes, not for code or JSON",
            Self::Validation => "Safe for bytes, stricter in validate()",
            Self::Safe => "Safe",
        }
    }
}

/// One difference. It prints as `Type.field: what changed`.
#[derive(Clone, Debug)]
pub struct Change {
    pub(super) impact: Impact,
    pub(super) subject: String,
    member: Option<String>,
    text: String,
    pub(super) reaches: Vec<String>,
    example: Option<(String, String)>,
}

impl Change {
    pub(super) fn new(
        impact: Impact,
        subject: String,
        member: Option<String>,
        text: String,
    ) -> Self {
        Self {
            impact,
            subject,
            member,
            text,
            reaches: Vec::new(),
            example: None,
        }
    }

    /// The type, and the field or variant if there is one: `Lease.end`.
    pub fn place(&self) -> String {
        match &self.member {
            Some(member) => format!("{}.{member}", self.subject),
            None => self.subject.clone(),
        }
    }

    /// What changed there.
    pub fn message(&self) -> &str {
        &self.text
    }

    /// The name of an old message, and in hex some bytes of it that do not read the same.
    #[doc(hidden)]
    pub fn example(&self) -> Option<(&str, &str)> {
        self.example
            .as_ref()
            .map(|(name, hex)| (name.as_str(), hex.as_str()))
    }

    /// What the change means for old bytes and code.
    pub fn impact(&self) -> Impact {
        self.impact
    }

    /// For a breaking change, the old messages whose bytes it touches.
    pub fn reaches(&self) -> &[String] {
        &self.reaches
    }
}

impl fmt::Display for Change {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}: {}", self.place(), self.text)
    }
}

/// Every difference between two versions. It prints as the report of `codec diff`.
#[derive(Clone, Debug)]
pub struct Diff {
    changes: Vec<Change>,
}

impl Diff {
    pub(super) fn new(changes: Vec<Change>) -> Self {
        Self { changes }
    }

    /// Gives the change at `index` its example. Only the interpreter can find one.
    #[doc(hidden)]
    pub fn set_example(
        &mut self,
        index: usize,
        type_name: impl Into<String>,
        hex: impl Into<String>,
    ) {
        self.changes[index].example = Some((type_name.into(), hex.into()));
    }

    /// The gravest first, then by type.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// Whether some bytes written under the old version would not read the same under the new.
    pub fn is_breaking(&self) -> bool {
        self.changes
            .iter()
            .any(|change| change.impact == Impact::Breaking)
    }
}

impl fmt::Display for Diff {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for section in self
            .changes
            .chunk_by(|left, right| left.impact == right.impact)
        {
            writeln!(
                formatter,
                "{} ({}):",
                section[0].impact.heading(),
                section.len()
            )?;
            for of_one_type in section.chunk_by(|left, right| left.subject == right.subject) {
                for change in of_one_type {
                    writeln!(formatter, "  {change}")?;
                    if let Some((name, hex)) = change.example() {
                        writeln!(formatter, "    example: {name} {hex}")?;
                    }
                }
                write_reach(formatter, of_one_type)?;
            }
            writeln!(formatter)?;
        }
        formatter.write_str(match self.changes.first().map(Change::impact) {
            None => "No changes.",
            Some(Impact::Breaking) => "Some old bytes will not read the same.",
            Some(_) => "All old bytes read the same.",
        })
    }
}

fn write_reach(formatter: &mut fmt::Formatter<'_>, changes: &[Change]) -> fmt::Result {
    let names: BTreeSet<_> = changes.iter().flat_map(Change::reaches).collect();
    let mut line = String::from("    reaches");
    for (index, name) in names.iter().enumerate() {
        if index > 0 && line.len() + name.len() + 2 > WIDTH {
            writeln!(formatter, "{line}")?;
            line = " ".repeat("    reaches".len());
        }
        line.extend([" ", name, if index + 1 < names.len() { "," } else { "\n" }]);
    }
    if names.is_empty() {
        Ok(())
    } else {
        formatter.write_str(&line)
    }
}
