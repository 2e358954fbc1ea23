//! `<Name>View` and `impl View`.

use codec_model::grammar::Key;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Ident, Lifetime, Member};

use super::{
    bounds::{self, Trait},
    convert,
    cx::{Cx, format_type, located, wire_type},
    describe::description,
    read::{self, Mode},
};
use crate::{
    model::{Data, Field, Fields},
    syntax::{self, map_idents},
};

fn name(cx: &Cx<'_>) -> Ident {
    let ident = &cx.ty.input.ident;
    format_ident!(
        "{}View",
        ident,
        span = Span::call_site().located_at(ident.span())
    )
}

/// The private field in which a `view_bytes` view keeps its bytes.
fn bytes_member(cx: &Cx<'_>) -> Option<Member> {
    let (Data::Struct(fields), true) = (&cx.ty.data, cx.ty.attrs.has(Key::ViewBytes)) else {
        return None;
    };
    Some(match fields.syntax {
        syn::Fields::Unnamed(_) => Member::from(fields.all.len()),
        _ => Member::Named(cx.parameter("wire_bytes")),
    })
}

/// A view without fields has no use for a lifetime or a format.
fn has_parameters(cx: &Cx<'_>) -> bool {
    cx.ty.fields().next().is_some() || cx.ty.attrs.has(Key::ViewBytes)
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
        .map(|format| format_type(p, format))
        .map(|format| quote!(= #format));
    let (parameters, clause) = generics(cx, p, default_format);
    let (vis, name) = (&input.vis, name(cx));
    let item = match &cx.ty.data {
        Data::Struct(fields) => match (declare_fields(cx, fields), fields.syntax) {
            (fields, syn::Fields::Unnamed(_)) => quote!(struct #name<#parameters> #fields #clause;),
            (fields, _) if fields.is_empty() => quote!(struct #name<#parameters> #clause;),
            (fields, _) => quote!(struct #name<#parameters> #clause #fields),
        },
        Data::Enum(_) => {
            let variants = cx.ty.wire_variants().map(|variant| {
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
    // Its names have the macro's spans, so no lint speaks of them: the user's own type answers for those.
    for_people(cx, quote!(#[doc = #doc] #open #allow #vis #item))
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
        let doc = match field.attrs.flag(Key::Skip) {
            Some(_) => quote!(#[doc(hidden)]),
            None => {
                let doc = format!(" The view of `{}`.", field.member.to_token_stream());
                quote!(#[doc = #doc])
            }
        };
        quote!(#doc #vis #name #ty,)
    });
    let mut declared: TokenStream = declared.collect();
    if let Some(member) = bytes_member(cx) {
        if let Member::Named(name) = member {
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
        cx.checked_type(field, cx.without_self(wire_type(p, field))),
        located(field.ty()),
    );
    let view = if field.is_skipped() {
        quote!(#p::PhantomData<#ty>)
    } else if field.attrs.has(Key::With) {
        quote!(#p::Lazy<#de, #ty>)
    } else if let Some(format) = field.attrs.format(Key::Format) {
        let format = format_type(p, format);
        quote_spanned!(span=> #p::ViewOf<#de, #ty, #format>)
    } else {
        return quote_spanned!(span=> #p::ViewOf<#de, #ty, #f>);
    };
    quote!(#p::Using<#de, #view, #f>)
}

pub fn impls(cx: &Cx<'_>) -> TokenStream {
    let Cx { p, f, de, .. } = cx;
    let (header, target, view) = (
        bounds::header(cx, Trait::View),
        view_type(cx),
        cx.local("view"),
    );
    let (read, to_owned, debug) = (
        read::body(
            cx,
            Mode::View,
            &name(cx).to_token_stream(),
            bytes_member(cx),
        ),
        to_owned(cx, &view),
        debug(cx),
    );
    // Bounds on type parameters promise only `View`.
    let description = if cx.ty.is_generic() || cx.ty.attrs.has(Key::Bound) {
        description(cx, Mode::View)
    } else {
        quote!(<Self as #p::Decode<#de, #f>>::DECODE_DESCRIPTION)
    };
    let arguments = read::parameters(cx);
    let (parameters, clause) = generics(cx, &p.to_token_stream(), None);
    let (inherent, formatter) = (
        for_people(cx, inherent(cx, &parameters, &clause)),
        cx.local("formatter"),
    );
    let equality = equality(cx, &parameters, &clause);
    quote! {
        #header {
            type View = #target;
            type Items = #p::Items;

            const VIEW_DESCRIPTION: #p::Description<#de> = #description;

            #[inline(always)]
            fn view_fast(#arguments) -> #p::Option<#target> {
                #read
            }

            fn from_view(#view: &#target) -> Self {
                #to_owned
            }
        }

        #inherent

        #equality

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
        (Lifetime::new("'_", Span::call_site()), cx.some_format())
    };
    let wire_bytes = bytes_member(cx).map(|member| {
        quote! {
            /// The bytes of its fields in the input: no codec version, type ID or frame.
            #[inline]
            #vis fn wire_bytes(&self) -> &#de [#p::u8] {
                self.#member
            }
        }
    });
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
            let (member, binding) = (&field.member, cx.binding(field));
            let value = if field.is_skipped() {
                cx.default_value(field)
            } else if field.attrs.has(Key::With) {
                quote!(#binding.get())
            } else {
                let (ty, format) = (cx.wire_type(field), cx.field_format(field));
                let wire = quote_spanned!(located(field.ty())=> <#ty as #p::View<#de, #format>>::from_view(#binding));
                let own = field.conversion().map(|conversion| convert::from_wire(cx, field, conversion, &wire, None));
                own.map_or(wire, |own| quote!(#p::convert::checked_before(#own)))
            };
            quote!(#member: #value)
        });
        let pattern = cx.pattern(&view_path, fields);
        quote!(#pattern => #path { #(#values),* },)
    });
    cx.matching(&view.to_token_stream(), arms.collect())
}

fn debug(cx: &Cx<'_>) -> TokenStream {
    let (p, formatter) = (&cx.p, cx.local("formatter"));
    if cx.ty.attrs.has(Key::Display) && !cx.ty.is_generic() {
        return quote!(#p::Shown(#p::Displayed(Self::to_owned(self))).show(#formatter));
    }
    let names = cx
        .ty
        .wire_variants()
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

/// `PartialEq`, wherever the views of the fields have it. Those of lists and boxes always do, so
/// the bounds of a recursive type do not depend on themselves.
fn equality(cx: &Cx<'_>, parameters: &TokenStream, clause: &TokenStream) -> TokenStream {
    let (p, target, other) = (&cx.p, view_type(cx), cx.local("other"));
    let is_known = |field: &&Field<'_>| {
        let is_list = ["Vec", "Box"]
            .iter()
            .any(|name| syntax::is_named(field.ty(), name))
            && !cx.ty.is_generic();
        field.is_skipped()
            || field.attrs.has(Key::With)
            || field.conversion().is_none() && (is_list || syntax::is_built_in(field.ty()))
    };
    let mut seen = std::collections::HashSet::new();
    let bounded = cx
        .ty
        .fields()
        .filter(|field| !is_known(field))
        .map(|field| field_type(cx, field))
        .filter(|ty| seen.insert(ty.to_string()));
    let bounded: Vec<_> = bounded.collect();
    let arms = cx.shapes(&quote!(Self)).into_iter().map(|(path, fields)| {
        let members: Vec<_> = fields.on_wire().map(|field| &field.member).collect();
        let ours: Vec<_> = fields.on_wire().map(|field| cx.binding(field)).collect();
        let theirs: Vec<_> = fields.on_wire().map(|field| cx.local(&format!("other_{}", field.index))).collect();
        quote!((#path { #(#members: #ours,)* .. }, #path { #(#members: #theirs,)* .. }) => true #(&& #p::PartialEq::eq(#ours, #theirs))*,)
    });
    let unlike = (cx.ty.field_lists().len() != 1).then(|| quote!(_ => false));
    quote! {
        #[automatically_derived]
        impl<#parameters> #p::PartialEq for #target #clause #(#bounded: #p::PartialEq,)* {
            fn eq(&self, #other: &Self) -> #p::bool {
                match (self, #other) { #(#arms)* #unlike }
            }
        }
    }
}
