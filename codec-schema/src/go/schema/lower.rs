//! Go types to items, from the roots down.

use std::collections::BTreeMap;

use super::items::{Body, Field, Item, Shape, Struct, Variant};
use super::{cycles, fields, known, names};
use crate::go::fault::{Fault, Place};
use crate::go::lang::{Resolver, Type, Verdict};
use crate::go::options::means;
use crate::go::plan::Plan;
use crate::go::source::{Origin, syntax};

/// The longest spelling of a type. A generic type that holds ever larger instances passes it.
const LONGEST_TYPE: usize = 1000;
/// The schemas, like Go, count to 2^31 − 1.
const NO_LIMIT: u64 = i32::MAX as u64;

#[derive(Clone)]
struct Lowering<'r, 'a> {
    resolver: &'r Resolver<'a>,
    plan: &'r Plan,
    items: Vec<Item>,
    by_type: BTreeMap<String, usize>,
    warnings: Vec<Fault>,
    met_empty_interface: bool,
}

/// The roots and all that they hold, then the registered types that no root reaches.
pub fn items(
    resolver: &Resolver<'_>,
    plan: &Plan,
    warnings: &mut Vec<Fault>,
) -> Result<Vec<Item>, Fault> {
    let mut lowering = Lowering {
        resolver,
        plan,
        items: Vec::new(),
        by_type: BTreeMap::new(),
        warnings: Vec::new(),
        met_empty_interface: false,
    };
    let mut foreign = Vec::new();
    for (ty, max_size) in &plan.roots {
        let Some(place) = place_of(ty) else { continue };
        let mut trial = lowering.clone();
        match trial.item(ty, &names::of_type(ty), &place) {
            Ok(item) => {
                trial.items[item].max_size = Some(*max_size);
                lowering = trial;
            }
            // The guess has taken a message of another codec.
            Err(fault)
                if trial.met_empty_interface && resolver.program.options.roots.is_empty() =>
            {
                foreign.push((ty, fault))
            }
            Err(fault) => return Err(fault),
        }
    }
    for (ty, fault) in foreign {
        if lowering.items.is_empty() {
            return Err(fault);
        }
        let message = format!("`{ty}` is left out: {}", fault.message);
        lowering.warnings.push(Fault {
            message,
            help: None,
            ..fault
        });
    }
    cycles::check(&lowering.items)?;
    for (id, registered) in &plan.codec.types {
        let ty = registered.ty.pointee();
        if !lowering.by_type.contains_key(&ty.identity()) {
            let mut trial = lowering.clone();
            match trial
                .shape(ty, "", &registered.place)
                .and_then(|_| cycles::check(&trial.items))
            {
                Ok(()) => lowering = trial,
                Err(fault) => {
                    let message = format!(
                        "`{ty}` (type ID {id}) is left out, and no root holds it: {}",
                        fault.message
                    );
                    lowering.warnings.push(Fault { message, ..fault });
                }
            }
        }
    }
    warnings.append(&mut lowering.warnings);
    Ok(lowering.items)
}

fn place_of(ty: &Type) -> Option<Place> {
    match ty {
        Type::Named(named) => Some(named.place.clone()),
        Type::Pointer(item) | Type::Slice(item) | Type::Array(_, item) => place_of(item),
        Type::Map(key, value) => place_of(value).or_else(|| place_of(key)),
        Type::Struct(fields) => Some(fields.first()?.place.clone()),
        Type::Faulty(fault) => fault.place.clone(),
        _ => None,
    }
}

impl Lowering<'_, '_> {
    /// What the options or the table of known types make of a named type.
    fn stand_in(&self, ty: &Type) -> Option<Shape> {
        let named = ty.named()?;
        let mut given = self.resolver.program.options.types.iter();
        match given.find(|(written, _)| means(written, &named.path, &named.package, &named.name)) {
            Some((_, schema_type)) => Some(Shape::leaf(schema_type)),
            None => known::shape(named, &self.resolver.underlying(ty)),
        }
    }

