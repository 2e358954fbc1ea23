//! `impl Shape`: type IDs and sizes.

use codec_model::grammar::Key;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{
    bounds::{self, Trait},
    cx::{Cx, located},
    describe,
};
use crate::{
    model::{Data, Field, Fields, Role, Variant},
    syntax,
};

pub fn expand(cx: &Cx<'_>) -> TokenStream {
    let header = bounds::header(cx, Trait::Shape);
    let constants = match (&cx.ty.data, cx.ty.forwarded()) {
        (_, Some(field)) => of_wrapper(cx, field),
        (Data::Struct(fields), None) => of_struct(cx, fields),
        (Data::Enum(_), None) => of_enum(cx),
    };
    quote!(#header { #constants })
}

fn of_wrapper(cx: &Cx<'_>, field: &Field<'_>) -> TokenStream {
    let Cx { p, f, .. } = cx;
    let (ty, span) = (cx.wire_type(field), located(field.ty()));
    let extent = extent_format(cx, field).map(|format| quote_spanned!(span=> const MAX_EXTENT: #p::Extent = #p::extent_of::<#format, #ty>();));
    quote_spanned! {span=>
        const KIND: #p::Kind = <#ty as #p::Shape<#f>>::KIND.wrapped();
        const SIZE: #p::Size = <#ty as #p::Shape<#f>>::SIZE;
        #extent
    }
}

fn of_struct(cx: &Cx<'_>, fields: &Fields<'_>) -> TokenStream {
    let p = &cx.p;
    let kind = cx.ty.attrs.tokens(Key::TypeId).map(|id| {
        let (id, framed) = (cx.number(id, quote!(u32)), cx.ty.attrs.has(Key::Framed));
        quote!(const KIND: #p::Kind = #p::struct_kind(#id, #framed);)
    });
    let (sizes, extent) = (
        fields.on_wire().map(|field| field_size(cx, field)),
        extent(cx, fields_extent(cx, fields)),
    );
    quote! {
        #kind
        const FIELDS: &'static [#p::Size] = &[#(#sizes),*];
        #extent
    }
}

fn field_size(cx: &Cx<'_>, field: &Field<'_>) -> TokenStream {
    let (p, attrs) = (&cx.p, &field.attrs);
    if field.may_be_absent() || attrs.has(Key::With) {
        return quote!(#p::Size::UNKNOWN);
    }
    let (format, ty, layout) = (
        cx.field_format(field),
        cx.wire_type(field),
        cx.layout_type(field),
    );
    let is_judged =
        attrs.has(Key::Constant) || attrs.has(Key::Version) || field.conversion().is_some();
    let checked = is_judged.then(|| quote!(.checked()));
    quote_spanned!(located(field.ty())=> #p::field_size::<#format, #ty, #layout>() #checked)
}

fn of_enum(cx: &Cx<'_>) -> TokenStream {
    let (p, attrs) = (&cx.p, &cx.ty.attrs);
    let width = attrs
        .width(Key::IdWidth)
        .map(|width| describe::prefix(cx, *width));
    let width = width.map_or_else(|| quote!(#p::None), |width| quote!(#p::Some(#width)));
    let repeated = attrs.has(Key::RepeatId);
    let ids = cx
        .ty
        .variants()
        .iter()
        .filter(|variant| variant.id_index.is_some())
        .map(|variant| variant_id(cx, variant));
    let extents = cx
        .ty
        .wire_variants()
        .map(|variant| fields_extent(cx, &variant.fields));
    let extent = extent(cx, quote!(#p::extent::greatest(&[#(#extents),*])));
    quote! {
        const KIND: #p::Kind = #p::enum_kind(#width, #repeated);
        const VARIANTS: &'static [#p::u32] = &[#(#ids),*];
        #extent
    }
}

fn variant_id(cx: &Cx<'_>, variant: &Variant<'_>) -> TokenStream {
    let (p, span) = (&cx.p, located(&variant.syntax.ident));
    match (variant.attrs.tokens(Key::TypeId), &variant.discriminant) {
        (Some(id), Some(discriminant)) => {
            let (id, p) = (
                cx.number(id, quote!(u32)),
                syn::Ident::new(&p.to_string(), span),
            );
            quote_spanned!(span=> #p::same_id(#id, #discriminant))
        }
        (Some(id), None) => cx.number(id, quote!(u32)),
        (None, Some(discriminant)) => {
            quote_spanned!(span=> #p::in_range(#discriminant, #p::u32::MAX as #p::i128) as #p::u32)
        }
        (None, None) => {
            let (format, ty) = variant
                .payload()
                .map(|field| (cx.field_format(field), cx.wire_type(field)))
                .unzip();
            quote_spanned!(span=> #p::payload_id::<#format, #ty>())
        }
    }
}

/// The constant for a type whose fields take at most `fields`.
fn extent(cx: &Cx<'_>, fields: TokenStream) -> TokenStream {
    let Cx { p, f, .. } = cx;
    let max_frame = cx.max_frame().map_or_else(
        || quote!(#p::None),
        |max_frame| quote!(#p::Some(#max_frame)),
    );
    quote!(const MAX_EXTENT: #p::Extent = #p::declared_extent::<#f, Self>(#fields, #max_frame);)
}

fn fields_extent(cx: &Cx<'_>, fields: &Fields<'_>) -> TokenStream {
    let p = &cx.p;
    let extents = fields.on_wire().filter(|field| field.role != Role::UnknownId).map(|field| {
        let Some(format) = extent_format(cx, field) else {
            return quote!(#p::None);
        };
        let (ty, layout, bounds) = (cx.present_type(field), cx.layout_type(field), cx.bounds(field));
        let extent = quote_spanned!(located(field.ty())=> #p::field_extent::<#format, #ty, #layout>(#bounds));
        cx.marker(field).map_or(extent.clone(), |marker| quote!(#p::extent::add(#p::Some(#marker.len()), #extent)))
    });
    match &extents.collect::<Vec<_>>()[..] {
        [only] => only.clone(),
        extents => quote!(#p::extent::sum(&[#(#extents),*])),
    }
}

/// The format in which to take a field's extent, unless it surely has none.
fn extent_format(cx: &Cx<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let Cx { p, f, .. } = cx;
    let ty = super::cx::wire_type(p, field);
    // The bounds promise only this very format, so a cycle can be cut only where it shows.
    let is_bound =
        field.attrs.has(Key::Format) || cx.ty.attrs.has(Key::Bound) || cx.ty.is_generic_in(&ty);
    if field.attrs.has(Key::With)
        || (is_bound
            && syntax::mentions(&ty, &|ident| ident == "Self" || *ident == cx.ty.input.ident))
    {
        return None;
    }
    Some(
        if is_bound || syntax::is_built_in(field.ty()) && field.conversion().is_none() {
            cx.field_format(field)
        } else {
            quote!(#p::Nested<#f>)
        },
    )
}
