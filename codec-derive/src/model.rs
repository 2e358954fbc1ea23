//! The annotated type, in the terms that the later stages use.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{DeriveInput, Ident, Member, ext::IdentExt, spanned::Spanned};

use crate::{
    attr::{FieldAttrs, Format, TypeAttrs, VariantAttrs},
    errors::Errors,
};

pub struct Type<'a> {
    pub input: &'a DeriveInput,
    pub attrs: TypeAttrs,
    pub data: Data<'a>,
}

pub enum Data<'a> {
    Struct(Fields<'a>),
    Enum(Vec<Variant<'a>>),
}

pub struct Variant<'a> {
    pub syntax: &'a syn::Variant,
    pub attrs: VariantAttrs,
    pub fields: Fields<'a>,
    /// Its Rust discriminant as an `i128`, if any variant of the enum spells one out.
    pub discriminant: Option<TokenStream>,
}

pub struct Fields<'a> {
    pub syntax: &'a syn::Fields,
    pub all: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub syntax: &'a syn::Field,
    pub attrs: FieldAttrs,
    pub member: Member,
    pub index: usize,
    /// Its name in paths. The only field of a newtype has none.
    pub label: String,
    /// It is the payload whose type ID tells its variant.
    pub told: bool,
}

impl<'a> Type<'a> {
    pub fn new(input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let attrs = TypeAttrs::parse(&input.attrs, errors);
        let data = match &input.data {
            syn::Data::Struct(data) => Data::Struct(Fields::new(&data.fields, errors)),
            syn::Data::Enum(data) => Data::Enum(variants(input, data, errors)),
            syn::Data::Union(data) => {
                errors.at(
                    data.union_token.span,
                    "a union has no wire form; use an enum",
                );
                Data::Enum(Vec::new())
            }
        };
        Self { input, attrs, data }
    }

    pub fn name(&self) -> String {
        self.input.ident.unraw().to_string()
    }

    pub fn format(&self) -> Option<Format> {
        self.attrs.format.as_ref().map(|format| format.value)
    }

    pub fn has_view(&self) -> bool {
        self.attrs.view.or(self.attrs.view_bytes).is_some()
    }

    pub fn variants(&self) -> &[Variant<'a>] {
        match &self.data {
            Data::Struct(_) => &[],
            Data::Enum(variants) => variants,
        }
    }

    /// The fields of the struct, or of each variant.
    pub fn field_lists(&self) -> Vec<&Fields<'a>> {
        match &self.data {
            Data::Struct(fields) => vec![fields],
            Data::Enum(variants) => variants.iter().map(|variant| &variant.fields).collect(),
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.field_lists()
            .into_iter()
            .flat_map(|fields| &fields.all)
    }

    /// The field that a `transparent` struct stands for.
    pub fn wrapped(&self) -> Option<&Field<'a>> {
        self.attrs.transparent?;
        self.fields().find(|field| field.carries_data())
    }
}

fn variants<'a>(
    input: &DeriveInput,
    data: &'a syn::DataEnum,
    errors: &mut Errors,
) -> Vec<Variant<'a>> {
    let numbered = data
        .variants
        .iter()
        .any(|variant| variant.discriminant.is_some());
    let repr = repr(input);
    let (mut base, mut distance) = (quote!(0), 0_i128);
    let variants = data.variants.iter().map(|syntax| {
        if let Some((_, value)) = &syntax.discriminant {
            // Typed as the compiler types it: `!0` depends on the `repr`.
            base = quote!(::core::convert::identity::<::core::primitive::#repr>(#value) as ::core::primitive::i128);
            distance = 0;
        }
        let discriminant = numbered.then(|| quote!(#base + #distance));
        distance += 1;
        let attrs = VariantAttrs::parse(&syntax.attrs, errors);
        let mut fields = Fields::new(&syntax.fields, errors);
        if let [payload] = &mut fields.all[..] {
            payload.told = !attrs.has_type_id && !numbered;
        }
        Variant { syntax, attrs, fields, discriminant }
    });
    variants.collect()
}

/// The type of an enum's discriminants.
fn repr(input: &DeriveInput) -> Ident {
    let lists = input
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("repr"));
    let mut words = lists
        .filter_map(|attribute| attribute.meta.require_list().ok())
        .flat_map(|list| list.tokens.clone());
    let integer =
        words.find_map(|word| Some(word.to_string()).filter(|word| word.starts_with(['u', 'i'])));
    let name = integer.and_then(|name| syn::parse_str(&name).ok());
    name.unwrap_or_else(|| Ident::new("isize", Span::call_site()))
}

impl Variant<'_> {
    pub fn name(&self) -> String {
        self.syntax.ident.unraw().to_string()
    }

    pub fn payload(&self) -> Option<&Field<'_>> {
        self.fields.all.iter().find(|field| field.told)
    }
}

impl<'a> Fields<'a> {
    fn new(syntax: &'a syn::Fields, errors: &mut Errors) -> Self {
        let all = syntax.iter().enumerate().map(|(index, field)| {
            let (member, label) = match &field.ident {
                Some(name) => (Member::Named(name.clone()), name.unraw().to_string()),
                None if syntax.len() == 1 => (Member::from(index), String::new()),
                None => (Member::from(index), index.to_string()),
            };
            Field {
                syntax: field,
                attrs: FieldAttrs::parse(&field.attrs, errors),
                member,
                index,
                label,
                told: false,
            }
        });
        Self {
            syntax,
            all: all.collect(),
        }
    }

    /// Those that are not skipped.
    pub fn on_wire(&self) -> impl Iterator<Item = &Field<'a>> {
        self.all.iter().filter(|field| field.attrs.skip.is_none())
    }
}

impl Field<'_> {
    pub fn ty(&self) -> &syn::Type {
        &self.syntax.ty
    }

    /// Its name, or else its type.
    pub fn span(&self) -> Span {
        self.syntax
            .ident
            .as_ref()
            .map_or_else(|| self.ty().to_token_stream().span(), Ident::span)
    }

    /// It is neither skipped nor a `PhantomData`.
    pub fn carries_data(&self) -> bool {
        self.attrs.skip.is_none() && !is_named(self.ty(), "PhantomData")
    }

    /// An attribute gives it a length, or bounds one.
    pub fn has_custom_layout(&self) -> bool {
        let attrs = &self.attrs;
        attrs.framed.or(attrs.rest).is_some()
            || attrs.len.is_some()
            || attrs.min_len.is_some()
            || attrs.max_len.is_some()
    }

    /// It is read by more than a call with a layout.
    pub fn is_special(&self) -> bool {
        let attrs = &self.attrs;
        attrs.tail.is_some()
            || attrs.with.is_some()
            || attrs.constant.is_some()
            || !attrs.holds.is_empty()
    }

    /// No attribute changes its bytes.
    pub fn is_plain(&self) -> bool {
        !self.has_custom_layout()
            && !self.is_special()
            && self.attrs.inline.is_none()
            && self.attrs.format.is_none()
    }
}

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
