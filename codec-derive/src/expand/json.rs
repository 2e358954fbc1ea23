//! `impl Json`, and serde's traits through it.
//!
//! A type gets a table of its keys, one body that writes and one that reads, with one call a field.
//! Both bodies serve text and trees alike.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Ident;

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
        writer: cx.local("writer"),
        reader: cx.local("reader"),
        value: cx.local("value"),
    };
    let (header, methods, serde) = (bounds::header(cx, Trait::Json), json.items(), serde(cx));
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
    writer: Ident,
    /// A `Reader`, or an `Object` where fields are read.
    reader: Ident,
    value: Ident,
}

impl Json<'_> {
    fn items(&self) -> TokenStream {
        let Self {
            cx,
            j,
            writer,
            reader,
            value,
            ..
        } = self;
        let (p, context) = (&cx.p, cx.local("context"));
        let own = if self.attrs.text.is_some() {
            let write = self.write_method(quote!(#writer.display(#value);));
            let read = self.read_method(quote!(#j::from_text(#reader)));
            quote!(#write #read)
        } else if let Some(field) = self.only_field() {
            self.newtype(field)
        } else {
            self.object()
        };
        quote! {
            #[inline]
            fn to_json(&self, #context: #j::Context<'_>) -> #p::Result<#j::Value<'_>, #p::Error> {
                #j::to_json(self, #context)
            }

            #[inline]
            fn from_json(#value: &#j::Value<'_>) -> #p::Result<Self, #p::Error> {
                #j::from_json(#value)
            }

            #own
        }
    }

    fn write_method(&self, body: TokenStream) -> TokenStream {
        let Self {
            j, writer, value, ..
        } = self;
        quote!(fn write_json(#value: &Self, #writer: &mut #j::Writer<'_>) { #body })
    }

    fn read_method(&self, body: TokenStream) -> TokenStream {
        let (p, j, reader) = (&self.cx.p, &self.j, &self.reader);
        quote!(fn read_json(#reader: &mut #j::Reader<'_>) -> #p::Result<Self, #p::Error> { #body })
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

    fn newtype(&self, field: &Field<'_>) -> TokenStream {
        let Self {
            cx,
            j,
            writer,
            reader,
            value,
            ..
        } = self;
        let (p, member, spelling) = (&cx.p, &field.member, self.spelling(field));
        let write = quote!(#spelling::write_json(&#value.#member, #writer););
        let write = self.write_method(match self.context_hook() {
            Some(hook) => {
                let outer = cx.local("outer");
                quote!(let #outer = #writer.context; #hook #write #writer.context = #outer;)
            }
            None => write,
        });
        let others = cx.ty.fields().filter(|other| other.index != field.index);
        let others = others.map(|other| self.default(other));
        let read = cx.attempt(quote!(#spelling::read_json(#reader)));
        let read = self.read_method(quote!(#p::Ok(Self { #member: #read, #(#others),* })));
        quote! {
            const JSON_FORM: #j::Form = #j::Form::plain(#spelling::JSON_FORM.is_nullable);
            #write
            #read
        }
    }

    fn context_hook(&self) -> Option<TokenStream> {
        let (hook, writer, value) = (
            &self.attrs.context.as_ref()?.value,
            &self.writer,
            &self.value,
        );
        Some(quote!(#hook(#value, &mut #writer.context);))
    }

    /// What has the field's `write_json` and `read_json`.
    fn spelling(&self, field: &Field<'_>) -> TokenStream {
        let (j, ty) = (&self.j, field.ty());
        match self.with(field) {
            Some(with) => quote_spanned!(located(&with)=> <#with as #j::Spelling<#ty>>),
            None => quote_spanned!(located(ty)=> <#ty as #j::Json>),
        }
    }

    /// The field's spelling, unless it is its type's own.
    fn with(&self, field: &Field<'_>) -> Option<TokenStream> {
        Some(field.attrs.json.with.as_ref()?.value.to_token_stream())
    }

    /// Initializes a field that JSON does not hold.
    fn default(&self, field: &Field<'_>) -> TokenStream {
        let (member, value) = (&field.member, self.cx.default_value(field));
        quote!(#member: #value)
    }

    fn tag(&self) -> &str {
        self.attrs.tag.as_ref().map_or("type", |tag| &tag.value)
    }

    fn object(&self) -> TokenStream {
        let Self {
            cx,
            j,
            attrs,
            writer,
            reader,
            value,
        } = self;
        let p = &cx.p;
        let (computed, functions): (Vec<_>, Vec<_>) =
            attrs.computed.iter().map(|(key, path)| (key, path)).unzip();
        let ignored: Vec<&String> = computed.iter().copied().chain(&attrs.ignore).collect();
        let hint: Vec<&String> = attrs.hint_key.iter().map(|key| &key.value).collect();
        let (keys, variants, write, read) = match &cx.ty.data {
            Data::Struct(own) => {
                let (pattern, write) = (cx.pattern(&quote!(Self), own), self.write(own, false));
                let read = self.read(&quote!(Self), own, false);
                (
                    self.keys(own, false),
                    None,
                    quote!(let #pattern = #value; #write),
                    read,
                )
            }
            Data::Enum(variants) => {
                let (tag, table) = (self.tag(), self.variant_table(variants));
                let keys = quote!(#j::Key::Tag(#tag),);
                (
                    keys,
                    Some(table),
                    self.write_enum(variants),
                    self.read_enum(variants),
                )
            }
        };
        let is_nullable = self.null_variants().next().is_some();
        let (hook, whole) = (self.context_hook(), self.whole_object());
        let (escape_written, escape_read) = (self.needs_escapes(&ignored))
            .then(|| {
                (
                    quote!(#writer.escape_keys();),
                    quote!(#reader.escape_keys();),
                )
            })
            .unzip();
        quote! {
            const JSON_FORM: #j::Form = #j::Form::object(
                &[#keys #(#j::Key::Ignored(#ignored),)* #(#j::Key::Ignored(#hint),)*],
                #is_nullable,
            );
            #variants
            #whole

            fn write_json_fields(#value: &Self, #writer: &mut #j::Writer<'_>) {
                #escape_written
                #hook
                #write
                #(#j::put_computed(#writer, #computed, #functions(#value));)*
            }

            fn read_json_fields(#reader: &mut #j::Object<'_, '_>) -> #p::Result<Self, #p::Error> {
                #escape_read
                #(#reader.ignore(#ignored);)*
                #(#reader.take_hint(#hint);)*
                #read
            }
        }
    }

    /// Whether any key has a character that JSON must escape. Without one, nothing looks for any.
    fn needs_escapes(&self, ignored: &[&String]) -> bool {
        let of_fields = self.cx.ty.fields().filter_map(|field| key(field, false));
        let others = ignored.iter().map(|key| key.to_string());
        let mut keys = of_fields.chain(others).chain([self.tag().into()]);
        keys.any(|key| key.contains(|c| matches!(c, '"' | '\\' | ..' ')))
    }

    fn null_variants(&self) -> impl Iterator<Item = &Ident> {
        let nulls = self
            .cx
            .ty
            .variants()
            .iter()
            .filter(|variant| is_null(variant));
        nulls.map(|variant| &variant.syntax.ident)
    }

    /// The methods for the object as a whole, where the trait's own will not do.
    fn whole_object(&self) -> TokenStream {
        let Self {
            cx,
            j,
            attrs,
            writer,
            reader,
            value,
        } = self;
        let p = &cx.p;
        let nulls: Vec<&Ident> = self.null_variants().collect();
        let write = (!nulls.is_empty()).then(|| {
            self.write_method(quote! {
                #(if let Self::#nulls { .. } = #value { return #writer.null(); })*
                #j::write_object(#value, #writer);
            })
        });
        let id_key = attrs.id_key.as_ref().map(|key| &key.value);
        let id = attrs.computed.iter().find(|(key, _)| Some(key) == id_key);
        let read_object = match id {
            Some((key, function)) => {
                quote!(#j::read_identified(#reader, #key, |#value: &Self| #function(#value)))
            }
            None if nulls.is_empty() => return TokenStream::new(),
            None => quote!(#j::read_object(#reader)),
        };
        let null = nulls.first().into_iter();
        let read = self.read_method(quote! {
            #(if #reader.null() { return #p::Ok(Self::#null {}); })*
            #read_object
        });
        quote!(#write #read)
    }

    fn variant_table(&self, variants: &[Variant<'_>]) -> TokenStream {
        let (p, j) = (&self.cx.p, &self.j);
        let rows = tagged(variants).map(|variant| {
            let (name, keys) = (name(variant), self.keys(&variant.fields, true));
            let hint = match variant.attrs.json.hint.as_ref().map(|hint| &hint.value) {
                Some(hint) => quote!(#p::Some(#hint)),
                None => quote!(#p::None),
            };
            quote!(#j::Variant { name: #name, hint: #hint, keys: &[#keys] })
        });
        quote!(const JSON_VARIANTS: &'static [#j::Variant<'static>] = &[#(#rows),*];)
    }

    /// The only field of a tuple variant, if it is written in its own way and shares the object.
    fn payload<'a>(&self, variant: &'a Variant<'a>) -> Option<&'a Field<'a>> {
        let [field] = &variant.fields.all[..] else {
            return None;
        };
        let is_plain = field.carries_data() && self.with(field).is_none();
        (is_plain && field.label.is_empty() && key(field, true).is_none()).then_some(field)
    }

    fn write_enum(&self, variants: &[Variant<'_>]) -> TokenStream {
        let Self {
            cx,
            j,
            writer,
            value,
            ..
        } = self;
        let tag = self.tag();
        let arms = variants.iter().map(|variant| {
            let (ident, name) = (&variant.syntax.ident, name(variant));
            let pattern = cx.pattern(&quote!(Self::#ident), &variant.fields);
            let write = match self.payload(variant) {
                Some(field) => {
                    let payload = cx.binding(field);
                    let put = quote_spanned!(located(field.ty())=> #j::put_variant);
                    quote!(#put(#writer, #tag, #name, #payload);)
                }
                None => {
                    let fields = self.write(&variant.fields, true);
                    quote!(#j::put_tag(#writer, #tag, #name); #fields)
                }
            };
            quote!(#pattern => { #write })
        });
        let write = cx.matching(&value.to_token_stream(), arms.collect());
        quote!(#write;)
    }

    fn read_enum(&self, variants: &[Variant<'_>]) -> TokenStream {
        let Self { cx, j, reader, .. } = self;
        let tag = self.tag();
        let arms = tagged(variants).enumerate().map(|(index, variant)| {
            let ident = &variant.syntax.ident;
            match self.payload(variant) {
                Some(field) => {
                    let read = quote_spanned!(located(field.ty())=> #j::variant);
                    quote!(#index => #read(#reader, #tag, Self::#ident),)
                }
                None => {
                    let read = self.read(&quote!(Self::#ident), &variant.fields, true);
                    quote!(#index => #j::in_own_frame(#reader, |#reader| #read),)
                }
            }
        });
        let index = cx.attempt(quote!(#reader.variant(#tag, <Self as #j::Json>::JSON_VARIANTS)));
        quote!(match #index { #(#arms)* _ => #j::no_such_variant() })
    }

    fn write(&self, own: &Fields<'_>, in_variant: bool) -> TokenStream {
        let Self { cx, j, writer, .. } = self;
        let writes = in_json(own).map(|field| {
            let (value, ty) = (cx.binding(field), field.ty());
            let Some(key) = key(field, in_variant) else {
                let spelling = self.spelling(field);
                return quote!(#spelling::write_json_fields(#value, #writer););
            };
            let put = match self.with(field) {
                Some(with) => quote_spanned!(located(&with)=> #j::put_in::<#with, #ty>),
                None => quote_spanned!(located(ty)=> #j::put::<#ty>),
            };
            let put = quote!(#put(#writer, #key, #value););
            match field.attrs.json.empty.as_ref().map(|empty| empty.value) {
                None => put,
                Some(Empty::Omit) => quote!(if !#j::is_empty(#value) { #put }),
                Some(Empty::Null) => {
                    quote!(if #j::is_empty(#value) { #j::put_null(#writer, #key); } else { #put })
                }
            }
        });
        writes.collect()
    }

    fn read(&self, path: &TokenStream, own: &Fields<'_>, in_variant: bool) -> TokenStream {
        let Self { cx, j, reader, .. } = self;
        let values = own.all.iter().map(|field| {
            if !field.carries_data() {
                return self.default(field);
            }
            let (member, ty, with) = (&field.member, field.ty(), self.with(field));
            let Some(key) = key(field, in_variant) else {
                let spelling = self.spelling(field);
                let value = cx.attempt(quote!(#spelling::read_json_fields(#reader)));
                return quote!(#member: #value);
            };
            let span = with
                .as_ref()
                .map_or_else(|| located(ty), |with| located(with));
            let read = match (with, is_required(field)) {
                (None, true) => quote_spanned!(span=> #j::required::<#ty>),
                (None, false) => quote_spanned!(span=> #j::optional_in::<#j::Own, #ty>),
                (Some(with), true) => quote_spanned!(span=> #j::required_in::<#with, #ty>),
                (Some(with), false) => quote_spanned!(span=> #j::optional_in::<#with, #ty>),
            };
            let value = cx.attempt(quote!(#read(#reader, #key)));
            quote!(#member: #value)
        });
        let p = &cx.p;
        quote!(#p::Ok(#path { #(#values),* }))
    }

    /// The entries of a table of keys, each followed by a comma.
    fn keys(&self, own: &Fields<'_>, in_variant: bool) -> TokenStream {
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

fn is_null(variant: &Variant<'_>) -> bool {
    variant.attrs.json.null.is_some()
}

/// The variants that an object can name.
fn tagged<'a>(variants: &'a [Variant<'a>]) -> impl Iterator<Item = &'a Variant<'a>> {
    variants.iter().filter(|variant| !is_null(variant))
}

fn name(variant: &Variant<'_>) -> String {
    let given = variant.attrs.json.name.as_ref();
    given.map_or_else(|| variant.name(), |name| name.value.clone())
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
