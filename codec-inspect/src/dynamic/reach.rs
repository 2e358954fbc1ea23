//! The types that a type holds, at any depth.

use std::{collections::HashSet, ptr};

use codec_model::description::Type;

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

/// What tells a type from all others.
pub fn address<H>(ty: &Type<'_, H>) -> usize {
    ptr::from_ref(ty).addr()
}
