//! What it takes to build bytes that show a breaking change.

use codec_model::description::Form;

use crate::describe::{Message, Type};

/// An old message whose bytes a breaking change touches.
pub struct Evidence {
    /// Its name in the report.
    pub name: String,
    /// As it was.
    pub old: Message,
    /// As it is, unless it was removed.
    pub new: Option<Message>,
    /// The way through the old message to what changed.
    pub route: Vec<Step>,
    /// What must be there.
    pub boundary: Boundary,
}

/// One step into a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Into that field of a struct or variant, or that item of a tuple.
    Field(usize),
    /// Into that variant.
    Variant(usize),
    /// Into an item of a list, array, map or set, or the content of an `Option` or pointer.
    Item,
}

/// A value that the old version reads and the new one does not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Boundary {
    /// None is known.
    #[default]
    Any,
    /// A count, a frame or a whole message of this length.
    Length(usize),
    /// This integer.
    Number(i128),
}

/// Adds the steps that a route through shapes leaves out: into pointers, and to a set's key.
pub fn complete(mut ty: &'static Type, route: &[Step]) -> Vec<Step> {
    let (mut steps, mut route, mut fields) = (Vec::new(), route.iter(), None);
    loop {
        if let (Form::Pointer(_, target), None) = (&ty.form, fields) {
            steps.push(Step::Item);
            ty = target.get();
            continue;
        }
        let Some(&step) = route.next() else {
            return steps;
        };
        let part = match (step, &ty.form) {
            (Step::Variant(index), Form::Enum(variants)) => {
                fields = Some(variants[index].fields);
                steps.push(step);
                continue;
            }
            (Step::Field(index), Form::Tuple(items)) => items.get(index).copied(),
            (Step::Field(index), _) => fields
                .take()
                .unwrap_or(ty.fields())
                .get(index)
                .map(|field| field.ty),
            (Step::Item, Form::Set(_, entry)) => {
                steps.extend([Step::Item, Step::Field(0)]);
                ty = entry.get().parts()[0].get();
                continue;
            }
            (
                Step::Item,
                Form::List(part) | Form::Array(_, part) | Form::Map(_, part) | Form::Option(part),
            ) => Some(*part),
            _ => None,
        };
        let Some(part) = part else {
            return steps;
        };
        steps.push(step);
        ty = part.get();
    }
}
