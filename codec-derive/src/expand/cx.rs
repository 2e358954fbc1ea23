//! The names that generated code uses, and the pieces that several impls share.

use std::collections::HashSet;

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Lifetime, spanned::Spanned};

use crate::{
    attr::Format,
    model::{self, Field, Fields, Type},
};

/// Every name here differs from all identifiers of the input, so none can capture or be captured.
pub struct Cx<'a> {
    pub ty: &'a Type<'a>,
    /// The path of the runtime's private module.
    pub runtime: TokenStream,
    /// Its alias inside the impls' scope.
    pub p: Ident,
    /// The format parameter.
    pub f: Ident,
    /// The input's lifetime.
    pub de: Lifetime,
    pub reader: Ident,
    pub writer: Ident,
    pub layout: Ident,
    taken: HashSet<String>,
}

impl<'a> Cx<'a> {
    pub fn new(ty: &'a Type<'a>) -> Self {
        let mut taken = HashSet::new();
        each_ident(ty.input.to_token_stream(), &mut |ident| {
            taken.extend([ident.to_string()])
        });
        let fresh = |name: &str, span: Span| Ident::new(&fresh_name(&taken, name), span);
        let krate = ty
            .attrs
            .krate
            .as_ref()
            .map_or_else(|| quote!(::codec_core), |path| path.value.to_token_stream());
        Self {
            ty,
            runtime: quote!(#krate::__private),
            p: fresh("__codec", Span::call_site()),
            f: fresh("__Format", Span::call_site()),
            de: Lifetime {
                apostrophe: Span::call_site(),
                ident: fresh("__de", Span::call_site()),
            },
            reader: fresh("__codec_reader", Span::mixed_site()),
            writer: fresh("__codec_writer", Span::mixed_site()),
            layout: fresh("__codec_layout", Span::mixed_site()),
            taken,
        }
    }

    /// A local variable. Hygiene alone would not keep it from a user's constant of the same name.
    pub fn local(&self, name: &str) -> Ident {
        Ident::new(
            &fresh_name(&self.taken, &format!("__codec_{name}")),
            Span::mixed_site(),
        )
    }

    /// `call?`, without the trait calls of `?`, which take much of a derived type's build time.
    pub fn attempt(&self, call: TokenStream) -> TokenStream {
        let (p, inner) = (&self.p, self.local("inner"));
        quote!(match #call { #p::Ok(#inner) => #inner, #p::Err(#inner) => return #p::Err(#inner) })
    }

    /// A type or lifetime parameter.
    pub fn parameter(&self, name: &str) -> Ident {
        Ident::new(&fresh_name(&self.taken, name), Span::call_site())
    }

    /// Puts items where `p` is in scope.
    pub fn scope(&self, items: TokenStream) -> TokenStream {
        let Self { runtime, p, .. } = self;
        let allow = self.allow_deprecated();
        quote! {
            #allow
            const _: () = {
                use #runtime as #p;
                #items
            };
        }
    }

    /// Only where it is needed: a crate may forbid the lint.
    pub fn allow_deprecated(&self) -> Option<TokenStream> {
        self.taken
            .contains("deprecated")
            .then(|| quote!(#[allow(deprecated)]))
    }

    pub fn format_type(&self, format: Format) -> TokenStream {
        let (p, name) = (&self.p, format_name(format));
        quote!(#p::#name)
    }

    /// The format of a field, within a value that is in format `outer`.
    pub fn field_format_in(&self, field: &Field<'_>, outer: &dyn ToTokens) -> TokenStream {
        field.attrs.format.as_ref().map_or_else(
            || outer.to_token_stream(),
            |format| self.format_type(format.value),
        )
    }

    pub fn field_format(&self, field: &Field<'_>) -> TokenStream {
        self.field_format_in(field, &self.f)
    }

    /// A constant expression of any integer type, as the unsigned type `target`.
    pub fn number(&self, expression: &TokenStream, target: TokenStream) -> TokenStream {
        let p = &self.p;
        let wide = self.wide(expression);
        quote_spanned!(located(expression)=> (#p::in_range(#wide, #p::#target::MAX as #p::i128) as #p::#target))
    }

    /// Like `number` for a `usize`, which holds at its maximum on a narrow target.
    pub fn length(&self, expression: &TokenStream) -> TokenStream {
        let p = &self.p;
        let wide = self.wide(expression);
        quote_spanned!(located(expression)=> #p::length(#wide))
    }

    /// An integer expression as an `i128`.
    pub fn wide(&self, expression: &TokenStream) -> TokenStream {
        let p = &self.p;
        // A cast would leave the literals of `1 << 40` typed as `i32`.
        let mut only_literals = true;
        each_token(expression.clone(), &mut |token| match token {
            TokenTree::Ident(_) => only_literals = false,
            TokenTree::Literal(literal) => {
                let literal = syn::parse2::<syn::LitInt>(literal.to_token_stream());
                only_literals &= literal.is_ok_and(|literal| literal.suffix().is_empty());
            }
            _ => {}
        });
        if only_literals {
            quote!(#p::identity::<#p::i128>(#expression))
        } else {
            quote!((#p::identity(#expression) as #p::i128))
        }
    }

    /// A `max_len` or `max_frame`, in the given format.
    pub fn upper_limit(&self, limit: Option<&TokenStream>, format: &dyn ToTokens) -> TokenStream {
        let p = &self.p;
        let Some(limit) = limit.map(|limit| self.length(limit)) else {
            return quote!(#p::usize::MAX);
        };
        match &self.ty.attrs.limits_in {
            None => quote!(const { #limit }),
            Some(only) => {
                let only = self.format_type(only.value);
                quote!(const { #p::limit_in::<#format, #only>(#limit) })
            }
        }
    }

    pub fn max_frame(&self) -> TokenStream {
        self.upper_limit(
            self.ty.attrs.max_frame.as_ref().map(|limit| &limit.value),
            &self.f,
        )
    }

    /// The struct that tells a variant, or `()`.
    pub fn payload(&self, fields: &Fields<'_>) -> TokenStream {
        let told = fields.all.iter().find(|field| field.told);
        told.map_or_else(|| quote!(()), |field| field.ty().to_token_stream())
    }

    pub fn layout_type(&self, field: &Field<'_>) -> TokenStream {
        let (p, attrs) = (&self.p, &field.attrs);
        let inner = match (field.told, attrs.inline) {
            (true, _) => quote!(#p::Told),
            (false, Some(_)) => quote!(#p::Inline),
            (false, None) => quote!(#p::Plain),
        };
        if !field.has_custom_layout() {
            return inner;
        }
        let (framed, rest) = (attrs.framed.is_some(), attrs.rest.is_some());
        let len = attrs.len.as_ref().map_or(0, |len| len.value);
        quote!(#p::Custom<#inner, #framed, #rest, #len>)
    }

    pub fn layout_value(&self, field: &Field<'_>) -> TokenStream {
        let layout = self.layout_type(field);
        if !field.has_custom_layout() {
            return layout;
        }
        let min = field
            .attrs
            .min_len
            .as_ref()
            .map_or_else(|| quote!(0), |min| self.length(&min.value));
        let max = self.upper_limit(
            field.attrs.max_len.as_ref().map(|max| &max.value),
            &self.field_format(field),
        );
        quote!(<#layout>::new(const { #min }, #max))
    }

    /// The field that a `transparent` struct hands its own layout to.
    pub fn forwarded(&self) -> Option<&Field<'a>> {
        self.ty.wrapped().filter(|field| field.is_plain())
    }

    /// The variable that a pattern binds a field to.
    pub fn binding(&self, field: &Field<'_>) -> Ident {
        self.local(&field.index.to_string())
    }

    /// A pattern that binds every field. Braces serve tuple and unit shapes too.
    pub fn pattern(&self, path: &TokenStream, fields: &Fields<'_>) -> TokenStream {
        let bindings = fields.all.iter().map(|field| {
            let (member, binding) = (&field.member, self.binding(field));
            quote!(#member: #binding)
        });
        quote!(#path { #(#bindings,)* .. })
    }

    /// The path and fields of the struct, or of each variant, as those of the type `owner`.
    pub fn shapes(&self, owner: &TokenStream) -> Vec<(TokenStream, &'a Fields<'a>)> {
        match &self.ty.data {
            crate::model::Data::Struct(fields) => vec![(owner.clone(), fields)],
            crate::model::Data::Enum(variants) => variants
                .iter()
                .map(|variant| {
                    let name = &variant.syntax.ident;
                    (quote!(#owner::#name), &variant.fields)
                })
                .collect(),
        }
    }

    /// Matches a reference to a value. Through `*`, an enum without variants needs no arm.
    pub fn matching(&self, value: &TokenStream, arms: Vec<TokenStream>) -> TokenStream {
        if arms.is_empty() {
            quote!(match *#value {})
        } else {
            quote!(match #value { #(#arms)* })
        }
    }

    /// Spells out `Self`, for tokens that move out of the type's own impls.
    pub fn without_self(&self, tokens: TokenStream) -> TokenStream {
        let name = &self.ty.input.ident;
        let generics = self.ty.input.generics.split_for_impl().1;
        let turbofish = generics.as_turbofish();
        map_idents(tokens, &|ident| {
            (ident == "Self").then(|| quote!(#name #turbofish))
        })
    }
}

/// A span that points at these tokens, and that lints know to be the macro's.
pub fn located(tokens: &dyn ToTokens) -> Span {
    Span::call_site().located_at(tokens.to_token_stream().span())
}

pub fn format_name(format: Format) -> Ident {
    let name = match format {
        Format::Avalanche => "Avalanche",
        Format::Quilibrium => "Quilibrium",
        Format::Sia => "Sia",
        Format::Rivbin => "Rivbin",
    };
    Ident::new(name, Span::call_site())
}

fn fresh_name(taken: &HashSet<String>, name: &str) -> String {
    let mut candidates = (0..).map(|number: u32| {
        if number == 0 {
            name.to_owned()
        } else {
            format!("{name}{number}")
        }
    });
    candidates
        .find(|name| !taken.contains(name) && !taken.contains(&format!("r#{name}")))
        .unwrap_or_default()
}

fn each_token(tokens: TokenStream, visit: &mut dyn FnMut(&TokenTree)) {
    for token in tokens {
        match &token {
            TokenTree::Group(group) => each_token(group.stream(), visit),
            _ => visit(&token),
        }
    }
}

pub fn each_ident(tokens: TokenStream, visit: &mut dyn FnMut(&Ident)) {
    each_token(tokens, &mut |token| {
        if let TokenTree::Ident(ident) = token {
            visit(ident);
        }
    });
}

/// Replaces the identifiers for which `replace` has tokens.
pub fn map_idents(
    tokens: TokenStream,
    replace: &dyn Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let mapped = tokens.into_iter().map(|token| match &token {
        TokenTree::Ident(ident) => replace(ident).unwrap_or_else(|| token.into()),
        TokenTree::Group(group) => {
            let mut mapped = Group::new(group.delimiter(), map_idents(group.stream(), replace));
            mapped.set_span(group.span());
            mapped.into_token_stream()
        }
        _ => token.into(),
    });
    mapped.collect()
}

/// For a variant's closure, which needs a stack frame of its own only in a debug build.
pub fn inline_if_optimized() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// Whether a run of fixed-size fields could start here. A wrong "no" costs only speed.
pub fn may_start_run(field: &Field<'_>) -> bool {
    let variable = ["Vec", "Option", "String", "Text"];
    !variable
        .iter()
        .any(|name| model::is_named(field.ty(), name))
}
