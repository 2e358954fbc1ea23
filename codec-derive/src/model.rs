//! The annotated type, in the terms that the later stages use.

use std::ops::Deref;

use codec_model::{
    case,
    description::is_layout_key,
    grammar::{Key, Place},
    misuse::{LENGTH_KEYS, PRESENCE_KEYS},
};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{DeriveInput, Ident, Member, ext::IdentExt, spanned::Spanned};

use crate::{
    attr::{
        self, Attrs, Format, Given,
        json::{FieldJson, TypeJson, VariantJson},
    },
    errors::Errors,
    syntax::{is_named, mentions},
};

/// The attributes of one place, with those of its `json(…)` at hand.
pub struct WithJson<J> {
    all: Attrs,
    pub json: J,
}

impl<J> Deref for WithJson<J> {
    type Target = Attrs;

    fn deref(&self) -> &Attrs {
        &self.all
    }
}

pub struct Type<'a> {
    pub input: &'a DeriveInput,
    pub attrs: WithJson<Option<TypeJson>>,
    pub data: Data<'a>,
    /// `repr(packed)`: a field is read by copy, since a reference to it may be unaligned.
    pub is_packed: bool,
}

pub enum Data<'a> {
    Struct(Fields<'a>),
    Enum(Vec<Variant<'a>>),
}

pub struct Variant<'a> {
    pub syntax: &'a syn::Variant,
    pub attrs: WithJson<VariantJson>,
    pub fields: Fields<'a>,
    /// Its Rust discriminant as an `i128`, if any variant of the enum spells one out.
    pub discriminant: Option<TokenStream>,
    /// Its place among the variants that have a type ID; none for `other` and `skip`.
    pub id_index: Option<usize>,
}

pub struct Fields<'a> {
    pub syntax: &'a syn::Fields,
    pub all: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub syntax: &'a syn::Field,
    pub attrs: WithJson<FieldJson>,
    pub member: Member,
    pub index: usize,
    /// Its name in paths. The only field of a newtype has none.
    pub label: String,
    pub role: Role,
}

/// What a field is to its variant.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Ordinary,
    /// Its own type ID tells the variant.
    Payload,
    /// The first of an `other` variant.
    UnknownId,
    /// The second of an `other` variant.
    UnknownBytes,
}

/// How `as` converts a field.
#[derive(Clone, Copy)]
pub enum Conversion<'a> {
    Whole(&'a syn::Type),
    Each(&'a syn::Type),
}

impl<'a> Type<'a> {
    pub fn new(input: &'a DeriveInput, errors: &mut Errors) -> Self {
        let place = if let syn::Data::Struct(_) = input.data {
            Place::Struct
        } else {
            Place::Enum
        };
        let all = attr::parse(place, &input.attrs, errors);
        let case = all
            .table(Key::Json)
            .and_then(|json| json.text(Key::RenameAll));
        let data = match &input.data {
            syn::Data::Struct(data) => Data::Struct(Fields::new(&data.fields, case, errors)),
            syn::Data::Enum(data) => Data::Enum(variants(input, data, case, errors)),
            syn::Data::Union(data) => {
                errors.at(
                    data.union_token.span,
                    "a union has no wire form; use an enum",
                );
                Data::Enum(Vec::new())
            }
        };
        let is_packed = reprs(input).any(|word| word == "packed");
        Self {
            input,
            attrs: WithJson {
                json: TypeJson::of(&all),
                all,
            },
            data,
            is_packed,
        }
    }

    pub fn name(&self) -> String {
        self.input.ident.unraw().to_string()
    }

    pub fn format(&self) -> Option<&Format> {
        self.attrs.format(Key::Format)
    }

    /// A format in which to ask what all have in common: its own, or the one that can express the most.
    pub fn some_format(&self) -> &Format {
        self.format()
            .unwrap_or(const { &Format::Named(&codec_model::format::QUILIBRIUM) })
    }

    pub fn has_view(&self) -> bool {
        self.attrs.has(Key::View) || self.attrs.has(Key::ViewBytes)
    }

    pub fn variants(&self) -> &[Variant<'a>] {
        match &self.data {
            Data::Struct(_) => &[],
            Data::Enum(variants) => variants,
        }
    }

    /// Those that are not skipped.
    pub fn wire_variants(&self) -> impl Iterator<Item = &Variant<'a>> {
        self.variants()
            .iter()
            .filter(|variant| !variant.is_skipped())
    }

    /// The fields of the struct, or of each variant that is not skipped.
    pub fn field_lists(&self) -> Vec<&Fields<'a>> {
        match &self.data {
            Data::Struct(fields) => vec![fields],
            Data::Enum(_) => self
                .wire_variants()
                .map(|variant| &variant.fields)
                .collect(),
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.field_lists()
            .into_iter()
            .flat_map(|fields| &fields.all)
    }

    /// The field that a `transparent` struct stands for.
    pub fn wrapped(&self) -> Option<&Field<'a>> {
        self.attrs.get(Key::Transparent)?;
        self.fields().find(|field| field.carries_data())
    }

    /// That field, if the struct hands it its own layout.
    pub fn forwarded(&self) -> Option<&Field<'a>> {
        self.wrapped().filter(|field| {
            field.conversion().is_none() && !field.attrs.keys().into_iter().any(is_layout_key)
        })
    }

    /// Whether it has type or const parameters.
    pub fn is_generic(&self) -> bool {
        let generics = &self.input.generics;
        generics.lifetimes().count() < generics.params.len()
    }

    /// Whether these tokens may depend on a type or const parameter.
    pub fn is_generic_in(&self, tokens: &dyn ToTokens) -> bool {
        let generics = &self.input.generics;
        self.is_generic()
            && mentions(tokens, &|ident| {
                ident == "Self"
                    || generics.type_params().any(|it| it.ident == *ident)
                    || generics.const_params().any(|it| it.ident == *ident)
            })
    }
}

