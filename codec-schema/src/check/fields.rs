//! Types that a field cannot have, or that do not suit its keys.

use codec_model::description::Integer;
use codec_model::grammar::Key;
use codec_model::layout::Storage;
use codec_model::misuse::PRESENCE_KEYS;

use super::traits::{Member, Trait, Types};
use crate::fault::Faults;
use crate::instance::{Term, TermId};
use crate::model::{DeclId, Family, Type, TypeKind};
use crate::source::Span;

/// The longest tuple that Rust's own traits are implemented for.
const MAX_TUPLE: usize = 12;

pub fn types(types: Types, member: &Member, faults: &mut Faults) {
    let (field, own) = (member.field, member.types.own);
    let (attrs, span) = (&field.attrs, field.ty.span);
    let is_skipped = member.is_skipped();
    let wire = member.types.wire.filter(|_| !is_skipped);
    well_formed(types, own, wire == Some(own), false, span, faults);
    if attrs.has(Key::Skip) && !attrs.has(Key::Default) && !is_skipped {
        types.require_bounded(
            own,
            Trait::Default,
            "`skip` without `default`",
            span,
            faults,
        );
    }
    for (attr, held) in attrs.all(Key::Holds).zip(&member.types.holds) {
        let is_message = types
            .entry(*held)
            .decl()
            .is_some_and(|id| types.schemas[id].attrs.has(Key::Format));
        if !is_message && !types.is_unknown(*held) {
            faults.add(
                attr.span,
                format!(
                    "`holds` needs a message, and `{}` has no `format`",
                    types.spell(*held)
                ),
            );
        }
    }
    let Some(wire) = wire else {
        return;
    };
    if wire != own {
        well_formed(types, wire, true, false, span, faults);
        conversion(types, own, wire, span, faults);
    } else if borrows_for_ever(&field.ty) && !types.has_compiled {
        faults
            .add(
                span,
                "no input lives long enough to be borrowed for `'static`",
            )
            .help("give the type a lifetime parameter, or use a `Cow`");
    }
    if types.is_unknown(wire) {
        return;
    }
    let content =
        (types.entry(wire).family() == Some(Family::Option)).then(|| types.entry(wire).args[0]);
    for attr in PRESENCE_KEYS
        .iter()
        .filter_map(|key| attrs.get(*key))
        .filter(|_| content.is_none())
    {
        faults
            .add(attr.span, format!("`{}` needs an `Option`", attr.key))
            .help(format!(
                "write `Option<{}>`: some messages do not have it",
                field.ty
            ));
    }
    if let Some(attr) = attrs.get(Key::Version) {
        let number = if attrs.has(Key::Marker) {
            content
        } else {
            Some(wire)
        };
        if number.is_some_and(|number| !is_unsigned(types, number, 8)) {
            faults.add(attr.span, "`version` needs a `u8`, `u16`, `u32` or `u64`");
        }
    }
}

fn is_unsigned(types: Types, id: TermId, most_bytes: usize) -> bool {
    let is_it = |it: Integer| !it.signed && !it.nonzero && it.bytes <= most_bytes;
    types.is_unknown(id)
        || matches!(types.entry(id).family(), Some(Family::Integer(it)) if is_it(it))
}

fn borrows_for_ever(ty: &Type) -> bool {
    matches!(&ty.kind, TypeKind::Ref(lifetime, _) if lifetime == "'static")
        || (ty.family() != Some(Family::Phantom) && ty.args().iter().any(borrows_for_ever))
}

