//! `<Name>View` and `impl View`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Ident, Lifetime, Member};

use super::{
    bounds::{self, Trait},
    cx::{Cx, format_name, located, map_idents},
    decode::{self, Mode},
};
use crate::model::{Data, Field, Fields};

pub fn name(cx: &Cx<'_>) -> Ident {
    let ident = &cx.ty.input.ident;
    format_ident!(
        "{}View",
        ident,
        span = Span::call_site().located_at(ident.span())
    )
}

/// The private field in which a `view_bytes` view keeps its bytes.
pub fn bytes_member(cx: &Cx<'_>, fields: &Fields<'_>) -> Member {
    match fields.syntax {
        syn::Fields::Unnamed(_) => Member::from(fields.all.len()),
        _ => Member::Named(cx.parameter("wire_bytes")),
    }
}

/// A view without fields has no use for a lifetime or a format.
fn has_parameters(cx: &Cx<'_>) -> bool {
    cx.ty.fields().next().is_some() || cx.ty.attrs.view_bytes.is_some()
}

/// Gives the input's lifetime and the format the names that people read: `'a` and `F`.
fn for_people(cx: &Cx<'_>, tokens: TokenStream) -> TokenStream {
    let (lifetime, format) = (cx.parameter("a"), cx.parameter("F"));
    map_idents(tokens, &|ident| match ident {
        _ if *ident == cx.de.ident => Some(lifetime.to_token_stream()),
        _ if *ident == cx.f => Some(format.to_token_stream()),
        _ => None,
    })
}

