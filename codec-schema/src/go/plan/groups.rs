//! Merges the managers that number their types alike, and names what is left.

use std::collections::BTreeSet;
use std::rc::Rc;

use heck::ToSnakeCase;

use crate::go::fault::Fault;
use crate::go::run::{Codec, Setup};
use crate::go::source::Program;

pub struct Group {
    pub name: String,
    /// The import path of the package that it is named after.
    pub path: Rc<str>,
    /// The fullest of its managers' codecs, with the loosest limits.
    pub codec: Codec,
    pub max_size: u64,
    pub version: u16,
    /// The one with the fullest codec is first.
    pub managers: Vec<usize>,
    pub homes: BTreeSet<Rc<str>>,
}

pub fn merge(
    program: &Program<'_>,
    setup: &Setup<'_>,
    managers: &BTreeSet<usize>,
) -> Result<Vec<Group>, Fault> {
    let mut units = Vec::new();
    for (index, manager) in setup.managers.iter().enumerate() {
        let codecs = manager
            .versions
            .iter()
            .map(|(version, codec)| (*version, &setup.codecs[*codec]));
        let mut faults = codecs
            .clone()
            .map(|(_, codec)| &codec.fault)
            .chain([&manager.fault])
            .flatten();
        match faults.next() {
            Some(fault) if managers.contains(&index) => return Err(fault.clone()),
            Some(_) => {}
            None => units.extend(codecs.map(|(version, codec)| (index, version, codec))),
        }
    }
    let rank = |(index, _, codec): &(usize, u16, &Codec)| {
        let is_given = program.is_given(&setup.managers[*index].owner);
        (
            !managers.contains(index),
            std::cmp::Reverse(codec.types.len()),
            !is_given,
        )
    };
    units.sort_by_key(rank);
    let mut groups: Vec<Group> = Vec::new();
    for (index, version, codec) in units {
        let manager = &setup.managers[index];
        let takes = |group: &&mut Group| {
            let is_equal = group.codec.is_within(codec);
            let is_akin = match setup.managers[group.managers[0]].owner == manager.owner {
                // One function may build on another's codec, but two variables are two codecs.
                true => is_equal || setup.late.contains(&index) && !codec.types.is_empty(),
                false => !codec.types.is_empty(),
            };
            group.version == version && codec.is_within(&group.codec) && is_akin
        };
        let is_wanted = managers.contains(&index);
        let position = groups.iter_mut().position(|group| takes(&group));
        let group = match position {
            Some(position) => &mut groups[position],
            None if is_wanted => groups.push_mut(Group {
                name: String::new(),
                path: manager.owner.clone(),
                codec: codec.clone(),
                max_size: 0,
                version,
                managers: Vec::new(),
                homes: BTreeSet::new(),
            }),
            None => continue,
        };
        group.managers.push(index);
        group
            .homes
            .extend([manager.owner.clone(), manager.maker.clone()]);
        if is_wanted {
            group.max_size = group.max_size.max(manager.max_size);
            group.codec.max_len = group.codec.max_len.max(codec.max_len);
        }
        for (holder, _) in setup.given.iter().filter(|(_, held)| held.contains(&index)) {
            group.homes.insert(holder.clone());
            if !program.is_given(&group.path) {
                group.path = holder.clone();
            }
        }
    }
    name(program, setup, &mut groups);
    Ok(groups)
}

/// After its package; and where that does not tell two apart, after more.
fn name(program: &Program<'_>, setup: &Setup<'_>, groups: &mut [Group]) {
    let variable = |group: &Group| {
        let mut variables = setup.variables.iter();
        let found = variables
            .find(|((path, _), manager)| *path == group.path && group.managers.contains(manager));
        found.map(|((_, name), _)| *name)
    };
    let name = |group: &Group| {
        let package = program.package(&group.path).name.clone();
        let namesakes = groups
            .iter()
            .filter(|other| program.package(&other.path).name == package);
        let mut siblings = groups.iter().filter(|other| other.path == group.path);
        let mut words = vec![package.to_string()];
        if namesakes.clone().any(|other| other.path != group.path) {
            words.splice(..0, group.path.rsplit('/').nth(1).map(String::from));
        }
        if siblings
            .clone()
            .any(|other| variable(other) != variable(group))
        {
            words.extend(variable(group).map(String::from));
        }
        if siblings
            .any(|other| variable(other) == variable(group) && other.version != group.version)
        {
            words.push(format!("v{}", group.version));
        }
        words
            .join("_")
            .replace(|letter: char| !letter.is_ascii(), "_")
            .to_snake_case()
    };
    let names: Vec<_> = groups.iter().map(name).collect();
    for (index, (group, name)) in groups.iter_mut().zip(&names).enumerate() {
        let name = if name.is_empty() { "codec" } else { name };
        group.name = match names[..index]
            .iter()
            .filter(|earlier| **earlier == names[index])
            .count()
        {
            0 => name.into(),
            earlier => format!("{name}_{}", earlier + 1),
        };
    }
}
