//! The state of a run, and how it loses track of values.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::codecs::{Codec, Manager};
use super::value::{Entries, Fields, Kind, Locals, Reach, Unknown, Value, Variable};
use crate::go::fault::{Fault, Place};
use crate::go::lang::{Constant, Resolver, Scope, Type};
use crate::go::source::Function;

/// The longest array that is held item by item.
pub const MAX_ITEMS: usize = 4096;

/// What ends a run early.
pub enum Stop {
    Panic(Place),
    /// Too many steps, or calls nested too deeply.
    Endless(Place),
}

pub type Run<T> = Result<T, Stop>;

/// Why the code being followed may not run at all, or not just once.
#[derive(Clone)]
pub struct Doubt {
    /// What was made from then on is changed for certain, if it exists.
    pub since: u64,
    /// Completes "this depends on …".
    pub cause: &'static str,
    pub place: Place,
    pub help: Option<Rc<str>>,
}

/// Where control goes after a statement.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flow<'a> {
    Next,
    Break(Option<&'a str>),
    Continue(Option<&'a str>),
    Fallthrough,
    Return,
}

/// One call.
pub struct Frame<'a> {
    pub scope: Scope<'a>,
    pub locals: Locals<'a>,
    /// Where the innermost block's locals start.
    pub block: usize,
    pub results: Vec<Rc<Variable<'a>>>,
    /// Exits that were taken in doubt. What follows them is in doubt too.
    pub exits: Vec<Flow<'a>>,
    /// The results of those that return.
    pub returned: Vec<Vec<Value<'a>>>,
    pub deferred: Vec<(Value<'a>, Vec<Value<'a>>, Place, Option<Doubt>)>,
}

impl<'a> Frame<'a> {
    pub fn new(scope: Scope<'a>, locals: Locals<'a>) -> Self {
        Self {
            scope,
            block: locals.len(),
            locals,
            results: Vec::new(),
            exits: Vec::new(),
            returned: Vec::new(),
            deferred: Vec::new(),
        }
    }

    pub fn local(&self, name: &str) -> Option<Rc<Variable<'a>>> {
        let found = self.locals.iter().rfind(|(known, _)| *known == name);
        found.map(|(_, variable)| variable.clone())
    }

    pub fn place(&self, at: usize) -> Place {
        self.scope.file.place(at)
    }
}

pub struct Machine<'a> {
    pub resolver: &'a Resolver<'a>,
    pub codecs: Vec<Codec>,
    pub managers: Vec<Manager>,
    /// By import path and name.
    pub globals: BTreeMap<(Rc<str>, &'a str), Rc<Variable<'a>>>,
    /// The packages whose `init` has begun.
    pub started: BTreeSet<Rc<str>>,
    /// The package whose `init` or entry function is running.
    pub owner: Rc<str>,
    pub doubt: Option<Doubt>,
    pub clock: u64,
    pub steps: u64,
    /// The addresses of the bodies being run, and of all that have been.
    pub stack: Vec<usize>,
    pub called: BTreeSet<usize>,
    /// Counts the variables that have become unknown, to tell when a loop has no more to show.
    pub losses: u64,
    /// The codecs that were changed since this was last cleared, each with the first such place.
    pub changed: BTreeMap<usize, Place>,
    /// Whether something unknown was asked to register.
    pub missed_codec: bool,
    pub used_fxs: bool,
    /// Why a package's `init` was not followed to its end.
    pub stops: BTreeMap<Rc<str>, Fault>,
}

impl<'a> Machine<'a> {
    pub fn new(resolver: &'a Resolver<'a>) -> Self {
        Self {
            resolver,
            codecs: Vec::new(),
            managers: Vec::new(),
            globals: BTreeMap::new(),
            started: BTreeSet::new(),
            owner: "".into(),
            doubt: None,
            clock: 0,
            steps: 0,
            stack: Vec::new(),
            called: BTreeSet::new(),
            losses: 0,
            changed: BTreeMap::new(),
            missed_codec: false,
            used_fxs: false,
            stops: BTreeMap::new(),
        }
    }

    pub fn was_called(&self, function: Function<'a>) -> bool {
        let body = function.decl.body.as_ref();
        body.is_some_and(|body| self.called.contains(&std::ptr::from_ref(body).addr()))
    }

    /// Returns the doubt that held before.
    pub fn begin_doubt(
        &mut self,
        cause: &'static str,
        place: &Place,
        help: Option<Rc<str>>,
    ) -> Option<Doubt> {
        self.clock += 1;
        let help = help.or_else(|| self.doubt.as_ref()?.help.clone());
        self.doubt.replace(Doubt {
            since: self.clock,
            cause,
            place: place.clone(),
            help,
        })
    }

    /// The doubt over a change to something that was made at `born`.
    pub fn doubt_over(&self, born: u64) -> Option<&Doubt> {
        self.doubt.as_ref().filter(|doubt| born < doubt.since)
    }

    pub fn distrust(&mut self, codecs: impl IntoIterator<Item = usize>, fault: &Fault) {
        for codec in codecs {
            self.codecs[codec]
                .fault
                .get_or_insert_with(|| fault.clone());
        }
    }

