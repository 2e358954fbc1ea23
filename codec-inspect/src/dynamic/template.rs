//! A value that shows a type's whole shape: zeros, and one item in each list.

use codec_model::{
    attribute::Value,
    description::{Field, Form, Message, Type, Variant},
    grammar::Key,
};

use super::{
    build::build,
    chooser::{Chooser, Counted, Step},
    constant,
    json::variant_name,
    reach, shipped,
    value::{all_fields, variants_of},
    write,
};
use crate::{
    failure::{Failure, Result},
    message_type::{Choice, Template},
};

/// No template has more values.
const BUDGET: usize = 100_000;

/// The lengths of a byte string, and of a list or `Option`, in the order in which they are tried.
/// One zero byte shows no more than none, but a `Some` may need it; limits may leave room for less.
const LENGTHS: [(usize, usize); 3] = [(0, 1), (1, 1), (0, 0)];

/// The template of a message, with each of the `wanted` variants where it is first offered.
pub fn template<'a, H>(message: &Message<'a, H>, wanted: &[String]) -> Result<Template> {
    let mut fault = None;
    for (byte_count, item_count) in LENGTHS {
        let mut shape = Shape {
            byte_count,
            item_count,
            wanted,
            made: Vec::new(),
            path: String::new(),
            marks: Vec::new(),
        };
        let Some(value) = build(message, &mut shape, BUDGET) else {
            continue;
        };
        match write::message(message, &value) {
            Ok(bytes) => {
                let unused = shape.unused().map(|index| wanted[index].clone()).collect();
                let choices = shape.made.into_iter().map(|made| made.choice);
                let choices = choices.filter(|choice| choice.variants.len() > 1).collect();
                return Ok(Template {
                    bytes,
                    choices,
                    unused,
                });
            }
            Err(error) => fault = fault.or(Some(error)),
        }
    }
    let context = format!("{} has no template", message.name);
    Err(match (fault, first_missing(message.ty.get())) {
        (Some(error), _) => Failure::from(error).context(context),
        (None, Some(name)) => {
            Failure::data(format!("the tool does not ship `{name}`")).context(context)
        }
        (None, None) => {
            Failure::data("its smallest value is too large, or has no end").context(context)
        }
    })
}

/// Some code that its bytes may need and the tool lacks.
fn first_missing<'a, H>(ty: &'a Type<'a, H>) -> Option<&'static str> {
    reach::all(&[ty]).into_iter().find_map(|ty| match ty.form {
        Form::Opaque(name) if shipped::external(name.get()).is_none() => Some(name.get()),
        _ => constant::unresolved(ty).or_else(|| all_fields(ty).find_map(missing_in)),
    })
}

fn missing_in<H>(field: &Field<'_, H>) -> Option<&'static str> {
    match field.attributes.get(Key::Constant) {
        Some(Value::Constant(text, given))
            if constant::value(field.ty.get(), text, *given).is_none() =>
        {
            Some(text)
        }
        _ => field.attributes.text(Key::With),
    }
}

struct Shape<'w> {
    byte_count: usize,
    item_count: usize,
    wanted: &'w [String],
    made: Vec<Made>,
    path: String,
    /// For each open step: the lengths of `path` and `made` before it.
    marks: Vec<(usize, usize)>,
}

struct Made {
    choice: Choice,
    /// Which of the wanted variants it is.
    wanted: Option<usize>,
    /// The variant's Rust name.
    name: &'static str,
}

impl Shape<'_> {
    fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.wanted.len())
            .filter(|&index| self.made.iter().all(|made| made.wanted != Some(index)))
    }
}

/// Also takes a JSON name without its package, such as `LockOut` for `stakeable.LockOut`.
fn is_named<'a, H>(ty: &Type<'a, H>, variant: &Variant<'a, H>, wanted: &str) -> bool {
    let shown = variant_name(ty, variant);
    let names = [
        variant.name,
        &shown,
        shown.rsplit('.').next().unwrap_or_default(),
    ];
    names.iter().any(|name| name.eq_ignore_ascii_case(wanted))
}

impl<'a, H> Chooser<'a, H> for Shape<'_> {
    /// Once, and again for each time that a variant was asked for inside itself.
    fn max_recursion(&self) -> usize {
        let asked = || self.made.iter().filter(|made| made.wanted.is_some());
        let repeats = |made: &Made| asked().filter(|other| other.name == made.name).count();
        asked().map(repeats).max().unwrap_or(1)
    }

    fn enter(&mut self, step: Step<'a, H>) {
        self.marks.push((self.path.len(), self.made.len()));
        match step {
            Step::Field(_, "") | Step::Content => {}
            Step::Field(_, name) if self.path.is_empty() => self.path += name,
            Step::Field(_, name) => self.path += &format!(".{name}"),
            Step::Item => self.path += "[]",
            Step::Variant(index, ty) => {
                let (all, taken) = (variants_of(ty), &variants_of(ty)[index]);
                let others = all
                    .iter()
                    .filter(|it| it.name != taken.name && !it.attributes.has(Key::Skip));
                let path = if self.path.is_empty() {
                    "message"
                } else {
                    &self.path
                };
                let made = Made {
                    choice: Choice {
                        path: path.into(),
                        variants: [taken]
                            .into_iter()
                            .chain(others)
                            .map(|it| variant_name(ty, it).into_owned())
                            .collect(),
                    },
                    wanted: self
                        .unused()
                        .find(|&wanted| all.len() > 1 && is_named(ty, taken, &self.wanted[wanted])),
                    name: taken.name,
                };
                self.made.push(made);
            }
        }
    }

    fn leave(&mut self, is_made: bool) {
        let (path_len, made_len) = self.marks.pop().unwrap_or_default();
        self.path.truncate(path_len);
        if !is_made {
            self.made.truncate(made_len);
        }
    }

    fn rank(&mut self, ty: &'a Type<'a, H>, indexes: &mut Vec<usize>) {
        let offered = |wanted: usize| {
            let is_wanted =
                |&index: &usize| is_named(ty, &variants_of(ty)[index], &self.wanted[wanted]);
            indexes.iter().position(is_wanted)
        };
        if let Some(position) = self.unused().find_map(offered) {
            indexes[..=position].rotate_right(1);
        }
    }

    fn length(&mut self, of: Counted) -> usize {
        if of == Counted::Bytes {
            self.byte_count
        } else {
            self.item_count
        }
    }

    fn number(&mut self) -> i128 {
        0
    }

    /// The latest, which has every field.
    fn version(&mut self, versions: &[(i128, i128)]) -> i128 {
        versions.iter().map(|range| range.1).max().unwrap_or(0)
    }

    fn fill(&mut self, bytes: &mut [u8], is_text: bool) {
        if is_text {
            bytes.fill(b'a');
        }
    }
}