    /// `hint` names a struct or interface that has no name in Go.
    fn shape(&mut self, ty: &Type, hint: &str, place: &Place) -> Result<Shape, Fault> {
        let is_byte = |item: &Type| matches!(self.resolver.underlying(item), Type::Basic("uint8"));
        Ok(match ty {
            Type::Basic("bool") => Shape::leaf("bool"),
            Type::Basic("string") => Shape::Leaf("Text".into(), Some("PrefixedHex")),
            Type::Basic(name @ ("int8" | "int16" | "int32" | "int64")) => {
                Shape::leaf(&name.replace("int", "i"))
            }
            Type::Basic(name @ ("uint8" | "uint16" | "uint32" | "uint64")) => {
                Shape::leaf(&name.replace("uint", "u"))
            }
            Type::Basic(_) | Type::Func(_) | Type::Channel(..) => {
                return Err(Fault::at(place, format!("the codec cannot write `{ty}`"))
                    .help("give the field a type of fixed width, or leave its message out by naming the others with `--root`"));
            }
            Type::Faulty(fault) => return Err((**fault).clone()),
            Type::Pointer(target) => self.shape(target, hint, place)?,
            Type::Slice(item) if is_byte(item) => known::bytes(None, "Base64"),
            Type::Array(len, _) if *len > NO_LIMIT => {
                return Err(Fault::at(
                    place,
                    format!("`{ty}` is longer than any message"),
                ));
            }
            Type::Array(len, item) if is_byte(item) => known::bytes(Some(*len), "Numbers"),
            Type::Slice(item) => Shape::List(self.part(item, hint, place)?),
            Type::Array(len, item) => Shape::Array(*len, self.part(item, hint, place)?),
            Type::Map(key, value) => {
                match (self.part(key, &format!("{hint}Key"), place)?, &**value) {
                    (key, Type::Struct(fields)) if fields.is_empty() => Shape::Set(key),
                    (key, _) => Shape::Map(key, self.part(value, hint, place)?),
                }
            }
            Type::Named(named) => match self.stand_in(ty) {
                Some(shape) => shape,
                None if named.is("/set", "Set") => {
                    self.shape(&self.resolver.underlying(ty), hint, place)?
                }
                None => Shape::Item(self.item(ty, &names::of_type(ty), place)?),
            },
            Type::Interface(_) if ty.identity() == "interface{}" => {
                Shape::Item(self.item(ty, "Any", place)?)
            }
            Type::Struct(_) | Type::Interface(_) => Shape::Item(self.item(ty, hint, place)?),
        })
    }

    /// The item of a list or a map. If it needs a cap, it needs a field to carry that.
    fn part(&mut self, ty: &Type, hint: &str, place: &Place) -> Result<Box<Shape>, Fault> {
        let ty = ty.pointee();
        Ok(Box::new(match (ty, self.default_cap()) {
            (Type::Slice(_) | Type::Map(..), Some(_)) => {
                Shape::Item(self.item(ty, &names::of_type(ty), place)?)
            }
            _ => self.shape(ty, hint, place)?,
        }))
    }

    /// The codec's cap on lists, unless every message is too short to reach it.
    fn default_cap(&self) -> Option<u64> {
        let largest = self.plan.roots.iter().map(|(_, size)| *size).max();
        self.plan
            .codec
            .max_len
            .filter(|cap| *cap < largest.unwrap_or(NO_LIMIT).min(NO_LIMIT))
    }

    fn field(&mut self, name: &str, ty: &Type, hint: &str, place: &Place) -> Result<Field, Fault> {
        let mut field = Field::new(name, self.shape(ty, hint, place)?, place);
        let is_list = matches!(
            self.resolver.underlying(ty.pointee()),
            Type::Slice(_) | Type::Map(..)
        );
        field.max_len = self
            .default_cap()
            .filter(|_| is_list && field.shape.item().is_none());
        Ok(field)
    }

    fn item(&mut self, ty: &Type, name: &str, used_at: &Place) -> Result<usize, Fault> {
        let (identity, index) = (ty.identity(), self.items.len());
        if identity.len() > LONGEST_TYPE && ty.named().is_some() {
            return Err(Fault::at(
                used_at,
                "this generic type holds ever larger instances of itself",
            ));
        }
        if let Some(known) = self.by_type.get(&identity) {
            return Ok(*known);
        }
        let declaration = ty
            .named()
            .and_then(|named| self.resolver.declaration(named));
        let declaration = declaration.filter(|(file, _)| {
            self.resolver.program.package(&file.package).origin != Origin::Outside
        });
        let place =
            declaration.map_or_else(|| used_at.clone(), |(file, spec)| file.place(spec.name.pos));
        let doc = declaration.filter(|_| self.resolver.program.options.docs);
        self.by_type.insert(identity, index);
        self.items.push(Item {
            go: ty.clone(),
            name: name.into(),
            place: place.clone(),
            doc: doc.map_or_else(String::new, |(_, spec)| syntax::comment_text(&spec.docs)),
            body: Body::Struct(Struct::default()),
            max_size: None,
            guard: None,
        });
        self.items[index].body = self.body(ty, name, &place, used_at)?;
        Ok(index)
    }

