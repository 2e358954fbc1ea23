//! The description: the type and its attributes as a constant, for the interpreter.

use codec_model::grammar::{Argument, Key, SPELLINGS};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Ident;

use super::{
    convert,
    cx::{Cx, located},
    read::{self, Mode},
};
use crate::{
    attr::{Attr, Attrs, Value},
    model::{Data, Field, Fields, Variant},
    syntax::spelled,
};

/// `mode` says by which trait it reaches the fields' descriptions.
pub fn description(cx: &Cx<'_>, mode: Mode) -> TokenStream {
    let Cx { p, f, .. } = cx;
    let form = match &cx.ty.data {
        Data::Struct(own) => {
            let own = fields(cx, mode, own);
            quote!(#p::Form::Struct(#own))
        }
        Data::Enum(variants) => {
            let variants = variants.iter().map(|it| variant(cx, mode, it));
            quote!(#p::Form::Enum(&[#(#variants),*]))
        }
    };
    let hook = match cx
        .ty
        .attrs
        .flag(Key::Display)
        .filter(|_| mode != Mode::View)
    {
        Some(span) => {
            quote_spanned!(Span::call_site().located_at(span)=> #p::Some(#p::show::<#f, Self>))
        }
        None => quote!(#p::None),
    };
    let (name, attributes) = (cx.ty.name(), attributes(cx, &cx.ty.attrs, None));
    quote!(&#p::declared::<Self>(#name, #form, &[#attributes], #hook))
}

fn variant(cx: &Cx<'_>, mode: Mode, variant: &Variant<'_>) -> TokenStream {
    let Cx { p, f, .. } = cx;
    let (name, mut attributes) = (variant.name(), attributes(cx, &variant.attrs, None));
    let own = if variant.is_skipped() {
        quote!(&[])
    } else {
        fields(cx, mode, &variant.fields)
    };
    let Some(index) = variant.id_index else {
        return quote!(#p::Variant { name: #name, id: #p::None, attributes: #p::Attributes(&[#attributes]), fields: #own });
    };
    if variant.discriminant.is_some() && !variant.attrs.has(Key::TypeId) {
        attributes.extend(quote!(#p::Attribute(#p::Key::TypeId, #p::Value::Number(#p::variant_id::<#f, Self>(#index) as #p::i128))));
    }
    let attributes = if attributes.is_empty() {
        quote!(#p::NO_ATTRIBUTES)
    } else {
        quote!(&[#attributes])
    };
    quote!(#p::variant::<#f, Self>(#name, #index, #attributes, #own))
}

fn fields(cx: &Cx<'_>, mode: Mode, fields: &Fields<'_>) -> TokenStream {
    let fields = fields.all.iter().map(|it| field(cx, mode, it));
    quote!(&[#(#fields),*])
}

fn field(cx: &Cx<'_>, mode: Mode, field: &Field<'_>) -> TokenStream {
    let (p, span, format) = (&cx.p, located(field.ty()), cx.field_format(field));
    let (name, attributes) = (&field.label, attributes(cx, &field.attrs, Some(field)));
    let ty = if field.is_skipped() {
        quote!(())
    } else {
        cx.wire_type(field)
    };
    let mut described = match mode {
        Mode::Owned if attributes.is_empty() => {
            quote_spanned!(span=> #p::plain_field::<#format, #ty>(#name))
        }
        _ if field.attrs.has(Key::With) => quote!(#p::opaque_field::<#ty>(#name, &[#attributes])),
        Mode::View => {
            quote_spanned!(span=> #p::viewed_field::<#format, #ty>(#name, &[#attributes]))
        }
        _ => quote_spanned!(span=> #p::field::<#format, #ty>(#name, &[#attributes])),
    };
    if let Some(hook) = hook(cx, mode, field) {
        described = quote!(#p::with_hook(#described, #hook));
    }
    let held = field
        .attrs
        .all(Key::Holds)
        .filter_map(|attr| match &attr.value {
            Value::Type(ty) => {
                let name = short_name(ty);
                Some(quote_spanned!(located(ty)=> #p::held::<#ty>(#name),))
            }
            _ => None,
        });
    let held: TokenStream = held.collect();
    if held.is_empty() || mode == Mode::View {
        described
    } else {
        quote!(#p::holding(#described, &[#held]))
    }
}

fn hook(cx: &Cx<'_>, mode: Mode, field: &Field<'_>) -> Option<TokenStream> {
    let Cx {
        p, input, budget, ..
    } = cx;
    if field.attrs.0.is_empty() {
        return None;
    }
    let (reader, value, ty) = (cx.local("reader"), cx.local("value"), field.ty());
    if let Some(path) = field.attrs.path(Key::With) {
        let decode = read::call_decode(cx, field, path, &reader);
        return Some(quote!(|#reader, _| #decode.map(|_: #ty| ())));
    }
    let wire = read::owned(cx, mode, field, &value);
    let check = match field.conversion() {
        Some(conversion) => {
            let own =
                convert::from_wire(cx, field, conversion, &wire, Some(&cx.field_format(field)));
            quote!(#own.map(|_| ()))
        }
        None => read::check_constant(cx, field, &quote!(&#wire))?,
    };
    // The hook is given the field's bytes alone.
    let read = read::read_wire(
        cx,
        mode,
        field,
        field.may_be_absent().then(|| quote!(!#input.is_empty())),
    );
    Some(
        quote!(|#reader, _| #p::judge(#reader, |#input, #budget| #p::Some(#read), |#value| #check)),
    )
}

/// Each attribute that a description holds, followed by a comma.
fn attributes(cx: &Cx<'_>, attrs: &Attrs, field: Option<&Field<'_>>) -> TokenStream {
    let p = &cx.p;
    let attributes = attrs.0.iter().filter_map(|attr| {
        let (key, value) = (
            Ident::new(&format!("{:?}", attr.key()), Span::call_site()),
            value(cx, attr, field)?,
        );
        Some(quote!(#p::Attribute(#p::Key::#key, #value),))
    });
    attributes.collect()
}

fn value(cx: &Cx<'_>, attr: &Attr, field: Option<&Field<'_>>) -> Option<TokenStream> {
    let p = &cx.p;
    let (kind, value) = match (&attr.value, attr.definition.argument) {
        (Value::Malformed | Value::Predicates(_), _) | (_, Argument::Expression) => return None,
        _ if matches!(attr.key(), Key::Crate | Key::Holds) => return None,
        (Value::Flag, _) => return Some(quote!(#p::Value::Flag)),
        (Value::Text(text), _) => (quote!(Text), quote!(#text)),
        (Value::Format(format), _) => {
            let format = cx.format_type(format);
            (quote!(Format), quote!(&<#format as #p::Format>::SPEC))
        }
        (Value::Width(width), _) => (quote!(Width), prefix(cx, *width)),
        (Value::Tokens(_), Argument::Bytes) => (quote!(Bytes), cx.marker(field?)?),
        (Value::Tokens(constant), Argument::Constant) => {
            (quote!(Constant), self::constant(cx, field?, constant))
        }
        (Value::Tokens(number), _) => (quote!(Number), cx.constant(number)),
        (Value::Set(ranges), _) => (quote!(Set), cx.set(ranges, |bound| cx.constant(bound))),
        (Value::Path(path), _) => {
            let path = spelled(path);
            (quote!(Path), quote!(#path))
        }
        (Value::Type(ty), Argument::Spelling) => {
            let path = spelling(ty);
            (quote!(Path), quote!(#path))
        }
        (Value::Type(_), _) => {
            let own = field?.ty();
            return Some(quote!(#p::own_type::<#own>()));
        }
        (Value::Functions(functions), _) => {
            let (keys, paths): (Vec<_>, Vec<_>) = functions
                .iter()
                .map(|(key, path)| (key, spelled(path)))
                .unzip();
            (quote!(Functions), quote!(&[#((#keys, #paths)),*]))
        }
        (Value::Table(inner), _) => {
            let inner = attributes(cx, inner, field);
            (quote!(Table), quote!(#p::Attributes(&[#inner])))
        }
    };
    Some(quote!(#p::Value::#kind(#value)))
}

pub fn prefix(cx: &Cx<'_>, prefix: codec_model::format::Prefix) -> TokenStream {
    let (p, name) = (&cx.p, Ident::new(&format!("{prefix:?}"), Span::call_site()));
    quote!(#p::Prefix::#name)
}

/// A constant's text and its value, as two arguments.
fn constant(cx: &Cx<'_>, field: &Field<'_>, constant: &TokenStream) -> TokenStream {
    let (p, text, format, ty) = (
        &cx.p,
        constant.to_string(),
        cx.field_format(field),
        cx.wire_type(field),
    );
    if cx.ty.is_generic_in(field.ty()) || field.may_be_absent() {
        return quote!(#text, #p::Constant::Unknown);
    }
    quote!(#text, #p::Constant::Encoded(|| #p::encoded_constant::<#format, #ty>(&(#constant))))
}

/// A JSON spelling as a schema has it: those of the runtime go without their path.
fn spelling(ty: &syn::Type) -> String {
    let bare = |path: &str| {
        let name = path.trim_end_matches(['<', '>', ',']);
        let own = name
            .rsplit_once("json::")
            .filter(|(_, last)| SPELLINGS.contains(last));
        own.map_or(path, |(module, _)| &path[module.len() + "json::".len()..])
            .to_owned()
    };
    spelled(ty)
        .split_inclusive(['<', '>', ','])
        .map(bare)
        .collect()
}

/// A held type's name for people: at most its module and itself.
fn short_name(ty: &syn::Type) -> String {
    let text = spelled(ty);
    let segments: Vec<&str> = text
        .split("::")
        .filter(|segment| !matches!(*segment, "" | "crate" | "self" | "super"))
        .collect();
    segments[segments.len().saturating_sub(2)..].join("::")
}
