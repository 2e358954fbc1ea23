//! Gathers a type's mistakes, so that all are reported at once.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};

#[derive(Default)]
pub struct Errors(Vec<syn::Error>);

impl Errors {
    pub fn push(&mut self, error: syn::Error) {
        self.0.push(error);
    }

    pub fn at(&mut self, span: Span, message: impl Display) {
        self.push(syn::Error::new(span, message));
    }

    pub fn into_tokens(self) -> Option<TokenStream> {
        (!self.0.is_empty()).then(|| {
            self.0
                .into_iter()
                .map(syn::Error::into_compile_error)
                .collect()
        })
    }
}
