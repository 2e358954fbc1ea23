//! Selectors and method sets: what `x.name` means, and which types implement an interface.

use std::collections::BTreeSet;

use super::resolve::{Resolver, Scope};
use super::types::{Method, Type};
use crate::go::source::Function;

/// A generic type can embed ever larger instances of itself.
const MAX_EMBEDDING: usize = 16;

#[derive(Clone)]
pub enum Member<'a> {
    Field(Type),
    /// With the type arguments of its receiver.
    Method(Function<'a>, Vec<Type>),
    /// The signature of an interface's method.
    Abstract(Type),
}

pub enum Lookup<'a> {
    Found {
        member: Member<'a>,
        /// The embedded fields that lead to it.
        path: Vec<String>,
        /// Whether a pointer lies on that way.
        indirect: bool,
    },
    Absent,
    /// It may come from this type, which has no source, at the end of these embedded fields.
    Unknown(Type, Vec<String>),
}

pub enum Verdict {
    Yes,
    No,
    /// It depends on this type, which has no source.
    Unknown(Type),
}

impl<'a> Resolver<'a> {
    /// The shallowest field or method `name`. Two at one depth cancel, and a name in lower case
    /// belongs to the package at `owner`.
    pub fn member(&self, ty: &Type, name: &str, owner: &str) -> Lookup<'a> {
        let is_meant = |known: &str, path: &str| {
            known == name && (name.starts_with(char::is_uppercase) || path == owner)
        };
        let (mut seen, mut unknown) = (BTreeSet::new(), None);
        let mut level = vec![(ty.clone(), Vec::new(), false)];
        for _ in 0..MAX_EMBEDDING {
            let (mut found, mut next) = (Vec::new(), Vec::new());
            level.retain(|(ty, ..)| !seen.contains(&ty.pointee().identity()));
            for (index, (ty, path, indirect)) in level.iter().enumerate() {
                let (indirect, ty) = (*indirect || matches!(ty, Type::Pointer(_)), ty.pointee());
                // Two ways to one type already cancel all that it has.
                let is_same =
                    |(other, ..): &&(Type, _, _)| other.pointee().identity() == ty.identity();
                if !seen.insert(ty.identity()) && level[..index].iter().filter(is_same).count() > 1
                {
                    continue;
                }
                let mut add = |member| {
                    found.push(Lookup::Found {
                        member,
                        path: path.clone(),
                        indirect,
                    })
                };
                if let Some(named) = ty.named().filter(|named| is_meant(name, &named.path))
                    && let Some(method) = self.own_method(ty, name)
                {
                    add(Member::Method(method, named.args.clone()));
                }
                let mut opaque = None;
                match self.underlying(ty) {
                    Type::Struct(fields) => {
                        for field in fields.iter() {
                            if is_meant(&field.name, &field.path) {
                                add(Member::Field(field.ty.clone()));
                            } else if field.embedded {
                                let path = [&path[..], std::slice::from_ref(&field.name)].concat();
                                next.push((field.ty.clone(), path, indirect));
                            }
                        }
                    }
                    Type::Interface(_) => {
                        let (methods, missing) = self.interface(ty);
                        if let Some(method) = methods
                            .into_iter()
                            .find(|method| is_meant(&method.name, &method.path))
                        {
                            add(Member::Abstract(method.signature));
                        }
                        opaque = missing.into_iter().next();
                    }
                    Type::Faulty(_) => opaque = Some(ty.clone()),
                    _ => {}
                }
                let may_have =
                    |ty: &Type| is_meant(name, ty.named().map_or(owner, |named| &named.path));
                if let Some(ty) = opaque.filter(may_have) {
                    unknown.get_or_insert(Lookup::Unknown(ty, path.clone()));
                }
            }
            match (found.pop(), found.is_empty()) {
                (Some(only), true) => return only,
                (Some(_), false) => return Lookup::Absent,
                (None, _) => level = next,
            }
        }
        unknown.unwrap_or(Lookup::Absent)
    }

    /// A method that is declared on `ty` itself.
    pub fn own_method(&self, ty: &Type, name: &str) -> Option<Function<'a>> {
        let named = ty.named()?;
        let package = self.program.package(&named.path);
        let methods = package.methods.get(named.name.as_str())?;
        methods.iter().copied().find(|method| method.name() == name)
    }

    /// All methods of an interface, and the embedded interfaces that have no source.
    pub fn interface(&self, ty: &Type) -> (Vec<Method>, Vec<Type>) {
        let (mut methods, mut missing, mut seen) = (Vec::new(), Vec::new(), BTreeSet::new());
        let mut open = vec![(ty.clone(), 0)];
        while let Some((ty, depth)) = open.pop() {
            match self.underlying(&ty) {
                _ if depth > MAX_EMBEDDING || !seen.insert(ty.identity()) => {}
                Type::Interface(interface) => {
                    methods.extend(interface.methods.iter().cloned());
                    open.extend(interface.embedded.iter().map(|ty| (ty.clone(), depth + 1)));
                }
                _ => missing.push(ty),
            }
        }
        (methods, missing)
    }

    pub fn member_type(&self, member: &Member<'a>) -> Type {
        match member {
            Member::Field(ty) | Member::Abstract(ty) => ty.clone(),
            Member::Method(function, args) => {
                self.signature(&Scope::inside(*function, args), &function.decl.typ)
            }
        }
    }

    pub fn implements(&self, ty: &Type, interface: &Type) -> Verdict {
        let (methods, missing) = self.interface(interface);
        let mut unknown = missing.into_iter().next();
        // A pointer to a pointer has no methods.
        if matches!(ty, Type::Pointer(inner) if matches!(**inner, Type::Pointer(_)))
            && !methods.is_empty()
        {
            return Verdict::No;
        }
        for method in methods {
            match self.member(ty, &method.name, &method.path) {
                Lookup::Found {
                    member, indirect, ..
                } => {
                    let is_callable = match &member {
                        Member::Field(_) => false,
                        Member::Method(function, _) => indirect || !function.has_pointer_receiver(),
                        Member::Abstract(_) => true,
                    };
                    if !is_callable
                        || self.member_type(&member).identity() != method.signature.identity()
                    {
                        return Verdict::No;
                    }
                }
                Lookup::Absent => return Verdict::No,
                Lookup::Unknown(ty, _) => unknown = Some(ty),
            }
        }
        unknown.map_or(Verdict::Yes, Verdict::Unknown)
    }
}
