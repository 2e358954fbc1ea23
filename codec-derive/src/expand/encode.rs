//! `impl Encode`, and `impl Tagged` for an enum.

use codec_model::grammar::Key;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{
    bounds::{self, Trait},
    convert,
    cx::{Cx, inline_if_optimized, located, run_start},
    read, rules,
};
use crate::model::{Data, Field, Fields, Role, Variant};

pub fn expand(cx: &Cx<'_>) -> TokenStream {
    let Cx {
        p, writer, layout, ..
    } = cx;
    let header = bounds::header(cx, Trait::Encode);
    let (body, tagged) = match &cx.ty.data {
        Data::Struct(fields) => (of_struct(cx, fields), None),
        Data::Enum(variants) => {
            let arms = variants.iter().map(|variant| of_variant(cx, variant));
            (
                cx.matching(&quote!(self), arms.collect()),
                Some(tagged(cx, variants)),
            )
        }
    };
    let check_rules = rules::method(cx);
    quote! {
        #header {
            #[inline(always)]
            fn encode(&self, #writer: &mut impl #p::Writer, #layout: impl #p::Layout) -> #p::Result<(), #p::Error> {
                #body
            }

            #check_rules
        }

        #tagged
    }
}

fn tagged(cx: &Cx<'_>, variants: &[Variant<'_>]) -> TokenStream {
    let (p, format) = (&cx.p, cx.some_format());
    let arms = variants.iter().map(|variant| {
        let name = &variant.syntax.ident;
        match (variant.id_index, variant.fields.all.first()) {
            (Some(index), _) => quote!(Self::#name { .. } => #p::variant_id::<#format, Self>(#index),),
            (None, Some(field)) if field.role == Role::UnknownId => {
                let (member, id) = (&field.member, cx.binding(field));
                quote_spanned!(located(field.ty())=> Self::#name { #member: #id, .. } => #p::other_id(#id),)
            }
            (None, _) => quote!(Self::#name { .. } => #p::u32::MAX,),
        }
    });
    let (header, body) = (
        bounds::header(cx, Trait::Tagged(&format)),
        cx.matching(&quote!(self), arms.collect()),
    );
    quote! {
        #header {
            #[inline]
            fn wire_type_id(&self) -> #p::u32 {
                #body
            }
        }
    }
}

fn of_struct(cx: &Cx<'_>, fields: &Fields<'_>) -> TokenStream {
    let Cx {
        p,
        f,
        writer,
        layout,
        ..
    } = cx;
    let bind = cx.bind(&quote!(self), fields);
    if let Some(field) = cx.ty.forwarded() {
        let (ty, binding) = (cx.wire_type(field), cx.binding(field));
        return quote_spanned!(located(field.ty())=> #bind <#ty as #p::Encode<#f>>::encode(#binding, #writer, #layout));
    }
    let writes = fields.on_wire().map(|field| {
        let run = run_start(fields, field)
            .map(|index| quote!(#p::promise_run::<#f, Self, #index>(#writer);));
        let write = write_field(cx, field);
        quote!(#run #write)
    });
    let mut body = framed(cx, quote!(#(#writes)* #p::Ok(())));
    if cx.ty.attrs.has(Key::NoRecursion) {
        let name = cx.ty.name();
        body = quote!(#p::write_guarded::<#f, Self, _>(#writer, #name, |#writer| { #body }));
    }
    let type_id = cx
        .ty
        .attrs
        .has(Key::TypeId)
        .then(|| quote!(#p::write_type_id::<#f, Self, _>(#writer, #layout);));
    quote!(#bind #type_id #body)
}

fn of_variant(cx: &Cx<'_>, variant: &Variant<'_>) -> TokenStream {
    let Cx { p, f, writer, .. } = cx;
    let (ident, name, fields) = (&variant.syntax.ident, variant.name(), &variant.fields);
    if let (Some(index), Some(field)) = (variant.id_index, cx.plain_payload(fields)) {
        let (ty, layout, value) = (
            cx.wire_type(field),
            cx.layout_type(field),
            cx.binding(field),
        );
        let write = quote_spanned!(located(field.ty())=> #p::write_payload::<#f, Self, #ty, #layout>(#writer, #index, #value));
        return quote!(Self::#ident(#value) => #write,);
    }
    let id = match (variant.id_index, fields.all.first()) {
        (Some(index), _) => {
            quote!(#p::write_variant_id::<#f, Self>(#writer, #p::variant_id::<#f, Self>(#index)))
        }
        (None, Some(field)) if field.role == Role::UnknownId => {
            let id = cx.binding(field);
            cx.attempt(quote_spanned!(located(field.ty())=> #p::write_other_id::<#f, Self>(#writer, #p::Number::number(#id))))
        }
        (None, _) => {
            return quote!(Self::#ident { .. } => #p::Err(#p::faults::skipped_variant(#name)),);
        }
    };
    let writes = fields
        .on_wire()
        .filter(|field| field.role != Role::UnknownId)
        .map(|field| write_field(cx, field));
    let body = framed(cx, quote!(#(#writes)* #p::Ok(())));
    let (pattern, payload, inline) = (
        cx.pattern(&quote!(Self::#ident), fields),
        cx.payload(fields),
        inline_if_optimized(),
    );
    quote!(#pattern => #p::write_variant::<#f, Self, #payload, _>(#writer, #inline move |#writer| { #id; #body }),)
}

fn framed(cx: &Cx<'_>, fields: TokenStream) -> TokenStream {
    let Cx {
        p,
        f,
        writer,
        layout,
        ..
    } = cx;
    match cx.max_frame() {
        Some(max_frame) => {
            quote!(#p::write_body::<#f, _, _>(#writer, #layout, #max_frame, |#writer| { #fields }))
        }
        None => fields,
    }
}

fn write_field(cx: &Cx<'_>, field: &Field<'_>) -> TokenStream {
    let Cx { p, writer, .. } = cx;
    let (format, ty, layout) = (
        cx.field_format(field),
        cx.present_type(field),
        cx.layout_value(field),
    );
    let (value, label, span) = (cx.binding(field), &field.label, located(field.ty()));
    let in_field = |result: TokenStream| cx.attempt(quote!(#p::in_field(#label, #result)));
    let before = if let Some(conversion) = field.conversion() {
        let wire = in_field(convert::to_wire(cx, field, conversion, &value));
        Some(quote!(let #value = &#wire;))
    } else if let Some(arguments) = read::version_arguments(cx, field, &value) {
        let (version, known) = (
            cx.local("version"),
            in_field(quote_spanned!(span=> #p::version_to_write(#arguments))),
        );
        Some(quote!(let #version = #known;))
    } else {
        read::check_constant(cx, field, &value)
            .map(in_field)
            .map(|check| quote!(#check;))
    };
    let write = if let Some(path) = field.attrs.path(Key::With) {
        let write = quote_spanned!(located(path)=> #path::encode(#value, #writer, <#format as #p::Default>::default()));
        in_field(if field.attrs.has(Key::Framed) {
            quote!(#p::write_framed::<#format, _>(#writer, #layout, |#writer| #write))
        } else {
            write
        })
    } else if let Some(since) = field.attrs.tokens(Key::Since) {
        let (version, since) = (cx.local("version"), cx.number(since, quote!(u64)));
        in_field(
            quote_spanned!(span=> #p::write_since::<#format, #ty, _>(#writer, #value, #layout, #version, const { #since })),
        )
    } else if let Some(marker) = cx.marker(field) {
        in_field(
            quote_spanned!(span=> #p::write_marked::<#format, #ty, _>(#writer, #value, #layout, #marker)),
        )
    } else if field.attrs.has(Key::Tail) {
        in_field(quote_spanned!(span=> #p::write_tail::<#format, #ty, _>(#writer, #value, #layout)))
    } else {
        cx.attempt(quote_spanned!(span=> #p::write_field::<#format, #ty>(#writer, #label, #value, #layout)))
    };
    quote!(#before #write;)
}
