//! One answer from all the types that fit.

use crate::{
    failure::{Failure, Result, one_of},
    identify::Identifier,
    message_type::MessageType,
    outcome::{Fit, Outcome},
};

/// The types that a command has an answer for, and what to say of the others.
#[derive(Clone, Copy)]
pub struct Scope {
    /// Whether it has an answer for this type.
    pub includes: fn(&dyn MessageType) -> bool,
    /// Follows the name of a type that it has none for.
    pub otherwise: &'static str,
}

impl Scope {
    /// Every type.
    pub const ALL: Self = Self {
        includes: |_| true,
        otherwise: "",
    };

    /// Refuses a type that is out of scope.
    pub fn check(self, ty: &dyn MessageType) -> Result<()> {
        if (self.includes)(ty) {
            return Ok(());
        }
        Err(Failure::usage(format!("{} {}", ty.name(), self.otherwise)))
    }
}

/// The answer that all the types that fit give.
pub struct Agreed<'c, T> {
    /// The first of them.
    pub fit: Fit<'c>,
    /// The answer, or why they all have none.
    pub answer: Result<T>,
    /// What was assumed on the way, for whoever asked.
    pub remarks: Vec<String>,
}

impl<'c> Identifier<'c> {
    /// The answer that all the types in `scope` that fit give.
    pub fn agree<T: PartialEq>(
        &self,
        outcome: Outcome<'c>,
        scope: Scope,
        answer: impl Fn(&Fit<'c>) -> Result<T>,
    ) -> Result<Agreed<'c, T>> {
        let mut fits = match outcome {
            Outcome::Fits(fits) => fits,
            Outcome::Miss(miss) => return Err(self.diagnose(&miss)),
        };
        if !fits.iter().any(|fit| (scope.includes)(fit.attempt.ty)) {
            scope.check(fits[0].attempt.ty)?;
        }
        fits.retain(|fit| (scope.includes)(fit.attempt.ty));
        let agreed = answer(&fits[0]);
        let names = || {
            one_of(&Vec::from_iter(
                fits.iter().map(|fit| fit.attempt.ty.name()),
            ))
        };
        if fits[1..].iter().any(|other| answer(other) != agreed) {
            let message = format!("several types fit, with different answers: {}", names());
            return Err(Failure::usage(message).hint("choose with --type"));
        }
        let mut remarks = Vec::new();
        if self.named().is_none() {
            remarks.push(format!("read as {}", names()));
        }
        remarks.extend(fits[0].attempt.repair.map(|repair| repair.remark().into()));
        Ok(Agreed {
            fit: fits.swap_remove(0),
            answer: agreed,
            remarks,
        })
    }
}
