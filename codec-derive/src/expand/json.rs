//! `impl Json`, and serde's traits through it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::{Ident, Lifetime};

use super::{
    bounds::{self, Trait},
    cx::{Cx, located},
};
use crate::{
    attr::json::{Empty, TypeJson},
    model::{Data, Field, Fields, Variant},
};

pub fn expand(cx: &Cx<'_>) -> TokenStream {
    let Some(attrs) = &cx.ty.attrs.json else {
        return TokenStream::new();
    };
    let p = &cx.p;
    let json = Json {
        cx,
        attrs,
        j: quote!(#p::json),
        context: cx.local("context"),
        entries: cx.local("entries"),
        fields: cx.local("fields"),
        keys: cx.local("keys"),
        value: cx.local("value"),
    };
    let (header, methods, serde) = (bounds::header(cx, Trait::Json), json.methods(), serde(cx));
    quote!(#p::if_json! { #header { #methods } #serde })
}

fn serde(cx: &Cx<'_>) -> TokenStream {
    let Cx { p, de, .. } = cx;
    let (parameters, target) = (bounds::parameters(cx), bounds::self_type(cx));
    let predicates = bounds::predicates(cx, Trait::Json, &p.to_token_stream());
    let (other, argument) = (cx.parameter("__Serde"), cx.local("serde"));
    quote! {
        #[automatically_derived]
        impl<#parameters> #p::json::Serialize for #target where #(#predicates,)* {
            fn serialize<#other: #p::json::Serializer>(&self, #argument: #other) -> #p::Result<#other::Ok, #other::Error> {
                #p::json::serialize(self, #argument)
            }
        }

        #[automatically_derived]
        impl<#de, #parameters> #p::json::Deserialize<#de> for #target where #(#predicates,)* {
            fn deserialize<#other: #p::json::Deserializer<#de>>(#argument: #other) -> #p::Result<Self, #other::Error> {
                #p::json::deserialize(#argument)
            }
        }
    }
}

struct Json<'a> {
    cx: &'a Cx<'a>,
    attrs: &'a TypeJson,
    /// The path of the runtime's JSON support.
    j: TokenStream,
    context: Ident,
    entries: Ident,
    fields: Ident,
    keys: Ident,
    value: Ident,
}

