//! Which of the shipped types and variants the vectors reach.
//!
//! The descriptions say what there is, and the interpreter tells what it meets in each vector.

use std::collections::BTreeSet;

use codec_core::{
    __private::{
        interpreter::{self, Content, Host, Traced},
        model::{
            description::{Form, Link, Type},
            grammar::Key,
            layout::Header,
        },
    },
    Error, Limits,
    format::Spec,
    wire::Reader,
};
use codec_tests::{
    cases::Case,
    catalog::{self, Description, Hook},
};

type Described = &'static Type<'static, Hook>;

/// A type's name, and its layout, which tells it from a namesake in another module.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Identity {
    name: &'static str,
    type_id: Option<i128>,
    fields: Vec<&'static str>,
    variants: Vec<(&'static str, Option<u32>)>,
    parts: Vec<Identity>,
}

impl Identity {
    fn of(ty: Described) -> Self {
        Self::down_to(ty, 3)
    }

    fn down_to(ty: Described, levels: usize) -> Self {
        let variants = match ty.form {
            Form::Enum(variants) => variants,
            _ => &[],
        };
        let parts = ty.parts().into_iter().filter(|_| levels > 0);
        Self {
            name: ty.name,
            type_id: ty.attributes.number(Key::TypeId),
            fields: ty.fields().iter().map(|field| field.name).collect(),
            variants: variants.iter().map(|it| (it.name, it.id)).collect(),
            parts: parts
                .map(|part| Self::down_to(part.get(), levels - 1))
                .collect(),
        }
    }
}

/// Follows the interpreter through messages.
#[derive(Default)]
struct Visits {
    open: Vec<Described>,
    /// Each struct, and each enum with the index of a variant. A description may have copies.
    met: Vec<(Described, Option<usize>)>,
    addresses: BTreeSet<(usize, Option<usize>)>,
}

impl Visits {
    fn walk(&mut self, message: &Description, bytes: Vec<u8>) {
        interpreter::check(message, bytes.leak(), Limits::new(), self).unwrap();
    }
}

impl Host<'static, 'static, Hook> for Visits {
    fn run(
        &mut self,
        hook: &Hook,
        reader: &mut Reader<'static, Traced>,
        _: &'static Spec,
        header: Header,
    ) -> Result<(), Error> {
        hook(reader, header)
    }

    fn begin(&mut self, ty: Described, _: usize) -> Result<(), Error> {
        self.open.push(ty);
        Ok(())
    }

    fn end(&mut self, content: Content<'_>, _: usize) {
        let ty = self.open.pop().unwrap();
        let variant = match (&ty.form, content) {
            (Form::Enum(_), Content::Variant(index)) => Some(index),
            _ => None,
        };
        if self
            .addresses
            .insert((std::ptr::from_ref(ty).addr(), variant))
        {
            self.met.push((ty, variant));
        }
    }
}

pub fn check(network: &str, cases: &[Case]) {
    let good: Vec<_> = cases.iter().filter(|case| case.is_good()).collect();
    let listed = catalog::types().iter();
    let listed: Vec<_> = listed
        .filter(|ty| ty.network() == network && !ty.is_rivbin())
        .collect();
    let mut unseen: Vec<_> = listed.iter().map(|ty| (ty.describe)().ty.get()).collect();
    let mut visits = Visits::default();
    for case in &good {
        visits.walk(&(case.ty.describe)(), case.bytes().unwrap());
    }
    #[cfg(feature = "avalanche")]
    if network == "avalanche" {
        unseen.push(walk_conversions(&mut visits));
    }
    #[cfg(feature = "rivine")]
    if network == "rivine" {
        check_hand_written_choices(&good);
    }

    let reached: BTreeSet<_> = visits
        .met
        .iter()
        .map(|(ty, variant)| (Identity::of(ty), *variant))
        .collect();
    let (mut seen, mut missed) = (BTreeSet::new(), Vec::new());
    while let Some(ty) = unseen.pop() {
        let identity = Identity::of(ty);
        if !seen.insert(identity.clone()) {
            continue;
        }
        unseen.extend(ty.parts().into_iter().map(Link::get));
        let is_missed = |variant| !reached.contains(&(identity.clone(), variant));
        match ty.form {
            Form::Struct(_) if is_missed(None) => missed.push(ty.name.to_owned()),
            Form::Enum(variants) => {
                let indices = (0..variants.len()).filter(|index| is_missed(Some(*index)));
                missed
                    .extend(indices.map(|index| format!("{}::{}", ty.name, variants[index].name)));
            }
            _ => {}
        }
    }
    let unnamed = listed
        .iter()
        .filter(|ty| !good.iter().any(|case| case.ty.name == ty.name));
    missed.extend(unnamed.map(|ty| ty.name.to_owned()));

    assert!(seen.len() > listed.len(), "no part of a type was found");
    assert!(
        missed.is_empty(),
        "no vector reaches:\n{}",
        missed.join("\n")
    );
}

/// The preimage of a conversion's ID is in no message, and has vectors of its own.
#[cfg(feature = "avalanche")]
fn walk_conversions(visits: &mut Visits) -> Described {
    use codec_core::{__private::describe, avalanche::warp::ConversionData, format::Avalanche};
    use codec_tests::vectors;

    let description = describe::<Avalanche, ConversionData>();
    let signing = vectors::load("avalanche", "signing");
    for case in signing
        .iter()
        .filter(|case| case["kind"] == "conversion-id")
    {
        visits.walk(&description, vectors::bytes(&case["preimage"]));
    }
    description.ty.get()
}

/// A description cannot see into a hand-written type.
#[cfg(feature = "rivine")]
fn check_hand_written_choices(good: &[&Case]) {
    use codec_core::rivine::{Algorithm, Fulfillment, PublicKey, SwapFulfillment};

    let (mut algorithms, mut is_legacy) = (Vec::new(), BTreeSet::new());
    for case in good {
        let value = (case.ty.from_bytes)(&case.bytes().unwrap()).unwrap();
        algorithms.extend(
            value
                .any()
                .downcast_ref::<PublicKey>()
                .map(|key| key.algorithm),
        );
        if let Some(Fulfillment::AtomicSwap(swap)) = value.any().downcast_ref() {
            is_legacy.insert(match swap {
                SwapFulfillment::Current(_) => false,
                SwapFulfillment::Legacy(_) => true,
            });
        }
    }
    assert!(algorithms.contains(&Algorithm::Nil) && algorithms.contains(&Algorithm::Ed25519));
    assert_eq!(is_legacy.len(), 2, "a form of atomic swap has no vector");
}
