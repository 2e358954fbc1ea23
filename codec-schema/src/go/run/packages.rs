//! A package's variables and `init` functions, in Go's order.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use gosyn::ast::{Declaration, VarSpec};

use super::machine::{Frame, Machine, Run, Stop};
use super::value::{Callable, Kind, Value};
use crate::go::fault::Fault;
use crate::go::lang::Scope;
use crate::go::source::{Decl, File, Function, Package, syntax};

impl<'a> Machine<'a> {
    /// Runs `work` as if nothing else were running. If it stops, no codec or manager that it has
    /// touched is trusted.
    pub fn top_level(
        &mut self,
        package: &Package<'a>,
        work: impl FnOnce(&mut Self) -> Run<()>,
    ) -> Result<(), Fault> {
        let owner = std::mem::replace(&mut self.owner, package.path.clone());
        let (doubt, steps, stack) = (
            self.doubt.take(),
            std::mem::take(&mut self.steps),
            std::mem::take(&mut self.stack),
        );
        let (changed, managers) = (std::mem::take(&mut self.changed), self.managers.len());
        let outcome = work(self).map_err(|stop| match stop {
            Stop::Panic(place) => Fault::at(&place, "setting up the package panics here"),
            Stop::Endless(place) => Fault::at(
                &place,
                "setting up the package does not end: it was still running here",
            ),
        });
        if let Err(fault) = &outcome {
            self.distrust(self.changed.keys().copied().collect::<Vec<_>>(), fault);
            for manager in self.managers[managers..]
                .iter_mut()
                .filter(|manager| manager.owner == package.path)
            {
                manager.fault.get_or_insert_with(|| fault.clone());
            }
        }
        self.changed.extend(changed);
        (self.owner, self.doubt, self.steps, self.stack) = (owner, doubt, steps, stack);
        outcome
    }

    pub fn initialize(&mut self, package: &Rc<Package<'a>>) {
        if !self.started.insert(package.path.clone()) {
            return;
        }
        if let Err(fault) = self.top_level(package, |this| this.run_init(package)) {
            // What it would have gone on to do with its codecs is not known.
            let values: Vec<_> = self
                .globals_of(package)
                .into_iter()
                .map(|(_, value)| value)
                .collect();
            let codecs = self.reach(&values).codecs;
            self.distrust(codecs, &fault);
            for (_, global) in self
                .globals
                .iter()
                .filter(|((path, _), _)| *path == package.path)
            {
                if !matches!(global.get().kind, Kind::Codec(_) | Kind::Manager(_)) {
                    global.value.replace(Value::unknown());
                }
            }
            self.stops.insert(package.path.clone(), fault);
        }
    }

    pub fn globals_of(&self, package: &Package<'a>) -> Vec<(&'a str, Value<'a>)> {
        let own = self
            .globals
            .iter()
            .filter(|((path, _), _)| *path == package.path);
        own.map(|((_, name), global)| (*name, global.get()))
            .collect()
    }

    fn run_init(&mut self, package: &Package<'a>) -> Run<()> {
        let mut specs = Vec::new();
        for &file in &package.files {
            for decl in &file.ast.decl {
                if let Declaration::Variable(group) = decl {
                    specs.extend(group.specs.iter().map(|spec| (file, spec)));
                }
            }
        }
        // Variables count as older than any doubt, wherever their package is first needed.
        let now = std::mem::take(&mut self.clock);
        for (file, spec) in &specs {
            let ty = spec
                .typ
                .as_ref()
                .map(|ty| self.resolver.ty(&Scope::of(file), ty));
            for name in spec.name.iter().filter(|name| name.name != "_") {
                let global = match &ty {
                    Some(ty) => self.zeroed(ty),
                    None => self.variable(None, Value::unknown()),
                };
                self.globals
                    .insert((package.path.clone(), &name.name), global);
            }
        }
        self.clock = now;
        for (file, spec) in in_order(package, specs) {
            let mut frame = Frame::new(Scope::of(file), Vec::new());
            let values = self.spread(&mut frame, &spec.values, spec.name.len())?;
            for (name, mut value) in spec.name.iter().zip(values) {
                if let Kind::Unknown(unknown) = &mut value.kind {
                    let flag = format!(
                        "give its value with `--value {}.{}=VALUE`",
                        package.name, name.name
                    );
                    unknown.help.get_or_insert(flag.into());
                }
                if let Some(global) = self
                    .globals
                    .get(&(package.path.clone(), &name.name))
                    .cloned()
                {
                    self.store(&global, value, &file.place(name.pos))?;
                }
            }
        }
        let is_init =
            |function: &Function<'a>| function.name() == "init" && function.receiver().is_none();
        for function in package.functions().into_iter().filter(is_init) {
            let callable = Callable::Function {
                function,
                type_args: Vec::new(),
                receiver: None,
            };
            self.invoke(&callable, Vec::new(), &function.place())?;
        }
        Ok(())
    }
}

/// Again and again, the first variable that needs no other which is still waiting.
fn in_order<'a>(
    package: &Package<'a>,
    specs: Vec<(&'a File, &'a VarSpec)>,
) -> Vec<(&'a File, &'a VarSpec)> {
    let mut uses = BTreeMap::new();
    let specs = specs
        .into_iter()
        .filter(|(_, spec)| !spec.values.is_empty());
    let mut waiting: Vec<_> = specs
        .map(|(file, spec)| (file, spec, needs(package, spec, &mut uses)))
        .collect();
    let names = |spec: &'a VarSpec| spec.name.iter().map(|name| name.name.as_str());
    let mut unset: BTreeSet<_> = waiting
        .iter()
        .flat_map(|(_, spec, _)| names(spec))
        .collect();
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |(_, spec, needs): &(_, &'a VarSpec, BTreeSet<&str>)| {
            needs
                .iter()
                .all(|need| !unset.contains(need) || names(spec).any(|own| own == *need))
        };
        let (file, spec, _) = waiting.remove(waiting.iter().position(is_ready).unwrap_or(0));
        names(spec).for_each(|name| _ = unset.remove(name));
        ordered.push((file, spec));
    }
    ordered
}

/// The names that a variable's value mentions, also through functions. `uses` remembers theirs.
fn needs<'a>(
    package: &Package<'a>,
    spec: &'a VarSpec,
    uses: &mut BTreeMap<&'a str, BTreeSet<&'a str>>,
) -> BTreeSet<&'a str> {
    let mut open = Vec::from_iter(syntax::free_names(
        &syntax::expression_nodes(&spec.values),
        None,
    ));
    let mut needs = BTreeSet::new();
    while let Some(name) = open.pop() {
        if needs.insert(name)
            && let Some(Decl::Func(function)) = package.decls.get(name)
        {
            let own = || syntax::free_names(&syntax::body(function.decl), Some(&function.decl.typ));
            open.extend(uses.entry(name).or_insert_with(own).iter());
        }
    }
    needs
}
