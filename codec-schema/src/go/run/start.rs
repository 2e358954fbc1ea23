//! What is run: every `init` that the node would run, then the functions that build a codec later.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::codecs::{Codec, Manager};
use super::entries::find_entry;
use super::machine::Machine;
use super::value::Kind;
use crate::go::fault::{Fault, Place};
use crate::go::lang::Resolver;
use crate::go::source::{Package, syntax};

/// The codecs and managers, once the packages are set up.
pub struct Setup<'a> {
    pub codecs: Vec<Codec>,
    pub managers: Vec<Manager>,
    /// The managers that package variables hold, by import path and name.
    pub variables: BTreeMap<(Rc<str>, &'a str), usize>,
    /// The managers that each given package makes or holds.
    pub given: BTreeMap<Rc<str>, BTreeSet<usize>>,
    /// Those that an entry function made.
    pub late: BTreeSet<usize>,
    /// What may be the reason, should there be no manager.
    pub suspect: Option<Fault>,
    pub warnings: Vec<Fault>,
}

pub fn follow<'a>(resolver: &'a Resolver<'a>) -> Result<Setup<'a>, Fault> {
    let program = &resolver.program;
    let mut machine = Machine::new(resolver);
    for package in &program.fxs {
        machine.fx_type(package)?;
    }
    for package in import_order(resolver)? {
        machine.initialize(&package);
    }
    let (mut late, mut warnings) = (BTreeSet::new(), Vec::new());
    for written in &program.options.entries {
        let before = machine.managers.len();
        let (package, function) = find_entry(resolver, written)?;
        function.map_or(Ok(()), |function| machine.enter(&package, function))?;
        late.extend(before..machine.managers.len());
    }
    let mut given = BTreeMap::new();
    for package in &program.given {
        if program.options.entries.is_empty() {
            late.extend(machine.guess_entries(package, &mut warnings)?);
        }
        given.insert(package.path.clone(), machine.managers_of(package));
    }
    // In `--fx a b`, the second is taken for a package, and the IDs after it would be too low.
    for package in program
        .given
        .iter()
        .filter(|package| given[&package.path].is_empty())
    {
        let is_listed = program.fxs.iter().any(|fx| fx.path == package.path);
        if machine.used_fxs && !is_listed && package.methods.contains_key("Fx") {
            let fault = Fault::new(format!(
                "`{}` is an fx, but is given as a package",
                package.path
            ));
            return Err(fault.help("give each fx its own `--fx`"));
        }
    }
    if !program.fxs.is_empty() && !machine.used_fxs {
        warnings.push(Fault::new(
            "`--fx` has no effect: nothing here initializes a list of fxs",
        ));
    }
    let managers = machine
        .globals
        .iter()
        .filter_map(|(name, global)| match global.get().kind {
            Kind::Manager(manager) => Some((name.clone(), manager)),
            _ => None,
        });
    let stop = program
        .given
        .iter()
        .find_map(|package| machine.stops.get(&package.path));
    Ok(Setup {
        variables: managers.collect(),
        suspect: stop
            .or_else(|| {
                machine
                    .codecs
                    .iter()
                    .rev()
                    .find_map(|codec| codec.fault.as_ref())
            })
            .cloned(),
        codecs: machine.codecs,
        managers: machine.managers,
        given,
        late,
        warnings,
    })
}

/// Again and again, the first package by import path whose imports are all done.
fn import_order<'a>(resolver: &Resolver<'a>) -> Result<Vec<Rc<Package<'a>>>, Fault> {
    let program = &resolver.program;
    let mut waiting: BTreeMap<Rc<str>, Vec<(Rc<str>, Place)>> = BTreeMap::new();
    let mut open = [&program.given[..], &program.fxs].concat();
    while let Some(package) = open.pop() {
        if waiting.contains_key(&package.path) {
            continue;
        }
        if let Some(fault) = package.broken.as_ref().filter(|fault| {
            fault
                .place
                .as_ref()
                .is_some_and(|place| place.source.text.contains("Register"))
        }) {
            return Err(fault.clone());
        }
        let mut imports = Vec::new();
        for (file, import) in package
            .files
            .iter()
            .flat_map(|file| file.ast.imports.iter().map(move |import| (file, import)))
        {
            // Another module's packages are many, and are set up when they are first used.
            let path = syntax::import_path(import);
            if program.is_local(path) || import.name.as_ref().is_some_and(|name| name.name == "_") {
                let imported = program.package(path);
                imports.push((imported.path.clone(), file.place(import.path.pos)));
                open.push(imported);
            }
        }
        waiting.insert(package.path.clone(), imports);
    }
    let mut order = Vec::new();
    while let Some(first) = waiting.keys().next() {
        let pending = |path: &Rc<str>| {
            waiting[path]
                .iter()
                .find(|(import, _)| waiting.contains_key(import))
        };
        let Some(ready) = waiting.keys().find(|path| pending(path).is_none()).cloned() else {
            let mut trail = vec![first];
            while let Some((next, place)) = trail.last().and_then(|last| pending(last)) {
                if let Some(start) = trail.iter().position(|path| *path == next) {
                    let cycle: Vec<_> = trail[start..]
                        .iter()
                        .chain([&next])
                        .map(|path| format!("`{path}`"))
                        .collect();
                    return Err(Fault::at(
                        place,
                        format!("import cycle: {}", cycle.join(" imports ")),
                    ));
                }
                trail.push(next);
            }
            break;
        };
        waiting.remove(&ready);
        order.push(program.package(&ready));
    }
    Ok(order)
}
