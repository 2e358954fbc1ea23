//! Checks the rules of a value, in the order of generated code.

use std::borrow::Cow::{self, Borrowed, Owned};

use codec_core::{
    __private::rules::{self, Order},
    Error,
};
use codec_model::{
    attribute::{self, Attribute, Attributes},
    description::{Field, Form},
    format::Spec,
    grammar::Key,
    layout::Storage,
};
use codec_schema::lowered::{Hook, Lowered};

use super::{
    shipped,
    value::{Described, TUPLE_LABELS, Value, entry_types, pointee, underlying},
    write,
};

type Outcome = Result<(), Error>;

/// The first rule that is broken, or else the names of those that could not be run.
pub fn validate(
    schemas: &Lowered,
    ty: Described,
    value: &Value,
    format: &'static Spec,
) -> Result<Vec<String>, Error> {
    let mut checker = Checker {
        schemas,
        not_run: Vec::new(),
    };
    checker.value(ty, value, format)?;
    Ok(checker.not_run)
}

struct Checker<'s> {
    schemas: &'s Lowered,
    not_run: Vec<String>,
}

/// What a rule is checked on.
#[derive(Clone, Copy)]
struct Subject<'v> {
    /// The struct or enum that declares the rule.
    owner: Described,
    ty: Described,
    value: &'v Value,
    format: &'static Spec,
    /// It is the wire value of a field marked `as`, whose functions want the field's own.
    is_converted: bool,
}

/// The parts of a value, which for a hash table have no order but that of the wire.
fn parts_in_order<'v>(ty: Described, value: &'v Value, format: &'static Spec) -> Vec<&'v Value> {
    let mut parts = Vec::from_iter(value.parts());
    if let Form::Map(Storage::Table, entry) | Form::Set(Storage::Table, entry) = underlying(ty).form
    {
        parts.sort_by_cached_key(|part| write::part(entry.get(), part, format).ok());
    }
    parts
}

/// The items of a list, array or set, the content of an `Option`, or one side of a map's entries.
fn items<'v>(
    Subject {
        ty, value, format, ..
    }: Subject<'v>,
    side: usize,
) -> Option<(Described, Vec<Cow<'v, Value>>)> {
    let of_entries = |entry: Described, side: usize| {
        let values = parts_in_order(ty, value, format)
            .into_iter()
            .map(|entry| Borrowed(&entry.parts()[side]));
        (entry_types(entry)[side], values.collect())
    };
    Some(match underlying(ty).form {
        Form::Map(_, entry) => of_entries(entry.get(), side),
        Form::Set(_, entry) => of_entries(entry.get(), 0),
        Form::List(item) | Form::Array(_, item) | Form::Option(item) => {
            let bytes = value
                .bytes()
                .iter()
                .map(|&byte| Owned(Value::Unsigned(byte.into())));
            (
                item.get(),
                bytes.chain(value.parts().iter().map(Borrowed)).collect(),
            )
        }
        _ => return None,
    })
}

/// Adds the place of an item, as [`items`] gives it, to an error's path.
fn in_item(error: Error, ty: Described, side: usize, index: usize) -> Error {
    match underlying(ty).form {
        Form::Option(_) => error,
        Form::Map(..) => error.in_field(["key", "value"][side]).at_index(index),
        _ => error.at_index(index),
    }
}

