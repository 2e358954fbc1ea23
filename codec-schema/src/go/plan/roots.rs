//! Roots that the options name, and those that no call shows.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::groups::Group;
use crate::go::fault::Fault;
use crate::go::lang::{Resolver, Type, Verdict};
use crate::go::run::Codec;
use crate::go::source::{Decl, Package, Symbol};

/// The types that a package declares, generic ones aside, each with its name.
fn declared<'a>(resolver: &Resolver<'a>, package: &Rc<Package<'a>>) -> Vec<(&'a str, Type)> {
    let types = package.decls.iter().filter_map(|(name, decl)| match decl {
        Decl::Type(file, spec) if spec.params.list.is_empty() => {
            let symbol = Symbol {
                package: package.clone(),
                name,
                decl: Some(*decl),
            };
            Some((
                *name,
                resolver.named(&symbol, Vec::new(), &file.place(spec.name.pos)),
            ))
        }
        _ => None,
    });
    types.collect()
}

/// `Tx`, `txs.Tx` or `[]Tx`. The packages that were given come first, then those that set up a
/// codec, then all that they import.
pub fn named(resolver: &Resolver<'_>, groups: &[Group], written: &str) -> Result<Type, Fault> {
    if let Some(item) = written.strip_prefix("[]") {
        return Ok(Type::Slice(named(resolver, groups, item)?.into()));
    }
    let (program, written) = (&resolver.program, written.trim_start_matches('*'));
    let mut found = Vec::new();
    let name = written.rsplit('.').next().unwrap_or(written);
    for package in program.loaded() {
        if package.decls.contains_key(name) && package.is_meant(written, name) {
            let is_home = groups
                .iter()
                .any(|group| group.homes.contains(&package.path));
            let rank = (!program.is_given(&package.path), !is_home);
            let types = declared(resolver, &package)
                .into_iter()
                .filter(|(known, _)| *known == name);
            found.extend(types.map(|(_, ty)| (rank, ty)));
        }
    }
    let best = found.iter().map(|(rank, _)| *rank).min();
    found.retain(|(rank, _)| Some(*rank) == best);
    if found.len() > 1
        && found.iter().any(|(_, ty)| {
            groups
                .iter()
                .any(|group| is_message(resolver, &group.codec, ty))
        })
    {
        found.retain(|(_, ty)| {
            groups
                .iter()
                .any(|group| is_message(resolver, &group.codec, ty))
        });
    }
    match &found[..] {
        [(_, only)] => Ok(only.clone()),
        [] => {
            let fault = Fault::new(format!(
                "`--root {written}` is no type of the packages, or of those that they import"
            ));
            let known = program
                .given
                .iter()
                .flat_map(|package| declared(resolver, package));
            let distance =
                |known: &str| strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase());
            Err(
                match known
                    .map(|(known, _)| known)
                    .min_by_key(|known| distance(known))
                {
                    Some(near) if distance(near) <= name.len().div_ceil(4) => {
                        fault.help(format!("did you mean `{near}`?"))
                    }
                    _ => fault.help("give the folder of its package too"),
                },
            )
        }
        several => {
            let names: Vec<_> = several
                .iter()
                .map(|(_, ty)| format!("`--root {ty:#}`"))
                .collect();
            Err(Fault::new(format!("`--root {written}` fits several types"))
                .help(format!("choose {}", names.join(" or "))))
        }
    }
}

/// Whether an argument of `Marshal` is worth a name, and has bytes in this codec.
pub fn is_message(resolver: &Resolver<'_>, codec: &Codec, ty: &Type) -> bool {
    match (ty, resolver.underlying(ty)) {
        (Type::Pointer(item) | Type::Slice(item) | Type::Array(_, item), _) => {
            is_message(resolver, codec, item)
        }
        (Type::Map(key, value), _) => {
            is_message(resolver, codec, key) || is_message(resolver, codec, value)
        }
        (Type::Named(_), Type::Struct(fields)) => {
            fields.iter().any(|field| codec.serializes(field))
        }
        (_, Type::Interface(_)) => takes_any(resolver, codec, ty),
        (Type::Named(_), Type::Slice(item)) => !matches!(*item, Type::Basic(_)),
        (Type::Named(_), underlying) => matches!(underlying, Type::Map(..) | Type::Faulty(_)),
        _ => false,
    }
}

fn takes(resolver: &Resolver<'_>, interface: &Type, ty: &Type) -> bool {
    !matches!(resolver.implements(ty, interface), Verdict::No)
}

fn takes_any(resolver: &Resolver<'_>, codec: &Codec, interface: &Type) -> bool {
    codec
        .types
        .values()
        .any(|registered| takes(resolver, interface, &registered.ty))
}

/// The tagged structs and the interfaces of the given packages that nothing else holds.
pub fn unheld(resolver: &Resolver<'_>, group: &Group) -> Vec<Type> {
    let (program, codec) = (&resolver.program, &group.codec);
    let is_near = |package: &&Rc<Package<'_>>| {
        group
            .homes
            .iter()
            .any(|home| *home == package.path || package.mentions(&format!("\"{home}\"")))
    };
    let declared = program
        .given
        .iter()
        .filter(is_near)
        .flat_map(|package| declared(resolver, package));
    let mut types: Vec<_> = declared
        .map(|(_, ty)| ty)
        .filter(|ty| ty.named().is_some())
        .collect();
    let (mut held, mut interfaces) = (BTreeSet::new(), Vec::new());
    for holder in types.iter().chain(
        codec
            .types
            .values()
            .map(|registered| registered.ty.pointee()),
    ) {
        let mut open = match resolver.underlying(holder) {
            Type::Interface(interface) => interface.embedded.clone(),
            underlying => vec![underlying],
        };
        while let Some(ty) = open.pop() {
            match &ty {
                Type::Pointer(item) | Type::Slice(item) | Type::Array(_, item) => {
                    open.push((**item).clone())
                }
                Type::Map(key, value) => open.extend([(**key).clone(), (**value).clone()]),
                Type::Struct(fields) => open.extend(
                    fields
                        .iter()
                        .filter(|field| codec.serializes(field))
                        .map(|field| field.ty.clone()),
                ),
                Type::Named(named) => open.extend(named.args.iter().cloned()),
                _ => {}
            }
            if ty.identity() != holder.identity() && held.insert(ty.identity()) {
                interfaces.push(ty);
            }
        }
    }
    let is_interface = |ty: &Type| matches!(resolver.underlying(ty), Type::Interface(_));
    types.retain(|ty| !held.contains(&ty.identity()) && is_message(resolver, codec, ty));
    interfaces.extend(types.iter().cloned());
    interfaces.retain(is_interface);
    let is_variant = |ty: &Type| {
        let mut registered = codec
            .types
            .values()
            .filter(|registered| registered.ty.pointee().identity() == ty.identity());
        registered.any(|registered| {
            interfaces
                .iter()
                .any(|interface| takes(resolver, interface, &registered.ty))
        })
    };
    types.retain(|ty| {
        is_interface(ty) || matches!(resolver.underlying(ty), Type::Struct(_)) && !is_variant(ty)
    });
    types
}
