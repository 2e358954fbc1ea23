//! The types that a type holds, at any depth.

use std::{collections::HashSet, ptr};

use codec_model::{
    description::{Form, Type},
    grammar::Key,
};

use super::value::{all_fields, variants_of};

/// The types and all that they hold, nearest first.
pub fn all<'a, H>(roots: &[&'a Type<'a, H>]) -> Vec<&'a Type<'a, H>> {
    let (mut found, mut seen) = (
        roots.to_vec(),
        HashSet::<_>::from_iter(roots.iter().map(|root| address(root))),
    );
    let mut next = 0;
    while let Some(ty) = found.get(next) {
        let parts = ty.parts().into_iter().map(|part| part.get());
        found.extend(parts.filter(|part| seen.insert(address(part))));
        next += 1;
    }
    found
}

/// Whether nothing in it can tell where its input ends.
pub fn is_prefix_free<'a, H>(root: &'a Type<'a, H>) -> bool {
    let sees_end = |ty: &Type<'a, H>| {
        let keys = [Key::Rest, Key::Tail, Key::Marker];
        matches!(ty.form, Form::Opaque(_))
            || variants_of(ty)
                .iter()
                .any(|variant| variant.attributes.has(Key::Other))
            || all_fields(ty).any(|field| keys.iter().any(|key| field.attributes.has(*key)))
    };
    !all(&[root]).into_iter().any(sees_end)
}

/// What tells a type from all others.
pub fn address<H>(ty: &Type<'_, H>) -> usize {
    ptr::from_ref(ty).addr()
}