    pub fn reach(&mut self, values: &[Value<'a>]) -> Reach<'a> {
        let reach = Reach::of(values);
        self.steps += reach.size / 4;
        reach
    }

    pub fn variable(&mut self, ty: Option<Type>, value: Value<'a>) -> Rc<Variable<'a>> {
        let value = RefCell::new(self.convert(value, ty.as_ref()));
        Rc::new(Variable {
            ty,
            born: self.clock,
            value,
        })
    }

    /// A copy of `value`, as a variable of type `ty` holds it.
    pub fn convert(&mut self, mut value: Value<'a>, ty: Option<&Type>) -> Value<'a> {
        self.steps += 1;
        let mut copy =
            |variable: &Rc<Variable<'a>>| self.variable(variable.ty.clone(), variable.get());
        match &value.kind {
            Kind::Array(items) => value.kind = Kind::Array(items.iter().map(copy).collect()),
            Kind::Struct(fields) => {
                let used = fields
                    .used
                    .borrow()
                    .iter()
                    .map(|(name, field)| (name.clone(), copy(field)))
                    .collect();
                value.kind = self.fields(used, fields.rest_is_zero.get());
            }
            _ => {}
        }
        let Some(ty) = ty else { return value };
        match (self.resolver.underlying(ty), value.constant()) {
            (Type::Interface(_), constant) => {
                let default = constant.map(|constant| Type::Basic(constant.default_type()));
                Value {
                    ty: value.ty.or(default),
                    boxed: true,
                    kind: value.kind,
                }
            }
            (Type::Faulty(_), _) => value,
            (Type::Basic(name), Some(constant)) => {
                let held = constant
                    .clone()
                    .convert(name)
                    .map_or_else(Value::unknown, Value::of);
                Value::typed(Some(ty.clone()), held.kind)
            }
            _ => Value::typed(Some(ty.clone()), value.kind),
        }
    }

    pub fn fields(&self, used: BTreeMap<String, Rc<Variable<'a>>>, rest_is_zero: bool) -> Kind<'a> {
        let (used, rest_is_zero) = (RefCell::new(used), Cell::new(rest_is_zero));
        Kind::Struct(Rc::new(Fields {
            born: self.clock,
            used,
            rest_is_zero,
        }))
    }

    pub fn empty_map(&self) -> Rc<Entries<'a>> {
        let (known, lost) = (RefCell::default(), RefCell::default());
        Rc::new(Entries {
            born: self.clock,
            known,
            lost,
        })
    }

    pub fn zero(&mut self, ty: &Type) -> Value<'a> {
        let kind = match self.resolver.underlying(ty) {
            Type::Basic("bool") => Kind::Constant(Constant::Bool(false)),
            Type::Basic("string") => Kind::Constant(Constant::String(String::new())),
            Type::Basic(_) => Kind::Constant(Constant::Integer(0)),
            Type::Struct(_) => self.fields(BTreeMap::new(), true),
            // Arrays of arrays could be huge, and arrays of numbers are mostly hashes.
            Type::Array(len, item)
                if len <= MAX_ITEMS as u64
                    && !matches!(
                        self.resolver.underlying(&item),
                        Type::Array(..) | Type::Basic("uint8")
                    ) =>
            {
                Kind::Array(self.zeros(&item, len as usize))
            }
            Type::Array(..) => Kind::Unknown(Unknown::default()),
            // Only interfaces of the codec's own packages are usually declared and left zero.
            Type::Faulty(_)
                if !ty
                    .named()
                    .is_some_and(|named| named.path.ends_with("codec")) =>
            {
                return Value::unknown();
            }
            Type::Faulty(_) | Type::Interface(_) => return Value::new(Kind::Nil),
            _ => Kind::Nil,
        };
        self.convert(Value::new(kind), Some(ty))
    }

    pub fn zeros(&mut self, ty: &Type, count: usize) -> Vec<Rc<Variable<'a>>> {
        (0..count).map(|_| self.zeroed(ty)).collect()
    }

    pub fn zeroed(&mut self, ty: &Type) -> Rc<Variable<'a>> {
        let zero = self.zero(ty);
        self.variable(Some(ty.clone()), zero)
    }

    pub fn pointer(&self, target: Rc<Variable<'a>>) -> Value<'a> {
        let ty = target.ty.clone().or_else(|| target.get().ty);
        Value::typed(ty.map(Type::pointer), Kind::Pointer(target))
    }

    /// The field `name` that a struct of type `ty` declares itself.
    pub fn field(
        &mut self,
        fields: &Fields<'a>,
        ty: Option<&Type>,
        name: &str,
    ) -> Rc<Variable<'a>> {
        if let Some(field) = fields.used.borrow().get(name) {
            return field.clone();
        }
        let ty = match ty.map(|ty| self.resolver.underlying(ty)) {
            Some(Type::Struct(declared)) => declared
                .iter()
                .find(|field| field.name == name)
                .map(|field| field.ty.clone()),
            _ => None,
        };
        // It has been there since its struct was made.
        let now = std::mem::replace(&mut self.clock, fields.born);
        let field = match &ty {
            Some(ty) if fields.rest_is_zero.get() => self.zeroed(ty),
            _ => self.variable(ty, Value::unknown()),
        };
        self.clock = now;
        fields.used.borrow_mut().insert(name.into(), field.clone());
        field
    }
}
