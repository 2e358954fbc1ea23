//! Which traits a type has, and the derives that its fields cannot give.
//!
//! A user may implement a trait by hand beside the generated code. So a declared type is taken to
//! have any trait, but for those that only a derive is good for.

use codec_model::grammar::Key;
use codec_model::layout::Storage;

use crate::fault::Faults;
use crate::instance::{Entry, Evaluated, FieldTypes, Instances, Term, TermId};
use crate::model::{Decl, DeclId, Family, Field, ParamKind, Schemas, Value, Variant};
use crate::scope::Scope;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    Copy,
    Default,
    Eq,
    Hash,
    Ord,
    PartialOrd,
    View,
}

impl Trait {
    const DERIVED: [Self; 6] = [
        Self::Copy,
        Self::Default,
        Self::Eq,
        Self::Hash,
        Self::Ord,
        Self::PartialOrd,
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::DERIVED.into_iter().find(|it| it.name() == name)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Copy => "Copy",
            Self::Default => "Default",
            Self::Eq => "Eq",
            Self::Hash => "Hash",
            Self::Ord => "Ord",
            Self::PartialOrd => "PartialOrd",
            Self::View => "view",
        }
    }
}

/// One field of a declaration, with the declaration's own parameters for arguments.
pub struct Member<'a> {
    pub decl: &'a Decl,
    pub variant: Option<&'a Variant>,
    pub scope: Scope<'a>,
    pub field: &'a Field,
    pub types: &'a FieldTypes,
}

impl Member<'_> {
    /// Whether its variant is.
    pub fn is_skipped(&self) -> bool {
        self.variant
            .is_some_and(|variant| variant.attrs.has(Key::Skip))
    }
}

#[derive(Clone, Copy)]
pub struct Types<'a> {
    pub schemas: &'a Schemas,
    pub instances: &'a Instances,
    /// Whether the compiler has already found that they have the traits that they need.
    pub has_compiled: bool,
}

