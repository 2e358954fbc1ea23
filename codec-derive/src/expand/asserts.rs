//! Checks that need types or constants, left to the compiler, each at its own tokens.
//!
//! They need a type without type or const parameters. For the others, and for formats other than
//! a type's own, the runtime makes the same checks when the code is built.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::cx::{Cx, located};
use crate::{attr::Format, check::NO_OPTION, model::Field};

pub fn expand(cx: &Cx<'_>) -> TokenStream {
    let generics = &cx.ty.input.generics;
    if generics.lifetimes().count() < generics.params.len() {
        return TokenStream::new();
    }
    // A part must at least suit the format that can express the most.
    let format = cx.format_type(cx.ty.format().unwrap_or(Format::Quilibrium));
    let mut asserts = Asserts {
        cx,
        format,
        tokens: TokenStream::new(),
    };
    asserts.type_ids();
    cx.ty.fields().for_each(|field| asserts.field(field));
    asserts.tokens
}

struct Asserts<'a> {
    cx: &'a Cx<'a>,
    format: TokenStream,
    tokens: TokenStream,
}

impl Asserts<'_> {
    fn push(&mut self, span: Span, condition: TokenStream, message: &str) {
        let p = &self.cx.p;
        let lifetimes = self
            .cx
            .ty
            .input
            .generics
            .lifetimes()
            .map(|parameter| &parameter.lifetime);
        let condition = self.cx.without_self(condition);
        let span = Span::call_site().located_at(span);
        // Only a function can declare the lifetimes that the condition may name.
        let holds = if self.cx.ty.input.generics.params.is_empty() {
            condition
        } else {
            let (name, bounds) = (
                self.cx.local("holds"),
                super::bounds::own_predicates(self.cx),
            );
            quote!({ const fn #name<#(#lifetimes),*>() -> #p::bool where #(#bounds,)* { #condition } #name() })
        };
        // The error is shown from this path's first token on.
        let p = syn::Ident::new(&p.to_string(), span);
        self.tokens
            .extend(quote_spanned!(span=> const _: () = #p::assert!(#holds, #message);));
    }

    fn type_ids(&mut self) {
        let (cx, format) = (self.cx, self.format.clone());
        let p = &cx.p;
        let too_wide = "this type ID is too wide for the format";
        if let Some(id) = &cx.ty.attrs.type_id {
            let fits = quote!(#p::id_fits::<#format, Self>(#p::payload_id::<#format, Self>()));
            self.push(located(&id.value), fits, too_wide);
        }
        let table = quote!(<Self as #p::Shape<#format>>::VARIANTS);
        for (index, variant) in cx.ty.variants().iter().enumerate() {
            let span = variant.syntax.ident.span();
            // A payload without an ID gets that error alone.
            let mut excused = TokenStream::new();
            if let Some(payload) = variant.payload() {
                let (format, ty) = (cx.field_format_in(payload, &format), payload.ty());
                let has_id = quote!(<#ty as #p::Shape<#format>>::KIND.type_id().is_some());
                excused = quote!(!#has_id ||);
                self.push(span, has_id, "this variant's payload is no struct with a type ID; add `#[codec(type_id = N)]` to the variant or to the struct");
            }
            self.push(
                span,
                quote!(#excused #p::id_fits::<#format, Self>(#table[#index].0)),
                too_wide,
            );
            let message = format!(
                "`{}` has the type ID of an earlier variant; give each its own",
                variant.name()
            );
            self.push(
                span,
                quote!(#excused #p::is_new_id(#table, #index)),
                &message,
            );
        }
    }

    fn field(&mut self, field: &Field<'_>) {
        let (cx, attrs) = (self.cx, &field.attrs);
        if attrs.skip.is_some() || attrs.with.is_some() {
            return;
        }
        let (p, declared) = (&cx.p, field.ty());
        let format = cx.field_format_in(field, &self.format);
        let ty = if attrs.tail.is_some() {
            quote!(<#declared as #p::Tail>::Content)
        } else {
            declared.to_token_stream()
        };
        let needs_length = ["rest", "len", "min_len", "max_len"];
        if let Some(key) = attrs
            .keys
            .iter()
            .find(|key| needs_length.iter().any(|name| *key == name))
        {
            let layout = cx.layout_type(field);
            let advice = if key == "rest" {
                ""
            } else {
                ", or `framed` beside it"
            };
            let message = format!("`{key}` needs a list, a byte string or a string{advice}");
            self.push(
                key.span(),
                quote!(#p::has_length::<#format, #ty, #layout>()),
                &message,
            );
        }
        if attrs
            .format
            .as_ref()
            .map(|format| format.value)
            .or(cx.ty.format())
            == Some(Format::Avalanche)
        {
            self.push(
                located(declared),
                quote!(#p::is_expressible::<#format, #ty>()),
                NO_OPTION,
            );
        }
    }
}