impl Json<'_> {
    fn methods(&self) -> TokenStream {
        let Self {
            cx,
            j,
            context,
            value,
            ..
        } = self;
        let p = &cx.p;
        let (to_json, from_json, object) = if self.attrs.text.is_some() {
            (
                quote!(#j::to_text(self)),
                quote!(#j::from_text(#value)),
                None,
            )
        } else if let Some(field) = self.only_field() {
            let (to_json, from_json) = self.newtype(field);
            (to_json, from_json, None)
        } else {
            let nulls = cx
                .ty
                .variants()
                .iter()
                .filter(|variant| variant.attrs.json.null.is_some());
            let nulls: Vec<&Ident> = nulls.map(|variant| &variant.syntax.ident).collect();
            (
                quote!(#(if let Self::#nulls { .. } = self { return #p::Ok(#j::Value::Null); })* #j::to_object(self, #context)),
                quote!(#(if let #j::Value::Null = #value { return #p::Ok(Self::#nulls {}); })* #j::from_object(#value)),
                Some(self.object_methods()),
            )
        };
        quote! {
            fn to_json(&self, #context: #j::Context<'_>) -> #p::Result<#j::Value<'_>, #p::Error> {
                #to_json
            }

            fn from_json(#value: &#j::Value<'_>) -> #p::Result<Self, #p::Error> {
                #from_json
            }

            #object
        }
    }

    /// The field that a newtype or `transparent` struct is written as.
    fn only_field(&self) -> Option<&Field<'_>> {
        let Data::Struct(fields) = &self.cx.ty.data else {
            return None;
        };
        self.cx.ty.wrapped().or_else(|| {
            fields
                .on_wire()
                .find(|field| field.label.is_empty() && !is_flattened(field))
        })
    }

    fn newtype(&self, field: &Field<'_>) -> (TokenStream, TokenStream) {
        let Self {
            cx, context, value, ..
        } = self;
        let (p, member, spelling) = (&cx.p, &field.member, self.spelling(field));
        let hook = self.attrs.context.as_ref().map(|hook| {
            let hook = &hook.value;
            quote!(let mut #context = #context; #hook(self, &mut #context);)
        });
        let others = cx
            .ty
            .fields()
            .filter(|other| other.index != field.index)
            .map(|other| &other.member);
        (
            quote!(#hook #spelling::to_json(&self.#member, #context)),
            quote!(#p::Ok(Self { #member: #spelling::from_json(#value)?, #(#others: #p::Default::default()),* })),
        )
    }

    /// What has the field's `to_json` and `from_json`.
    fn spelling(&self, field: &Field<'_>) -> TokenStream {
        let (j, ty) = (&self.j, field.ty());
        match field.attrs.json.with.as_ref().map(|with| &with.value) {
            Some(with) => quote_spanned!(located(with)=> <#with as #j::Spelling<#ty>>),
            None => quote_spanned!(located(ty)=> <#ty as #j::Json>),
        }
    }

    fn object_methods(&self) -> TokenStream {
        let Self {
            cx,
            j,
            attrs,
            context,
            entries,
            fields,
            keys,
            ..
        } = self;
        let p = &cx.p;
        let lifetime = Lifetime {
            apostrophe: cx.de.apostrophe,
            ident: cx.parameter("__value"),
        };
        let hook = attrs.context.iter().map(|hook| &hook.value);
        let (computed, functions): (Vec<_>, Vec<_>) =
            attrs.computed.iter().map(|(key, path)| (key, path)).unzip();
        let ignored: Vec<&String> = computed
            .iter()
            .copied()
            .chain(&attrs.ignore)
            .chain(attrs.hint_key.iter().map(|key| &key.value))
            .collect();
        let (write, read, list) = match &cx.ty.data {
            Data::Struct(own) => {
                let (pattern, write) = (cx.pattern(&quote!(Self), own), self.write(own, false));
                (
                    quote!(let #pattern = self; #write),
                    self.read(&quote!(Self), own, false),
                    self.list(own, false),
                )
            }
            Data::Enum(variants) => self.of_enum(variants),
        };
        quote! {
            fn write_fields<#lifetime>(
                &#lifetime self,
                #entries: &mut #j::Entries<#lifetime>,
                #context: &mut #j::Context<'_>,
            ) -> #p::Result<(), #p::Error> {
                #(#hook(self, #context);)*
                #write
                #(#j::put_computed(#entries, #computed, #functions(self), *#context)?;)*
                #p::Ok(())
            }

            fn read_fields(#fields: &mut #j::Fields<'_, '_>) -> #p::Result<Self, #p::Error> {
                #(#fields.take(#ignored);)*
                #read
            }

            fn list_keys(#keys: &mut #j::Vec<#j::Key>) {
                #list
                #(#keys.push(#j::Key { name: #ignored, required: false });)*
            }
        }
    }

    fn of_enum(&self, variants: &[Variant<'_>]) -> (TokenStream, TokenStream, TokenStream) {
        let Self {
            cx,
            j,
            entries,
            fields,
            keys,
            ..
        } = self;
        let p = &cx.p;
        let tag = self.attrs.tag.as_ref().map_or("type", |tag| &tag.value);
        let (mut writes, mut table, mut reads) = (Vec::new(), Vec::new(), Vec::new());
        for (variant, (path, own)) in variants.iter().zip(cx.shapes(&quote!(Self))) {
            let name = variant
                .attrs
                .json
                .name
                .as_ref()
                .map_or_else(|| variant.name(), |name| name.value.clone());
            let (pattern, write) = (cx.pattern(&path, own), self.write(own, true));
            writes.push(quote!(#pattern => #p::shared(#entries, |#entries| { #j::put_tag(#entries, #tag, #name); #write #p::Ok(()) }),));
            if variant.attrs.json.null.is_none() {
                let (index, list, read) = (
                    table.len(),
                    self.list(own, true),
                    self.read(&path, own, true),
                );
                table.push(quote!(#j::Variant { name: #name, keys: |#keys| { #list } }));
                reads.push(quote!(#index => #p::shared(#fields, |#fields| #read),));
            }
        }
        let write = cx.matching(&quote!(self), writes);
        (
            quote!(#p::identity::<#p::Result<(), #p::Error>>(#write)?;),
            quote!(match #j::pick_variant(#fields, #tag, &[#(#table),*])? { #(#reads)* _ => #j::no_such_variant() }),
            quote!(#keys.push(#j::Key { name: #tag, required: false });),
        )
    }

    fn write(&self, own: &Fields<'_>, in_variant: bool) -> TokenStream {
        let Self {
            cx,
            j,
            context,
            entries,
            ..
        } = self;
        let p = &cx.p;
        let writes = in_json(own).map(|field| {
            let (value, spelling) = (cx.binding(field), self.spelling(field));
            let Some(key) = key(field, in_variant) else {
                return quote!(#spelling::write_fields(#value, #entries, #context)?;);
            };
            let put = cx.attempt(quote!(#j::put(#entries, #key, #spelling::to_json(#value, *#context))));
let put = quote!(#put;);
            match field.attrs.json.empty.as_ref().map(|empty| empty.value) {
                None => put,
                Some(Empty::Omit) => quote!(if !#j::is_empty(#value) { #put }),
                Some(Empty::Null) => {
                    quote!(if #j::is_empty(#value) { #j::put(#entries, #key, #p::Ok(#j::Value::Null))?; } else { #put })
                }
            }
        });
        writes.collect()
    }

    fn read(&self, path: &TokenStream, own: &Fields<'_>, in_variant: bool) -> TokenStream {
        let (p, fields) = (&self.cx.p, &self.fields);
        let values = own.all.iter().map(|field| {
            let (member, spelling) = (&field.member, self.spelling(field));
            match key(field, in_variant) {
                _ if !field.carries_data() => quote!(#member: #p::Default::default()),
                None => quote!(#member: #spelling::read_fields(#fields)?),
                Some(key) if is_required(field) => {
                    let value = self.cx.attempt(quote!(#fields.required_with(#key, #spelling::from_json)));
                    quote!(#member: #value)
                }
                Some(key) => quote!(#member: #fields.optional_with(#key, #spelling::from_json)?.unwrap_or_default()),
            }
        });
        quote!(#p::Ok(#path { #(#values),* }))
    }

    fn list(&self, own: &Fields<'_>, in_variant: bool) -> TokenStream {
        let Self { j, keys, .. } = self;
        let lists = in_json(own).map(|field| {
            let (spelling, required) = (self.spelling(field), is_required(field));
            match key(field, in_variant) {
                None => quote!(#spelling::list_keys(#keys);),
                Some(key) => quote!(#keys.push(#j::Key { name: #key, required: #required });),
            }
        });
        lists.collect()
    }
}

fn in_json<'a>(fields: &'a Fields<'a>) -> impl Iterator<Item = &'a Field<'a>> {
    fields.all.iter().filter(|field| field.carries_data())
}

fn is_flattened(field: &Field<'_>) -> bool {
    field.attrs.json.flatten.is_some()
}

fn is_required(field: &Field<'_>) -> bool {
    field.attrs.json.default.is_none() && field.attrs.json.empty.is_none()
}

/// The field's key, or none if its own keys stand in its place, as those of a variant's payload do.
fn key(field: &Field<'_>, in_variant: bool) -> Option<String> {
    let json = &field.attrs.json;
    match &json.name {
        Some(name) => Some(name.value.clone()),
        None if is_flattened(field) => None,
        None if !field.label.is_empty() => Some(field.label.clone()),
        None if in_variant && json.with.is_none() => None,
        None => Some("value".into()),
    }
}
