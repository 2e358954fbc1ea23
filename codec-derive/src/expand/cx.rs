//! The names that generated code uses, and the pieces that several impls share.

use std::collections::HashSet;

use codec_model::{case, grammar::Key};
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Lifetime};

use crate::{
    attr::{Format, Range},
    model::{Conversion, Data, Field, Fields, Role, Type},
    syntax::{self, each_token, map_idents},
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
    pub input: Ident,
    pub budget: Ident,
    pub writer: Ident,
    pub layout: Ident,
    /// An alias that compiles only if the fields have a wire form; see [`Self::wire_type`].
    pub checked: Ident,
    inner: Ident,
    taken: HashSet<String>,
}

impl<'a> Cx<'a> {
    pub fn new(ty: &'a Type<'a>) -> Self {
        let mut taken = HashSet::new();
        each_token(ty.input.to_token_stream(), &mut |token| {
            if let TokenTree::Ident(ident) = token {
                taken.insert(ident.to_string().trim_start_matches("r#").to_owned());
            }
        });
        let fresh = |name: &str, span: Span| Ident::new(&fresh_name(&taken, name), span);
        let krate = ty
            .attrs
            .path(Key::Crate)
            .map_or_else(|| quote!(::codec_core), ToTokens::to_token_stream);
        Self {
            ty,
            runtime: quote!(#krate::__private),
            p: fresh("__codec", Span::call_site()),
            f: fresh("__Format", Span::call_site()),
            de: Lifetime {
                apostrophe: Span::call_site(),
                ident: fresh("__de", Span::call_site()),
            },
            input: fresh("__codec_input", Span::mixed_site()),
            budget: fresh("__codec_budget", Span::mixed_site()),
            writer: fresh("__codec_writer", Span::mixed_site()),
            layout: fresh("__codec_layout", Span::mixed_site()),
            checked: fresh(&format!("__Checked{}", ty.name()), Span::call_site()),
            inner: fresh("__codec_inner", Span::mixed_site()),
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
        let Self { p, inner, .. } = self;
        quote!(match #call { #p::Ok(#inner) => #inner, #p::Err(#inner) => return #p::Err(#inner) })
    }

    /// The same for the `Option` of the fast path.
    pub fn accept(&self, call: TokenStream) -> TokenStream {
        let Self { p, inner, .. } = self;
        quote!(match #call { #p::Some(#inner) => #inner, _ => return #p::None })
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

    pub fn format_type(&self, format: &Format) -> TokenStream {
        format_type(&self.p, format)
    }

    pub fn some_format(&self) -> TokenStream {
        self.format_type(self.ty.some_format())
    }

    /// The format of a field, within a value that is in format `outer`.
    pub fn field_format_in(&self, field: &Field<'_>, outer: &dyn ToTokens) -> TokenStream {
        field.attrs.format(Key::Format).map_or_else(
            || outer.to_token_stream(),
            |format| self.format_type(format),
        )
    }

    pub fn field_format(&self, field: &Field<'_>) -> TokenStream {
        self.field_format_in(field, &self.f)
    }

    /// Whether [`Self::checked`] answers for the field.
    pub fn is_checked(&self, field: &Field<'_>) -> bool {
        let attrs = &field.attrs;
        let names_a_parameter = |ty: &syn::Type| {
            let is_lifetime = |ident: &Ident| {
                self.ty
                    .input
                    .generics
                    .lifetimes()
                    .any(|it| it.lifetime.ident == *ident)
            };
            !self.ty.input.generics.params.is_empty()
                && (self.ty.is_generic_in(ty)
                    || syntax::mentions(ty, &|ident| ident == "Self" || is_lifetime(ident)))
        };
        let (is_known, wire) = match field.conversion() {
            None => (syntax::is_built_in(field.ty()), field.ty()),
            Some(Conversion::Whole(wire) | Conversion::Each(wire)) => (false, wire),
        };
        let is_exempt =
            is_known || field.is_skipped() || attrs.has(Key::With) || self.ty.attrs.has(Key::Bound);
        !(is_exempt || names_a_parameter(field.ty()) || names_a_parameter(wire))
    }

    /// The type that stands on the wire for a field. If a field has no wire form, it is no type at
    /// all, and the compiler is silent about its many uses.
    pub fn wire_type(&self, field: &Field<'_>) -> TokenStream {
        self.checked_type(field, wire_type(&self.p, field))
    }

    /// `ty`, which is the field's wire type, by way of [`Self::checked`].
    pub fn checked_type(&self, field: &Field<'_>, ty: TokenStream) -> TokenStream {
        let checked = &self.checked;
        if self.is_checked(field) {
            quote!(#checked<#ty>)
        } else {
            ty
        }
    }

    /// The same, but inside the `Option` of a field that may be absent.
    pub fn present_type(&self, field: &Field<'_>) -> TokenStream {
        let (p, ty) = (&self.p, self.wire_type(field));
        if field.may_be_absent() {
            quote_spanned!(located(field.ty())=> <#ty as #p::Optional>::Content)
        } else {
            ty
        }
    }

    /// The value of a skipped field or a `PhantomData`.
    pub fn default_value(&self, field: &Field<'_>) -> TokenStream {
        let (p, ty) = (&self.p, field.ty());
        match field.attrs.tokens(Key::Default) {
            Some(value) => quote!(#p::identity::<#ty>(#value)),
            None => quote_spanned!(located(ty)=> <#ty as #p::Default>::default()),
        }
    }

    /// A constant expression of any integer type, as the unsigned type `target`.
    pub fn number(&self, expression: &TokenStream, target: TokenStream) -> TokenStream {
        let (p, wide) = (&self.p, self.wide(expression));
        match small_literal(expression) {
            Some(_) => expression.clone(),
            None => {
                quote_spanned!(located(expression)=> (#p::in_range(#wide, #p::#target::MAX as #p::i128) as #p::#target))
            }
        }
    }

    /// Like `number` for a `usize`, which holds at its maximum on a narrow target.
    pub fn length(&self, expression: &TokenStream) -> TokenStream {
        let (p, wide) = (&self.p, self.wide(expression));
        match small_literal(expression) {
            Some(_) => expression.clone(),
            None => quote_spanned!(located(expression)=> const { #p::length(#wide) }),
        }
    }

    /// An integer expression as an `i128`.
    pub fn wide(&self, expression: &TokenStream) -> TokenStream {
        let p = &self.p;
        if small_literal(expression).is_some() {
            return expression.clone();
        }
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

    /// An integer expression as an `i128` that can stand in a `&'static` slice.
    pub fn constant(&self, expression: &TokenStream) -> TokenStream {
        let wide = self.wide(expression);
        if small_literal(expression).is_some() {
            wide
        } else {
            quote!(const { #wide })
        }
    }

    /// A slice of inclusive ranges.
    pub fn set(
        &self,
        ranges: &[Range],
        bound: impl Fn(&TokenStream) -> TokenStream,
    ) -> TokenStream {
        let p = &self.p;
        let ranges = ranges.iter().map(
            |Range {
                 low,
                 high,
                 inclusive,
             }| {
                let low = if low.is_empty() {
                    quote!(#p::i128::MIN)
                } else {
                    bound(low)
                };
                match high.is_empty() {
                    true => quote!((#low, #p::i128::MAX)),
                    false => {
                        let (high, less) = (bound(high), (!inclusive).then(|| quote!(-1)));
                        quote!((#low, #high #less))
                    }
                }
            },
        );
        quote!(&[#(#ranges),*])
    }

    /// A `max_len` or `max_frame`, in the given format.
    fn upper_limit(&self, limit: Option<&TokenStream>, format: &dyn ToTokens) -> TokenStream {
        let p = &self.p;
        match (
            limit.map(|limit| self.length(limit)),
            self.ty.attrs.format(Key::LimitsIn),
        ) {
            (None, _) => quote!(#p::usize::MAX),
            (Some(limit), None) => limit,
            (Some(limit), Some(only)) => {
                let only = self.format_type(only);
                quote!(const { #p::limit_in::<#format, #only>(#limit) })
            }
        }
    }

    /// The `max_frame` of a `framed` type.
    pub fn max_frame(&self) -> Option<TokenStream> {
        let attrs = &self.ty.attrs;
        attrs
            .has(Key::Framed)
            .then(|| self.upper_limit(attrs.tokens(Key::MaxFrame), &self.f))
    }

    /// A variant's one unnamed field, if that takes no more than a call with a layout. Such a
    /// variant needs no closure, which makes a large enum much quicker to compile.
    pub fn plain_payload<'f>(&self, fields: &'f Fields<'f>) -> Option<&'f Field<'f>> {
        let [field] = &fields.all[..] else {
            return None;
        };

        (field.is_plain() && field.label.is_empty() && !self.ty.attrs.has(Key::Framed))
            .then_some(field)
    }

    /// The struct that tells a variant, or `()`.
    pub fn payload(&self, fields: &Fields<'_>) -> TokenStream {
        let payload = fields
            .all
            .first()
            .filter(|field| field.role == Role::Payload && !field.attrs.has(Key::Format));
        payload.map_or_else(|| quote!(()), |field| self.wire_type(field))
    }

    pub fn layout_type(&self, field: &Field<'_>) -> TokenStream {
        let (p, attrs) = (&self.p, &field.attrs);
        let inner = match field.role {
            Role::Payload => quote!(#p::AfterId),
            _ if attrs.has(Key::Inline) => quote!(#p::Inline),
            _ => quote!(#p::Plain),
        };
        if !field.has_custom_layout() {
            return inner;
        }
        let (framed, rest) = (
            attrs.has(Key::Framed),
            attrs.has(Key::Rest) || field.role == Role::UnknownBytes,
        );
        let len = attrs.width(Key::Len).map_or(0, |len| len.width(0) as u8);
        quote!(#p::Custom<#inner, #framed, #rest, #len>)
    }

    /// A field's `min_len` and `max_len`, as two arguments.
    pub fn bounds(&self, field: &Field<'_>) -> TokenStream {
        let min = field
            .attrs
            .tokens(Key::MinLen)
            .map_or_else(|| quote!(0), |min| self.length(min));
        let max = self.upper_limit(field.attrs.tokens(Key::MaxLen), &self.field_format(field));
        quote!(#min, #max)
    }

    pub fn layout_value(&self, field: &Field<'_>) -> TokenStream {
        let layout = self.layout_type(field);
        if !field.has_custom_layout() {
            return layout;
        }
        let bounds = self.bounds(field);
        quote!(<#layout>::new(#bounds))
    }

    /// A field's `marker`, as a `&'static [u8]`.
    pub fn marker(&self, field: &Field<'_>) -> Option<TokenStream> {
        field
            .attrs
            .tokens(Key::Marker)
            .map(|marker| quote_spanned!(located(marker)=> const { (#marker).as_slice() }))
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

    /// Binds a reference to each field of the struct `value` that is not skipped, or to a copy if it is packed.
    pub fn bind(&self, value: &dyn ToTokens, fields: &Fields<'_>) -> TokenStream {
        if !self.ty.is_packed {
            let pattern = self.pattern(&quote!(Self), fields);
            return quote!(let #pattern = #value;);
        }
        let (bindings, members) = (
            fields.on_wire().map(|field| self.binding(field)),
            fields.on_wire().map(|field| &field.member),
        );
        quote!(#(let #bindings = &{ #value.#members };)*)
    }

    /// The path and fields of the struct, or of each variant that is not skipped, as those of the type `owner`.
    pub fn shapes(&self, owner: &TokenStream) -> Vec<(TokenStream, &'a Fields<'a>)> {
        match &self.ty.data {
            Data::Struct(fields) => vec![(owner.clone(), fields)],
            Data::Enum(_) => {
                let names = self.ty.wire_variants().map(|variant| &variant.syntax.ident);
                names
                    .map(|name| quote!(#owner::#name))
                    .zip(self.ty.field_lists())
                    .collect()
            }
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
        if !self.taken.contains("Self") && !syntax::mentions(&tokens, &|ident| ident == "Self") {
            return tokens;
        }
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
    let first = tokens.to_token_stream().into_iter().next();
    first.map_or_else(Span::call_site, |token| {
        Span::call_site().located_at(token.span())
    })
}

/// `p` is the path of the runtime's private module.
pub fn format_type(p: &dyn ToTokens, format: &Format) -> TokenStream {
    match format {
        Format::Own(path) => path.to_token_stream(),
        Format::Named(format) => {
            let name = Ident::new(&case::pascal(format.name), Span::call_site());
            quote!(#p::format::#name)
        }
    }
}

/// The type that stands on the wire for a field: its own, unless `as` converts it.
pub fn wire_type(p: &dyn ToTokens, field: &Field<'_>) -> TokenStream {
    let own = field.ty();
    match field.conversion() {
        None => own.to_token_stream(),
        Some(Conversion::Whole(wire)) => wire.to_token_stream(),
        Some(Conversion::Each(item)) => {
            quote_spanned!(located(own)=> <#own as #p::convert::Items<#item>>::Wire)
        }
    }
}

/// A lone literal without a suffix that suits every attribute, and so needs no check.
fn small_literal(expression: &TokenStream) -> Option<u16> {
    let text = expression.to_string();
    text.strip_prefix("0x")
        .map_or_else(|| text.parse(), |digits| u16::from_str_radix(digits, 16))
        .ok()
}

fn fresh_name(taken: &HashSet<String>, name: &str) -> String {
    let mut candidates =
        std::iter::once(name.to_owned()).chain((1..).map(|number: u32| format!("{name}_{number}")));
    candidates
        .find(|name| !taken.contains(name))
        .unwrap_or_default()
}

/// For a variant's closure, which needs a stack frame of its own only in a debug build.
pub fn inline_if_optimized() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// The index of the field, if a run of several fixed-size fields could start there, among those
/// on the wire. A wrong "no" costs only speed.
pub fn run_start(fields: &Fields<'_>, field: &Field<'_>) -> Option<usize> {
    let on_wire: Vec<_> = fields.on_wire().collect();
    let index = on_wire
        .iter()
        .position(|other| other.index == field.index)?;
    let is_variable = ["Vec", "Option", "String", "Text"]
        .iter()
        .any(|name| syntax::is_named(field.ty(), name));
    let continues_one = index > 0
        && syntax::is_fixed(on_wire[index - 1].ty())
        && on_wire[index - 1].attrs.0.is_empty();
    (index + 1 < on_wire.len() && !is_variable && !continues_one).then_some(index)
}
