//! Builds a value of any type that shows its whole shape: zeros, and one item in each list.
//!
//! `Arbitrary` makes a type's smallest value from zero bytes, and takes each decision from the next
//! few of them. So the bytes are tried one at a time, from the left, and what each one decides is
//! read off the value's explanation. That needs no knowledge of any type.

use std::collections::BTreeSet;

use arbitrary::Unstructured;
use codec_core::{
    Error, Limits, Role,
    json::{Context, Value},
};

use crate::{
    failure::{Failure, Result},
    message_type::{Choice, MessageType, Template, Value as AnyValue},
};

/// More than the largest type uses, and so a bound on the search.
const ENTROPY: usize = 8192;

/// Makes a value from entropy.
pub type Generator = fn(&mut Unstructured<'_>) -> Option<AnyValue>;

struct Entry<'a> {
    ty: &'a dyn MessageType,
    arbitrary: Generator,
}

/// A value, and what tells its shape from another's.
struct Sample {
    value: AnyValue,
    /// The bytes that made it, as far as they were used.
    entropy: Vec<u8>,
    has_second_item: bool,
    /// The path of each field, with the items of a list counted as one.
    fields: BTreeSet<String>,
    /// The path and name of each type ID.
    variants: Vec<(String, String)>,
}

/// One variant of a choice.
struct Offer {
    /// As `explain` has it.
    name: String,
    /// As JSON has it, if that names it.
    tag: Option<String>,
    /// `None` for the variant that stands there already.
    sample: Option<Sample>,
}

pub fn build(ty: &dyn MessageType, arbitrary: Generator, wanted: &[String]) -> Result<Template> {
    let entry = &Entry { ty, arbitrary };
    let no_template = || Failure::data(format!("{} has no template", ty.name()));
    let mut best = sample(entry, &[]).ok_or_else(no_template)?;
    let (mut choices, mut unused) = (Vec::new(), wanted.to_vec());
    for position in 0..ENTROPY {
        match best.entropy.get(position) {
            None => break,
            Some(0) => {}
            Some(_) => continue,
        }
        let with = |byte| sample(entry, &[&best.entropy[..position], &[byte]].concat());
        // Even bytes, since an odd one would also open a list.
        let mut probes = [0xfe, 0x80, 2].into_iter().filter_map(with);
        if let Some((place, _)) = probes.find_map(|other| best.other_variant(&other)) {
            let mut offers = best.offers(ty, place, (2..=u8::MAX).step_by(2).filter_map(with));
            let offered = |(index, wanted): (usize, &String)| {
                Some((index, offers.iter().position(|offer| offer.is(wanted))?))
            };
            if let Some((index, offer)) = unused.iter().enumerate().find_map(offered) {
                unused.remove(index);
                offers[..=offer].rotate_right(1);
            }
            let (path, taken) = (best.variants[place].0.clone(), offers[0].sample.take());
            let variants = offers
                .into_iter()
                .map(|offer| offer.tag.unwrap_or(offer.name))
                .collect();
            choices.push(Choice { path, variants });
            best = taken.unwrap_or(best);
        } else if let Some(larger) = with(1).filter(|other| other.outgrows(&best)) {
            best = larger;
        }
    }
    Ok(Template {
        value: best.value,
        choices,
        unused,
    })
}

impl Offer {
    /// Also takes a JSON name without its package, such as `LockOut` for `stakeable.LockOut`.
    fn is(&self, wanted: &str) -> bool {
        let tag = self.tag.as_deref();
        let names = [
            Some(&*self.name),
            tag,
            tag.and_then(|tag| tag.rsplit('.').next()),
        ];
        names
            .into_iter()
            .flatten()
            .any(|name| name.eq_ignore_ascii_case(wanted))
    }
}

/// The value that `entropy` makes, its bytes or why it has none, and how much of `entropy` it took.
fn attempt(entry: &Entry<'_>, entropy: &[u8]) -> Option<(AnyValue, Result<Vec<u8>, Error>, usize)> {
    let mut source = Unstructured::new(entropy);
    let value = (entry.arbitrary)(&mut source)?;
    let bytes = entry.ty.encode(&value);
    Some((value, bytes, entropy.len() - source.len()))
}