/// The view's parameters and its `where` clause. `p` is the path of the runtime's private module.
fn generics(
    cx: &Cx<'_>,
    p: &TokenStream,
    default_format: Option<TokenStream>,
) -> (TokenStream, TokenStream) {
    let Cx { f, de, .. } = cx;
    let own = bounds::parameters(cx);
    if !has_parameters(cx) {
        let predicates = bounds::own_predicates(cx);
        return (own, quote!(where #(#predicates,)*));
    }
    let predicates = bounds::predicates(cx, Trait::View, p);
    (
        quote!(#de, #own #f: #p::Format #default_format),
        quote!(where #(#predicates,)*),
    )
}

fn view_type(cx: &Cx<'_>) -> TokenStream {
    let Cx { f, de, .. } = cx;
    let (name, own) = (name(cx), bounds::arguments(cx));
    if has_parameters(cx) {
        quote!(#name<#de, #own #f>)
    } else {
        quote!(#name<#own>)
    }
}

pub fn definition(cx: &Cx<'_>) -> TokenStream {
    let (input, p) = (cx.ty.input, &cx.runtime);
    let default_format = cx
        .ty
        .format()
        .map(format_name)
        .map(|format| quote!(= #p::#format));
    let (parameters, clause) = generics(cx, p, default_format);
    let (vis, name) = (&input.vis, name(cx));
    let item = match &cx.ty.data {
        Data::Struct(fields) => match (declare_fields(cx, fields), fields.syntax) {
            (fields, syn::Fields::Unnamed(_)) => quote!(struct #name<#parameters> #fields #clause;),
            (fields, _) if fields.is_empty() => quote!(struct #name<#parameters> #clause;),
            (fields, _) => quote!(struct #name<#parameters> #clause #fields),
        },
        Data::Enum(variants) => {
            let variants = variants.iter().map(|variant| {
                let (mut ident, fields) = (
                    variant.syntax.ident.clone(),
                    declare_fields(cx, &variant.fields),
                );
                ident.set_span(located(&ident));
                let (doc, open) = (
                    format!(" The view of `{}`.", variant.name()),
                    non_exhaustive(&variant.syntax.attrs),
                );
                quote!(#[doc = #doc] #open #ident #fields)
            });
            quote!(enum #name<#parameters> #clause { #(#variants),* })
        }
    };
    let doc = format!(
        " A checked view of the bytes of a `{}`, which borrows them.",
        cx.ty.name()
    );
    let (open, allow) = (non_exhaustive(&input.attrs), cx.allow_deprecated());
    // The user's own type already answers for the names, and may itself go unread.
    for_people(
        cx,
        quote!(#[doc = #doc] #open #allow #[allow(dead_code, non_snake_case)] #vis #item),
    )
}

fn non_exhaustive(attributes: &[syn::Attribute]) -> Option<TokenStream> {
    attributes
        .iter()
        .any(|attribute| attribute.path().is_ident("non_exhaustive"))
        .then(|| quote!(#[non_exhaustive]))
}

fn declare_fields(cx: &Cx<'_>, fields: &Fields<'_>) -> TokenStream {
    let Cx {
        f, de, runtime: p, ..
    } = cx;
    let declared = fields.all.iter().map(|field| {
        let (vis, ty) = (&field.syntax.vis, field_type(cx, field));
        let name = field.syntax.ident.clone().map(|mut name| {
            name.set_span(name.span().resolved_at(Span::call_site()));
            quote!(#name:)
        });
        let doc = match &field.attrs.skip {
            Some(_) => quote!(#[doc(hidden)]),
            None => {
                let doc = format!(" The view of `{}`.", field.member.to_token_stream());
                quote!(#[doc = #doc])
            }
        };
        quote!(#doc #vis #name #ty,)
    });
    let mut declared: TokenStream = declared.collect();
    if cx.ty.attrs.view_bytes.is_some() {
        if let Member::Named(name) = bytes_member(cx, fields) {
            declared.extend(quote!(#name:));
        }
        declared.extend(quote!(#p::Using<#de, &#de [#p::u8], #f>));
    }
    match fields.syntax {
        syn::Fields::Unnamed(_) => quote!((#declared)),
        syn::Fields::Unit if declared.is_empty() => declared,
        _ => quote!({ #declared }),
    }
}

fn field_type(cx: &Cx<'_>, field: &Field<'_>) -> TokenStream {
    let Cx {
        f, de, runtime: p, ..
    } = cx;
    let (ty, span) = (
        cx.without_self(field.ty().to_token_stream()),
        located(field.ty()),
    );
    let view = if field.attrs.skip.is_some() {
        quote!(#p::PhantomData<#ty>)
    } else if field.attrs.with.is_some() {
        quote!(#p::Lazy<#de, #ty>)
    } else if let Some(format) = &field.attrs.format {
        let format = format_name(format.value);
        quote_spanned!(span=> #p::ViewOf<#de, #ty, #p::#format>)
    } else {
        return quote_spanned!(span=> #p::ViewOf<#de, #ty, #f>);
    };
    quote!(#p::Using<#de, #view, #f>)
}

pub fn impls(cx: &Cx<'_>) -> TokenStream {
    let Cx {
        p,
        de,
        reader,
        layout,
        ..
    } = cx;
    let (header, target, view) = (
        bounds::header(cx, Trait::View),
        view_type(cx),
        cx.local("view"),
    );
    let (read, to_owned, debug) = (decode::body(cx, Mode::View), to_owned(cx, &view), debug(cx));
    let (parameters, clause) = generics(cx, &p.to_token_stream(), None);
    let (inherent, formatter) = (
        for_people(cx, inherent(cx, &parameters, &clause)),
        cx.local("formatter"),
    );
    quote! {
        #header {
            type View = #target;
            type Items = #p::Items;

            #[inline(always)]
            fn read_view(#reader: &mut #p::Reader<#de, impl #p::Observer>, #layout: impl #p::Layout) -> #p::Result<#target, #p::Error> {
                #read
            }

            fn from_view(#view: &#target) -> Self {
                #to_owned
            }
        }

        #inherent

        #[automatically_derived]
        impl<#parameters> #p::Copy for #target #clause {}

        #[automatically_derived]
        impl<#parameters> #p::Clone for #target #clause {
            #[inline]
            fn clone(&self) -> Self {
                *self
            }
        }

        #[automatically_derived]
        impl<#parameters> #p::fmt::Debug for #target #clause {
            fn fmt(&self, #formatter: &mut #p::fmt::Formatter<'_>) -> #p::fmt::Result {
                #debug
            }
        }
    }
}

fn inherent(cx: &Cx<'_>, parameters: &TokenStream, clause: &TokenStream) -> TokenStream {
    let Cx { p, f, de, .. } = cx;
    let (target, owned, vis) = (view_type(cx), bounds::self_type(cx), &cx.ty.input.vis);
    let (lifetime, format) = if has_parameters(cx) {
        (de.clone(), f.to_token_stream())
    } else {
        (
            Lifetime::new("'_", Span::call_site()),
            quote!(#p::Avalanche),
        )
    };
    let wire_bytes = match &cx.ty.data {
        Data::Struct(fields) if cx.ty.attrs.view_bytes.is_some() => {
            let member = bytes_member(cx, fields);
            Some(quote! {
                /// The bytes of its fields in the input: no codec version, type ID or frame.
                #[inline]
                #vis fn wire_bytes(&self) -> &#de [#p::u8] {
                    self.#member
                }
            })
        }
        _ => None,
    };
    quote! {
        impl<#parameters> #target #clause {
            /// The value that decoding the same bytes gives.
            #[inline]
            #vis fn to_owned(&self) -> #owned {
                <#owned as #p::View<#lifetime, #format>>::from_view(self)
            }

            #wire_bytes
        }
    }
}

fn to_owned(cx: &Cx<'_>, view: &Ident) -> TokenStream {
    let Cx { p, de, .. } = cx;
    let shapes = cx
        .shapes(&name(cx).to_token_stream())
        .into_iter()
        .zip(cx.shapes(&quote!(Self)));
    let arms = shapes.map(|((view_path, fields), (path, _))| {
        let values = fields.all.iter().map(|field| {
            let (member, ty, binding, format) = (&field.member, field.ty(), cx.binding(field), cx.field_format(field));
            match (&field.attrs.skip, &field.attrs.with) {
                (Some(_), _) => quote!(#member: #p::Default::default()),
                (_, Some(_)) => quote!(#member: #binding.get()),
                _ => quote_spanned!(located(ty)=> #member: <#ty as #p::View<#de, #format>>::from_view(#binding)),
            }
        });
        let pattern = cx.pattern(&view_path, fields);
        quote!(#pattern => #path { #(#values),* },)
    });
    cx.matching(&view.to_token_stream(), arms.collect())
}

fn debug(cx: &Cx<'_>) -> TokenStream {
    let (p, formatter) = (&cx.p, cx.local("formatter"));
    let names = cx
        .ty
        .variants()
        .iter()
        .map(|variant| variant.name())
        .chain([name(cx).to_string()]);
    let arms = cx
        .shapes(&quote!(Self))
        .into_iter()
        .zip(names)
        .map(|((path, fields), name)| {
            let pattern = cx.pattern(&path, fields);
            let labels = fields
                .on_wire()
                .filter(|field| field.syntax.ident.is_some())
                .map(|field| &field.label);
            let values = fields.on_wire().map(|field| cx.binding(field));
            quote!(#pattern => #p::debug(#formatter, #name, &[#(#labels),*], &[#(#values),*]),)
        });
    cx.matching(&quote!(self), arms.collect())
}
