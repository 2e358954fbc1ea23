//! The messages of a user's schemas, with their names and when they are guessed.

use std::collections::{HashMap, HashSet};

use codec_model::{
    description::{Form, Message},
    format::{RIVBIN, SIA},
};
use codec_schema::lowered::{Declared, Hook, Lowered};

use super::{loaded::Loaded, reach::address, shipped};
use crate::message_type::{Guess, RivineFormat};

/// One message of a schema.
pub struct Entry {
    pub ty: Loaded,
    /// The same in each of Rivine's encodings, if it is in one.
    in_rivine_formats: Vec<(RivineFormat, Loaded)>,
    /// All that `--type` may call it. Other types may have some of these too.
    pub names: [String; 4],
    /// Its schema was not asked for.
    pub is_imported: bool,
}

impl Entry {
    /// The type in its own format, or in that one.
    pub fn in_format(&self, format: Option<RivineFormat>) -> Option<&Loaded> {
        let Some(format) = format else {
            return Some(&self.ty);
        };
        self.in_rivine_formats
            .iter()
            .find(|twin| twin.0 == format)
            .map(|twin| &twin.1)
    }
}

/// `Tx`, `p.Tx`, `avalanche.p.Tx` and `avalanche.Tx`.
fn names(declared: &Declared) -> [String; 4] {
    let (folder, module, name) = (
        &declared.origin.folder,
        &declared.origin.module,
        &declared.origin.name,
    );
    [
        name.clone(),
        format!("{module}.{name}"),
        format!("{folder}.{module}.{name}"),
        format!("{folder}.{name}"),
    ]
}

fn message(declared: &Declared) -> Option<Message<'static, Hook>> {
    let Form::Opaque(path) = declared.ty.get().form else {
        return Message::of(declared.ty);
    };
    let format = shipped::external(path.get())?.format;
    Some(Message {
        name: &declared.origin.name,
        format,
        version: None,
        max_size: None,
        ty: declared.ty,
    })
}

pub fn entries(schemas: &'static Lowered) -> Vec<Entry> {
    let messages: Vec<_> = schemas
        .types
        .iter()
        .filter_map(|declared| Some((declared, message(declared)?)))
        .collect();
    let given = || messages.iter().filter(|(declared, _)| !declared.imported);

    // How many given types have each name, and how many imported ones.
    let mut uses: HashMap<String, [usize; 2]> = HashMap::new();
    for (declared, _) in &messages {
        for name in HashSet::from(names(declared)) {
            uses.entry(name).or_default()[usize::from(declared.imported)] += 1;
        }
    }
    let held = held_by_others(given().map(|(_, message)| message));
    let is_tagged = |declared: &Declared, tag: &str| declared.tags.iter().any(|own| own == tag);
    let whole = given().filter(|(declared, _)| is_tagged(declared, "whole"));
    let tagging: HashSet<_> = whole.map(|(declared, _)| &declared.origin.folder).collect();

    let entries = messages.iter().map(|&(declared, message)| {
        let names = names(declared);
        let is_own = |name: &&String| {
            matches!(
                (uses[*name], declared.imported),
                ([1, _], false) | ([0, 1], true)
            )
        };
        let name = names.iter().find(is_own).unwrap_or(&names[2]);
        let guess = match () {
            () if declared.imported => Guess::Never,
            () if is_tagged(declared, "fallback") => Guess::Fallback,
            () if is_tagged(declared, "whole") => Guess::First,
            () if tagging.contains(&declared.origin.folder) => Guess::Never,
            () if held.contains(&address(message.ty.get())) => Guess::Fallback,
            () => Guess::First,
        };
        let loaded = |format| {
            Loaded::new(
                name.clone(),
                guess,
                (schemas, Message { format, ..message }),
            )
        };
        let in_rivine_formats = if [SIA, RIVBIN].contains(message.format) {
            vec![
                (RivineFormat::Sia, loaded(&SIA)),
                (RivineFormat::Rivbin, loaded(&RIVBIN)),
            ]
        } else {
            Vec::new()
        };
        Entry {
            ty: loaded(message.format),
            in_rivine_formats,
            is_imported: declared.imported,
            names,
        }
    });
    entries.collect()
}

/// The addresses of the types that stand inside some message, but for one that only holds itself.
fn held_by_others<'m>(
    messages: impl Iterator<Item = &'m Message<'static, Hook>>,
) -> HashSet<usize> {
    let (mut held, mut seen) = (HashSet::new(), HashSet::new());
    for root in messages.map(|message| message.ty.get()) {
        let mut pending = vec![root];
        while let Some(ty) = pending.pop() {
            if seen.insert(address(ty)) {
                let parts = ty.parts().into_iter().map(|part| part.get());
                let others: Vec<_> = parts
                    .filter(|part| address(part) != address(root))
                    .collect();
                held.extend(others.iter().map(|part| address(part)));
                pending.extend(others);
            }
        }
    }
    held
}
