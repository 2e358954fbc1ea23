//! Which variants an object without a tag may be.

use alloc::vec::Vec;

use super::{
    form::{self, Variant},
    members::{self, Member, quoted},
};
use crate::Error;

/// The indices of the variants whose keys fit. If the hint is that of any of them, only those.
pub(super) fn fitting(
    members: &[Member<'_>],
    variants: &[Variant<'_>],
    hint: Option<&str>,
) -> Vec<usize> {
    let given = || members::untaken(members);
    let fits = |index: &usize| {
        let keys = variants[*index].keys;
        given().all(|key| form::has_key(keys, key))
            && form::has_required(keys, &|name| given().any(|key| key == name))
    };
    let mut fitting: Vec<usize> = (0..variants.len()).filter(fits).collect();
    let is_hinted = |index: &usize| hint.is_some() && variants[*index].hint == hint;
    if fitting.iter().any(is_hinted) {
        fitting.retain(is_hinted);
    }
    fitting
}

/// The error for none or several. `why` ends the hint, if an ID did not settle it.
#[cold]
pub(super) fn undecided(
    tag: &str,
    variants: &[Variant<'_>],
    fitting: &[usize],
    why: &str,
) -> Error {
    let error = members::missing_key(tag);
    if fitting.is_empty() {
        let all = quoted(variants.iter().map(|variant| variant.name));
        error.with_hint(format_args!("the keys fit none of the choices: {all}"))
    } else {
        let choices = quoted(fitting.iter().map(|&index| variants[index].name));
        error.with_hint(format_args!("the keys fit {choices}{why}"))
    }
}
