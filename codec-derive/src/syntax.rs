//! Questions about a type as it is spelled. The macro sees no more of it.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::Ident;

/// Whether the type is a path that ends in `name`, looking through the group that a macro adds.
pub fn is_named(ty: &syn::Type, name: &str) -> bool {
    match ty {
        syn::Type::Group(group) => is_named(&group.elem, name),
        syn::Type::Paren(paren) => is_named(&paren.elem, name),
        syn::Type::Path(path) => path
            .path
            .segments
            .last()
            .is_some_and(|last| last.ident == name),
        _ => false,
    }
}

/// Calls `visit` on the type, and on the types inside it for as long as it returns true.
pub fn walk<'a>(ty: &'a syn::Type, visit: &mut dyn FnMut(&'a syn::Type) -> bool) {
    if !visit(ty) {
        return;
    }
    match ty {
        syn::Type::Array(array) => walk(&array.elem, visit),
        syn::Type::Group(group) => walk(&group.elem, visit),
        syn::Type::Paren(paren) => walk(&paren.elem, visit),
        syn::Type::Reference(reference) => walk(&reference.elem, visit),
        syn::Type::Slice(slice) => walk(&slice.elem, visit),
        syn::Type::Tuple(tuple) => tuple.elems.iter().for_each(|elem| walk(elem, visit)),
        syn::Type::Path(path) => {
            for segment in &path.path.segments {
                let syn::PathArguments::AngleBracketed(arguments) = &segment.arguments else {
                    continue;
                };
                for argument in &arguments.args {
                    if let syn::GenericArgument::Type(inner) = argument {
                        walk(inner, visit);
                    }
                }
            }
        }
        _ => {}
    }
}

/// Whether it looks like an integer or a `bool`.
pub fn is_scalar(ty: &syn::Type) -> bool {
    const NAMES: [&str; 11] = [
        "u8", "u16", "u32", "u64", "u128", "i8", "i16", "i32", "i64", "i128", "bool",
    ];
    matches!(ty, syn::Type::Path(path) if path.path.get_ident().is_some_and(|name| NAMES.contains(&name.to_string().as_str())))
}

/// Whether it looks like a scalar or an array of them.
pub fn is_fixed(ty: &syn::Type) -> bool {
    match ty {
        syn::Type::Array(array) => is_fixed(&array.elem),
        _ => is_scalar(ty),
    }
}

/// Whether it looks as if it were made of scalars and strings alone, which have every trait.
pub fn is_built_in(ty: &syn::Type) -> bool {
    let mut is_all = true;
    walk(ty, &mut |inner| {
        is_all &= is_scalar(inner)
            || matches!(inner, syn::Type::Array(_))
            || ["Vec", "String", "Option"]
                .iter()
                .any(|name| is_named(inner, name));
        is_all
    });
    is_all
}

pub fn mentions(tokens: &dyn ToTokens, is_wanted: &dyn Fn(&Ident) -> bool) -> bool {
    let mut found = false;
    each_token(tokens.to_token_stream(), &mut |token| {
        found |= matches!(token, TokenTree::Ident(ident) if is_wanted(ident))
    });
    found
}

pub fn each_token(tokens: TokenStream, visit: &mut dyn FnMut(&TokenTree)) {
    for token in tokens {
        match &token {
            TokenTree::Group(group) => each_token(group.stream(), visit),
            _ => visit(&token),
        }
    }
}

/// Replaces the identifiers for which `replace` has tokens.
pub fn map_idents(
    tokens: TokenStream,
    replace: &dyn Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let mapped = tokens.into_iter().map(|token| match &token {
        TokenTree::Ident(ident) => replace(ident).unwrap_or_else(|| token.into()),
        TokenTree::Group(group) => {
            let mut mapped =
                proc_macro2::Group::new(group.delimiter(), map_idents(group.stream(), replace));
            mapped.set_span(group.span());
            mapped.into_token_stream()
        }
        _ => token.into(),
    });
    mapped.collect()
}

/// A path or type as people write it.
pub fn spelled(tokens: &dyn ToTokens) -> String {
    tokens
        .to_token_stream()
        .to_string()
        .replace([' ', '\n'], "")
}

/// Whether it is a scalar, or an array or `Vec` of them. A `String` of the user's own might have rules.
pub fn has_no_rules(ty: &syn::Type) -> bool {
    let syn::Type::Path(path) = ty else {
        return is_fixed(ty);
    };
    let arguments = path
        .path
        .segments
        .first()
        .filter(|first| first.ident == "Vec")
        .map(|first| &first.arguments);
    match arguments {
        Some(syn::PathArguments::AngleBracketed(list)) => {
            matches!(list.args.first(), Some(syn::GenericArgument::Type(item)) if is_fixed(item))
        }
        _ => is_scalar(ty),
    }
}
