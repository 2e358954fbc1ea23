//! `impl Json`, and serde's traits through it.
//!
//! A type gets a table of its keys, one body that writes and one that reads, with one call a field.
//! Both bodies serve text and trees alike. They are `#[inline]`, so that machine code is made only
//! for the types whose JSON a program uses.

mod fields;
mod variants;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Ident;

use self::fields::{Calls, is_flattened, key};
use super::{
    bounds::{self, Trait},
    cx::Cx,
};
use crate::{
    attr::json::TypeJson,
    model::{Data, Field, Fields},
};

pub fn expand(cx: &Cx<'_>) -> TokenStream {
    // The runtime's feature turns this one on. Without it the output would only be thrown away.
    let (Some(attrs), true) = (&cx.ty.attrs.json, cfg!(feature = "json")) else {
        return TokenStream::new();
    };
    let (p, calls) = (&cx.p, Calls::new(cx));
    let json = Json {
        calls,
        attrs,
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
    calls: Calls<'a>,
    attrs: &'a TypeJson,
    value: Ident,
}

impl Json<'_> {
    fn items(&self) -> TokenStream {
        let Calls {
            cx,
            j,
            writer,
            reader,
        } = &self.calls;
        let value = &self.value;
        let (p, context) = (&cx.p, cx.local("context"));
        let own = if self.attrs.text.is_some() {
            let import = quote!(use #j::AsText as _;);
            let write = self.write_method(quote!(#import Self::write_json_text(#value, #writer);));
            let read = self.read_method(quote!(#import Self::read_json_text(#reader)));
            quote!(#write #read)
        } else if let Some((own, field)) = self.only_field() {
            self.newtype(own, field)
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
        let Calls { j, writer, .. } = &self.calls;
        let value = &self.value;
        quote!(#[inline] fn write_json(#value: &Self, #writer: &mut #j::Writer<'_>) { #body })
    }

    fn read_method(&self, body: TokenStream) -> TokenStream {
        let (p, j, reader) = (&self.calls.cx.p, &self.calls.j, &self.calls.reader);
        quote!(#[inline] fn read_json(#reader: &mut #j::Reader<'_>) -> #p::Result<Self, #p::Error> { #body })
    }

    /// The field that a newtype or `transparent` struct is written as.
    fn only_field(&self) -> Option<(&Fields<'_>, &Field<'_>)> {
        let ty = self.calls.cx.ty;
        let Data::Struct(own) = &ty.data else {
            return None;
        };
        let is_only = |field: &&Field<'_>| field.label.is_empty() && !is_flattened(field);
        Some((own, ty.wrapped().or_else(|| own.on_wire().find(is_only))?))
    }

    fn newtype(&self, own: &Fields<'_>, field: &Field<'_>) -> TokenStream {
        let (
            calls,
            Calls {
                cx,
                j,
                writer,
                reader,
            },
        ) = (&self.calls, &self.calls);
        let (p, member, spelling) = (&cx.p, &field.member, calls.spelling(field));
        let (bind, binding) = (cx.bind(&self.value, own), cx.binding(field));
        let write = calls.converted(field, "", quote!(#spelling::write_json(#binding, #writer);));
        let write = self.write_method(match self.context_hook() {
            Some(hook) => {
                let outer = cx.local("outer");
                quote!(#bind let #outer = #writer.context; #hook #write #writer.context = #outer;)
            }
            None => quote!(#bind #write),
        });
        let others = own.all.iter().filter(|other| other.index != field.index);
        let others = others.map(|other| calls.default(other));
        let read = calls.converted_back(field, "", quote!(#spelling::read_json(#reader)));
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
            &self.calls.writer,
            &self.value,
        );
        Some(quote!(#hook(#value, &mut #writer.context);))
    }

    fn tag(&self) -> &str {
        self.attrs.tag.as_ref().map_or("type", |tag| &tag.value)
    }

    fn object(&self) -> TokenStream {
        let Calls {
            cx,
            j,
            writer,
            reader,
        } = &self.calls;
        let (attrs, value) = (self.attrs, &self.value);
        let p = &cx.p;
        let (computed, functions): (Vec<_>, Vec<_>) =
            attrs.computed.iter().map(|(key, path)| (key, path)).unzip();
        let ignored: Vec<&String> = computed.iter().copied().chain(&attrs.ignore).collect();
        let hint: Vec<&String> = attrs.hint_key.iter().map(|key| &key.value).collect();
        let calls = &self.calls;
        let (keys, variants, write, read) = match &cx.ty.data {
            Data::Struct(own) => {
                let (bind, write) = (cx.bind(value, own), calls.write(own, None));
                let read = calls.read(&quote!(Self), own, None);
                (calls.keys(own, false), None, quote!(#bind #write), read)
            }
            Data::Enum(_) => {
                let tag = self.tag();
                let (write, read) = (
                    variants::write(calls, tag, value),
                    variants::read(calls, tag),
                );
                (
                    quote!(#j::Key::Tag(#tag),),
                    Some(variants::table(calls)),
                    write,
                    read,
                )
            }
        };
        let is_nullable = variants::nulls(cx.ty).next().is_some();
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

            #[inline]
            fn write_json_fields(#value: &Self, #writer: &mut #j::Writer<'_>) {
                #escape_written
                #hook
                #write
                #(#j::put_computed(#writer, #computed, #functions(#value));)*
            }

            #[inline]
            fn read_json_fields(#reader: &mut #j::Object<'_, '_>) -> #p::Result<Self, #p::Error> {
                #escape_read
                #(#reader.ignore(#ignored);)*
                #(#reader.take_hint(#hint);)*
                #read
            }
        }
    }

    /// Whether any key or name has a character that JSON must escape. Without one, nothing looks for any.
    fn needs_escapes(&self, ignored: &[&String]) -> bool {
        let of_fields = self
            .calls
            .cx
            .ty
            .fields()
            .filter_map(|field| key(field, false));
        let others = ignored.iter().map(|key| key.to_string());
        let mut keys = of_fields
            .chain(others)
            .chain(self.calls.cx.ty.variants().iter().map(variants::name))
            .chain([self.tag().into()]);
        keys.any(|key| key.contains(|c| matches!(c, '"' | '\\' | ..' ')))
    }

    /// The methods for the object as a whole, where the trait's own will not do.
    fn whole_object(&self) -> TokenStream {
        let Calls {
            cx,
            j,
            writer,
            reader,
        } = &self.calls;
        let (attrs, value) = (self.attrs, &self.value);
        let p = &cx.p;
        let nulls: Vec<&Ident> = variants::nulls(cx.ty).collect();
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
}
