//! The header of each impl, with the bounds that the fields call for.
//!
//! Type parameters and their associated types are bounded, not whole field types, which would
//! send the compiler round in circles on a recursive type.

use codec_model::grammar::Key;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::GenericParam;

use super::cx::{Cx, format_type};
use crate::{
    model::{Conversion, Field},
    syntax::{self, map_idents, mentions},
};

#[derive(Clone, Copy)]
pub enum Trait<'a> {
    Shape,
    Encode,
    Decode,
    View,
    /// In this format.
    Message(&'a TokenStream),
    /// By the type IDs in this format.
    Tagged(&'a TokenStream),
    Json,
}

/// `impl<…> Trait for Type<…> where …`.
pub fn header(cx: &Cx<'_>, which: Trait<'_>) -> TokenStream {
    let p = cx.p.to_token_stream();
    header_with(cx, which, predicates(cx, which, &p))
}

pub fn unbounded_header(cx: &Cx<'_>, which: Trait<'_>) -> TokenStream {
    header_with(cx, which, own_predicates(cx))
}

fn header_with(cx: &Cx<'_>, which: Trait<'_>, predicates: Vec<TokenStream>) -> TokenStream {
    let Cx { p, f, de, .. } = cx;
    let own = parameters(cx);
    let generics = match which {
        Trait::Shape | Trait::Encode => quote!(#own #f: #p::Format),
        Trait::Decode | Trait::View => quote!(#de, #own #f: #p::Format),
        Trait::Message(_) | Trait::Tagged(_) | Trait::Json => own,
    };
    let implemented = match which {
        Trait::Message(_) => quote!(#p::Message),
        Trait::Tagged(_) => quote!(#p::Tagged),
        _ => bound(cx, which, &p.to_token_stream(), &f.to_token_stream()),
    };
    let target = self_type(cx);
    quote!(#[automatically_derived] impl<#generics> #implemented for #target where #(#predicates,)*)
}

pub fn self_type(cx: &Cx<'_>) -> TokenStream {
    let (name, generics) = (&cx.ty.input.ident, cx.ty.input.generics.split_for_impl().1);
    quote!(#name #generics)
}

/// The type's own parameters, each followed by a comma. Their bounds are in [`own_predicates`].
pub fn parameters(cx: &Cx<'_>) -> TokenStream {
    let declare = |parameter: &GenericParam| match parameter {
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty,),
        _ => {
            let name = argument(parameter);
            quote!(#name,)
        }
    };
    cx.ty.input.generics.params.iter().map(declare).collect()
}

/// The type's own parameters as arguments, each followed by a comma.
pub fn arguments(cx: &Cx<'_>) -> TokenStream {
    let names = cx.ty.input.generics.params.iter().map(argument);
    quote!(#(#names,)*)
}

fn argument(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(parameter) => parameter.lifetime.to_token_stream(),
        GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
    }
}

/// The bounds that the type itself declares.
pub fn own_predicates(cx: &Cx<'_>) -> Vec<TokenStream> {
    let generics = &cx.ty.input.generics;
    let inline = generics.params.iter().filter_map(|parameter| {
        let bounds = match parameter {
            GenericParam::Lifetime(parameter) => parameter.bounds.to_token_stream(),
            GenericParam::Type(parameter) => parameter.bounds.to_token_stream(),
            GenericParam::Const(_) => return None,
        };
        let name = argument(parameter);
        (!bounds.is_empty()).then(|| quote!(#name: #bounds))
    });
    let clause = generics
        .where_clause
        .iter()
        .flat_map(|clause| &clause.predicates)
        .map(ToTokens::to_token_stream);
    inline
        .chain(clause)
        .map(|predicate| cx.without_self(predicate))
        .collect()
}

/// The trait that a parameter needs. `p` is the path of the runtime's private module.
fn bound(cx: &Cx<'_>, which: Trait<'_>, p: &TokenStream, format: &TokenStream) -> TokenStream {
    let de = &cx.de;
    match which {
        Trait::Shape | Trait::Tagged(_) => quote!(#p::Shape<#format>),
        Trait::Encode | Trait::Message(_) => quote!(#p::Encode<#format>),
        Trait::Decode => quote!(#p::Decode<#de, #format>),
        Trait::View => quote!(#p::View<#de, #format>),
        Trait::Json => quote!(#p::json::Json),
    }
}

pub fn predicates(cx: &Cx<'_>, which: Trait<'_>, p: &TokenStream) -> Vec<TokenStream> {
    let format = match which {
        Trait::Message(format) | Trait::Tagged(format) => format.clone(),
        _ => cx.f.to_token_stream(),
    };
    let mut predicates = own_predicates(cx);
    if cx.ty.input.generics.params.is_empty() && !cx.ty.attrs.has(Key::Bound) {
        return predicates;
    }
    match cx.ty.attrs.predicates(Key::Bound) {
        Some(given) => predicates.extend(given.iter().map(|predicate| {
            let replace =
                |ident: &syn::Ident| (ident == "Codec").then(|| bound(cx, which, p, &format));
            cx.without_self(map_idents(predicate.to_token_stream(), &replace))
        })),
        None => cx
            .ty
            .fields()
            .for_each(|field| infer(cx, which, p, &format, field, &mut predicates)),
    }
    if let Trait::Decode | Trait::View = which {
        let de = &cx.de;
        let borrowed = cx
            .ty
            .input
            .generics
            .lifetimes()
            .map(|parameter| &parameter.lifetime)
            .filter(|lifetime| {
                let may_borrow = |field: &&Field<'_>| {
                    field.carries_data() && !syntax::is_named(field.ty(), "Cow")
                };
                cx.ty
                    .fields()
                    .filter(may_borrow)
                    .any(|field| mentions(field.ty(), &|ident| *ident == lifetime.ident))
            });
        predicates.extend(borrowed.map(|lifetime| quote!(#de: #lifetime)));
    }
    let mut seen = std::collections::HashSet::new();
    predicates.retain(|predicate| seen.insert(predicate.to_string()));
    predicates
}

fn infer(
    cx: &Cx<'_>,
    which: Trait<'_>,
    p: &TokenStream,
    format: &TokenStream,
    field: &Field<'_>,
    predicates: &mut Vec<TokenStream>,
) {
    let generics = &cx.ty.input.generics;
    let is_parameter = |ident: &syn::Ident| {
        generics
            .type_params()
            .any(|parameter| parameter.ident == *ident)
    };
    let builds = matches!(which, Trait::Decode | Trait::View | Trait::Json);
    let own = cx.without_self(field.ty().to_token_stream());
    if field.is_skipped() {
        if builds && !field.attrs.has(Key::Default) && cx.ty.is_generic_in(field.ty()) {
            predicates.push(quote!(#own: #p::Default));
        }
        return;
    }
    if cx.ty.is_packed && cx.ty.is_generic_in(field.ty()) {
        predicates.push(quote!(#own: #p::Copy));
    }
    let is_adapted = if let Trait::Json = which {
        field.attrs.json.with.is_some()
    } else {
        field.attrs.has(Key::With)
    };
    if is_adapted {
        return;
    }
    let format = field
        .attrs
        .format(Key::Format)
        .map_or_else(|| format.clone(), |pinned| format_type(p, pinned));
    let mut needed = bound(cx, which, p, &format);
    let on_wire = match field.conversion() {
        Some(Conversion::Whole(wire) | Conversion::Each(wire)) => wire,
        None => field.ty(),
    };
    // A converted value is encoded again, to see that it gives the same bytes.
    if field.conversion().is_some() && matches!(which, Trait::Decode | Trait::View) {
        needed.extend(quote!(+ #p::Encode<#format>));
    }
    syntax::walk(on_wire, &mut |inner| {
        let is_opaque = match inner {
            syn::Type::Path(path) if path.qself.is_some() => mentions(inner, &is_parameter),
            syn::Type::Path(path) => path
                .path
                .segments
                .first()
                .is_some_and(|first| is_parameter(&first.ident)),
            syn::Type::Macro(_) => mentions(inner, &is_parameter),
            _ => false,
        };
        if is_opaque {
            predicates.push(quote!(#inner: #needed));
        }
        // The type's own arguments need no more than its other fields ask of them.
        let is_recursive =
            syntax::is_named(inner, &cx.ty.input.ident.to_string()) && is_bare_path(inner);
        !is_opaque && !is_recursive && !syntax::is_named(inner, "PhantomData")
    });
}

fn is_bare_path(ty: &syn::Type) -> bool {
    matches!(ty, syn::Type::Path(path) if path.path.segments.len() == 1)
}
