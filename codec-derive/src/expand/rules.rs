//! `check_rules`, the method behind `validate()`.

use codec_model::grammar::Key;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{
    bounds, convert,
    cx::{Cx, located},
};
use crate::{
    attr::{Attr, Attrs, Value},
    model::{Data, Field, Fields},
    syntax,
};

/// Which of a field's rules to check. Those of a field marked `as` look at two values.
#[derive(Clone, Copy, PartialEq)]
enum Selection {
    All,
    /// Those with `validate = path`, which get the field's own value.
    Functions,
    /// The others, which get its wire value.
    Declared,
}

/// None if there is nothing to check, and the trait's own method will do.
pub fn method(cx: &Cx<'_>) -> Option<TokenStream> {
    let p = &cx.p;
    let checks = |fields: &Fields<'_>| {
        fields
            .on_wire()
            .map(|field| of_field(cx, field))
            .collect::<TokenStream>()
    };
    let mut body = match &cx.ty.data {
        Data::Struct(fields) => Some(checks(fields))
            .filter(|checks| !checks.is_empty())
            .map(|checks| {
                let bind = cx.bind(&quote!(self), fields);
                quote!(#bind #checks)
            }),
        Data::Enum(_) => {
            let arms = cx
                .shapes(&quote!(Self))
                .into_iter()
                .filter_map(|(path, fields)| {
                    let (pattern, checks) = (cx.pattern(&path, fields), checks(fields));
                    (!checks.is_empty()).then(|| quote!(#pattern => { #checks }))
                });
            let arms: Vec<_> = arms.collect();
            let others = (arms.len() < cx.ty.variants().len()).then(|| quote!(_ => {}));
            (!arms.is_empty()).then(|| quote!(match self { #(#arms)* #others }))
        }
    };
    for attr in cx.ty.attrs.all(Key::Validate) {
        let check = call(
            cx,
            attr,
            &quote!(self),
            &cx.f.to_token_stream(),
            Selection::All,
        )?;
        let check = cx.attempt(quote!(#p::in_field("", #check)));
        body.get_or_insert_default().extend(quote!(#check;));
    }
    body.map(|body| quote!(fn check_rules(&self) -> #p::Result<(), #p::Error> { #body #p::Ok(()) }))
}

/// First what the field holds, then the field's own rules.
fn of_field(cx: &Cx<'_>, field: &Field<'_>) -> TokenStream {
    let (p, value, format) = (&cx.p, cx.binding(field), cx.field_format(field));
    let label = if cx.ty.attrs.has(Key::Transparent) {
        ""
    } else {
        &field.label
    };
    let in_field = |check: TokenStream| cx.attempt(quote!(#p::in_field(#label, #check)));
    let checks = |value: &dyn ToTokens, selection| {
        let checks = calls(cx, &field.attrs, value, &format, selection)
            .into_iter()
            .map(in_field);
        quote!(#(#checks;)*)
    };
    let descent = |value: &dyn ToTokens| {
        let ty = cx.wire_type(field);
        let check = cx.attempt(
            quote_spanned!(located(field.ty())=> #p::check_field::<#format, #ty>(#label, #value)),
        );
        (!field.attrs.has(Key::Unchecked) && !field.attrs.has(Key::With)).then(|| quote!(#check;))
    };
    let Some(conversion) = field.conversion() else {
        let descent = (!syntax::has_no_rules(field.ty()))
            .then(|| descent(&value))
            .flatten();
        let checks = checks(&value, Selection::All);
        return quote!(#descent #checks);
    };
    let (wire, converted) = (
        cx.local("wire"),
        in_field(convert::to_wire(cx, field, conversion, &value)),
    );
    let (descent, declared, functions) = (
        descent(&wire),
        checks(&wire, Selection::Declared),
        checks(&value, Selection::Functions),
    );
    quote!(let #wire = &#converted; #descent #declared #functions)
}

fn calls(
    cx: &Cx<'_>,
    attrs: &Attrs,
    value: &dyn ToTokens,
    format: &TokenStream,
    selection: Selection,
) -> Vec<TokenStream> {
    attrs
        .0
        .iter()
        .filter_map(|attr| call(cx, attr, value, format, selection))
        .collect()
}

/// The check of `value`, if the attribute is a rule among those selected.
fn call(
    cx: &Cx<'_>,
    attr: &Attr,
    value: &dyn ToTokens,
    format: &TokenStream,
    selection: Selection,
) -> Option<TokenStream> {
    let (p, span, options) = (&cx.p, Span::call_site().located_at(attr.span), attr.table());
    let name = options
        .text(Key::Name)
        .map_or(attr.key().name(), String::as_str);
    let nested = || {
        let item = cx.local("item");
        let calls = calls(cx, options, &item, format, selection);
        (!calls.is_empty()).then(|| quote!(|#item| { #(#calls?;)* #p::Ok(()) }))
    };
    let in_set = || {
        options
            .set(Key::In)
            .map(|ranges| cx.set(ranges, |bound| cx.wide(bound)))
            .map(|set| quote!(#set, #name))
    };
    let in_order = |order: TokenStream| {
        let item = cx.local("item");
        let key = match options.path(Key::By) {
            None => quote!(#p::rules::itself),
            Some(by) if by.is_ident("encoded") => quote!(#p::rules::encoded::<#format, _>),
            Some(by) => quote!(|#item| #p::Ok(#by(#item))),
        };
        (
            quote!(order::<#format, _, _>),
            quote!(#key, #p::rules::Order::#order, #name),
        )
    };
    // What `as` converts may have no wire form, and so no wire order.
    let order = if selection == Selection::Functions {
        &quote!(())
    } else {
        format
    };
    let (function, arguments) = match (attr.key(), &attr.value) {
        (Key::Each, _) => (quote!(Each::<#order>::each), nested()?),
        (Key::Keys, _) => (quote!(Keys::<#order>::keys), nested()?),
        (Key::Validate, Value::Path(path)) if selection != Selection::Declared => {
            return Some(quote_spanned!(span=> #path(#value)));
        }
        _ if selection == Selection::Functions => return None,
        (Key::Nonzero, _) => (quote!(nonzero::<#format, _>), quote!(#name)),
        (Key::Nonempty, _) => (quote!(nonempty), quote!(#name)),
        (Key::Required, _) => (quote!(required), quote!(#name)),
        (Key::Length, _) => (quote!(length), in_set()?),
        (Key::Value, _) => (quote!(value), in_set()?),
        (Key::Size, _) => (quote!(size::<#format, _>), in_set()?),
        (Key::Sorted, _) => in_order(quote!(Sorted)),
        (Key::Ascending, _) => in_order(quote!(Ascending)),
        (Key::Unique, _) => in_order(quote!(Unique)),
        _ => return None,
    };
    Some(quote_spanned!(span=> #p::rules::#function(#value, #arguments)))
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
    let (value, copy) = if cx.ty.is_packed {
        (quote!({ self.#member }), quote!(+ #p::Copy))
    } else {
        (quote!(self.#member), quote!())
    };
    let forward = |name: TokenStream, method: TokenStream, output: TokenStream| {
        // The idle `for` keeps the compiler from refusing a bound that does not hold.
        quote! {
            #[automatically_derived]
            impl<#parameters> #p::rules::#name for #target where #(#predicates,)* for<#de> #ty: #p::rules::#name #copy {
                fn #method(&self) -> #p::#output {
                    #p::rules::#name::#method(&#value)
                }
            }
        }
    };
    let mut impls = forward(quote!(Length), quote!(length), quote!(usize));
    impls.extend(forward(quote!(Integer), quote!(integer), quote!(i128)));
    impls
}
