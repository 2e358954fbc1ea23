//! The functions that build a codec after `init`, and the arguments that they are run with.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::codecs::Manager;
use super::machine::Machine;
use super::registration::REGISTERING;
use super::value::{Callable, Kind, Value};
use crate::go::fault::Fault;
use crate::go::lang::{Constant, Lookup, Resolver, Scope, Type};
use crate::go::source::{Decl, Function, Package, Symbol, syntax};

/// How far up its callers a function is followed that cannot be run by itself.
const MAX_CALLERS: usize = 3;

/// `init` names no further function.
pub fn find_entry<'a>(
    resolver: &Resolver<'a>,
    written: &str,
) -> Result<(Rc<Package<'a>>, Option<Function<'a>>), Fault> {
    let mut found = Vec::new();
    for package in &resolver.program.given {
        if written == "init" {
            return Ok((package.clone(), None));
        }
        let is_meant = |function: &Function<'a>| package.is_meant(written, &entry_name(*function));
        found.extend(
            package
                .functions()
                .into_iter()
                .filter(is_meant)
                .map(|function| (package.clone(), Some(function))),
        );
    }
    match (found.pop(), found.is_empty()) {
        (Some(only), true) => Ok(only),
        (Some(_), false) => Err(
            Fault::new(format!("`--entry {written}` fits several functions"))
                .help("put its package before it"),
        ),
        (None, _) => Err(Fault::new(format!(
            "`--entry {written}` is no function of the packages"
        ))
        .help("write a method as `Type.Method`")),
    }
}

fn entry_name(function: Function<'_>) -> String {
    let receiver = function
        .receiver()
        .and_then(|field| syntax::base_name(&field.typ));
    receiver
        .into_iter()
        .chain([function.name()])
        .collect::<Vec<_>>()
        .join(".")
}

/// Judged by name. A method that names itself most likely calls another type's.
fn calls<'a>(caller: Function<'a>, callee: Function<'a>) -> bool {
    let nodes = syntax::body(caller.decl);
    let names = match callee.receiver() {
        Some(_) => syntax::selected(&nodes),
        None => syntax::free_names(&nodes, Some(&caller.decl.typ)),
    };
    names.contains(callee.name()) && caller.name() != callee.name()
}

impl<'a> Machine<'a> {
    pub fn managers_of(&mut self, package: &Package<'a>) -> BTreeSet<usize> {
        let values: Vec<_> = self
            .globals_of(package)
            .into_iter()
            .map(|(_, value)| value)
            .collect();
        let mut managers = self.reach(&values).managers;
        managers.extend(
            (0..self.managers.len())
                .filter(|manager| self.managers[*manager].owner == package.path),
        );
        managers.retain(|manager| {
            !self.managers[*manager].versions.is_empty() || self.managers[*manager].fault.is_some()
        });
        managers
    }

    /// Runs the functions that register or make a manager, and that no `init` has called. Returns
    /// the managers that they make.
    pub fn guess_entries(
        &mut self,
        package: &Rc<Package<'a>>,
        warnings: &mut Vec<Fault>,
    ) -> Result<Vec<usize>, Fault> {
        let (is_complete, first) = (!self.managers_of(package).is_empty(), self.managers.len());
        let mut candidates = package.functions();
        candidates.retain(|function| {
            let names = syntax::selected(&syntax::body(function.decl));
            let makes_manager = names.contains("RegisterCodec")
                && (names.contains("NewManager") || names.contains("NewDefaultManager"));
            (makes_manager || REGISTERING.iter().any(|name| names.contains(name)))
                && !self.was_called(*function)
        });
        // One that another calls is run by that one.
        let all = candidates.clone();
        candidates.sort_by_key(|function| all.iter().any(|caller| calls(*caller, *function)));
        let mut changed = BTreeSet::new();
        for function in candidates {
            if self.was_called(function) {
                continue;
            }
            let (managers, shared) = (self.managers.len(), self.codecs.len());
            self.changed.clear();
            let outcome =
                self.try_entry(package, function, if is_complete { 0 } else { MAX_CALLERS });
            let name = entry_name(function);
            for (codec, place) in self
                .changed
                .clone()
                .into_iter()
                .filter(|(codec, _)| *codec < shared)
            {
                if is_complete || !changed.insert(codec) {
                    let fault = Fault::at(
                        &place,
                        format!("`{name}` changes a codec, and it is not known when it is called"),
                    );
                    let help = format!(
                        "name the functions in the order of their calls, as in `--entry {name}`; if none is called, give `--entry init`"
                    );
                    self.codecs[codec].fault = Some(fault.help(help));
                }
            }
            if !is_complete {
                outcome?;
            } else if self.discard_managers(managers) {
                let fault = Fault::at(
                    &function.place(),
                    format!("`{name}` makes a further codec, which is left out"),
                );
                warnings.push(fault.help(format!("take it with `--entry {name}`")));
            }
        }
        Ok((first..self.managers.len()).collect())
    }

    /// Forgets the managers that a trial has made, and tells whether there were any.
    fn discard_managers(&mut self, first: usize) -> bool {
        let mut any = false;
        for manager in self.managers[first..]
            .iter_mut()
            .filter(|manager| self.resolver.program.is_given(&manager.owner))
        {
            any |= !std::mem::take(&mut manager.versions).is_empty();
            manager.fault = None;
        }
        any
    }

