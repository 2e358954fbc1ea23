//! Lowers types, their fields and their variants.

use std::collections::BTreeMap;
use std::ptr;
use std::sync::OnceLock;

use codec_model::attribute::{Attribute, Attributes, Constant, TypeName, Value};
use codec_model::description::{Form, Ownership, Slot};
use codec_model::grammar::Key;

use super::attributes::{Site, leak};
use super::hook::{Field, Hook, HookKind, Link, Message, Origin, Type, Variant};
use super::memory::{self, Memory};
use super::unresolved::named;
use crate::fault::Faults;
use crate::instance::{Evaluated, FieldTypes, Instances, Nesting, Term, TermId, kind_source};
use crate::model::{self, Body, Builtin, DeclId, Family, Fields, Schemas, Speller};
use crate::scope::Scope;
use crate::syntax::names;

#[derive(Default)]
struct Cell(OnceLock<Type>);

impl Slot<'static, Hook> for Cell {
    fn get(&self) -> &Type {
        self.0
            .get()
            .expect("every type is described before a link is followed")
    }
}

fn link(cell: &'static Cell) -> Link {
    Link::Lowered(Box::leak(Box::new(cell as &dyn Slot<'static, Hook>)))
}

/// The way to a type that no field names.
fn unnamed(ty: Type) -> Link {
    link(Box::leak(Box::new(Cell(ty.into()))))
}

/// The description of each of the [`Instances`].
pub struct Descriptions {
    links: Vec<Link>,
    /// By the address of its description.
    terms: BTreeMap<usize, TermId>,
    pub origins: BTreeMap<DeclId, &'static Origin>,
}

impl Descriptions {
    pub fn link(&self, id: TermId) -> Link {
        self.links[id.0]
    }

    pub fn get(&self, id: TermId) -> &'static Type {
        self.link(id).get()
    }

    /// None for the entry of a map, and the type of a `with` or `skip` field.
    pub fn term(&self, ty: &Type) -> Option<TermId> {
        self.terms.get(&ptr::from_ref(ty).addr()).copied()
    }
}

pub fn describe(
    schemas: &Schemas,
    instances: &Instances,
    nesting: &Nesting,
    faults: &mut Faults,
) -> Descriptions {
    let cells: &[Cell] = instances
        .ids()
        .map(|_| Cell::default())
        .collect::<Vec<_>>()
        .leak();
    let origin = |id: DeclId| {
        let module = &schemas.modules[id.module];
        let origin = Origin {
            name: schemas[id].name.text.clone(),
            module: module.name.clone(),
            folder: module.folder.clone(),
            shipped: module.embedded,
        };
        (id, &*Box::leak(Box::new(origin)))
    };
    let mut describer = Describer {
        schemas,
        instances,
        faults,
        links: cells.iter().map(link).collect(),
        origins: schemas.ids().map(origin).collect(),
        memory: memory::estimate(schemas, instances, nesting),
        unit: unnamed(Type::new("", Form::Tuple(&[]), 0)),
    };
    let describe = |(id, cell): (TermId, &'static Cell)| {
        (
            ptr::from_ref(cell.0.get_or_init(|| describer.ty(id))).addr(),
            id,
        )
    };
    let terms = instances.ids().zip(cells).map(describe).collect();
    Descriptions {
        links: describer.links,
        terms,
        origins: describer.origins,
    }
}

struct Describer<'a> {
    schemas: &'a Schemas,
    instances: &'a Instances,
    faults: &'a mut Faults,
    links: Vec<Link>,
    origins: BTreeMap<DeclId, &'static Origin>,
    memory: Vec<Memory>,
    unit: Link,
}

impl<'a> Describer<'a> {
    fn ty(&mut self, id: TermId) -> Type {
        let entry = &self.instances[id];
        let args: Vec<_> = entry.args.iter().map(|arg| self.links[arg.0]).collect();
        let spelled = || leak(self.instances.spell(self.schemas, id));
        let form = match &entry.term {
            Term::Decl(decl) => return self.declared(id, *decl),
            Term::Foreign(owner, path) => return self.opaque(id, *owner, leak(path)),
            Term::Builtin(name) if let Some(family) = entry.family() => {
                return Type::new(
                    name,
                    self.builtin(id, family, &args),
                    self.memory[id.0].size,
                );
            }
            Term::Array(Evaluated::Integer(len)) => Form::Array(*len as usize, args[0]),
            Term::Slice => Form::List(args[0]),
            Term::Tuple => Form::Tuple(args.leak()),
            Term::Ref => Form::Pointer(Ownership::Borrowed, args[0]),
            _ => Form::Opaque(TypeName::Written(spelled())),
        };
        Type::new("", form, self.memory[id.0].size)
    }

    fn builtin(&self, id: TermId, family: Family, args: &[Link]) -> Form<'static, Hook> {
        let terms = &self.instances[id].args;
        let entry = |value: Link| {
            let memory = Memory::together(terms.iter().map(|arg| self.memory[arg.0]));
            unnamed(Type::new(
                "",
                Form::Tuple(vec![args[0], value].leak()),
                memory.size,
            ))
        };
        match family {
            Family::Bool => Form::Bool,
            Family::Integer(integer) => Form::Integer(integer),
            Family::String | Family::Str => Form::String { utf8: true },
            Family::Text => Form::String { utf8: false },
            Family::Bytes => {
                let byte = codec_model::description::Integer {
                    bytes: 1,
                    signed: false,
                    nonzero: false,
                };
                Form::List(unnamed(Type::new("u8", Form::Integer(byte), 1)))
            }
            Family::IpAddress(len) => Form::IpAddress(len),
            Family::Vec | Family::Deque => Form::List(args[0]),
            Family::Set(storage) => Form::Set(storage, entry(self.unit)),
            Family::Map(storage) => Form::Map(storage, entry(args[1])),
            Family::Option => Form::Option(args[0]),
            Family::Pointer if !self.instances[terms[0]].is_unsized() => {
                Form::Pointer(Ownership::Boxed, args[0])
            }
            Family::Pointer | Family::Cow => Form::Pointer(Ownership::Owned, args[0]),
            Family::Phantom => Form::Tuple(&[]),
        }
    }

    fn hook(&self, kind: HookKind, path: &'static str, owner: DeclId) -> Option<Hook> {
        Some(Hook {
            kind,
            path,
            owner: self.origins[&owner],
        })
    }

    fn opaque(&self, id: TermId, owner: DeclId, path: &'static str) -> Type {
        Type {
            hook: self.hook(HookKind::Extern, path, owner),
            ..Type::new(
                "",
                Form::Opaque(TypeName::Written(path)),
                self.memory[id.0].size,
            )
        }
    }

    fn site(&self, id: TermId, decl: DeclId) -> Site<'a> {
        Site {
            instances: self.instances,
            scope: Scope::new(self.schemas, decl),
            args: &self.instances[id].args,
            field: None,
        }
    }

    fn declared(&mut self, id: TermId, owner: DeclId) -> Type {
        let (decl, site, lists) = (
            &self.schemas[owner],
            self.site(id, owner),
            &self.instances[id].fields,
        );
        let form = match (&decl.body, lists.as_slice()) {
            (Body::Extern(path), _) => return self.opaque(id, owner, leak(path.to_string())),
            (Body::Struct(fields), [types]) => Form::Struct(self.fields(fields, types, site)),
            _ => {
                let variants = decl
                    .variants()
                    .iter()
                    .zip(lists)
                    .map(|(variant, types)| self.variant(variant, types, site));
                Form::Enum(variants.collect::<Vec<_>>().leak())
            }
        };
        let mut name = self.origins[&owner].name.as_str();
        if self.schemas.modules[owner.module].derived {
            name = without_number(name, |base| {
                Builtin::named(base).is_some() || self.schemas.find(owner.module, base).is_some()
            });
        }
        Type {
            attributes: site.attributes(&decl.attrs, self.faults),
            hook: self
                .hook(HookKind::Display, name, owner)
                .filter(|_| decl.attrs.has(Key::Display)),
            ..Type::new(name, form, self.memory[id.0].size)
        }
    }

    fn variant(
        &mut self,
        variant: &model::Variant,
        types: &[FieldTypes],
        mut site: Site,
    ) -> Variant {
        site.scope = site.scope.inheriting(variant.inherited_from);
        let mut attributes = site.attributes(&variant.attrs, self.faults);
        // The variant that an absent `json(default)` field reads as.
        if variant.attrs.has("default") {
            attributes = Attributes(
                [attributes.0, &[Attribute(Key::Default, Value::Flag)]]
                    .concat()
                    .leak(),
            );
        }
        let mut id = attributes.number(Key::TypeId).map(|id| id as u32);
        if variant.is_told_by_payload() {
            match types[0].wire.and_then(|payload| self.type_id(payload)) {
                Some(Ok(known)) => id = Some(known),
                // A `type_id` would say that the ID is the variant's own.
                Some(Err(text)) => {
                    id = Some(0);
                    let named = Attribute(Key::Value, Value::Unresolved(text));
                    attributes = Attributes([attributes.0, &[named]].concat().leak());
                }
                None => {}
            }
        }
        Variant {
            name: leak(&variant.name.text),
            id,
            attributes,
            fields: self.fields(&variant.fields, types, site),
        }
    }

    /// The type ID of a payload, or a text for it if only the compiler can tell.
    fn type_id(&mut self, payload: TermId) -> Option<Result<u32, &'static str>> {
        let id = kind_source(self.schemas, self.instances, payload);
        if self.instances[id].is_opaque(self.schemas) {
            return Some(Err("that of its payload"));
        }
        let decl = self.instances[id].decl()?;
        let attr = self.schemas[decl].attrs.get(Key::TypeId)?;
        let attributes = self
            .site(id, decl)
            .attributes(&model::Attrs(vec![attr.clone()]), self.faults);
        Some(named(attributes, Key::TypeId).map_or(Ok(attributes.number(Key::TypeId)? as u32), Err))
    }

    fn fields(&mut self, fields: &Fields, types: &[FieldTypes], site: Site) -> &'static [Field] {
        let described = fields.list.iter().zip(types).map(|(field, types)| {
            let name = names::escape(&field.name.text);
            let name = if fields.payload().is_some() {
                ""
            } else {
                leak(name.trim_start_matches("r#"))
            };
            self.field(
                name,
                field,
                types,
                Site {
                    field: Some(types.own),
                    ..site
                },
            )
        });
        described.collect::<Vec<_>>().leak()
    }

    fn field(
        &mut self,
        name: &'static str,
        field: &model::Field,
        types: &FieldTypes,
        site: Site,
    ) -> Field {
        let attributes = site.attributes(&field.attrs, self.faults);
        let own = || leak(site.scope.ty(&field.ty));
        let ty = match types.wire {
            Some(wire) => self.links[wire.0],
            None if attributes.has(Key::Skip) => self.unit,
            None => unnamed(Type::new(
                "",
                Form::Opaque(TypeName::Written(own())),
                self.memory[types.own.0].size,
            )),
        };
        let mut described = Field {
            attributes,
            ..Field::new(name, ty)
        };
        let hook = match (attributes.text(Key::With), attributes.get(Key::Constant)) {
            (Some(path), _) => Some((HookKind::With, path)),
            (_, Some(Value::Constant(text, Constant::Unknown))) => {
                Some((HookKind::Constant, *text))
            }
            _ => described
                .is_converted()
                .then(|| (HookKind::Conversion, own())),
        };
        described.hook = hook.and_then(|(kind, path)| self.hook(kind, path, site.scope.decl));
        let written = field.attrs.all(Key::Holds).filter_map(model::Attr::ty);
        let held = written
            .zip(&types.holds)
            .filter_map(|(ty, held)| self.message(ty, *held));
        described.holds = held.collect::<Vec<_>>().leak();
        described
    }

    /// As [`Message::of`], for a type that may not be described yet.
    fn message(&mut self, written: &model::Type, id: TermId) -> Option<Message> {
        let decl = self.instances[id].decl()?;
        let attributes = self
            .site(id, decl)
            .attributes(&self.schemas[decl].attrs, self.faults);
        let envelope = unnamed(Type {
            attributes,
            ..Type::new("", Form::Tuple(&[]), 0)
        });
        Some(Message {
            name: leak(written.path()?.last()),
            ty: self.links[id.0],
            ..Message::of(envelope)?
        })
    }
}

/// `Message::schema()` tells a second `Tx` from the first by calling it `Tx_2`.
fn without_number(name: &str, is_declared: impl Fn(&str) -> bool) -> &str {
    match name.rsplit_once('_') {
        Some((base, number)) if number.parse::<u32>().is_ok() && is_declared(base) => base,
        _ => name,
    }
}
