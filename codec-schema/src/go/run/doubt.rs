//! What becomes of values that are assigned in doubt, or handed to code without source.

use std::rc::Rc;

use super::machine::{Doubt, Machine, Run, Stop};
use super::value::{Entries, Kind, Unknown, Value, Variable};
use crate::go::fault::{Fault, Place};

impl Doubt {
    /// The fault of a codec or manager that is changed at `place`.
    pub fn fault(&self, place: &Place) -> Fault {
        let message = format!(
            "cannot follow this: it depends on {} at {}",
            self.cause, self.place
        );
        Fault::at(place, message).help(self.help.as_deref().unwrap_or(
            "give what it depends on with `--value NAME=VALUE`, or name the function that sets up the codec with `--entry`",
        ))
    }
}

impl<'a> Machine<'a> {
    pub fn store(&mut self, variable: &Variable<'a>, value: Value<'a>, place: &Place) -> Run<()> {
        let Some(doubt) = self.doubt_over(variable.born).cloned() else {
            let value = self.convert(value, variable.ty.as_ref());
            variable.value.replace(value);
            return Ok(());
        };
        let old = variable.get();
        // A package's manager is its interface to others: there must be no doubt which it is.
        if self
            .globals
            .values()
            .any(|global| std::ptr::eq(&**global, variable))
        {
            for manager in self.reach(&[old.clone(), value.clone()]).managers {
                self.managers[manager]
                    .fault
                    .get_or_insert_with(|| doubt.fault(place));
            }
        }
        let was_unknown = old.is_unknown();
        let either = self.either(old, value, &doubt)?;
        self.losses += u64::from(either.is_unknown() && !was_unknown);
        variable.value.replace(either);
        Ok(())
    }

    /// One of two values, and it is not known which.
    pub fn either(&mut self, first: Value<'a>, second: Value<'a>, doubt: &Doubt) -> Run<Value<'a>> {
        let identity = |value: &Value<'a>| value.ty.as_ref().map(|ty| ty.identity());
        let same_type = identity(&first) == identity(&second);
        if first.equals(&second) == Some(true) && (same_type || !first.boxed) {
            return Ok(first);
        }
        let ty = first.ty.clone().filter(|_| same_type);
        let mut unknown = self.lose(&[first, second], &doubt.place)?;
        unknown.help = unknown.help.or_else(|| doubt.help.clone());
        Ok(Value::typed(ty, Kind::Unknown(unknown)))
    }

    /// Gives up on some values: a function among them may be called, with any arguments.
    pub fn lose(&mut self, values: &[Value<'a>], place: &Place) -> Run<Unknown> {
        let reach = self.reach(values);
        let help = values.iter().find_map(Value::help);
        for callable in reach.callables {
            let outer = self.begin_doubt(
                "when a function is called that is passed on",
                place,
                help.clone(),
            );
            let called = self.invoke(&callable, Vec::new(), place);
            self.doubt = outer;
            if let Err(endless @ Stop::Endless(_)) = called {
                return Err(endless);
            }
        }
        Ok(Unknown {
            help,
            codecs: reach.codecs,
        })
    }

    /// Hands values to code that cannot be followed, which may do anything with them.
    pub fn escape(&mut self, values: &[Value<'a>], fault: &Fault, place: &Place) -> Run<Unknown> {
        let mut unknown = self.lose(values, place)?;
        self.distrust(unknown.codecs.iter().copied(), fault);
        unknown.help = fault.help.as_deref().map(Rc::from).or(unknown.help);
        let reach = self.reach(values);
        for variable in reach.variables {
            let old = variable.get();
            if !matches!(
                old.kind,
                Kind::Unknown(_) | Kind::Codec(_) | Kind::Manager(_)
            ) {
                self.losses += 1;
                let ty = old.ty.filter(|_| !old.boxed);
                variable
                    .value
                    .replace(Value::typed(ty, Kind::Unknown(unknown.clone())));
            }
        }
        for entries in reach.maps {
            entries
                .lost
                .borrow_mut()
                .get_or_insert_with(|| unknown.clone());
        }
        Ok(unknown)
    }

    /// Sets an entry of a map, or removes it.
    pub fn set_entry(
        &mut self,
        entries: &Entries<'a>,
        key: Value<'a>,
        value: Option<Value<'a>>,
        place: &Place,
    ) -> Run<()> {
        let is_plain = key.constant().is_some()
            || entries
                .known
                .borrow()
                .iter()
                .all(|(known, _)| known.equals(&key).is_some());
        if is_plain
            && !key.is_unknown()
            && self.doubt_over(entries.born).is_none()
            && entries.lost.borrow().is_none()
        {
            let mut known = entries.known.borrow_mut();
            self.steps += known.len() as u64 / 16;
            known.retain(|(known, _)| known.equals(&key) != Some(true));
            known.extend(value.map(|value| (key, value)));
            return Ok(());
        }
        let mut values: Vec<_> = entries
            .known
            .take()
            .into_iter()
            .flat_map(<[_; 2]>::from)
            .collect();
        let lost = entries.lost.borrow().clone();
        self.losses += u64::from(lost.is_none());
        values.extend(lost.map(|lost| Value::new(Kind::Unknown(lost))));
        values.extend([key].into_iter().chain(value));
        let unknown = self.lose(&values, place)?;
        entries.lost.replace(Some(unknown));
        Ok(())
    }
}
