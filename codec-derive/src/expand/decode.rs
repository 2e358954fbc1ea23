//! `impl Decode`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{
    bounds::{self, Trait},
    cx::Cx,
    describe::description,
    read::{self, Mode},
};

pub fn expand(cx: &Cx<'_>) -> TokenStream {
    let Cx { p, de, .. } = cx;
    let (header, parameters) = (bounds::header(cx, Trait::Decode), read::parameters(cx));
    let (description, decode) = (
        description(cx, Mode::Owned),
        read::body(cx, Mode::Owned, &quote!(Self), None),
    );
    // The fields of a packed struct cannot be borrowed, and are `Copy`: they have no buffer to reuse.
    let decode_over = (!cx.ty.is_packed)
        .then(|| read::body(cx, Mode::Over, &quote!(Self), None))
        .into_iter();
    quote! {
        #header {
            const DECODE_DESCRIPTION: #p::Description<#de> = #description;

            #[inline(always)]
            fn decode_fast(#parameters) -> #p::Option<Self> {
                #decode
            }

            #(
                #[inline(always)]
                fn decode_fast_over(&mut self, #parameters) -> #p::Option<()> {
                    #decode_over
                }
            )*
        }
    }
}
