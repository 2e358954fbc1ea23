//! Builds a value of any type that shows its whole shape: zeros, and one item in each list.
//!
//! `Arbitrary` makes a type's smallest value from zero bytes, and takes each decision from the next
//! few of them. So the bytes are tried one at a time, from the left, and what each one decides is
//! read off the value's explanation. That needs no knowledge of any type.

use std::collections::BTreeSet;

use arbitrary::Unstructured;
use codec_core::{Limits, Role};

use crate::{
    catalog::{AnyValue, Entry},
    failure::{Failure, Result},
};

/// More than the largest type uses, and so a bound on the search.
const ENTROPY: usize = 8192;

pub struct Example {
    pub value: AnyValue,
    pub choices: Vec<Choice>,
    /// The wanted variants that no choice offered.
    pub unused: Vec<String>,
}

/// A place that takes one of several variants.
pub struct Choice {
    pub path: String,
    /// The one that was taken comes first.
    pub variants: Vec<String>,
}

/// A value, and what tells its shape from another's.
struct Sample {
    value: AnyValue,
    entropy_used: usize,
    /// The path of each field, with the items of a list counted as one.
    fields: BTreeSet<String>,
    /// The path and name of each type ID.
    variants: Vec<(String, String)>,
}

pub fn build(entry: &Entry, wanted: &[String]) -> Result<Example> {
    let mut entropy = vec![0; ENTROPY];
    let no_template = || Failure::data(format!("{} has no template", entry.name));
    let mut best = sample(entry, &entropy).ok_or_else(no_template)?;
    let (mut choices, mut unused) = (Vec::new(), wanted.to_vec());
    for position in 0..ENTROPY {
        if position >= best.entropy_used {
            break;
        }
        let mut with = |byte| {
            entropy[position] = byte;
            sample(entry, &entropy)
        };
        let mut taken = (0, None);
        // Even bytes, since an odd one would also open a list.
        if [0xfe, 0x80, 2]
            .into_iter()
            .filter_map(&mut with)
            .any(|other| best.other_variant(&other).is_some())
        {
            let mut options: Vec<(u8, usize, String)> = Vec::new();
            for (byte, other) in (1..=u8::MAX).filter_map(|byte| Some((byte, with(byte)?))) {
                match best.other_variant(&other) {
                    Some((place, name)) if options.iter().all(|option| option.2 != name) => {
                        options.push((byte, place, name))
                    }
                    _ => {}
                }
            }
            let (path, first) = best.variants[options[0].1].clone();
            options.insert(0, (0, 0, first));
            let offers = |wanted: &String| {
                options
                    .iter()
                    .position(|option| is_named(&option.2, wanted))
            };
            if let Some((index, option)) = unused
                .iter()
                .enumerate()
                .find_map(|(index, wanted)| Some((index, offers(wanted)?)))
            {
                unused.remove(index);
                options[..=option].rotate_right(1);
                taken = (options[0].0, with(options[0].0));
            }
            choices.push(Choice {
                path,
                variants: options.into_iter().map(|option| option.2).collect(),
            });
        } else if let Some(larger) = with(1).filter(|other| other.outgrows(&best)) {
            taken = (1, Some(larger));
        }
        entropy[position] = taken.0;
        best = taken.1.unwrap_or(best);
    }
    Ok(Example {
        value: best.value,
        choices,
        unused,
    })
}

/// Also takes the name as JSON has it, such as `secp256k1fx.TransferOutput`.
fn is_named(variant: &str, wanted: &str) -> bool {
    wanted
        .rsplit('.')
        .next()
        .is_some_and(|wanted| wanted.eq_ignore_ascii_case(variant))
}

/// `None` if the value cannot be encoded.
fn sample(entry: &Entry, entropy: &[u8]) -> Option<Sample> {
    let mut source = Unstructured::new(entropy);
    let value = (entry.arbitrary)(&mut source)?;
    let explanation = (entry.explain)(&(entry.encode)(&*value).ok()?, Limits::new());
    let (mut fields, mut variants, mut labels) = (BTreeSet::new(), Vec::new(), Vec::new());
    for row in &explanation.rows {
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
        entropy_used: entropy.len() - source.len(),
        fields,
        variants,
    })
}

impl Sample {
    /// The first place where `other` has another variant, and that variant.
    fn other_variant(&self, other: &Self) -> Option<(usize, String)> {
        let pairs = self.variants.iter().zip(&other.variants).enumerate();
        let (place, (ours, theirs)) = pairs
            .into_iter()
            .find(|(_, (ours, theirs))| ours != theirs)?;
        (ours.0 == theirs.0).then(|| (place, theirs.1.clone()))
    }

    fn outgrows(&self, other: &Self) -> bool {
        self.fields.len() > other.fields.len() && self.fields.is_superset(&other.fields)
    }
}
