//! `check_rules`, the method behind `validate()`.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{
    bounds,
    cx::{Cx, located},
};
use crate::{
    attr::rules::{By, Kind, Order, Range, Rule},
    model::Field,
};

pub fn method(cx: &Cx<'_>) -> TokenStream {
    let p = &cx.p;
    let arms = cx.shapes(&quote!(Self)).into_iter().map(|(path, fields)| {
        let (pattern, checks) = (
            cx.pattern(&path, fields),
            fields.on_wire().map(|field| of_field(cx, field)),
        );
        quote!(#pattern => { #(#checks)* #p::Ok(()) })
    });
    let fields = cx.matching(&quote!(self), arms.collect());
    let own = cx
        .ty
        .attrs
        .validate
        .iter()
        .map(|path| quote_spanned!(located(path)=> .and_then(|()| #path(self))));
    let body = if cx.ty.attrs.validate.is_empty() {
        fields
    } else {
        quote!(#p::identity::<#p::Result<(), #p::Error>>(#fields) #(#own)*)
    };
    quote!(fn check_rules(&self) -> #p::Result<(), #p::Error> { #body })
}

/// First what the field holds, then the field's own rules.
fn of_field(cx: &Cx<'_>, field: &Field<'_>) -> TokenStream {
    let (p, ty, value, format) = (&cx.p, field.ty(), cx.binding(field), cx.field_format(field));
    let descends = field.attrs.unchecked.is_none() && field.attrs.with.is_none();
    let descent = descends
        .then(|| quote_spanned!(located(ty)=> <#ty as #p::Encode<#format>>::check_rules(#value)));
    let rules = field
        .attrs
        .rules
        .iter()
        .map(|rule| call(cx, rule, &value, &format));
    let label = if cx.ty.attrs.transparent.is_some() {
        ""
    } else {
        &field.label
    };
    descent
        .into_iter()
        .chain(rules)
        .map(|check| cx.attempt(quote!(#p::in_field(#label, #check))))
        .map(|check| quote!(#check;))
        .collect()
}

fn call(cx: &Cx<'_>, rule: &Rule, value: &dyn ToTokens, format: &TokenStream) -> TokenStream {
    let (p, name, item) = (&cx.p, &rule.name, cx.local("item"));
    let span = Span::call_site().located_at(rule.span);
    let nested = |rules: &[Rule]| {
        let calls = rules.iter().map(|rule| call(cx, rule, &item, format));
        quote!(|#item| { #(#calls?;)* #p::Ok(()) })
    };
    let set = |ranges: &[Range]| {
        let ranges = ranges.iter().map(|range| inclusive(cx, range));
        quote!(&[#(#ranges),*])
    };
    let (function, arguments) = match &rule.kind {
        Kind::Function(path) => return quote_spanned!(span=> #path(#value)),
        Kind::Each(rules) => (quote!(Each::each), nested(rules)),
        Kind::Keys(rules) => (quote!(Keys::keys), nested(rules)),
        Kind::Nonzero => (quote!(nonzero::<#format, _>), quote!(#name)),
        Kind::Nonempty => (quote!(nonempty), quote!(#name)),
        Kind::Required => (quote!(required), quote!(#name)),
        Kind::Length(ranges) => (quote!(length), join(set(ranges), name)),
        Kind::Value(ranges) => (quote!(value), join(set(ranges), name)),
        Kind::Size(ranges) => (quote!(size::<#format, _>), join(set(ranges), name)),
        Kind::Order(order, by) => {
            let key = match by {
                By::Ord => quote!(#p::rules::itself),
                By::Encoded => quote!(#p::rules::encoded::<#format, _>),
                By::Key(path) => quote!(|#item| #p::Ok(#path(#item))),
            };
            let order = match order {
                Order::Sorted => quote!(Sorted),
                Order::Ascending => quote!(Ascending),
                Order::Unique => quote!(Unique),
            };
            (
                quote!(order::<#format, _, _>),
                quote!(#key, #p::rules::Order::#order, #name),
            )
        }
    };
    quote_spanned!(span=> #p::rules::#function(#value, #arguments))
}

fn join(set: TokenStream, name: &str) -> TokenStream {
    quote!(#set, #name)
}

fn inclusive(cx: &Cx<'_>, range: &Range) -> TokenStream {
    let p = &cx.p;
    let low = if range.low.is_empty() {
        quote!(#p::i128::MIN)
    } else {
        cx.wide(&range.low)
    };
    let high = match (range.high.is_empty(), cx.wide(&range.high)) {
        (true, _) => quote!(#p::i128::MAX),
        (false, high) if range.inclusive => high,
        (false, high) => quote!(#high - 1),
    };
    quote!((#low, #high))
}

/// Lets `length` and `value` see through a `transparent` struct, where its field allows.
pub fn forward_traits(cx: &Cx<'_>) -> TokenStream {
    let Some(field) = cx.ty.wrapped() else {
        return TokenStream::new();
    };
    let (p, ty, member, de) = (&cx.p, field.ty(), &field.member, &cx.de);
    let (parameters, target, predicates) = (
        bounds::parameters(cx),
        bounds::self_type(cx),
        bounds::own_predicates(cx),
    );
    let forward = |name: TokenStream, method: TokenStream, output: TokenStream| {
        // The idle `for` keeps the compiler from refusing a bound that does not hold.
        quote! {
            #[automatically_derived]
            impl<#parameters> #p::rules::#name for #target where #(#predicates,)* for<#de> #ty: #p::rules::#name {
                fn #method(&self) -> #p::#output {
                    #p::rules::#name::#method(&self.#member)
                }
            }
        }
    };
    let mut impls = forward(quote!(Length), quote!(length), quote!(usize));
    impls.extend(forward(quote!(Integer), quote!(integer), quote!(i128)));
    impls
}
