//! Prints the impls. The output is one call a field; loops, checks and messages are in the runtime.

mod asserts;
mod bounds;
mod cx;
mod decode;
mod encode;
mod json;
mod rules;
mod shape;
mod view;

use proc_macro2::TokenStream;
use quote::quote;

use self::{bounds::Trait, cx::Cx};
use crate::model::Type;

pub fn all(ty: &Type<'_>) -> TokenStream {
    let cx = Cx::new(ty);
    let view_type = ty.has_view().then(|| view::definition(&cx));
    let impls = cx.scope(
        [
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
    let version = cx.ty.attrs.version.as_ref().map(|version| {
        let version = cx.number(&version.value, quote!(u16));
        quote!(const VERSION: #p::Option<#p::u16> = #p::Some(#version);)
    });
    let max_size = cx.ty.attrs.max_size.as_ref().map(|size| {
        let size = cx.length(&size.value);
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
    let Cx { p, de, .. } = &cx;
    let [shape, encode, decode, view] = [Trait::Shape, Trait::Encode, Trait::Decode, Trait::View]
        .map(|which| bounds::unbounded_header(&cx, which));
    let avalanche = quote!(#p::Avalanche);
    let message = bounds::unbounded_header(&cx, Trait::Message(&avalanche));
    let message = ty
        .attrs
        .is_message
        .then(|| quote!(#message { type Format = #avalanche; }));
    let view = ty.has_view().then(|| {
        quote! {
            #view {
                type View = ();
                type Items = #p::Items;
                fn read_view(_: &mut #p::Reader<#de, impl #p::Observer>, _: impl #p::Layout) -> #p::Result<(), #p::Error> {
                    #p::failed_derive()
                }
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
        #decode {
            fn decode(_: &mut #p::Reader<#de, impl #p::Observer>, _: impl #p::Layout) -> #p::Result<Self, #p::Error> {
                #p::failed_derive()
            }
        }
        #message
        #view
    })
}
