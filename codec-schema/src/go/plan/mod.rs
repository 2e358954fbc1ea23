//! Decides which schemas to write, and which of their types are whole messages.

mod groups;
mod roots;
mod sites;

use std::collections::BTreeSet;
use std::rc::Rc;

use super::fault::Fault;
use super::lang::{Resolver, Type};
use super::run::{Codec, Setup};
use groups::Group;
use sites::Site;

/// One schema.
pub struct Plan {
    /// Of its file.
    pub name: String,
    /// The import path of the package that it is named after.
    pub path: Rc<str>,
    pub codec: Codec,
    pub version: u16,
    /// The packages that set up this codec.
    pub homes: BTreeSet<Rc<str>>,
    /// Each with its largest size.
    pub roots: Vec<(Type, u64)>,
}

pub fn plans<'a>(resolver: &'a Resolver<'a>, setup: &Setup<'a>) -> Result<Vec<Plan>, Fault> {
    let program = &resolver.program;
    let mut sites = sites::find(resolver, setup, &program.given);
    let mut managers: BTreeSet<_> = setup.given.values().flatten().copied().collect();
    managers.extend(sites.iter().filter_map(|site| site.manager));
    let groups = groups::merge(program, setup, &managers)?;
    if groups.is_empty() {
        let fault = || {
            Fault::new("the packages set up no codec manager, and use none")
                .help(program.suggest_packages())
        };
        return Err(setup.suspect.clone().unwrap_or_else(fault));
    }
    let homes: BTreeSet<_> = groups.iter().flat_map(|group| &group.homes).collect();
    let others: Vec<_> = homes
        .into_iter()
        .filter(|home| !program.is_given(home))
        .map(|home| program.package(home))
        .collect();
    sites.extend(sites::find(resolver, setup, &others));

    let named = program
        .options
        .roots
        .iter()
        .map(|written| roots::named(resolver, &groups, written));
    let named = named.collect::<Result<Vec<_>, _>>()?;
    let is_for = |site: &Site, group: &Group| match site.manager {
        Some(manager) => group.managers.contains(&manager),
        None => is_nearest(resolver, &groups, group, &site.package),
    };
    let mut plans = Vec::new();
    for group in &groups {
        let own: Vec<_> = sites.iter().filter(|site| is_for(site, group)).collect();
        let mut types = named.clone();
        types.retain(|ty| {
            let uses: Vec<_> = sites
                .iter()
                .filter(|site| site.ty.identity() == ty.identity())
                .collect();
            match uses
                .iter()
                .any(|site| groups.iter().any(|group| is_for(site, group)))
            {
                true => uses.iter().any(|site| is_for(site, group)),
                false => ty
                    .named()
                    .is_none_or(|named| is_nearest(resolver, &groups, group, &named.path)),
            }
        });
        if named.is_empty() {
            types.extend(
                own.iter()
                    .map(|site| site.ty.clone())
                    .filter(|ty| roots::is_message(resolver, &group.codec, ty)),
            );
            if types.is_empty() {
                types = roots::unheld(resolver, group);
            }
        }
        if types.is_empty() && (!named.is_empty() || group.codec.types.is_empty()) {
            continue;
        }
        types.sort_by_cached_key(|ty| (ty.to_string(), ty.identity()));
        types.dedup_by_key(|ty| ty.identity());
        let with_size = |ty: Type| {
            let uses = own
                .iter()
                .filter(|site| site.ty.identity() == ty.identity());
            let sizes = uses.map(|site| {
                site.manager
                    .map_or(group.max_size, |manager| setup.managers[manager].max_size)
            });
            let size = sizes.max().unwrap_or(group.max_size);
            (ty, size)
        };
        plans.push(Plan {
            name: group.name.clone(),
            path: group.path.clone(),
            codec: group.codec.clone(),
            version: group.version,
            homes: group.homes.clone(),
            roots: types.into_iter().map(with_size).collect(),
        });
    }
    if plans.is_empty() {
        return Err(
            Fault::new("the codec has no types, and no message was found")
                .help("name one with `--root TYPE`"),
        );
    }
    Ok(plans)
}

/// Whether `group` is a codec that a package may mean: its own, else one that it imports, else any.
fn is_nearest(resolver: &Resolver<'_>, groups: &[Group], group: &Group, path: &str) -> bool {
    let package = resolver.program.package(path);
    let distance = |group: &Group| {
        let is_imported = group
            .homes
            .iter()
            .any(|home| package.mentions(&format!("\"{home}\"")));
        (!group.homes.contains(path), !is_imported)
    };
    groups
        .iter()
        .all(|other| distance(group) <= distance(other))
}
