//! `impl Encode`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{
    bounds::{self, Trait},
    cx::{Cx, inline_if_optimized, located, may_start_run},
    rules,
};
use crate::model::{Data, Field, Fields};

pub fn expand(cx: &Cx<'_>) -> TokenStream {
    let Cx {
        p, writer, layout, ..
    } = cx;
    let header = bounds::header(cx, Trait::Encode);
    let shapes = cx.shapes(&quote!(Self)).into_iter().enumerate();
    let arms = shapes.map(|(index, (path, fields))| {
        let pattern = cx.pattern(&path, fields);
        let body = if let Data::Struct(_) = cx.ty.data {
            of_struct(cx, fields)
        } else {
            of_variant(cx, index, fields)
        };
        quote!(#pattern => { #body })
    });
    let body = cx.matching(&quote!(self), arms.collect());
    let check_rules = rules::method(cx);
    quote! {
        #header {
            #[inline(always)]
            fn encode(&self, #writer: &mut impl #p::Writer, #layout: impl #p::Layout) -> #p::Result<(), #p::Error> {
                #body
            }

            #check_rules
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
    if let Some(field) = cx.forwarded() {
        let (ty, binding) = (field.ty(), cx.binding(field));
        return quote!(<#ty as #p::Encode<#f>>::encode(#binding, #writer, #layout));
    }
    let writes = fields.on_wire().enumerate().map(|(index, field)| {
        let write = write_field(cx, field);
        let run = may_start_run(field).then(|| quote!(#p::begin_run::<#f, Self, #index>(#writer);));
        quote!(#run #write)
    });
    let mut body = framed(cx, quote!(#(#writes)* #p::Ok(())));
    if cx.ty.attrs.no_recursion.is_some() {
        let name = cx.ty.name();
        body = quote!(#p::write_guarded::<#f, Self, _>(#writer, #name, |#writer| { #body }));
    }
    let type_id = cx
        .ty
        .attrs
        .type_id
        .is_some()
        .then(|| quote!(#p::write_type_id::<#f, Self, _>(#writer, #layout);));
    quote!(#type_id #body)
}

fn of_variant(cx: &Cx<'_>, index: usize, fields: &Fields<'_>) -> TokenStream {
    let Cx { p, f, writer, .. } = cx;
    let writes = fields.on_wire().map(|field| write_field(cx, field));
    let body = framed(cx, quote!(#(#writes)* #p::Ok(())));
    let (payload, inline) = (cx.payload(fields), inline_if_optimized());
    quote!(#p::write_arm::<#f, Self, #payload, _>(#writer, #inline |#writer| { #p::write_tag::<#f, Self, #index>(#writer); #body }))
}

fn framed(cx: &Cx<'_>, fields: TokenStream) -> TokenStream {
    let Cx {
        p,
        f,
        writer,
        layout,
        ..
    } = cx;
    if cx.ty.attrs.framed.is_none() {
        return fields;
    }
    let max_frame = cx.max_frame();
    quote!(#p::write_body::<#f, _, _>(#writer, #layout, #max_frame, |#writer| { #fields }))
}

fn write_field(cx: &Cx<'_>, field: &Field<'_>) -> TokenStream {
    let Cx { p, writer, .. } = cx;
    let (format, ty, layout) = (cx.field_format(field), field.ty(), cx.layout_value(field));
    let (value, label, span) = (cx.binding(field), &field.label, located(ty));
    let constant = field.attrs.constant.as_ref().map(|constant| {
        let (constant, text) = (&constant.value, constant.value.to_string());
        quote!(#p::in_field(#label, #p::write_constant(#p::equal(#value, &(#constant)), #text))?;)
    });
    let write = if let Some(with) = &field.attrs.with {
        let path = &with.value;
        let mut write = quote_spanned!(located(path)=> #path::encode(#value, #writer, <#format as #p::Default>::default()));
        if field.attrs.framed.is_some() {
            write = quote!(#p::write_framed::<#format, _>(#writer, #layout, |#writer| #write));
        }
        quote!(#p::in_field(#label, #write))
    } else if field.attrs.tail.is_some() {
        quote_spanned!(span=> #p::in_field(#label, #p::write_tail::<#format, <#ty as #p::Tail>::Content, _, _>(#writer, #value, #layout)))
    } else {
        quote_spanned!(span=> #p::write_field::<#format, #ty>(#writer, #label, #value, #layout))
    };
    let write = cx.attempt(write);
    quote!(#constant #write;)
}
