//! Keeps the meaning of expressions that come from `macro_rules!`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// Puts parentheses round each `$e` that has an operator. The compiler ignores its invisible group
/// in a derive's output, so `$e * 2` with `1 + 1` would come out as 3.
pub fn parenthesize(tokens: TokenStream) -> TokenStream {
    let visit = |token| {
        let TokenTree::Group(group) = token else {
            return token;
        };
        let stream = parenthesize(group.stream());
        if group.delimiter() == Delimiter::None && has_operator(&stream) {
            return Group::new(Delimiter::Parenthesis, stream).into();
        }
        let mut same = Group::new(group.delimiter(), stream);
        same.set_span(group.span());
        same.into()
    };
    tokens.into_iter().map(visit).collect()
}

fn has_operator(tokens: &TokenStream) -> bool {
    use syn::Expr::{Binary, Cast, Unary};
    matches!(
        syn::parse2(tokens.clone()),
        Ok(Binary(_) | Cast(_) | Unary(_))
    )
}
