//! Prints the impls. The output is one call a field; loops, checks and messages are in the runtime.

mod asserts;
mod bounds;
mod convert;
mod cx;
mod decode;
mod describe;
mod encode;
mod json;
mod read;
mod rules;
mod shape;
mod view;

use codec_model::grammar::Key;
use proc_macro2::TokenStream;
use quote::quote;

use self::{bounds::Trait, cx::Cx};
use crate::model::Type;

pub fn all(ty: &Type<'_>) -> TokenStream {
    let cx = Cx::new(ty);
    // A view's own definition needs the alias too, and stands outside the impls' scope.
    let alias = asserts::wire_forms(&cx).unwrap_or_default();
    let (view_type, scoped) = if ty.has_view() {
        (
            alias.into_iter().chain(view::definition(&cx)).collect(),
            TokenStream::new(),
        )
    } else {
        (TokenStream::new(), alias)
    };
    let impls = cx.scope(
        [
            scoped,
            shape::expand(&cx),
            encode::expand(&cx),
            decode::expand(&cx),
            message(&cx),
            rules::forward_traits(&cx),
            asserts::expand(&cx),
            if ty.has_view() {
                view::impls(&cx)
            } else {
                TokenStream::new()
            },
            json::expand(&cx),
        ]
        .into_iter()
        .collect(),
    );
    quote!(#view_type #impls)
}

fn message(cx: &Cx<'_>) -> TokenStream {
    let Some(format) = cx.ty.format() else {
        return TokenStream::new();
    };
    let Cx { p, .. } = cx;
    let format = cx.format_type(format);
    let version = cx.ty.attrs.tokens(Key::Version).map(|version| {
        let version = cx.number(version, quote!(u16));
        quote!(const VERSION: #p::Option<#p::u16> = #p::Some(#version);)
    });
    let max_size = cx.ty.attrs.tokens(Key::MaxSize).map(|size| {
        let size = cx.length(size);
        quote!(const MAX_SIZE: #p::Option<#p::usize> = #p::Some(#size);)
    });
    let header = bounds::header(cx, Trait::Message(&format));
    quote! {
        #header {
            type Format = #format;
            #version
            #max_size
        }
    }
}

/// Impls that only type-check, so that one mistake does not bring a page of "not implemented".
pub fn stand_in(ty: &Type<'_>) -> TokenStream {
    let cx = Cx::new(ty);
    let p = &cx.p;
    let [shape, encode, decode, view] = [Trait::Shape, Trait::Encode, Trait::Decode, Trait::View]
        .map(|which| bounds::unbounded_header(&cx, which));
    let avalanche = quote!(#p::format::Avalanche);
    let message = bounds::unbounded_header(&cx, Trait::Message(&avalanche));
    let message = ty
        .attrs
        .has(Key::Format)
        .then(|| quote!(#message { type Format = #avalanche; }));
    let view = ty.has_view().then(|| {
        quote! {
            #view {
                type View = ();
                type Items = #p::Items;
                fn from_view(_: &()) -> Self {
                    #p::failed_derive()
                }
            }
        }
    });
    cx.scope(quote! {
        #shape {}
        #encode {
            fn encode(&self, _: &mut impl #p::Writer, _: impl #p::Layout) -> #p::Result<(), #p::Error> {
                #p::failed_derive()
            }
        }
        #decode {}
        #message
        #view
    })
}
