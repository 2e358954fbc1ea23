//! The fast path's reading. One walk over the type serves all modes, so that they cannot check
//! different things.

use codec_model::grammar::Key;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};
use syn::Member;

use super::{
    convert,
    cx::{Cx, inline_if_optimized, located, run_start},
};
use crate::{
    model::{Data, Field, Fields, Role},
    syntax::is_built_in,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// Builds the value.
    Owned,
    /// Overwrites the fields of `self`.
    Over,
    /// Builds the view.
    View,
}

/// The parameters of a method whose body is [`body`].
pub fn parameters(cx: &Cx<'_>) -> TokenStream {
    let Cx {
        p,
        de,
        input,
        budget,
        layout,
        ..
    } = cx;
    quote!(#input: &mut #p::Input<#de>, #budget: &mut #p::Budget, #layout: impl #p::Layout)
}

/// Reads an `owner`. A view may keep its bytes in `bytes_member`.
pub fn body(
    cx: &Cx<'_>,
    mode: Mode,
    owner: &TokenStream,
    bytes_member: Option<Member>,
) -> TokenStream {
    let Cx {
        p,
        f,
        input,
        budget,
        layout,
        ..
    } = cx;
    let Data::Struct(fields) = &cx.ty.data else {
        return of_enum(cx, mode, owner);
    };
    let mut body = framed(cx, read_fields(cx, mode, owner, fields, bytes_member));
    if cx.ty.attrs.has(Key::NoRecursion) {
        body = quote!(#p::read_guarded::<#f, Self, _>(#budget, |#budget| { #body }));
    }
    let type_id = cx
        .ty
        .attrs
        .has(Key::TypeId)
        .then(|| cx.accept(quote!(#p::read_type_id::<#f, Self, _>(#input, #layout))))
        .into_iter();
    let bind = (mode == Mode::Over).then(|| cx.bind(&quote!(self), fields));
    quote!(#bind #(#type_id;)* #body)
}

fn of_enum(cx: &Cx<'_>, mode: Mode, owner: &TokenStream) -> TokenStream {
    let Cx {
        p,
        f,
        input,
        budget,
        layout,
        ..
    } = cx;
    let (id, start, inline) = (cx.local("id"), cx.local("start"), inline_if_optimized());
    let (mut arms, mut unknown) = (Vec::new(), quote!(#p::None));
    for (variant, (path, fields)) in cx.ty.wire_variants().zip(cx.shapes(owner)) {
        let body = match (cx.plain_payload(fields), mode) {
            (Some(field), _) => read_payload(cx, mode, &path, field),
            (None, _) => {
                let (body, payload) = (
                    framed(cx, read_fields(cx, mode, &path, fields, None)),
                    cx.payload(fields),
                );
                quote!(#p::read_variant::<#f, Self, #payload, _>(#input, #budget, #inline move |#input, #budget| { #body }))
            }
        };
        let Some(index) = variant.id_index else {
            unknown = body;
            continue;
        };
        let arm = quote!(if #id == #p::variant_id::<#f, Self>(#index) { return #body; });
        arms.push(match mode {
            Mode::Over => {
                let pattern = cx.pattern(&path, fields);
                quote!(#pattern => #arm)
            }
            _ => arm,
        });
    }
    let read_id = cx.accept(quote!(#p::read_variant_id::<#f, Self>(#input)));
    if mode == Mode::Over {
        let replace = quote!(#p::replace::<#f, Self>(#input, #budget, #start, self, #layout));
        let others =
            (arms.len() < cx.ty.variants().len() || arms.is_empty()).then(|| quote!(_ => {}));
        quote!(let #start = *#input; let #id = #read_id; match self { #(#arms)* #others } #replace)
    } else {
        quote!(let #id = #read_id; #(#arms)* #unknown)
    }
}

fn read_payload(cx: &Cx<'_>, mode: Mode, variant: &TokenStream, field: &Field<'_>) -> TokenStream {
    let Cx {
        p,
        f,
        input,
        budget,
        ..
    } = cx;
    let (ty, layout, old, span) = (
        cx.wire_type(field),
        cx.layout_type(field),
        cx.binding(field),
        located(field.ty()),
    );
    match mode {
        Mode::Owned => {
            quote_spanned!(span=> #p::read_payload::<#f, Self, #ty, #layout>(#input, #budget, #variant))
        }
        Mode::Over => {
            quote_spanned!(span=> #p::read_payload_over::<#f, Self, #ty, #layout>(#input, #budget, #old))
        }
        Mode::View => {
            quote_spanned!(span=> #p::view_payload::<#f, Self, #ty, #layout>(#input, #budget, #variant))
        }
    }
}

fn framed(cx: &Cx<'_>, fields: TokenStream) -> TokenStream {
    let Cx {
        p,
        f,
        input,
        layout,
        ..
    } = cx;
    match cx.max_frame() {
        Some(max_frame) => {
            quote!(#p::read_body::<#f, _, _>(#input, #layout, #max_frame, |#input| { #fields }))
        }
        None => fields,
    }
}

fn read_fields(
    cx: &Cx<'_>,
    mode: Mode,
    path: &TokenStream,
    fields: &Fields<'_>,
    bytes_member: Option<Member>,
) -> TokenStream {
    let Cx { p, f, input, .. } = cx;
    let has_runs = matches!(cx.ty.data, Data::Struct(_)) && cx.ty.forwarded().is_none();
    let with_run = |field, read| match run_start(fields, field).filter(|_| has_runs) {
        Some(index) => {
            let run = cx.accept(quote!(#p::require_run::<#f, Self, #index>(#input)));
            quote!({ #run; #read })
        }
        None => read,
    };
    let reads = fields.all.iter().map(|field| {
        let read = read_field(cx, mode, field);
        with_run(field, read)
    });
    let version = fields
        .all
        .iter()
        .any(|field| field.attrs.has(Key::Version))
        .then(|| cx.local("version"))
        .into_iter();
    if mode == Mode::Over {
        return quote!(#(let #version;)* #(#reads;)* #p::Some(()));
    }
    let (members, before) = (
        fields.all.iter().map(|field| &field.member),
        cx.local("before"),
    );
    let (start, bytes) = bytes_member
        .map(|member| {
            (
                quote!(let #before = *#input;),
                quote!(#member: #input.since(#before)),
            )
        })
        .unzip();
    // A message often opens with a large body. It is copied once less if it stays in its
    // `Option` while the other fields are read.
    if let [first, _, ..] = &fields.all[..]
        && has_runs
        && first.is_plain()
        && !is_built_in(first.ty())
        && cx.ty.format().is_some()
    {
        let (member, body) = (&first.member, cx.binding(first));
        let (read, unwrapped) = (
            with_run(first, wire_call(cx, mode, first, &None)),
            cx.accept(quote!(#body)),
        );
        let (members, reads) = (members.skip(1), reads.skip(1));
        return quote! {
            #(let #version;)* #start
            let #body = #read;
            if #p::Option::is_none(&#body) { return #p::None; }
            #p::Some(#path { #(#members: #reads,)* #member: #unwrapped, #bytes })
        };
    }
    quote!(#(let #version;)* #start #p::Some(#path { #(#members: #reads,)* #bytes }))
}

/// An expression for the field's value, or in `Over` mode one that overwrites its binding.
fn read_field(cx: &Cx<'_>, mode: Mode, field: &Field<'_>) -> TokenStream {
    let Cx {
        p,
        f,
        de,
        input,
        budget,
        layout,
        ..
    } = cx;
    let (old, span) = (cx.binding(field), located(field.ty()));
    let assigned = |value: TokenStream| {
        if mode == Mode::Over {
            quote!(*#old = #value)
        } else {
            value
        }
    };
    if field.is_skipped() {
        return if mode == Mode::View {
            quote!(#p::PhantomData)
        } else {
            assigned(cx.default_value(field))
        };
    }
    if field.role == Role::UnknownId {
        let id = cx.local("id");
        return assigned(cx.accept(quote_spanned!(span=> #p::TryFrom::try_from(#id).ok())));
    }
    if cx
        .ty
        .forwarded()
        .is_some_and(|forwarded| forwarded.index == field.index)
    {
        let ty = cx.wire_type(field);
        return cx.accept(match mode {
            Mode::Owned => quote_spanned!(span=> <#ty as #p::Decode<#de, #f>>::decode_fast(#input, #budget, #layout)),
            Mode::Over => quote_spanned!(span=> <#ty as #p::Decode<#de, #f>>::decode_fast_over(#old, #input, #budget, #layout)),
            Mode::View => quote_spanned!(span=> <#ty as #p::View<#de, #f>>::view_fast(#input, #budget, #layout)),
        });
    }
    if let Some(path) = field.attrs.path(Key::With) {
        return assigned(cx.accept(read_with(cx, mode, field, path)));
    }
    let is_present = presence(cx, field);
    let value = cx.local("value");
    let Some(judge) = judge(cx, mode, field, &value) else {
        return read_wire(cx, mode, field, is_present);
    };
    // A value that is judged is read afresh, so that a refused one is never left behind.
    let read = read_wire(
        cx,
        if mode == Mode::Over {
            Mode::Owned
        } else {
            mode
        },
        field,
        is_present,
    );
    assigned(quote!({ let #value = #read; #judge }))
}

/// For a field that may be absent, whether it is there.
fn presence(cx: &Cx<'_>, field: &Field<'_>) -> Option<TokenStream> {
    let input = &cx.input;
    if let Some(since) = field.attrs.tokens(Key::Since) {
        let (version, since) = (cx.local("version"), cx.number(since, quote!(u64)));
        return Some(quote!(#version >= const { #since }));
    }
    let marked = cx
        .marker(field)
        .map(|marker| quote!(#input.skip_marker(#marker)));
    marked.or_else(|| {
        field
            .attrs
            .has(Key::Tail)
            .then(|| quote!(!#input.is_empty()))
    })
}

/// Reads the field's wire type.
pub fn read_wire(
    cx: &Cx<'_>,
    mode: Mode,
    field: &Field<'_>,
    is_present: Option<TokenStream>,
) -> TokenStream {
    let (p, read) = (&cx.p, cx.accept(wire_call(cx, mode, field, &is_present)));
    match is_present.filter(|_| mode != Mode::Over) {
        Some(is_present) => quote!(if #is_present { #p::Some(#read) } else { #p::None }),
        None => read,
    }
}

/// The call in that, which gives an `Option`.
fn wire_call(
    cx: &Cx<'_>,
    mode: Mode,
    field: &Field<'_>,
    is_present: &Option<TokenStream>,
) -> TokenStream {
    let Cx {
        p, input, budget, ..
    } = cx;
    let (format, ty, layout) = (
        cx.field_format(field),
        cx.present_type(field),
        cx.layout_value(field),
    );
    let (old, span) = (cx.binding(field), located(field.ty()));
    match (mode, is_present) {
        (Mode::Owned, _) => {
            quote_spanned!(span=> #p::read::<#format, #ty, _>(#input, #budget, #layout))
        }
        (Mode::View, _) => {
            quote_spanned!(span=> #p::view::<#format, #ty, _>(#input, #budget, #layout))
        }
        (Mode::Over, None) => {
            quote_spanned!(span=> #p::read_over::<#format, #ty, _>(#input, #budget, #old, #layout))
        }
        (Mode::Over, Some(is_present)) => {
            quote_spanned!(span=> #p::read_over_if::<#format, #ty>(#is_present, #input, #budget, #old, #layout))
        }
    }
}

/// The owned wire value of `value`, which was read in that mode.
pub fn owned(cx: &Cx<'_>, mode: Mode, field: &Field<'_>, value: &dyn ToTokens) -> TokenStream {
    let Cx { p, de, .. } = cx;
    let (format, ty) = (cx.field_format(field), cx.wire_type(field));
    if mode == Mode::View {
        quote!(<#ty as #p::View<#de, #format>>::from_view(&#value))
    } else {
        value.to_token_stream()
    }
}

/// The `Result` of comparing `value`, a reference, with the field's `constant`.
pub fn check_constant(cx: &Cx<'_>, field: &Field<'_>, value: &dyn ToTokens) -> Option<TokenStream> {
    let (p, ty, constant) = (&cx.p, field.ty(), field.attrs.tokens(Key::Constant)?);
    let text = constant.to_string();
    Some(quote_spanned!(located(constant)=> #p::check_constant::<#ty>(#value, &(#constant), #text)))
}

/// A version field as an `Option` of a reference, and its known versions, as two arguments.
pub fn version_arguments(
    cx: &Cx<'_>,
    field: &Field<'_>,
    value: &dyn ToTokens,
) -> Option<TokenStream> {
    let (p, known) = (
        &cx.p,
        cx.set(field.attrs.set(Key::Version)?, |bound| cx.constant(bound)),
    );
    Some(if field.may_be_absent() {
        quote!(#p::Option::as_ref(#value), #known)
    } else {
        quote!(#p::Some(#value), #known)
    })
}

/// If the field does not take every value of its wire type: what refuses `value`, or gives the field's.
fn judge(cx: &Cx<'_>, mode: Mode, field: &Field<'_>, value: &syn::Ident) -> Option<TokenStream> {
    let p = &cx.p;
    if let Some(arguments) = version_arguments(cx, field, &quote!(&#value)) {
        let (version, known) = (
            cx.local("version"),
            cx.accept(quote_spanned!(located(field.ty())=> #p::known_version(#arguments))),
        );
        return Some(quote!(#version = #known; #value));
    }
    if let Some(conversion) = field.conversion() {
        let own = convert::from_wire(
            cx,
            field,
            conversion,
            &owned(cx, mode, field, value),
            Some(&cx.field_format(field)),
        );
        let own = cx.accept(quote!(#own.ok()));
        return Some(if mode == Mode::View {
            quote!(let _ = #own; #value)
        } else {
            own
        });
    }
    field.attrs.get(Key::Constant)?;
    let wire = owned(cx, mode, field, value);
    let check = check_constant(cx, field, &quote!(&#wire))?;
    let check = cx.accept(quote!(#check.ok()));
    Some(quote!(#check; #value))
}

/// The call of a `with` module's `decode`.
pub fn call_decode(
    cx: &Cx<'_>,
    field: &Field<'_>,
    path: &syn::Path,
    reader: &syn::Ident,
) -> TokenStream {
    let (p, format) = (&cx.p, cx.field_format(field));
    quote_spanned!(located(path)=> #path::decode(#reader, <#format as #p::Default>::default()))
}

fn read_with(cx: &Cx<'_>, mode: Mode, field: &Field<'_>, path: &syn::Path) -> TokenStream {
    let Cx {
        p, input, budget, ..
    } = cx;
    let (ty, reader) = (field.ty(), cx.local("reader"));
    let decode = call_decode(cx, field, path, &reader);
    let mut read = quote!(#p::by_hand::<#ty>(#input, #budget, |#reader| #decode));
    if field.attrs.has(Key::Framed) {
        let (format, layout) = (cx.field_format(field), cx.layout_value(field));
        read = quote!(#input.framed::<#format, _>(#layout, |#input| #read));
    }
    if mode == Mode::View {
        quote!(#p::view_with::<#ty>(#input, #budget, |#input, #budget| #read))
    } else {
        read
    }
}