fn variants<'a>(
    input: &DeriveInput,
    data: &'a syn::DataEnum,
    case: Option<&String>,
    errors: &mut Errors,
) -> Vec<Variant<'a>> {
    let numbered = data
        .variants
        .iter()
        .any(|variant| variant.discriminant.is_some());
    let repr = reprs(input)
        .find(|word| word.starts_with(['u', 'i']))
        .and_then(|name| syn::parse_str(&name).ok());
    let repr = repr.unwrap_or_else(|| Ident::new("isize", Span::call_site()));
    let (mut base, mut distance, mut id_indexes) = (quote!(0), 0_i128, 0..);
    let variants = data.variants.iter().map(|syntax| {
        if let Some((_, value)) = &syntax.discriminant {
            // Typed as the compiler types it: `!0` depends on the `repr`.
            base = quote!(::core::convert::identity::<::core::primitive::#repr>(#value) as ::core::primitive::i128);
            distance = 0;
        }
        let discriminant = numbered.then(|| quote!(#base + #distance));
        distance += 1;
        let all = attr::parse(Place::Variant, &syntax.attrs, errors);
        let mut fields = Fields::new(&syntax.fields, None, errors);
        let has_id = !all.has(Key::Other) && !all.has(Key::Skip);
        let roles: &[Role] = match fields.all.len() {
            _ if all.has(Key::Other) => &[Role::UnknownId, Role::UnknownBytes],
            1 if has_id && !all.has(Key::TypeId) && !numbered => &[Role::Payload],
            _ => &[],
        };
        fields.all.iter_mut().zip(roles).for_each(|(field, role)| field.role = *role);
        let json = VariantJson::of(&all, case.map(|case| renamed(&syntax.ident, case, case::rename_variant)));
        Variant { syntax, attrs: WithJson { all, json }, fields, discriminant, id_index: has_id.then(|| id_indexes.next()).flatten() }
    });
    variants.collect()
}

fn renamed(name: &Ident, case: &str, rename: fn(&str, &str) -> String) -> Given<String> {
    Given {
        value: rename(&name.unraw().to_string(), case),
        span: name.span(),
    }
}

/// The words in the type's `repr(…)`.
fn reprs(input: &DeriveInput) -> impl Iterator<Item = String> {
    let lists = input
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("repr"));
    lists
        .filter_map(|attribute| attribute.meta.require_list().ok())
        .flat_map(|list| list.tokens.clone())
        .map(|word| word.to_string())
}

impl Variant<'_> {
    pub fn name(&self) -> String {
        self.syntax.ident.unraw().to_string()
    }

    pub fn is_skipped(&self) -> bool {
        self.attrs.has(Key::Skip)
    }

    /// The field whose own type ID tells the variant.
    pub fn payload(&self) -> Option<&Field<'_>> {
        self.fields
            .all
            .first()
            .filter(|field| field.role == Role::Payload)
    }
}

impl<'a> Fields<'a> {
    fn new(syntax: &'a syn::Fields, case: Option<&String>, errors: &mut Errors) -> Self {
        let all = syntax.iter().enumerate().map(|(index, field)| {
            let (member, label) = match &field.ident {
                Some(name) => (Member::Named(name.clone()), name.unraw().to_string()),
                None if syntax.len() == 1 => (Member::from(index), String::new()),
                None => (Member::from(index), index.to_string()),
            };
            let all = attr::parse(Place::Field, &field.attrs, errors);
            let json = FieldJson::of(
                &all,
                field
                    .ident
                    .as_ref()
                    .zip(case)
                    .map(|(name, case)| renamed(name, case, case::rename_field)),
            );
            Field {
                syntax: field,
                attrs: WithJson { all, json },
                member,
                index,
                label,
                role: Role::Ordinary,
            }
        });
        Self {
            syntax,
            all: all.collect(),
        }
    }

    /// Those that are not skipped.
    pub fn on_wire(&self) -> impl Iterator<Item = &Field<'a>> {
        self.all.iter().filter(|field| !field.is_skipped())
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

    pub fn is_skipped(&self) -> bool {
        self.attrs.has(Key::Skip)
    }

    /// It is neither skipped nor a `PhantomData`.
    pub fn carries_data(&self) -> bool {
        !self.is_skipped() && !is_named(self.ty(), "PhantomData")
    }

    /// An attribute gives it a length, or bounds one.
    pub fn has_custom_layout(&self) -> bool {
        self.role == Role::UnknownBytes
            || self
                .attrs
                .0
                .iter()
                .any(|attr| attr.key() == Key::Framed || LENGTH_KEYS.contains(&attr.key()))
    }

    /// It is an `Option` that has no flag or frame of its own.
    pub fn may_be_absent(&self) -> bool {
        self.attrs
            .0
            .iter()
            .any(|attr| PRESENCE_KEYS.contains(&attr.key()))
    }

    /// Whether it takes no more than a call with a layout.
    pub fn is_plain(&self) -> bool {
        let has_layout = |key| is_layout_key(key) && key != Key::Inline || key == Key::Skip;
        !self.attrs.0.iter().any(|attr| has_layout(attr.key()))
            && self.conversion().is_none()
            && self.role != Role::UnknownId
    }

    pub fn conversion(&self) -> Option<Conversion<'_>> {
        let each = || {
            self.attrs
                .all(Key::Each)
                .find_map(|each| each.table().ty(Key::As))
        };
        self.attrs
            .ty(Key::As)
            .map(Conversion::Whole)
            .or_else(|| each().map(Conversion::Each))
    }
}
