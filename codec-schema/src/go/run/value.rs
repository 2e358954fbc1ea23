//! The values of the code that is followed.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use gosyn::ast;

use crate::go::lang::{Constant, Scope, Type};
use crate::go::source::Function;

#[derive(Clone)]
pub struct Value<'a> {
    /// The concrete type, if it is known.
    pub ty: Option<Type>,
    /// Whether it stands in an interface, where a nil pointer is not `nil`.
    pub boxed: bool,
    pub kind: Kind<'a>,
}

#[derive(Clone)]
pub enum Kind<'a> {
    Unknown(Unknown),
    Nil,
    Constant(Constant),
    Struct(Rc<Fields<'a>>),
    Pointer(Rc<Variable<'a>>),
    Array(Vec<Rc<Variable<'a>>>),
    Slice(Vec<Rc<Variable<'a>>>),
    Map(Rc<Entries<'a>>),
    Func(Rc<Callable<'a>>),
    /// The results of a call.
    Tuple(Vec<Value<'a>>),
    /// An index of the machine's codecs, or of its managers.
    Codec(usize),
    Manager(usize),
}

#[derive(Clone, Default)]
pub struct Unknown {
    /// The option that would make it known.
    pub help: Option<Rc<str>>,
    /// The codecs that it may be or hold.
    pub codecs: BTreeSet<usize>,
}

/// Also a field, or an item of a list.
pub struct Variable<'a> {
    pub ty: Option<Type>,
    /// The machine's clock when it was made.
    pub born: u64,
    pub value: RefCell<Value<'a>>,
}

pub struct Fields<'a> {
    pub born: u64,
    /// A field is made when it is first used.
    pub used: RefCell<BTreeMap<String, Rc<Variable<'a>>>>,
    /// Whether the others are still zero.
    pub rest_is_zero: Cell<bool>,
}

pub struct Entries<'a> {
    pub born: u64,
    pub known: RefCell<Vec<(Value<'a>, Value<'a>)>>,
    /// Set once the entries cannot be told.
    pub lost: RefCell<Option<Unknown>>,
}

pub type Locals<'a> = Vec<(&'a str, Rc<Variable<'a>>)>;

pub enum Callable<'a> {
    Function {
        function: Function<'a>,
        type_args: Vec<Type>,
        receiver: Option<Value<'a>>,
    },
    Closure {
        literal: &'a ast::FuncLit,
        scope: Scope<'a>,
        locals: Locals<'a>,
    },
    /// A method of a codec, a manager or an unknown value.
    Method(Value<'a>, &'a str),
}

impl<'a> Value<'a> {
    pub fn new(kind: Kind<'a>) -> Self {
        Self::typed(None, kind)
    }

    pub fn typed(ty: Option<Type>, kind: Kind<'a>) -> Self {
        Self {
            ty,
            boxed: false,
            kind,
        }
    }

    pub fn unknown() -> Self {
        Self::new(Kind::Unknown(Unknown::default()))
    }

    pub fn unknown_without(help: String) -> Self {
        let (help, codecs) = (Some(help.into()), BTreeSet::new());
        Self::new(Kind::Unknown(Unknown { help, codecs }))
    }

    pub fn of(constant: Constant) -> Self {
        Self::new(Kind::Constant(constant))
    }

    pub fn of_truth(truth: Option<bool>) -> Self {
        truth.map_or_else(Self::unknown, |truth| Self::of(Constant::Bool(truth)))
    }

    pub fn of_len(len: usize) -> Self {
        Self::of(Constant::Integer(len as i128))
    }

    pub fn func(callable: Callable<'a>) -> Self {
        Self::new(Kind::Func(Rc::new(callable)))
    }

    pub fn constant(&self) -> Option<&Constant> {
        match &self.kind {
            Kind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    pub fn integer<T: TryFrom<i128>>(&self) -> Option<T> {
        self.constant()?.integer()?.try_into().ok()
    }

    pub fn truth(&self) -> Option<bool> {
        match self.constant()? {
            Constant::Bool(truth) => Some(*truth),
            _ => None,
        }
    }

    pub fn items(&self) -> Option<Vec<Rc<Variable<'a>>>> {
        match &self.kind {
            Kind::Array(items) | Kind::Slice(items) => Some(items.clone()),
            Kind::Nil => Some(Vec::new()),
            _ => None,
        }
    }

    pub fn is_unknown(&self) -> bool {
        matches!(self.kind, Kind::Unknown(_))
    }

    pub fn help(&self) -> Option<Rc<str>> {
        match &self.kind {
            Kind::Unknown(unknown) => unknown.help.clone(),
            _ => None,
        }
    }

    /// An unknown part of this value, or result from it.
    pub fn derived(&self) -> Self {
        match &self.kind {
            Kind::Unknown(_) => Self::new(self.kind.clone()),
            _ => Self::unknown(),
        }
    }

    /// Go's `==`.
    pub fn equals(&self, other: &Self) -> Option<bool> {
        let is_nil =
            |value: &Self| matches!(value.kind, Kind::Nil) && !(value.boxed && value.ty.is_some());
        match (&self.kind, &other.kind) {
            (Kind::Unknown(_), _) | (_, Kind::Unknown(_)) => None,
            (Kind::Nil, _) | (_, Kind::Nil) if is_nil(self) || is_nil(other) => {
                Some(is_nil(self) == is_nil(other))
            }
            (Kind::Constant(left), Kind::Constant(right)) if left != right => Some(false),
            (Kind::Constant(_), Kind::Constant(_)) => match (&self.ty, &other.ty) {
                (Some(left), Some(right)) => Some(left.identity() == right.identity()),
                _ => Some(true),
            },
            (Kind::Pointer(left), Kind::Pointer(right)) => Some(Rc::ptr_eq(left, right)),
            (Kind::Codec(left), Kind::Codec(right))
            | (Kind::Manager(left), Kind::Manager(right)) => Some(left == right),
            _ => None,
        }
    }
}

impl<'a> Variable<'a> {
    pub fn get(&self) -> Value<'a> {
        self.value.borrow().clone()
    }
}

/// All that can be got at through some values.
#[derive(Default)]
pub struct Reach<'a> {
    pub codecs: BTreeSet<usize>,
    pub managers: BTreeSet<usize>,
    /// Those that others can see too: behind a pointer, or in a slice.
    pub variables: Vec<Rc<Variable<'a>>>,
    pub maps: Vec<Rc<Entries<'a>>>,
    pub callables: Vec<Rc<Callable<'a>>>,
    /// How many values were visited.
    pub size: u64,
}

impl<'a> Reach<'a> {
    pub fn of(values: &[Value<'a>]) -> Self {
        let (mut reach, mut seen) = (Self::default(), BTreeSet::new());
        let mut open = values.to_vec();
        while let Some(value) = open.pop() {
            reach.size += 1;
            let mut shared = Vec::new();
            match value.kind {
                Kind::Nil | Kind::Constant(_) => {}
                Kind::Unknown(unknown) => reach.codecs.extend(unknown.codecs),
                Kind::Codec(codec) => _ = reach.codecs.insert(codec),
                Kind::Manager(manager) => _ = reach.managers.insert(manager),
                Kind::Tuple(values) => open.extend(values),
                Kind::Struct(fields) => {
                    open.extend(fields.used.borrow().values().map(|field| field.get()))
                }
                Kind::Array(items) => open.extend(items.iter().map(|item| item.get())),
                Kind::Pointer(target) => shared.push(target),
                Kind::Slice(items) => shared = items,
                Kind::Map(entries) if seen.insert(Rc::as_ptr(&entries).addr()) => {
                    open.extend(
                        entries
                            .known
                            .borrow()
                            .iter()
                            .flat_map(|(key, value)| [key.clone(), value.clone()]),
                    );
                    reach
                        .codecs
                        .extend(entries.lost.borrow().iter().flat_map(|lost| &lost.codecs));
                    reach.maps.push(entries);
                }
                Kind::Func(callable) if seen.insert(Rc::as_ptr(&callable).addr()) => {
                    reach.callables.push(callable)
                }
                Kind::Map(_) | Kind::Func(_) => {}
            }
            shared.retain(|variable| seen.insert(Rc::as_ptr(variable).addr()));
            open.extend(shared.iter().map(|variable| variable.get()));
            reach.variables.extend(shared);
        }
        reach
    }
}