/// The smallest value that can be encoded among those whose entropy begins with `start`.
fn sample(entry: &Entry<'_>, start: &[u8]) -> Option<Sample> {
    let mut entropy = start.to_vec();
    entropy.resize(ENTROPY, 0);
    let (mut value, mut bytes, mut used) = attempt(entry, &entropy)?;
    // A list that may not be empty is opened by the first later byte that changes the error.
    for position in start.len()..ENTROPY {
        let Err(error) = &bytes else { break };
        if position >= used {
            return None;
        }
        entropy[position] = 1;
        match attempt(entry, &entropy) {
            Some(other) if other.1.as_ref().err().map(Error::path) != Some(error.path()) => {
                (value, bytes, used) = other
            }
            _ => entropy[position] = 0,
        }
    }
    entropy.truncate(used);
    let explanation = entry.ty.explain(&bytes.ok()?, Limits::new());
    let mut has_second_item = false;
    let (mut fields, mut variants, mut labels) = (BTreeSet::new(), Vec::new(), Vec::new());
    for row in &explanation.rows {
        has_second_item |= row.label == "[1]";
        labels.truncate(row.depth);
        if row.role == Role::TypeId {
            let name = row
                .value
                .rsplit(['(', ' '])
                .next()
                .unwrap_or_default()
                .trim_end_matches(')');
            let path = if labels.is_empty() {
                "message".into()
            } else {
                labels.join(".").replace(".[", "[")
            };
            variants.push((path, name.to_owned()));
        }
        labels.push(if row.label.starts_with('[') {
            "[]"
        } else {
            &row.label
        });
        // A byte string stays empty: one zero byte would show no more of its shape.
        if row.role != Role::Bytes || row.label != "bytes" {
            fields.insert(labels.join("."));
        }
    }
    Some(Sample {
        value,
        entropy,
        has_second_item,
        fields,
        variants,
    })
}

/// Each `"type"` that is a name, in order.
fn gather_tags(json: &Value<'_>, tags: &mut Vec<String>) {
    match json {
        Value::Array(items) => items.iter().for_each(|item| gather_tags(item, tags)),
        Value::Object(members) => {
            for (key, value) in members {
                match value {
                    Value::String(tag) if key == "type" => tags.push(tag.to_string()),
                    _ => gather_tags(value, tags),
                }
            }
        }
        _ => {}
    }
}

impl Sample {
    /// The variant at `place`, and each other that one of `others` has there.
    fn offers(
        &self,
        ty: &dyn MessageType,
        place: usize,
        others: impl Iterator<Item = Self>,
    ) -> Vec<Offer> {
        let own_tags = self.tags(ty);
        let mut offers = vec![Offer {
            name: self.variants[place].1.clone(),
            tag: None,
            sample: None,
        }];
        for other in others {
            let Some((_, name)) = self.other_variant(&other) else {
                continue;
            };
            if offers.iter().all(|offer| offer.name != name) {
                let tags = other.tags(ty);
                let change = own_tags
                    .iter()
                    .zip(&tags)
                    .find(|(ours, theirs)| ours != theirs);

                let (own, tag) = change
                    .map(|(ours, theirs)| (ours.clone(), theirs.clone()))
                    .unzip();
                offers[0].tag = offers[0].tag.take().or(own);
                offers.push(Offer {
                    name,
                    tag,
                    sample: Some(other),
                });
            }
        }
        offers
    }

    fn tags(&self, ty: &dyn MessageType) -> Vec<String> {
        let mut tags = Vec::new();
        if let Ok(json) = ty.to_json(&self.value, Context::default()) {
            gather_tags(&json, &mut tags);
        }
        tags
    }

    /// The first place where `other` has another variant, and that variant.
    fn other_variant(&self, other: &Self) -> Option<(usize, String)> {
        let pairs = self.variants.iter().zip(&other.variants).enumerate();
        let (place, (ours, theirs)) = pairs
            .into_iter()
            .find(|(_, (ours, theirs))| ours != theirs)?;
        (ours.0 == theirs.0).then(|| (place, theirs.1.clone()))
    }

    fn outgrows(&self, other: &Self) -> bool {
        self.has_second_item == other.has_second_item
            && self.fields.len() > other.fields.len()
            && self.fields.is_superset(&other.fields)
    }
}
