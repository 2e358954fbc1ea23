//! The conversions of a field marked `as`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

use super::cx::{Cx, located};
use crate::model::{Conversion, Field};

/// The types of one converted value: the field's own or its item's, and the wire's.
fn item_types(
    cx: &Cx<'_>,
    field: &Field<'_>,
    conversion: Conversion<'_>,
) -> (TokenStream, TokenStream) {
    let (p, own) = (&cx.p, field.ty());
    match conversion {
        Conversion::Whole(wire) => (own.to_token_stream(), wire.to_token_stream()),
        Conversion::Each(wire) => (
            quote!(<#own as #p::convert::Items<#wire>>::Item),
            wire.to_token_stream(),
        ),
    }
}

fn item_to_wire(cx: &Cx<'_>, field: &Field<'_>, conversion: Conversion<'_>) -> TokenStream {
    let (p, item, (own, wire)) = (&cx.p, cx.local("item"), item_types(cx, field, conversion));
    quote_spanned!(located(&wire)=> |#item: &#own| #p::convert::ByReference::<#own, #wire>::NEW.to_wire(#item))
}

/// The `Result` of making the wire value of `value`, a reference to the field.
pub fn to_wire(
    cx: &Cx<'_>,
    field: &Field<'_>,
    conversion: Conversion<'_>,
    value: &dyn ToTokens,
) -> TokenStream {
    let (p, own, item) = (&cx.p, field.ty(), item_to_wire(cx, field, conversion));
    match conversion {
        Conversion::Whole(_) => quote!(#p::convert::whole(#value, #item)),
        Conversion::Each(wire) => {
            quote!(<#own as #p::convert::Items<#wire>>::to_wire(#value, #item))
        }
    }
}

/// The `Result` of making the field's value of `value`. With a format, it must also encode back
/// to the same bytes in that.
pub fn from_wire(
    cx: &Cx<'_>,
    field: &Field<'_>,
    conversion: Conversion<'_>,
    value: &dyn ToTokens,
    format: Option<&TokenStream>,
) -> TokenStream {
    let (p, container, (own, wire)) = (&cx.p, field.ty(), item_types(cx, field, conversion));
    let (item, cause, error) = (cx.local("item"), cx.local("cause"), cx.local("error"));
    let convert = |value: &dyn ToTokens| {
        let plain = |value: &dyn ToTokens| quote_spanned!(located(&wire)=> #p::convert::try_from::<#own, #wire>(#value, |#cause, #error| #p::convert::Reason(#cause).explain(#error)));
        let Some(format) = format else {
            return plain(value);
        };
        let (forth, back) = (plain(&item), item_to_wire(cx, field, conversion));
        quote_spanned!(located(&wire)=> #p::convert::canonical::<#format, #own, #wire>(#value, |#item| #forth, #back))
    };
    match conversion {
        Conversion::Whole(_) => convert(value),
        Conversion::Each(_) => {
            let each = convert(&item);
            quote!(<#container as #p::convert::Items<#wire>>::from_wire(#value, |#item| #each))
        }
    }
}
