//! Orders types after their parts. It loops, since a long chain of types would overflow the stack.

use super::terms::{Instances, TermId};
use crate::source::Span;

/// A part of a type, and the field that names it, if one does.
#[derive(Clone, Copy)]
pub struct Edge {
    pub part: TermId,
    pub span: Option<Span>,
}

/// Every type after its parts, or else the cycles: each a ring of types, with the edge that leaves it.
pub fn parts_first(
    instances: &Instances,
    edges: impl Fn(TermId) -> Vec<Edge>,
) -> Result<Vec<TermId>, Vec<Vec<(TermId, Edge)>>> {
    #[derive(Clone, Copy)]
    enum State {
        New,
        /// At this position of the trail.
        Open(usize),
        Done,
    }
    let mut states: Vec<_> = instances.ids().map(|_| State::New).collect();
    let (mut order, mut cycles, mut in_cycles) = (Vec::new(), Vec::new(), 0);
    for start in instances.ids() {
        // Each type, its edges, and how many of them have been taken.
        let mut trail = Vec::new();
        if let State::New = states[start.0] {
            states[start.0] = State::Open(0);
            trail.push((start, edges(start), 0));
        }
        while let Some((id, parts, taken)) = trail.last_mut() {
            let Some(&Edge { part, .. }) = parts.get(*taken) else {
                states[id.0] = State::Done;
                order.push(*id);
                trail.pop();
                continue;
            };
            *taken += 1;
            match states[part.0] {
                State::New => {
                    states[part.0] = State::Open(trail.len());
                    trail.push((part, edges(part), 0));
                }
                // Cycles may overlap, and a few are enough to report.
                State::Open(first) if in_cycles < states.len() => {
                    in_cycles += trail.len() - first;
                    cycles.push(
                        trail[first..]
                            .iter()
                            .map(|(id, parts, taken)| (*id, parts[taken - 1]))
                            .collect(),
                    );
                }
                State::Open(_) | State::Done => {}
            }
        }
    }
    if cycles.is_empty() {
        Ok(order)
    } else {
        Err(cycles)
    }
}