fn well_formed(
    types: Types,
    id: TermId,
    on_wire: bool,
    may_be_unsized: bool,
    span: Span,
    faults: &mut Faults,
) {
    let entry = types.entry(id);
    if entry.is_unsized() && !may_be_unsized {
        faults
            .add(span, format!("`{}` has no size", types.spell(id)))
            .help("put it in a `Box`, or use a `Vec` or a `String`");
    }
    let mut require = |arg: usize, wanted| {
        types.require(
            entry.args[arg],
            wanted,
            &format!("`{}`", types.spell(id)),
            span,
            faults,
        )
    };
    match (&entry.term, entry.family()) {
        (_, Some(Family::Set(Storage::Table) | Family::Map(Storage::Table))) => {
            require(0, Trait::Eq);
            require(0, Trait::Hash);
        }
        (_, Some(Family::Set(_) | Family::Map(_))) if on_wire => require(0, Trait::Ord),
        (Term::Decl(decl), _) if !types.is_unknown(id) => {
            for (index, param) in types.schemas[*decl].generics.iter().enumerate() {
                param
                    .traits
                    .iter()
                    .filter_map(|name| Trait::named(name))
                    .for_each(|wanted| require(index, wanted));
            }
        }
        (Term::Tuple, _) if entry.args.len() > MAX_TUPLE => {
            faults
                .add(span, format!("a tuple may have at most {MAX_TUPLE} items"))
                .help("declare a struct");
        }
        (Term::Ref, _) if on_wire && !can_be_borrowed(types, entry.args[0]) => {
            faults
                .add(
                    span,
                    format!(
                        "`{}` cannot be borrowed from the input",
                        types.spell(entry.args[0])
                    ),
                )
                .help("only `str`, `[u8]` and `[u8; N]` can");
        }
        _ => {}
    }
    let is_container = entry.decl().is_none()
        && !entry.is_opaque(types.schemas)
        && entry.family() != Some(Family::Phantom);
    for arg in &entry.args {
        well_formed(
            types,
            *arg,
            on_wire && is_container,
            entry.target().is_some() || !is_container,
            span,
            faults,
        );
    }
}

fn can_be_borrowed(types: Types, id: TermId) -> bool {
    let entry = types.entry(id);
    match entry.term {
        Term::Slice | Term::Array(_) => types.is_byte(entry.args[0]),
        _ => entry.family() == Some(Family::Str) || types.is_unknown(id),
    }
}

/// Rust's conversions between integers are known. Any other may have been written by hand.
fn conversion(types: Types, own: TermId, wire: TermId, span: Span, faults: &mut Faults) {
    let (from, to) = (types.entry(own), types.entry(wire));
    if let (Some(Family::Integer(from)), Some(Family::Integer(to))) = (from.family(), to.family()) {
        let widens =
            from.nonzero == to.nonzero && from.bytes < to.bytes && (to.signed || !from.signed);
        if !widens
            && from != to
            && (Integer {
                nonzero: false,
                ..from
            }) != to
        {
            let (own, wire) = (types.spell(own), types.spell(wire));
            faults.add(
                span,
                format!("`as` needs `From<{own}>`, which `{wire}` does not have"),
            );
        }
    } else if from.term == to.term
        && let (Some(own), Some(wire)) = (from.args.last(), to.args.last())
        && own != wire
    {
        conversion(types, *own, *wire, span, faults);
    }
}

pub fn other_variant(types: Types, id: DeclId, faults: &mut Faults) {
    let mut members = types.members(id);
    members.retain(|member| {
        member
            .variant
            .is_some_and(|variant| variant.attrs.has(Key::Other))
    });
    let mut refuse = |member: &Member, message: &str| {
        let attr = member
            .variant
            .and_then(|variant| variant.attrs.get(Key::Other));
        let fault = faults.add(member.field.ty.span, message);
        attr.into_iter()
            .for_each(|attr| _ = fault.related(attr.span, "the variant is `other`"));
    };
    if let Some(id) = members
        .first()
        .filter(|id| !is_unsigned(types, id.types.own, 8))
    {
        refuse(id, "a type ID needs a `u8`, `u16`, `u32` or `u64`");
    }
    if let [_, rest] = members.as_slice() {
        let mut bytes = rest.types.own;
        while let Some(target) = types.entry(bytes).target() {
            bytes = target;
        }
        let entry = types.entry(bytes);
        let is_counted = entry.term == Term::Slice
            || matches!(
                entry.family(),
                Some(
                    Family::Vec
                        | Family::Deque
                        | Family::Bytes
                        | Family::Text
                        | Family::String
                        | Family::Str
                )
            );
        if !is_counted && entry.decl().is_none() && !types.is_unknown(bytes) {
            refuse(rest, "the rest of the frame needs a `Vec<u8>`");
        }
    }
}
