//! Compares two versions of a schema by their bytes.

mod decls;
mod fields;
mod keys;
mod pairing;
mod report;
mod shapes;
mod side;

use std::path::Path;

pub use report::{Change, Diff, Impact};

use crate::Error;
use crate::model::DeclId;
use crate::wire::{self, Format};
use pairing::Pairs;
use side::Side;

/// Lists what changed from `old` to `new`, each a schema or a folder of them.
///
/// The types that they use from their imports are compared too.
///
/// # Errors
///
/// With every fault of either side, or if a file cannot be read.
pub fn diff(old: impl AsRef<Path>, new: impl AsRef<Path>) -> Result<Diff, Error> {
    let (old, new) = match (Side::load(old.as_ref()), Side::load(new.as_ref())) {
        (Ok(old), Ok(new)) => (old, new),
        (Err(old), Err(new)) => return Err(Error::from_report(format!("{old}\n\n{new}"))),
        (Err(error), _) | (_, Err(error)) => return Err(error),
    };
    let pairs = Pairs::find(&old, &new);
    let mut changes = Vec::new();
    for id in old.in_scope.iter().copied() {
        let subject = old.name(id);
        let mut findings = Comparison::new(&old, &new, &pairs).findings_for(id);
        findings.sort_by_key(|finding| finding.impact);
        for Finding {
            impact,
            member,
            text,
            reach,
        } in findings
        {
            let reaches = if impact == Impact::Breaking {
                old.messages_holding(id, reach)
            } else {
                Vec::new()
            };
            changes.push(Change {
                impact,
                subject: subject.clone(),
                member,
                text,
                reaches,
            });
        }
    }
    for id in new.declared().filter(|id| pairs.is_new(*id)) {
        let text = format!("type added{}", id_note(&new, id));
        changes.push(Change {
            impact: Impact::Safe,
            subject: new.name(id),
            member: None,
            text,
            reaches: Vec::new(),
        });
    }
    Ok(Diff::new(changes))
}

fn id_note(side: &Side, id: DeclId) -> String {
    let type_id = wire::expr(&side.schemas[id].attrs, "type_id");
    type_id
        .map(|id| format!(" (type ID {})", id.text))
        .unwrap_or_default()
}

/// One change inside a type.
#[derive(PartialEq)]
struct Finding {
    impact: Impact,
    /// The field or the variant.
    member: Option<String>,
    text: String,
    reach: Reach,
}

/// Where the bytes that a change touches are written.
#[derive(Clone, Copy, PartialEq)]
enum Reach {
    /// Only where the type is the whole message.
    Alone,
    /// Wherever it is not `inline`.
    Head,
    Everywhere,
}

#[derive(Default)]
struct Findings(Vec<Finding>);

impl Findings {
    fn add(
        &mut self,
        impact: Impact,
        member: Option<&str>,
        text: impl Into<String>,
    ) -> &mut Finding {
        self.0.push_mut(Finding {
            impact,
            member: member.map(Into::into),
            text: text.into(),
            reach: Reach::Everywhere,
        })
    }

    fn breaks(&self) -> bool {
        self.0
            .iter()
            .any(|finding| finding.impact == Impact::Breaking)
    }
}

struct Comparison<'a> {
    old: &'a Side,
    new: &'a Side,
    pairs: &'a Pairs,
    /// Unpaired types being compared by their fields, taken as alike where they recur.
    assumed: Vec<(DeclId, DeclId)>,
    depth: usize,
    /// How many more types may be entered. Past it, a difference counts as breaking.
    budget: usize,
}

impl<'a> Comparison<'a> {
    fn new(old: &'a Side, new: &'a Side, pairs: &'a Pairs) -> Self {
        Self {
            old,
            new,
            pairs,
            assumed: Vec::new(),
            depth: 0,
            budget: 10_000,
        }
    }

    fn findings_for(&mut self, old: DeclId) -> Vec<Finding> {
        let mut findings = Findings::default();
        let formats = self.old.formats(old);
        if let Some(new) = self.pairs.counterpart(old) {
            let (old_name, new_name) = (
                &self.old.schemas[old].name.text,
                &self.new.schemas[new].name.text,
            );
            if old_name != new_name {
                findings.add(
                    Impact::Code,
                    None,
                    format!("renamed to {}", self.new.name(new)),
                );
            } else if self.pairs.has_moved(old) {
                findings.add(
                    Impact::Code,
                    None,
                    format!("moved to `{}`", self.new.schemas.modules[new.module].name),
                );
            }
            formats
                .into_iter()
                .for_each(|format| self.decl(old, new, format, &mut findings));
        } else if self.old.declared().any(|id| id == old) {
            // The fields that held a part report their own change.
            let decl = &self.old.schemas[old];
            let stands_alone = Format::of(&decl.attrs).is_some() || decl.attrs.has("type_id");
            let impact = if stands_alone {
                Impact::Breaking
            } else {
                Impact::Code
            };
            findings
                .add(
                    impact,
                    None,
                    format!("type removed{}", id_note(self.old, old)),
                )
                .reach = Reach::Alone;
        }
        // Each format finds most changes again.
        let mut distinct: Vec<Finding> = Vec::new();
        for finding in findings.0 {
            if !distinct.contains(&finding) {
                distinct.push(finding);
            }
        }
        distinct
    }
}
