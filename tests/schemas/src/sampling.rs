//! Tries declarations and edits until `generate` gives the verdict that is asked for.

use fastrand::Rng;

use crate::edits::constants;
use crate::schema::{Decl, Field, Keys, Schema, Table};

const FILE: &str = "random.toml";

/// A schema that `generate` accepts, and that names no Rust code: the interpreter can run it all.
pub fn random(seed: u64) -> Schema {
    grow(&mut Rng::with_seed(seed), false)
}

/// One that may also have `with`, `as` and `validate`.
pub fn random_with_rust(seed: u64) -> Schema {
    grow(&mut Rng::with_seed(seed), true)
}

fn grow(rng: &mut Rng, with_rust: bool) -> Schema {
    let mut limits = Decl::new(Table::Struct, "Limits".into());
    limits.keys = Keys(vec![
        ("format", "false".into()),
        ("constants", constants(rng)),
    ]);
    let mut schema = Schema {
        defaults: Keys::default(),
        decls: vec![limits],
        with_rust,
    };
    if rng.u8(..4) == 0 {
        let mut format = Decl::new(Table::Format, "Own".into());
        (0..rng.u8(..5)).for_each(|_| schema.add_type_key(rng, &mut format.keys, Table::Format));
        schema.decls.push(format);
    }
    let format = schema.any_format(rng);
    schema.defaults.set("format", format);
    for (key, in_eight) in [("json", 7), ("view", 2)] {
        if rng.u8(..8) < in_eight {
            schema.defaults.set(key, true);
        }
    }
    let count = schema.decls.len() + rng.usize(4..7);
    while schema.decls.len() < count || schema.messages().is_empty() {
        let decl = schema.any_decl(rng);
        schema.decls.push(decl);
        if !schema.is_accepted() {
            schema.decls.pop();
        }
    }
    // Edits know less of what suits a field, and so come closer to what is refused.
    for _ in 0..6 {
        schema = Some(schema.with_any_edit(rng))
            .filter(|it| it.is_accepted() && !it.messages().is_empty())
            .unwrap_or(schema);
    }
    schema
}

impl Schema {
    /// The schema after one edit that `generate` accepts.
    pub fn edited(&self, seed: u64) -> Self {
        self.first_edit(seed, Self::is_accepted)
    }

    /// The schema after one edit that `generate` can read, but refuses.
    pub fn spoiled(&self, seed: u64) -> Self {
        self.first_edit(seed, |edited| {
            let text = edited.text();
            codec_schema::generate_from_bytes(FILE, text.as_bytes()).is_err()
                && codec_schema::generate_unchecked(FILE, text.as_bytes()).is_ok()
        })
    }

    fn first_edit(&self, seed: u64, is_wanted: impl Fn(&Self) -> bool) -> Self {
        let mut rng = Rng::with_seed(seed);
        loop {
            let edited = self.with_any_edit(&mut rng);
            if edited != *self && is_wanted(&edited) {
                return edited;
            }
        }
    }

    fn is_accepted(&self) -> bool {
        !self
            .decls
            .iter()
            .any(|decl| self.leans_on_traits_by_hand(decl))
            && codec_schema::generate_from_bytes(FILE, self.text().as_bytes()).is_ok()
    }

    /// `generate` takes it on trust that a declared type has `Default`, `Deref` or a JSON spelling,
    /// and that paths to Rust code fit their field.
    fn leans_on_traits_by_hand(&self, decl: &Decl) -> bool {
        let is_declared = |ty: &str| {
            ty.strip_prefix('T')
                .is_some_and(|rest| rest.starts_with(|next: char| next.is_ascii_digit()))
        };
        let words = |field: &Field| {
            field
                .ty
                .split(|letter: char| !letter.is_alphanumeric())
                .map(String::from)
                .collect::<Vec<_>>()
        };
        let leans = |field: &Field| {
            let has_any = |keys: &[&str]| keys.iter().any(|key| field.keys.has(key));
            let head = words(field)
                .into_iter()
                .find(|word| !matches!(word.as_str(), "Box" | "Rc" | "Arc"));
            let needs_trait = has_any(&["skip", "json.default", "json.empty", "json.with"])
                || decl.keys.get("derive") == Some("['Default']");
            (needs_trait && words(field).iter().any(|word| is_declared(word)))
                || (has_any(&["sorted", "ascending", "unique", "required"])
                    && head.is_some_and(|head| is_declared(&head)))
                || (has_any(&["with"]) && field.ty != "u32")
                || (has_any(&["as"]) && field.ty != "u16")
                || (has_any(&["each.as"]) && !field.ty.ends_with("u8>") && field.ty != "[u8; 2]")
        };
        decl.all_fields().any(leans)
    }
}
