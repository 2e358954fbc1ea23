//! `impl Shape`: type IDs and sizes.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::{
    bounds::{self, Trait},
    cx::{Cx, located},
};
use crate::model::{Data, Field, Fields, Variant};

pub fn expand(cx: &Cx<'_>) -> TokenStream {
    let header = bounds::header(cx, Trait::Shape);
    let constants = match &cx.ty.data {
        Data::Struct(fields) => of_struct(cx, fields),
        Data::Enum(variants) => of_enum(cx, variants),
    };
    quote!(#header { #constants })
}

fn of_struct(cx: &Cx<'_>, fields: &Fields<'_>) -> TokenStream {
    let Cx { p, f, .. } = cx;
    if let Some(field) = cx.forwarded() {
        let ty = field.ty();
        return quote! {
            const KIND: #p::Kind = <#ty as #p::Shape<#f>>::KIND.wrapped();
            const SIZE: #p::Size = <#ty as #p::Shape<#f>>::SIZE;
        };
    }
    let kind = cx.ty.attrs.type_id.as_ref().map(|id| {
        let (id, framed) = (
            cx.number(&id.value, quote!(u32)),
            cx.ty.attrs.framed.is_some(),
        );
        quote!(const KIND: #p::Kind = #p::struct_kind(#id, #framed);)
    });
    let sizes = fields.on_wire().map(|field| field_size(cx, field));
    quote! {
        #kind
        const FIELDS: &'static [#p::Size] = &[#(#sizes),*];
        const SIZE: #p::Size = #p::struct_size::<#f>(<Self as #p::Shape<#f>>::KIND, <Self as #p::Shape<#f>>::FIELDS);
    }
}

fn field_size(cx: &Cx<'_>, field: &Field<'_>) -> TokenStream {
    let p = &cx.p;
    if field.attrs.tail.is_some() || field.attrs.with.is_some() {
        return quote!(#p::Size::UNKNOWN);
    }
    let (format, ty, layout) = (cx.field_format(field), field.ty(), cx.layout_type(field));
    let checked = field.attrs.constant.is_some().then(|| quote!(.checked()));
    quote_spanned!(located(ty)=> #p::Size::of_field::<#format, #ty, #layout>() #checked)
}

fn of_enum(cx: &Cx<'_>, variants: &[Variant<'_>]) -> TokenStream {
    let Cx { p, f, .. } = cx;
    let attrs = &cx.ty.attrs;
    let width = attrs.id_width.as_ref().map_or(0, |width| width.value);
    let repeated = attrs.repeat_id.is_some();
    let ids = variants.iter().map(|variant| variant_id(cx, variant, f));
    let names = variants.iter().map(Variant::name);
    quote! {
        const KIND: #p::Kind = #p::enum_kind(#width, #repeated);
        const SIZE: #p::Size = #p::enum_size::<#f>(<Self as #p::Shape<#f>>::KIND);
        const VARIANTS: &'static [(#p::u32, &'static #p::str)] = &[#((#ids, #names)),*];
    }
}

fn variant_id(cx: &Cx<'_>, variant: &Variant<'_>, format: &dyn ToTokens) -> TokenStream {
    let p = &cx.p;
    let span = located(&variant.syntax.ident);
    match (
        &variant.attrs.type_id,
        &variant.discriminant,
        variant.payload(),
    ) {
        (Some(id), Some(discriminant), _) => {
            let id = cx.number(&id.value, quote!(u32));
            let p = syn::Ident::new(&p.to_string(), span);
            quote_spanned!(span=> #p::same_id(#id, #discriminant))
        }
        (Some(id), None, _) => cx.number(&id.value, quote!(u32)),
        (None, Some(discriminant), _) => {
            quote_spanned!(span=> #p::in_range(#discriminant, #p::u32::MAX as #p::i128) as #p::u32)
        }
        (None, None, payload) => {
            let (format, ty) = payload
                .map(|field| (cx.field_format_in(field, format), field.ty()))
                .unzip();
            quote_spanned!(span=> #p::payload_id::<#format, #ty>())
        }
    }
}