impl Checker<'_> {
    fn leave_out(&mut self, name: &str) {
        if !self.not_run.iter().any(|known| known == name) {
            self.not_run.push(name.into());
        }
    }

    fn value(&mut self, ty: Described, value: &Value, format: &'static Spec) -> Outcome {
        let (ty, mut parts) = (pointee(ty), value.parts().iter().enumerate());
        match (&ty.form, value) {
            (Form::Struct(_) | Form::Enum(_), _) => self.declared(ty, value, format),
            (Form::Opaque(_), Value::Opaque(opaque)) => opaque.check_rules(),
            (Form::Tuple(types), _) => parts.try_for_each(|(index, part)| {
                let outcome = self.value(types[index].get(), part, format);
                outcome.map_err(|error| error.in_field(TUPLE_LABELS[index]))
            }),
            (Form::List(item) | Form::Array(_, item) | Form::Option(item), _) => parts
                .try_for_each(|(index, part)| {
                    self.value(item.get(), part, format)
                        .map_err(|error| in_item(error, ty, 0, index))
                }),
            (Form::Map(_, entry) | Form::Set(_, entry), _) => parts_in_order(ty, value, format)
                .into_iter()
                .enumerate()
                .try_for_each(|(index, pair)| {
                    (0..2).try_for_each(|side| {
                        let outcome =
                            self.value(entry_types(entry.get())[side], &pair.parts()[side], format);
                        outcome.map_err(|error| in_item(error, ty, side, index))
                    })
                }),
            _ => Ok(()),
        }
    }

    fn declared(&mut self, owner: Described, value: &Value, format: &'static Spec) -> Outcome {
        for (field, value) in value.fields(owner) {
            let subject = Subject {
                owner,
                ty: field.ty.get(),
                value,
                format: field.format(format),
                is_converted: field.is_converted(),
            };
            let label = if owner.attributes.has(Key::Transparent) {
                ""
            } else {
                field.name
            };
            self.field(field, subject)
                .map_err(|error| error.in_field(label))?;
        }
        let subject = Subject {
            owner,
            ty: owner,
            value,
            format,
            is_converted: false,
        };
        let mut own = owner.attributes.0.iter().filter(|it| it.0 == Key::Validate);
        own.try_for_each(|rule| self.rule(rule, subject))
    }

    /// First what the field holds, then the field's own rules.
    fn field(&mut self, field: &Field<'static, Hook>, subject: Subject<'_>) -> Outcome {
        let conversions = field
            .attributes
            .all(Key::Each)
            .map(|each| each.table())
            .chain([field.attributes]);
        for conversion in conversions.filter_map(|attributes| attributes.get(Key::As)) {
            if let attribute::Value::Type(own) = conversion {
                self.leave_out(&format!("the conversion to {}", own.get()));
            }
        }
        if !field.attributes.has(Key::Unchecked) {
            self.value(subject.ty, subject.value, subject.format)?;
        }
        self.rules(field.attributes, subject)
    }

    fn leave_out_all(&mut self, attributes: Attributes) {
        for attribute @ Attribute(key, value) in attributes.0 {
            match key {
                Key::Each | Key::Keys => self.leave_out_all(value.table()),
                _ => rule_name(attribute)
                    .into_iter()
                    .for_each(|name| self.leave_out(name)),
            }
        }
    }

    fn rules(&mut self, attributes: Attributes, subject: Subject<'_>) -> Outcome {
        attributes
            .0
            .iter()
            .try_for_each(|rule| self.rule(rule, subject))
    }

    fn rule(&mut self, rule: &Attribute, subject: Subject<'_>) -> Outcome {
        let Subject {
            ty, value, format, ..
        } = subject;
        let (options, name) = (rule.1.table(), rule_name(rule).unwrap_or_default());
        if let Some(attribute::Value::Unresolved(constant)) = options.get(Key::In) {
            self.leave_out(&format!("{name} (in {constant})"));
            return Ok(());
        }
        let set = options.set(Key::In).unwrap_or_default();
        match rule.0 {
            Key::Nonzero => rules::has_nonzero(&write::part(ty, value, format)?, name),
            Key::Nonempty => rules::has_length(value.length(), name),
            Key::Required => rules::required(&value.parts().first(), name),
            Key::Length => rules::within("length", value.length() as i128, set, name),
            Key::Value => rules::within("value", value.number().unwrap_or(0), set, name),
            Key::Size => rules::within(
                "encoded size",
                write::len(ty, value, format) as i128,
                set,
                name,
            ),
            Key::Sorted => self.order(Order::Sorted, options, name, subject),
            Key::Ascending => self.order(Order::Ascending, options, name, subject),
            Key::Unique => self.order(Order::Unique, options, name, subject),
            Key::Each => self.each(1, options, subject),
            Key::Keys => self.each(0, options, subject),
            Key::Validate => self.function(name, subject),
            _ => Ok(()),
        }
    }

    fn each(&mut self, side: usize, inner: Attributes, subject: Subject<'_>) -> Outcome {
        let Some((ty, values)) = items(subject, side) else {
            self.leave_out_all(inner);
            return Ok(());
        };
        values.iter().enumerate().try_for_each(|(index, value)| {
            let outcome = self.rules(
                inner,
                Subject {
                    ty,
                    value,
                    ..subject
                },
            );
            outcome.map_err(|error| in_item(error, subject.ty, side, index))
        })
    }

    fn order(
        &mut self,
        order: Order,
        options: Attributes,
        name: &'static str,
        subject: Subject<'_>,
    ) -> Outcome {
        let Some((ty, values)) = items(subject, 0).filter(|(_, values)| values.len() > 1) else {
            return Ok(());
        };
        let encoded = |index: usize| write::part(ty, &values[index], subject.format);
        match options.text(Key::By) {
            None => rules::in_order(
                values.len(),
                |index| Ok(&values[index]),
                &encoded,
                order,
                name,
            ),
            Some("encoded") => rules::in_order(values.len(), encoded, &encoded, order, name),
            Some(path) => {
                self.leave_out(&format!("{name} (by {path})"));
                Ok(())
            }
        }
    }

    fn function(&mut self, path: &str, subject: Subject<'_>) -> Outcome {
        let module = self
            .schemas
            .origin(subject.owner)
            .map_or("", |origin| &origin.module);
        let site = shipped::Site {
            module,
            owner: subject.owner.name,
            path,
        };
        match (!subject.is_converted)
            .then(|| shipped::run_rule(site, subject.ty, subject.value))
            .flatten()
        {
            Some(outcome) => outcome?.into_iter().for_each(|name| self.leave_out(name)),
            None => self.leave_out(path),
        }
        Ok(())
    }
}

/// What an error calls the rule, or for a function its path. `None` for any other attribute.
fn rule_name(Attribute(key, value): &Attribute) -> Option<&'static str> {
    use Key::{Ascending, Length, Nonempty, Nonzero, Required, Size, Sorted, Unique, Validate};
    match (key, value) {
        (Validate, attribute::Value::Path(path)) => Some(path),
        (
            Ascending
            | Length
            | Nonempty
            | Nonzero
            | Required
            | Size
            | Sorted
            | Unique
            | Key::Value,
            _,
        ) => Some(value.table().text(Key::Name).unwrap_or(key.name())),
        _ => None,
    }
}
