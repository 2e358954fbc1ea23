//! `impl Decode`, and the reading half of `impl View`: one walk over the type serves all modes,
//! so that they cannot check different things.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::{
    bounds::{self, Trait},
    cx::{Cx, inline_if_optimized, located, may_start_run},
    view,
};
use crate::model::{self, Data, Field, Fields};

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// Builds the value.
    Owned,
    /// Overwrites the fields of `self`.
    Over,
    /// Builds the view.
    View,
}

pub fn expand(cx: &Cx<'_>) -> TokenStream {
    let Cx {
        p,
        de,
        reader,
        layout,
        ..
    } = cx;
    let header = bounds::header(cx, Trait::Decode);
    let mut decode = body(cx, Mode::Owned);
    if cx.ty.attrs.display.is_some() {
        let name = cx.ty.name();
        decode = quote!(#p::displayed(#reader, #name, |#reader| { #decode }));
    }
    let decode_over = body(cx, Mode::Over);
    let from_raw = from_raw(cx);
    let parameters =
        quote!(#reader: &mut #p::Reader<#de, impl #p::Observer>, #layout: impl #p::Layout);
    quote! {
        #header {
            #[inline(always)]
            fn decode(#parameters) -> #p::Result<Self, #p::Error> {
                #decode
            }

            #[inline(always)]
            fn decode_over(&mut self, #parameters) -> #p::Result<(), #p::Error> {
                #decode_over
            }

            #from_raw
        }
    }
}

/// A `transparent` struct is raw if its field is.
fn from_raw(cx: &Cx<'_>) -> Option<TokenStream> {
    let Cx { p, f, de, .. } = cx;
    let (field, bytes) = (cx.forwarded()?, cx.local("bytes"));
    let (member, ty) = (&field.member, field.ty());
    let others = cx
        .ty
        .fields()
        .filter(|other| other.index != field.index)
        .map(|other| &other.member);
    Some(quote! {
        #[inline(always)]
        fn from_raw(#bytes: &[#p::u8]) -> Self {
            Self { #member: <#ty as #p::Decode<#de, #f>>::from_raw(#bytes), #(#others: #p::Default::default()),* }
        }
    })
}

/// Whether the field could be a byte array. A wrong "no" costs only speed, and each "no" saves code.
fn may_be_raw(field: &Field<'_>) -> bool {
    let others = [
        "Vec", "Option", "Box", "String", "Text", "bool", "u8", "u16", "u32", "u64", "i64",
        "usize", "f32", "f64", "char",
    ];
    field.is_plain() && !field.told && !others.iter().any(|name| model::is_named(field.ty(), name))
}

pub fn body(cx: &Cx<'_>, mode: Mode) -> TokenStream {
    let Cx {
        p,
        f,
        reader,
        layout,
        ..
    } = cx;
    let owner = if mode == Mode::View {
        view::name(cx).to_token_stream()
    } else {
        quote!(Self)
    };
    let shapes = cx.shapes(&owner);
    if let Data::Struct(fields) = &cx.ty.data {
        let body = of_struct(cx, mode, &owner, fields);
        let pattern = cx.pattern(&owner, fields);
        return if mode == Mode::Over {
            quote!(let #pattern = self; #body)
        } else {
            body
        };
    }
    let tag = cx.local("tag");
    let read_tag = quote!(let #tag = #p::read_tag::<#f, Self>(#reader)?;);
    let arms = shapes.iter().enumerate().map(|(index, (path, fields))| {
        let body = framed(cx, read_fields(cx, mode, path, fields));
        let (payload, inline) = (cx.payload(fields), inline_if_optimized());
        let body =
            quote!(#p::read_arm::<#f, Self, #payload, _, _>(#reader, #inline |#reader| { #body }));
        if mode == Mode::Over {
            let pattern = cx.pattern(path, fields);
            quote!(#pattern if #p::next_is::<#f, Self, #index>(#reader) => { #read_tag #body })
        } else {
            quote!(() if #tag.is::<#f, Self, #index>() => #body,)
        }
    });
    if mode == Mode::Over {
        let replace = quote!(#p::replace::<#f, Self>(#reader, self, #layout));
        quote!(match self { #(#arms)* _ => #replace })
    } else {
        quote!(#read_tag match () { #(#arms)* () => #p::Err(#tag.unknown::<#f, Self, _>(#reader)) })
    }
}

fn of_struct(cx: &Cx<'_>, mode: Mode, owner: &TokenStream, fields: &Fields<'_>) -> TokenStream {
    let Cx {
        p,
        f,
        reader,
        layout,
        ..
    } = cx;
    let name = cx.ty.name();
    let mut body = framed(cx, read_fields(cx, mode, owner, fields));
    if cx.ty.attrs.no_recursion.is_some() {
        body = quote!(#p::read_guarded::<#f, Self, _, _>(#reader, #name, |#reader| { #body }));
    }
    let has_id = cx.ty.attrs.type_id.is_some();
    let type_id = has_id
        .then(|| cx.attempt(quote!(#p::read_type_id::<#f, Self, _, _>(#reader, #layout, #name))))
        .into_iter();
    quote!(#(#type_id;)* #body)
}

fn framed(cx: &Cx<'_>, fields: TokenStream) -> TokenStream {
    let Cx {
        p,
        f,
        reader,
        layout,
        ..
    } = cx;
    if cx.ty.attrs.framed.is_none() {
        return fields;
    }
    let max_frame = cx.max_frame();
    quote!(#p::read_body::<#f, _, _, _>(#reader, #layout, #max_frame, |#reader| { #fields }))
}

fn read_fields(cx: &Cx<'_>, mode: Mode, path: &TokenStream, fields: &Fields<'_>) -> TokenStream {
    let Cx { p, f, reader, .. } = cx;
    let has_runs = matches!(cx.ty.data, Data::Struct(_)) && cx.forwarded().is_none();
    let reads = fields.all.iter().map(|field| {
        let read = read_field(cx, mode, field);
        match fields
            .on_wire()
            .position(|other| other.index == field.index)
        {
            Some(index) if has_runs && may_start_run(field) => {
                let run = cx.attempt(quote!(#p::require_run::<#f, Self, #index>(#reader)));
                quote!({ #run; #read })
            }
            _ => read,
        }
    });
    if mode == Mode::Over {
        return quote!(#(#reads;)* #p::Ok(()));
    }
    let members = fields.all.iter().map(|field| &field.member);
    if mode == Mode::View && cx.ty.attrs.view_bytes.is_some() {
        let (before, bytes) = (cx.local("before"), view::bytes_member(cx, fields));
        return quote! {
            let #before = #reader.remaining();
            #p::Ok(#path { #(#members: #reads,)* #bytes: #p::since(#reader, #before) })
        };
    }
    quote!(#p::Ok(#path { #(#members: #reads),* }))
}

/// An expression for the field's value, or in `Over` mode one that overwrites its binding.
fn read_field(cx: &Cx<'_>, mode: Mode, field: &Field<'_>) -> TokenStream {
    let Cx {
        p, f, de, reader, ..
    } = cx;
    let (ty, old, label) = (field.ty(), cx.binding(field), &field.label);
    let span = located(ty);
    if field.attrs.skip.is_some() {
        return match mode {
            Mode::Owned => quote_spanned!(span=> <#ty as #p::Default>::default()),
            Mode::Over => quote_spanned!(span=> *#old = <#ty as #p::Default>::default()),
            Mode::View => quote!(#p::PhantomData),
        };
    }
    if cx
        .forwarded()
        .is_some_and(|forwarded| forwarded.index == field.index)
    {
        let layout = &cx.layout;
        return match mode {
            Mode::Owned => {
                quote_spanned!(span=> <#ty as #p::Decode<#de, #f>>::decode(#reader, #layout)?)
            }
            Mode::Over => {
                quote_spanned!(span=> <#ty as #p::Decode<#de, #f>>::decode_over(#old, #reader, #layout)?)
            }
            Mode::View => {
                quote_spanned!(span=> <#ty as #p::View<#de, #f>>::read_view(#reader, #layout)?)
            }
        };
    }
    if field.is_special() {
        let read = read_special(cx, mode, field);
        return quote!(#reader.field(#label, |#reader| { #read })?);
    }
    let (format, layout) = (cx.field_format(field), cx.layout_value(field));
    match mode {
        Mode::Owned => {
            let read =
                cx.attempt(quote_spanned!(span=> #p::read_field::<#format, #ty>(#reader, #label, #layout)));
            if !may_be_raw(field) {
                return read;
            }
            let bytes = cx.attempt(quote_spanned!(span=> #p::take_raw::<#format, #ty, _>(#reader, #label)));
quote_spanned! {span=>
                if const { #p::is_raw::<#format, #ty>() } {
                    <#ty as #p::Decode<#de, #format>>::from_raw(#bytes)
                } else {
                    #read
                }
            }
        }
        Mode::Over => {
            cx.attempt(quote_spanned!(span=> #p::read_over_field::<#format, #ty>(#reader, #label, #old, #layout)))
        }
        Mode::View => {
            cx.attempt(quote_spanned!(span=> #p::view_field::<#format, #ty>(#reader, #label, #layout)))
        }
    }
}

/// The body of a closure that reads a `with`, `tail`, `constant` or `holds` field.
fn read_special(cx: &Cx<'_>, mode: Mode, field: &Field<'_>) -> TokenStream {
    let Cx { p, de, reader, .. } = cx;
    let (format, ty, old) = (cx.field_format(field), field.ty(), cx.binding(field));
    let (value, start, layer) = (cx.local("value"), cx.local("start"), cx.local("layer"));
    let (mut before, mut after) = (TokenStream::new(), TokenStream::new());
    if let Some(constant) = &field.attrs.constant {
        let (constant, text) = (&constant.value, constant.value.to_string());
        let found = match mode {
            Mode::Owned => quote!(&#value),
            Mode::Over => quote!(#old),
            Mode::View => quote!(&<#ty as #p::View<#de, #format>>::from_view(&#value)),
        };
        before.extend(quote!(let #start = #reader.offset();));
        after.extend(
            quote!(#p::read_constant(#p::equal::<#ty>(#found, &(#constant)), #text, #start)?;),
        );
    }
    if mode == Mode::Owned && !field.attrs.holds.is_empty() {
        let (held, names) = (&field.attrs.holds, field.attrs.holds.iter().map(short_name));
        before.extend(quote!(let #layer = #p::Layer::begin(#reader);));
        after.extend(quote!(let _ = #(#layer.open::<#held, _>(#reader, #names))||*;));
    }
    let read = read_bare(cx, mode, field);
    quote!(#before let #value = #read?; #after #p::Ok(#value))
}

fn read_bare(cx: &Cx<'_>, mode: Mode, field: &Field<'_>) -> TokenStream {
    let Cx { p, reader, .. } = cx;
    let (format, layout, old) = (
        cx.field_format(field),
        cx.layout_value(field),
        cx.binding(field),
    );
    let (declared, span) = (field.ty(), located(field.ty()));
    if let Some(with) = &field.attrs.with {
        let (path, new) = (&with.value, cx.local("new"));
        let mut read = quote_spanned!(located(path)=> #path::decode(#reader, <#format as #p::Default>::default()));
        if field.attrs.framed.is_some() {
            read = quote!(#p::read_framed::<#format, _, _>(#reader, #layout, |#reader| #read));
        }
        return match mode {
            Mode::Owned => read,
            Mode::Over => quote!(#read.map(|#new| *#old = #new)),
            Mode::View => {
                quote!(#p::view_with::<#declared, _>(#reader, |#reader| #read, |#reader| #read))
            }
        };
    }
    let is_tail = field.attrs.tail.is_some();
    let ty = if is_tail {
        quote_spanned!(span=> <#declared as #p::Tail>::Content)
    } else {
        declared.to_token_stream()
    };
    let read = match mode {
        Mode::Owned => quote_spanned!(span=> #p::read::<#format, #ty, _, _>(#reader, #layout)),
        Mode::View => quote_spanned!(span=> #p::view::<#format, #ty, _>(#reader, #layout)),
        Mode::Over if is_tail => {
            return quote_spanned!(span=> #p::read_tail_over::<#format, #ty>(#reader, #old, #layout));
        }
        Mode::Over => {
            quote_spanned!(span=> #p::read_over::<#format, #ty, _, _>(#reader, #old, #layout))
        }
    };
    if is_tail {
        quote!(#p::read_tail(#reader, |#reader| #read))
    } else {
        read
    }
}

/// A held type's name for people: at most its module and itself.
fn short_name(ty: &syn::Type) -> String {
    let text = ty.to_token_stream().to_string().replace(' ', "");
    let segments: Vec<&str> = text
        .split("::")
        .filter(|segment| !matches!(*segment, "" | "crate" | "self" | "super"))
        .collect();
    segments[segments.len().saturating_sub(2)..].join("::")
}
