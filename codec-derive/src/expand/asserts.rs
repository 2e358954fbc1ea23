//! Checks that need types or constants, left to the compiler, each at its own tokens.
//!
//! They need a type without type or const parameters. For the others, and for formats other than
//! a type's own, the runtime makes the same checks when the code is built.

use codec_model::{grammar::Key, misuse::LENGTH_KEYS};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    bounds::own_predicates,
    cx::{Cx, format_type, located, wire_type},
};
use crate::{attr::Format, check::no_option, model::Field, syntax};

/// The alias that [`Cx::wire_type`] names.
pub fn wire_forms(cx: &Cx<'_>) -> Option<TokenStream> {
    let p = &cx.runtime;
    let (checked, needed) = (
        &cx.checked,
        if cx.ty.has_view() {
            quote!(ViewForm)
        } else {
            quote!(WireForm)
        },
    );
    let checks = cx
        .ty
        .fields()
        .filter(|field| cx.is_checked(field))
        .map(|field| {
            let (format, ty) = (
                format_type(
                    p,
                    field
                        .attrs
                        .format(Key::Format)
                        .unwrap_or(cx.ty.some_format()),
                ),
                cx.without_self(wire_type(p, field)),
            );
            quote_spanned!(located(field.ty())=> <#ty as #p::#needed<#format>>::EXISTS)
        });
    let checks: Vec<_> = checks.collect();
    let ty = cx.parameter("__Field");
    let allow = cx.allow_deprecated();
    (!checks.is_empty())
        .then(|| quote!(#allow type #checked<#ty> = #p::Checked<#ty, { #(#checks)&* }>;))
}

pub fn expand(cx: &Cx<'_>) -> TokenStream {
    if cx.ty.is_generic() {
        return TokenStream::new();
    }
    let format = cx.some_format();
    let mut asserts = Asserts {
        cx,
        format,
        tokens: TokenStream::new(),
    };
    asserts.type_ids();
    cx.ty.fields().for_each(|field| asserts.field(field));
    let (checks, generics) = (cx.without_self(asserts.tokens), &cx.ty.input.generics);
    if checks.is_empty() {
        return checks;
    }
    if generics.params.is_empty() {
        return quote!(const _: () = { #checks };);
    }
    // Only a function can declare the lifetimes that the checks may name.
    let lifetimes = generics.lifetimes().map(|parameter| &parameter.lifetime);
    let (name, bounds) = (cx.local("check"), own_predicates(cx));
    quote!(const _: () = { const fn #name<#(#lifetimes),*>() where #(#bounds,)* { #checks } #name() };)
}

struct Asserts<'a> {
    cx: &'a Cx<'a>,
    format: TokenStream,
    tokens: TokenStream,
}

impl Asserts<'_> {
    /// The checks share one constant, whose first failure is the error.
    fn push(&mut self, span: Span, condition: TokenStream, message: &str) {
        let span = Span::call_site().located_at(span);
        // The error is shown from this path's first token on.
        let p = syn::Ident::new(&self.cx.p.to_string(), span);
        self.tokens
            .extend(quote_spanned!(span=> #p::require(#condition, #message);));
    }

    fn type_ids(&mut self) {
        let (cx, format) = (self.cx, self.format.clone());
        let p = &cx.p;
        let too_wide = "this type ID is too wide for the format";
        if let Some(id) = cx.ty.attrs.tokens(Key::TypeId) {
            let fits = quote!(#p::id_fits::<#format, Self>(#p::payload_id::<#format, Self>()));
            self.push(located(id), fits, too_wide);
        }
        for (index, variant) in cx
            .ty
            .variants()
            .iter()
            .filter_map(|variant| Some((variant.id_index?, variant)))
        {
            let span = located(&variant.syntax.ident);
            let payload = variant
                .payload()
                .map(|payload| (cx.field_format_in(payload, &format), cx.wire_type(payload)));
            let has_id = payload.map_or_else(
                || quote!(true),
                |(format, ty)| quote!(<#ty as #p::Shape<#format>>::KIND.type_id().is_some()),
            );
            let p = syn::Ident::new(&p.to_string(), span);
            self.tokens.extend(
                quote_spanned!(span=> #p::require_variant::<#format, Self>(#index, #has_id);),
            );
        }
    }

    fn field(&mut self, field: &Field<'_>) {
        let (cx, attrs) = (self.cx, &field.attrs);
        if attrs.0.is_empty() && syntax::is_built_in(field.ty())
            || field.is_skipped()
            || attrs.has(Key::With)
        {
            return;
        }
        let (p, format, ty) = (
            &cx.p,
            cx.field_format_in(field, &self.format),
            cx.present_type(field),
        );
        if let Some(attr) = attrs
            .0
            .iter()
            .find(|attr| LENGTH_KEYS.contains(&attr.key()))
        {
            let (layout, name) = (cx.layout_type(field), attr.key().name());
            let advice = if attr.key() == Key::Rest {
                ""
            } else {
                ", or `framed` beside it"
            };
            let message = format!("`{name}` needs a list, a byte string or a string{advice}");
            self.push(
                attr.span,
                quote!(#p::has_length::<#format, #ty, #layout>()),
                &message,
            );
        }
        let message = match attrs.format(Key::Format).or(cx.ty.format()) {
            Some(Format::Named(format)) if !format.has_option => no_option(format.name),
            Some(Format::Own(path)) => no_option(&syntax::spelled(path)),
            _ => return,
        };
        self.push(
            located(field.ty()),
            quote!(#p::is_expressible::<#format, #ty>()),
            &message,
        );
    }
}
