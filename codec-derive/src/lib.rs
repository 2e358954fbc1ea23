//! The derive macro of `codec-core`. Use it through that crate, which re-exports it.
//!
//! It works in four stages: `attr` parses the attributes, `model` gathers them with the syntax,
//! `check` refuses what does not fit together, and `expand` prints the impls.

mod attr;
mod check;
mod errors;
mod expand;
mod groups;
mod model;
mod syntax;

use proc_macro::TokenStream;

/// Derives an encoder and a decoder for every wire format that can express the type.
#[doc = include_str!("summary.md")]
#[proc_macro_derive(Codec, attributes(codec))]
pub fn derive_codec(input: TokenStream) -> TokenStream {
    let input = groups::parenthesize(input.into()).into();
    let input = syn::parse_macro_input!(input as syn::DeriveInput);
    let mut errors = errors::Errors::default();
    let model = model::Type::new(&input, &mut errors);
    check::all(&model, &mut errors);
    match errors.into_tokens() {
        None => expand::all(&model),
        Some(errors) => errors.into_iter().chain(expand::stand_in(&model)).collect(),
    }
    .into()
}
