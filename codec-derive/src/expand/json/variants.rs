//! An enum's table of variants, and the arms that write and read them.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Ident;

use super::fields::{Calls, key, span};
use crate::model::{Field, Type, Variant};

pub fn name(variant: &Variant<'_>) -> String {
    let given = variant.attrs.json.name.as_ref();
    given.map_or_else(|| variant.name(), |name| name.value.clone())
}

fn is_null(variant: &&Variant<'_>) -> bool {
    variant.attrs.json.null.is_some()
}

/// The variants that are written as `null`.
pub fn nulls<'a>(ty: &'a Type<'a>) -> impl Iterator<Item = &'a Ident> {
    let nulls = ty.wire_variants().filter(is_null);
    nulls.map(|variant| &variant.syntax.ident)
}

/// The variants that an object can name.
fn tagged<'a>(ty: &'a Type<'a>) -> impl Iterator<Item = &'a Variant<'a>> {
    ty.wire_variants().filter(|variant| !is_null(variant))
}

/// The only field of a tuple variant, if one call of the runtime does all for it.
fn plain_payload<'a>(variant: &'a Variant<'a>) -> Option<&'a Field<'a>> {
    let [field] = &variant.fields.all[..] else {
        return None;
    };
    let is_plain = field.carries_data() && field.conversion().is_none();
    (is_plain && field.label.is_empty() && key(field, true).is_none()).then_some(field)
}

pub fn table(calls: &Calls<'_>) -> TokenStream {
    let (p, j) = (&calls.cx.p, &calls.j);
    let rows = tagged(calls.cx.ty).map(|variant| {
        let (name, keys) = (name(variant), calls.keys(&variant.fields, true));
        let hint = match variant.attrs.json.hint.as_ref().map(|hint| &hint.value) {
            Some(hint) => quote!(#p::Some(#hint)),
            None => quote!(#p::None),
        };
        quote!(#j::Variant { name: #name, hint: #hint, keys: &[#keys] })
    });
    quote!(const JSON_VARIANTS: &'static [#j::Variant<'static>] = &[#(#rows),*];)
}

pub fn write(calls: &Calls<'_>, tag: &str, value: &Ident) -> TokenStream {
    let Calls { cx, j, writer, .. } = calls;
    let arms = cx.ty.variants().iter().map(|variant| {
        let (ident, name) = (&variant.syntax.ident, name(variant));
        if variant.is_skipped() {
            let name = variant.name();
            return quote!(Self::#ident { .. } => #j::refuse_skipped(#writer, #name),);
        }
        let pattern = cx.pattern(&quote!(Self::#ident), &variant.fields);
        let write = match plain_payload(variant) {
            Some(field) => {
                let (payload, ty) = (cx.binding(field), cx.wire_type(field));
                let put = quote_spanned!(span(field)=> #j::put_variant::<#ty>);
                quote!(#put(#writer, #tag, #name, #payload);)
            }
            None => {
                let fields = calls.write(&variant.fields, Some(tag));
                quote!(#j::put_tag(#writer, #tag, #name); #fields)
            }
        };
        quote!(#pattern => { #write })
    });
    let write = cx.matching(&value.to_token_stream(), arms.collect());
    quote!(#write;)
}

pub fn read(calls: &Calls<'_>, tag: &str) -> TokenStream {
    let Calls { cx, j, reader, .. } = calls;
    let arms = tagged(cx.ty).enumerate().map(|(index, variant)| {
        let ident = &variant.syntax.ident;
        match plain_payload(variant) {
            Some(field) => {
                let ty = cx.wire_type(field);
                let read = quote_spanned!(span(field)=> #j::variant::<#ty, Self>);
                quote!(#index => #read(#reader, #tag, Self::#ident),)
            }
            None => {
                let read = calls.read(&quote!(Self::#ident), &variant.fields, Some(tag));
                quote!(#index => #j::in_own_frame(#reader, |#reader| #read),)
            }
        }
    });
    let index = cx.attempt(quote!(#reader.variant(#tag, <Self as #j::Json>::JSON_VARIANTS)));
    quote!(match #index { #(#arms)* _ => #j::no_such_variant() })
}