    fn body(
        &mut self,
        ty: &Type,
        name: &str,
        place: &Place,
        used_at: &Place,
    ) -> Result<Body, Fault> {
        let newtype = |field| Body::Newtype {
            field,
            transparent: true,
        };
        if let Some(shape) = self.stand_in(ty) {
            return Ok(newtype(Field::new("", shape, place)));
        }
        let writes_hex = ty.named().is_some_and(known::writes_hex);
        let own_json = ["MarshalJSON", "MarshalText"]
            .iter()
            .find_map(|method| self.resolver.own_method(ty, method));
        if let Some(method) = own_json.filter(|_| !writes_hex) {
            let message = format!(
                "`{ty}` has its own `{}`, so the node's JSON differs from the schema's",
                method.name()
            );
            self.warnings.push(Fault::at(&method.place(), message));
        }
        Ok(match self.resolver.underlying(ty) {
            Type::Struct(declared) => {
                let selected = fields::select(
                    &declared,
                    &self.plan.codec,
                    self.resolver,
                    &mut self.warnings,
                )?;
                let mut structure = Struct {
                    upgrade: selected.upgrade,
                    fields: Vec::new(),
                    ignored: selected.ignored,
                };
                if selected.fields.is_empty()
                    && !declared.is_empty()
                    && self
                        .plan
                        .codec
                        .types
                        .values()
                        .all(|known| known.ty.pointee().identity() != ty.identity())
                {
                    self.warnings.push(Fault::at(
                        used_at,
                        format!("`{ty}` has no serialized field, so it takes no bytes"),
                    ));
                }
                for chosen in selected.fields {
                    let go = chosen.field;
                    // The cap of a tag replaces the one that a named list has.
                    let ty = chosen
                        .cap
                        .map_or_else(|| go.ty.clone(), |_| self.uncapped(&go.ty));
                    let field =
                        self.field(&go.name, &ty, &format!("{name}{}", go.name), &go.place)?;
                    let is_struct =
                        matches!(self.resolver.underlying(go.ty.pointee()), Type::Struct(_))
                            && field.shape.item().is_some();
                    structure.fields.push(chosen.finish(
                        field,
                        is_struct,
                        writes_hex,
                        self.resolver.program.options.docs,
                    ));
                }
                Body::Struct(structure)
            }
            Type::Interface(_) => Body::Enum {
                variants: self.variants(ty, used_at)?,
                tag: None,
            },
            Type::Faulty(fault) => {
                let defined = ty.named().and_then(|named| self.resolver.definition(named));
                let shape = defined.and_then(|defined| self.stand_in(&defined));
                // The resolver remembers the first use, which may be one that needs no bytes.
                let is_outside = ty.named().is_some_and(|named| {
                    self.resolver.program.package(&named.path).origin == Origin::Outside
                });
                let place_of_fault = if is_outside {
                    Some(used_at.clone())
                } else {
                    fault.place.clone()
                };
                newtype(Field::new(
                    "",
                    shape.ok_or_else(|| Fault {
                        place: place_of_fault,
                        ..(*fault).clone()
                    })?,
                    place,
                ))
            }
            underlying => newtype(self.field("", &underlying, &format!("{name}Item"), place)?),
        })
    }

    fn uncapped(&self, ty: &Type) -> Type {
        match self.stand_in(ty.pointee()) {
            Some(_) => ty.clone(),
            None => self.resolver.underlying(ty.pointee()),
        }
    }

    fn variants(&mut self, interface: &Type, used_at: &Place) -> Result<Vec<Variant>, Fault> {
        let mut variants = Vec::new();
        for (id, registered) in &self.plan.codec.types {
            match self.resolver.implements(&registered.ty, interface) {
                Verdict::No => continue,
                Verdict::Yes => {}
                Verdict::Unknown(missing) => {
                    let path = missing.named().map_or("", |named| &named.path);
                    let message = format!(
                        "the methods of `{missing}` are not known, so `{interface}` may take more types here than in the node"
                    );
                    let place = missing.named().map_or(used_at, |named| &named.place);
                    self.warnings.push(Fault::at(place, message).help(format!(
                        "give its source with {}",
                        self.resolver.program.module_flag(path)
                    )));
                }
            }
            let go = registered.ty.pointee().clone();
            let payload = *self.part(&go, &format!("Type{id}"), &registered.place)?;
            variants.push(Variant {
                id: *id,
                go,
                name: String::new(),
                key: String::new(),
                payload,
                boxed: false,
            });
        }
        if variants.is_empty() {
            let message = format!("no registered type implements `{interface}`");
            self.met_empty_interface = true;
            return Err(Fault::at(used_at, message).help("give the package that registers its types too, or name other messages with `--root`"));
        }
        Ok(variants)
    }
}