    /// A function that needs its caller's arguments is tried through its callers.
    fn try_entry(
        &mut self,
        package: &Rc<Package<'a>>,
        function: Function<'a>,
        levels: usize,
    ) -> Result<(), Fault> {
        let first = self.managers.len();
        self.missed_codec = false;
        let stopped = self.enter(package, function).err();
        let made = self.managers[first..]
            .iter()
            .filter(|manager| manager.owner == package.path);
        let codec_fault = |manager: &Manager| {
            manager
                .versions
                .values()
                .find_map(|codec| self.codecs[*codec].fault.clone())
        };
        let fault = made
            .clone()
            .find_map(|manager| codec_fault(manager).or(manager.fault.clone()))
            .or(stopped);
        if levels == 0 || fault.is_none() && !self.missed_codec {
            return fault.map_or(Ok(()), Err);
        }
        let mut callers = package.functions();
        callers.retain(|caller| calls(*caller, function) && caller.name() != "init");
        if callers.is_empty() {
            return fault.map_or(Ok(()), Err);
        }
        self.discard_managers(first);
        for caller in callers {
            self.try_entry(package, caller, levels - 1)
                .map_err(|inner| fault.clone().unwrap_or(inner))?;
        }
        match fault {
            Some(fault)
                if self.managers[first..]
                    .iter()
                    .all(|manager| manager.versions.is_empty()) =>
            {
                Err(fault)
            }
            _ => Ok(()),
        }
    }

    /// Calls a function with what the options say of its arguments.
    pub fn enter(&mut self, package: &Package<'a>, function: Function<'a>) -> Result<(), Fault> {
        let scope = Scope::inside(function, &[]);
        let receiver = function
            .receiver()
            .map(|field| self.stand_in(&self.resolver.ty(&scope, &field.typ)));
        let mut arguments = Vec::new();
        for (name, ty) in syntax::parameters(&function.decl.typ.params) {
            let (name, ty) = (name.unwrap_or("_"), self.resolver.ty(&scope, ty));
            let mut values = self.resolver.program.options.values.iter();
            let given = values.find(|(written, _)| written == name);
            arguments.push(match (given, self.resolver.underlying(&ty)) {
                (Some((_, value)), _) => Value::of(Constant::parse(value)),
                (_, Type::Slice(item)) if self.is_fx(&item) => self.fx_list(),
                (_, Type::Basic(_)) => Value::unknown_without(format!(
                    "give the parameter with `--value {name}=VALUE`"
                )),
                _ => self.stand_in(&ty),
            });
        }
        let callable = Callable::Function {
            function,
            type_args: Vec::new(),
            receiver,
        };
        self.top_level(package, |this| {
            this.invoke(&callable, arguments, &function.place())
                .map(drop)
        })
    }

    /// An unknown value. A struct's fields can be set all the same.
    fn stand_in(&mut self, ty: &Type) -> Value<'a> {
        match (ty, self.resolver.underlying(ty.pointee())) {
            (Type::Pointer(target), Type::Struct(_)) => {
                let value = self.stand_in(target);
                let target = self.variable(Some((**target).clone()), value);
                self.pointer(target)
            }
            (_, Type::Struct(_)) => {
                Value::typed(Some(ty.clone()), self.fields(BTreeMap::new(), false))
            }
            _ => Value::unknown(),
        }
    }

    fn is_fx(&self, ty: &Type) -> bool {
        match self.resolver.underlying(ty) {
            Type::Interface(_) => matches!(
                self.resolver.member(ty, "Initialize", ""),
                Lookup::Found { .. }
            ),
            Type::Faulty(_) => ty.named().is_some_and(|named| named.name == "Fx"),
            _ => false,
        }
    }

    /// The feature extensions of the options, which a node takes from the chain's data.
    pub fn fx_list(&mut self) -> Value<'a> {
        let fxs = &self.resolver.program.fxs;
        if fxs.is_empty() {
            return Value::unknown_without(
                "name the chain's fxs in their order, each with `--fx DIR`".into(),
            );
        }
        self.used_fxs = true;
        let mut items = Vec::new();
        for ty in fxs
            .iter()
            .filter_map(|package| self.fx_type(package).ok())
            .collect::<Vec<_>>()
        {
            let fx = self.zeroed(&ty);
            let fx = Value {
                boxed: true,
                ..self.pointer(fx)
            };
            items.push(self.variable(None, fx));
        }
        Value::new(Kind::Slice(items))
    }

    /// `Fx`, or else the one type that has `Initialize`.
    pub fn fx_type(&self, package: &Rc<Package<'a>>) -> Result<Type, Fault> {
        let initializes =
            |methods: &[Function<'a>]| methods.iter().any(|method| method.name() == "Initialize");
        let names: Vec<_> = package
            .methods
            .iter()
            .filter(|(_, methods)| initializes(methods))
            .map(|(name, _)| *name)
            .collect();
        let name = match names[..] {
            [only] if !package.decls.contains_key("Fx") => only,
            _ => "Fx",
        };
        match package.decls.get(name).copied() {
            decl @ Some(Decl::Type(file, spec)) => {
                let symbol = Symbol {
                    package: package.clone(),
                    name,
                    decl,
                };
                Ok(self
                    .resolver
                    .named(&symbol, Vec::new(), &file.place(spec.name.pos)))
            }
            _ => Err(Fault::new(format!(
                "`{}` is not an fx: it has no type `Fx`, nor just one with `Initialize`",
                package.path
            ))),
        }
    }
}
