//! The changes found in one type.

use super::evidence::{Boundary, Step};
use super::report::Impact;

pub struct Note {
    pub impact: Impact,
    /// The field or the variant.
    pub member: Option<String>,
    pub text: String,
    /// It says that the bytes read the same, which may not be so where else the type stands.
    pub is_local: bool,
    /// From the old type to what changed.
    pub route: Vec<Step>,
    pub boundary: Boundary,
}

#[derive(Default)]
pub struct Notes(pub Vec<Note>);

impl Notes {
    pub fn add(
        &mut self,
        impact: Impact,
        member: Option<&str>,
        text: impl Into<String>,
    ) -> &mut Note {
        self.0.push_mut(Note {
            impact,
            member: member.map(Into::into),
            text: text.into(),
            is_local: false,
            route: Vec::new(),
            boundary: Boundary::Any,
        })
    }

    /// One that gives way to a breaking change of the same member.
    pub fn add_local(&mut self, impact: Impact, member: Option<&str>, text: impl Into<String>) {
        self.add(impact, member, text).is_local = true;
    }

    pub fn add_break(
        &mut self,
        member: Option<&str>,
        text: impl Into<String>,
        route: Vec<Step>,
        boundary: Boundary,
    ) {
        let note = self.add(Impact::Breaking, member, text);
        (note.route, note.boundary) = (route, boundary);
    }

    pub fn breaks(&self) -> bool {
        self.0.iter().any(|note| note.impact == Impact::Breaking)
    }
}
