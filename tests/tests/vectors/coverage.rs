//! Which of the shipped types and variants the vectors reach.
//!
//! A decoded value's pretty `Debug` output has one line for each thing in it, indented as they
//! nest. It names variants but not their enums, so it is read beside the declarations.

use std::collections::BTreeSet;

use codec_tests::{cases::Case, catalog};

use crate::declarations::{Declaration, Declarations, Key, Shape};

/// A type, and the name of its variant or, for a struct, its own.
type Reached<'a> = BTreeSet<(&'a Key, &'a str)>;

pub fn check(network: &str, cases: &[Case]) {
    let declarations = Declarations::of(network);
    let mut reached = Reached::new();
    let good = || cases.iter().filter(|case| case.is_good());
    for case in good() {
        let value = (case.ty.from_bytes)(&case.bytes().unwrap()).unwrap();
        let path = (case.ty.rust_path)()
            .split("::")
            .map(String::from)
            .collect();
        let root = declarations.resolve(network, &[path]);
        walk(&declarations, root, &format!("{value:#?}"), &mut reached);
    }

    for (name, debug) in outside_messages(network, cases) {
        let root = declarations.resolve(network, &[vec![name.to_owned()]]);
        walk(&declarations, root, &debug, &mut reached);
    }

    let mut missed = Vec::new();
    for (key @ (module, name), declaration) in &declarations.0 {
        if let Declaration::Shapes { is_enum, shapes } = declaration {
            for shape in shapes
                .iter()
                .filter(|shape| !reached.contains(&(key, &shape.name)))
            {
                let variant = if *is_enum {
                    format!("::{}", shape.name)
                } else {
                    String::new()
                };
                missed.push(format!("{module}::{name}{variant}"));
            }
        }
    }
    let listed = catalog::types()
        .iter()
        .filter(|ty| ty.network() == network && !ty.is_rivbin());
    let unnamed = listed.filter(|ty| !good().any(|case| case.ty.name == ty.name));
    missed.extend(unnamed.map(|ty| ty.name.to_owned()));

    assert!(!reached.is_empty(), "no declaration was found");
    assert!(
        missed.is_empty(),
        "no vector reaches:\n{}",
        missed.join("\n")
    );
}

/// The values that vectors hold in other places than a message's `Debug` output, with their types.
fn outside_messages(network: &str, cases: &[Case]) -> Vec<(&'static str, String)> {
    let mut values = Vec::new();
    #[cfg(feature = "avalanche")]
    if network == "avalanche" {
        use codec_core::{Message, avalanche::warp::ConversionData};
        use codec_tests::vectors;

        let signing = vectors::load(network, "signing");
        for case in signing
            .iter()
            .filter(|case| case["kind"] == "conversion-id")
        {
            let data = ConversionData::from_bytes(&vectors::bytes(&case["preimage"])).unwrap();
            values.push(("ConversionData", format!("{data:#?}")));
        }
    }
    for case in cases
        .iter()
        .filter(|case| network == "rivine" && case.is_good())
    {
        let rows = (case.ty.explain)(&case.bytes().unwrap()).rows;
        let algorithms = rows.into_iter().filter(|row| row.label == "algorithm");
        values.extend(algorithms.map(|row| ("Algorithm", row.value)));
        let id = case.keys["id"]
            .as_str()
            .filter(|_| case.ty.name == "rivine.Transaction");
        values.extend(id.map(|id| ("TransactionId", id.to_owned())));
    }
    values
}

/// What the lines under a line are.
#[derive(Clone, Copy)]
enum Parent<'a> {
    /// The fields of a shape that this module declares, and how many of them have been seen.
    Fields(&'a str, &'a Shape, usize),
    /// Values of this type, or more wrappers round them.
    Wrapper(Option<&'a Key>),
}

fn walk<'a>(all: &'a Declarations, root: Option<&'a Key>, debug: &str, reached: &mut Reached<'a>) {
    let mut parents = vec![Parent::Wrapper(root)];
    for line in debug.lines() {
        let mut text = line.trim_start_matches(' ');
        if text.starts_with([')', ']', '}']) {
            continue;
        }
        parents.truncate((line.len() - text.len()) / 4 + 1);
        let expected = match parents.last_mut().unwrap() {
            Parent::Wrapper(key) => *key,
            Parent::Fields(module, shape, seen) => {
                let field = shape.fields.get(*seen);
                *seen += 1;
                field.and_then(|(name, paths)| {
                    if let Some(name) = name {
                        text = text.strip_prefix(name.as_str())?.strip_prefix(": ")?;
                    }
                    all.resolve(module, paths)
                })
            }
        };
        parents.push(match expected {
            Some(key) => enter(all, key, text, reached),
            None => Parent::Wrapper(None),
        });
    }
}

fn enter<'a>(
    all: &'a Declarations,
    key: &'a Key,
    text: &str,
    reached: &mut Reached<'a>,
) -> Parent<'a> {
    let Declaration::Shapes { is_enum, shapes } = &all.0[key] else {
        unreachable!("aliases are resolved");
    };
    // A map prints its key before the value.
    let text = text.rsplit_once(": ").map_or(text, |(_, value)| value);
    let head = text.split([' ', '(', ',']).next().unwrap_or(text);
    let is_wrapper = matches!(
        head,
        "Some" | "None" | "" | "[" | "[]" | "{" | "{}" | "OrderedMap"
    );
    // A struct with a `Debug` of its own, such as an ID, may print anything.
    let shape = match shapes.iter().find(|shape| shape.name == head) {
        Some(shape) if *is_enum || text.ends_with(['{', '(']) => shape,
        None if *is_enum || is_wrapper => return Parent::Wrapper(Some(key)),
        _ => {
            reach_fields(all, key, reached);
            return Parent::Wrapper(None);
        }
    };
    reached.insert((key, &shape.name));
    Parent::Fields(&key.0, shape, 0)
}

/// A struct that prints as one word still holds the structs that are its plain fields.
fn reach_fields<'a>(all: &'a Declarations, key: &'a Key, reached: &mut Reached<'a>) {
    if let Declaration::Shapes {
        is_enum: false,
        shapes,
    } = &all.0[key]
        && reached.insert((key, &shapes[0].name))
    {
        let plain = shapes[0]
            .fields
            .iter()
            .filter(|(_, paths)| paths.len() == 1);
        for field in plain.filter_map(|(_, paths)| all.resolve(&key.0, paths)) {
            reach_fields(all, field, reached);
        }
    }
}
