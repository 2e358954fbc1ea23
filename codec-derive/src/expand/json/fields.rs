//! The call that writes each field, the call that reads it, and its key.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Ident;

use crate::{
    attr::json::Empty,
    expand::{
        convert,
        cx::{Cx, located},
    },
    model::{Field, Fields},
};

/// The names that the calls use.
pub struct Calls<'a> {
    pub cx: &'a Cx<'a>,
    /// The path of the runtime's JSON support.
    pub j: TokenStream,
    pub writer: Ident,
    /// A `Reader`, or an `Object` where fields are read.
    pub reader: Ident,
}

impl<'a> Calls<'a> {
    pub fn new(cx: &'a Cx<'a>) -> Self {
        let p = &cx.p;
        Self {
            cx,
            j: quote!(#p::json),
            writer: cx.local("writer"),
            reader: cx.local("reader"),
        }
    }

    /// What has the field's `write_json` and `read_json`.
    pub fn spelling(&self, field: &Field<'_>) -> TokenStream {
        let (j, ty) = (&self.j, self.cx.wire_type(field));
        match with(field) {
            Some(with) => quote_spanned!(span(field)=> <#with as #j::Spelling<#ty>>),
            None => quote_spanned!(span(field)=> <#ty as #j::Json>),
        }
    }

    /// Initializes a field that JSON does not hold.
    pub fn default(&self, field: &Field<'_>) -> TokenStream {
        let (member, value) = (&field.member, self.cx.default_value(field));
        quote!(#member: #value)
    }

    /// `write`, with the field's variable bound to its wire value. An error is put under `key`.
    pub fn converted(&self, field: &Field<'_>, key: &str, write: TokenStream) -> TokenStream {
        let Self { cx, j, writer, .. } = self;
        let Some(conversion) = field.conversion() else {
            return write;
        };
        let (p, value) = (&cx.p, cx.binding(field));
        let wire = convert::to_wire(cx, field, conversion, &value);
        quote!(if let #p::Some(#value) = &#j::or_fail(#writer, #key, #wire) { #write })
    }

    /// The field's value, from the call that reads its wire value.
    pub fn converted_back(&self, field: &Field<'_>, key: &str, read: TokenStream) -> TokenStream {
        let Self { cx, j, .. } = self;
        let read = cx.attempt(read);
        let Some(conversion) = field.conversion() else {
            return read;
        };
        let own = convert::from_wire(cx, field, conversion, &read, None);
        cx.attempt(quote!(#j::in_key(#key, #own)))
    }

    /// Writes fields that are bound to their variables. Those of a variant have its enum's `tag`.
    pub fn write(&self, own: &Fields<'_>, tag: Option<&str>) -> TokenStream {
        let Self { cx, j, writer, .. } = self;
        let writes = in_json(own).map(|field| {
            let (value, ty) = (cx.binding(field), cx.wire_type(field));
            let Some(key) = key(field, tag.is_some()) else {
                let write = match tag.filter(|_| field.label.is_empty()) {
                    Some(tag) => {
                        quote_spanned!(span(field)=> #j::put_payload::<#ty>(#writer, #tag, #value);)
                    }
                    None => {
                        let spelling = self.spelling(field);
                        quote!(#spelling::write_json_fields(#value, #writer);)
                    }
                };
                return self.converted(field, "", write);
            };
            let put = match with(field) {
                Some(with) => quote_spanned!(span(field)=> #j::put_in::<#with, #ty>),
                None => quote_spanned!(span(field)=> #j::put::<#ty>),
            };
            let put = quote!(#put(#writer, #key, #value););
            let write = match field.attrs.json.empty.as_ref().map(|empty| empty.value) {
                None => put,
                Some(Empty::Omit) => quote!(if !#j::is_empty(#value) { #put }),
                Some(Empty::Null) => {
                    quote!(if #j::is_empty(#value) { #j::put_null(#writer, #key); } else { #put })
                }
            };
            self.converted(field, &key, write)
        });
        writes.collect()
    }

    /// Reads the fields, and builds `path` of them.
    pub fn read(&self, path: &TokenStream, own: &Fields<'_>, tag: Option<&str>) -> TokenStream {
        let Self { cx, j, reader, .. } = self;
        let values = own.all.iter().map(|field| {
            if !field.carries_data() {
                return self.default(field);
            }
            let (member, ty, span) = (&field.member, cx.wire_type(field), span(field));
            let key = key(field, tag.is_some());
            let read = match (&key, tag.filter(|_| field.label.is_empty())) {
                (None, Some(tag)) => quote_spanned!(span=> #j::payload::<#ty>(#reader, #tag)),
                (None, None) => {
                    let spelling = self.spelling(field);
                    quote!(#spelling::read_json_fields(#reader))
                }
                (Some(key), _) => {
                    let read = match (with(field), is_required(field)) {
                        (None, true) => quote_spanned!(span=> #j::required::<#ty>),
                        (None, false) => quote_spanned!(span=> #j::optional_in::<#j::Own, #ty>),
                        (Some(with), true) => quote_spanned!(span=> #j::required_in::<#with, #ty>),
                        (Some(with), false) => quote_spanned!(span=> #j::optional_in::<#with, #ty>),
                    };
                    quote!(#read(#reader, #key))
                }
            };
            let value = self.converted_back(field, &key.unwrap_or_default(), read);
            quote!(#member: #value)
        });
        let p = &cx.p;
        quote!(#p::Ok(#path { #(#values),* }))
    }

    /// The entries of a table of keys, each followed by a comma.
    pub fn keys(&self, own: &Fields<'_>, in_variant: bool) -> TokenStream {
        let j = &self.j;
        let keys = in_json(own).map(|field| match key(field, in_variant) {
            Some(key) if is_required(field) => quote!(#j::Key::Required(#key),),
            Some(key) => quote!(#j::Key::Optional(#key),),
            None => {
                let spelling = self.spelling(field);
                quote!(#j::Key::Flattened(#spelling::JSON_FORM.keys),)
            }
        });
        keys.collect()
    }
}

/// The field's spelling, unless it is its type's own.
fn with(field: &Field<'_>) -> Option<TokenStream> {
    Some(field.attrs.json.with.as_ref()?.value.to_token_stream())
}

/// Where an error for a missing impl points.
pub fn span(field: &Field<'_>) -> Span {
    with(field).map_or_else(|| located(field.ty()), |with| located(&with))
}

fn in_json<'a>(fields: &'a Fields<'a>) -> impl Iterator<Item = &'a Field<'a>> {
    fields.all.iter().filter(|field| field.carries_data())
}

pub fn is_flattened(field: &Field<'_>) -> bool {
    field.attrs.json.flatten.is_some()
}

fn is_required(field: &Field<'_>) -> bool {
    field.attrs.json.default.is_none() && field.attrs.json.empty.is_none()
}

/// The field's key, or none if its own keys stand in its place, as those of a variant's payload do.
pub fn key(field: &Field<'_>, in_variant: bool) -> Option<String> {
    let json = &field.attrs.json;
    match &json.name {
        Some(name) => Some(name.value.clone()),
        None if is_flattened(field) => None,
        None if !field.label.is_empty() => Some(field.label.clone()),
        None if in_variant && json.with.is_none() => None,
        None => Some("value".into()),
    }
}