impl<'a> Types<'a> {
    pub fn entry(self, id: TermId) -> &'a Entry {
        &self.instances[id]
    }

    pub fn spell(self, id: TermId) -> String {
        self.instances.spell(self.schemas, id)
    }

    /// Whether it may be any type at all. A parameter is not: it has only what its bounds say.
    pub fn is_unknown(self, id: TermId) -> bool {
        self.entry(id).is_opaque(self.schemas) && !matches!(self.entry(id).term, Term::Param(..))
    }

    pub fn is_byte(self, id: TermId) -> bool {
        self.entry(id).term == Term::Builtin("u8")
    }

    pub fn members(self, id: DeclId) -> Vec<Member<'a>> {
        let decl = &self.schemas[id];
        let own = self
            .instances
            .declared
            .get(&id)
            .filter(|_| decl.body.place().is_some());
        let mut members = Vec::new();
        for (index, types) in own
            .iter()
            .flat_map(|own| &self.entry(**own).fields)
            .enumerate()
        {
            let variant = decl.variants().get(index);
            let scope =
                Scope::new(self.schemas, id).inheriting(variant.and_then(|it| it.inherited_from));
            let fields = decl.field_list(index).list.iter().zip(types);
            members.extend(fields.map(|(field, types)| Member {
                decl,
                variant,
                scope,
                field,
                types,
            }));
        }
        members
    }

    /// The part of the type that keeps it from having the trait. `bounded` tells whether the
    /// parameters are given the trait, as they are in a derive.
    fn lacking(self, id: TermId, wanted: Trait, bounded: bool) -> Option<TermId> {
        use Trait as T;
        let entry = self.entry(id);
        let in_args = || {
            entry
                .args
                .iter()
                .find_map(|arg| self.lacking(*arg, wanted, bounded))
        };
        let unless = |has: bool| (!has).then_some(id);
        let is_ordering = matches!(wanted, T::Ord | T::PartialOrd);
        match (&entry.term, entry.family(), wanted) {
            (Term::Decl(decl), ..) if !self.is_unknown(id) => {
                self.lacking_in_declared(id, &self.schemas[*decl], wanted, bounded)
            }
            (Term::Param(decl, index), ..) => {
                unless(bounded || self.is_bound(*decl, *index, wanted))
            }
            (Term::OffWire(name), _, T::Eq | T::Hash | T::Ord) => {
                unless(!matches!(name.as_str(), "f32" | "f64"))
            }
            (Term::Array(Evaluated::Integer(0)), _, T::Default) | (Term::Ref, _, T::Copy) => None,
            (Term::Array(Evaluated::Integer(33..)), _, T::Default) => Some(id),
            (Term::Ref, _, T::Default) => unless(self.entry(entry.args[0]).is_unsized()),
            (Term::Slice, _, T::Default) => None,
            (Term::Array(_) | Term::Tuple | Term::Slice | Term::Ref, ..) => in_args(),
            (_, None | Some(Family::Phantom | Family::Bool), _) => None,
            (_, Some(Family::Integer(integer)), _) => {
                unless(wanted != T::Default || !integer.nonzero)
            }
            (_, Some(Family::IpAddress(_)), _) => unless(wanted != T::Default),
            (_, Some(Family::Option), T::Copy)
            | (_, Some(Family::Pointer | Family::Cow), T::Default) => in_args(),
            (_, _, T::Copy) => Some(id),
            (_, _, T::Default) => None,
            (_, Some(Family::Set(Storage::Table) | Family::Map(Storage::Table)), _)
                if is_ordering || wanted == T::Hash =>
            {
                Some(id)
            }
            (_, Some(Family::Map(Storage::List)), _) if is_ordering => Some(id),
            _ => in_args(),
        }
    }

    fn lacking_in_declared(
        self,
        id: TermId,
        decl: &Decl,
        wanted: Trait,
        bounded: bool,
    ) -> Option<TermId> {
        let entry = self.entry(id);
        let (has_it, may_have_it) = match wanted {
            Trait::View => (decl.has_view(), decl.attrs.is_off(Key::View)),
            Trait::Copy | Trait::Eq => (decl.derives(wanted.name()), decl.attrs.is_off("derive")),
            Trait::Ord => (
                decl.derives("Ord"),
                self.lacking(id, Trait::Eq, bounded).is_none(),
            ),
            _ => (decl.derives(wanted.name()), true),
        };
        let is_on_wire = |arg: &TermId| {
            let mut wire = entry.fields.iter().flatten().filter_map(|field| field.wire);
            wire.any(|id| {
                id == *arg
                    || (self.entry(id).family() != Some(Family::Phantom)
                        && self.entry(id).args.contains(arg))
            })
        };
        let mut args = entry
            .args
            .iter()
            .filter(|arg| wanted != Trait::View || is_on_wire(arg));
        match has_it {
            true => args.find_map(|arg| self.lacking(*arg, wanted, bounded)),
            false => (!may_have_it).then_some(id),
        }
    }

    fn is_bound(self, id: DeclId, index: usize, wanted: Trait) -> bool {
        let (decl, param) = (&self.schemas[id], &self.schemas[id].generics[index]);
        let gives_it = |name: &String| match Trait::named(name) {
            Some(Trait::Ord) => matches!(wanted, Trait::Ord | Trait::PartialOrd | Trait::Eq),
            Some(named) => named == wanted,
            None => !matches!(
                name.as_str(),
                "Clone" | "PartialEq" | "Debug" | "Sized" | "?Sized"
            ),
        };
        param.kind != ParamKind::Type
            || decl.attrs.has(Key::Bound)
            || param.traits.iter().any(gives_it)
    }

    /// Refuses a type without a trait that `user` needs, as in "`sorted`".
    pub fn require(self, id: TermId, wanted: Trait, user: &str, span: Span, faults: &mut Faults) {
        self.report(self.lacking(id, wanted, false), wanted, user, span, faults);
    }

    /// The same, where the derive bounds the parameters itself.
    pub fn require_bounded(
        self,
        id: TermId,
        wanted: Trait,
        user: &str,
        span: Span,
        faults: &mut Faults,
    ) {
        self.report(self.lacking(id, wanted, true), wanted, user, span, faults);
    }

    fn report(
        self,
        lacking: Option<TermId>,
        wanted: Trait,
        user: &str,
        span: Span,
        faults: &mut Faults,
    ) {
        let Some(part) = lacking.filter(|_| !self.has_compiled) else {
            return;
        };
        let (name, spelled) = (wanted.name(), self.spell(part));
        let fault = faults.add(
            span,
            format!("{user} needs `{name}`, which `{spelled}` does not have"),
        );
        match (&self.entry(part).term, wanted) {
            (Term::Decl(_), Trait::View) => fault.help("give it `view = true`"),
            (Term::Decl(_), Trait::Ord) => {
                fault.help("give it `derive = [\"Eq\", \"PartialOrd\", \"Ord\"]`")
            }
            (Term::Decl(_), _) => fault.help(format!("give it `derive = [\"{name}\"]`")),
            (Term::Param(..), _) => fault.help(format!("declare it as `{spelled}: {name}`")),
            _ => fault,
        };
    }

    pub fn derives(self, id: DeclId, faults: &mut Faults) {
        let decl = &self.schemas[id];
        let members = self.members(id);
        for attr in decl.attrs.all("derive") {
            let Value::Path(path) = &attr.value else {
                continue;
            };
            let Some(wanted) = Trait::named(path.last())
                .filter(|_| matches!(path.first(), "core" | "std") || path.0.len() == 1)
            else {
                continue;
            };
            if wanted == Trait::Ord && !decl.derives("Eq") {
                faults.add(attr.span, "to derive `Ord`, derive `Eq` too");
            }
            let user = format!("deriving it for `{}`", decl.name.text);
            // An enum's default is a variant without fields.
            for member in members
                .iter()
                .filter(|member| wanted != Trait::Default || member.variant.is_none())
            {
                self.require_bounded(
                    member.types.own,
                    wanted,
                    &user,
                    member.field.ty.span,
                    faults,
                );
            }
        }
        for member in members.iter().filter(|_| decl.has_view()) {
            if let Some(wire) = member.types.wire.filter(|_| !member.is_skipped()) {
                let user = format!("the view of `{}`", decl.name.text);
                self.require_bounded(wire, Trait::View, &user, member.field.ty.span, faults);
            }
        }
    }
}
