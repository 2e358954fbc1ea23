//! Decides which type a message's JSON is of.

use std::cmp::Reverse;

use codec_core::{Error, ErrorKind, json};

use crate::{
    failure::{Failure, Result, one_of},
    identify::Identifier,
    lists,
    message_type::{Guess, MessageType, Resemblance, Value},
    outcome::Fit,
    spelling::rpc::{member, text_of},
};

/// How many types' errors are shown when none fits.
const MOST_SHOWN: usize = 4;

impl<'c> Identifier<'c> {
    /// Whether `json` is a message itself, though it has the shape of a reply or a list.
    pub(crate) fn is_message(&self, json: &json::Value<'_>) -> bool {
        // A guess among the shipped types would be asked of each item, and none has these shapes.
        let has_mark = member(json, "encoding")
            .or(member(json, "jsonrpc"))
            .is_some();
        let is_list = matches!(json, json::Value::Array(_));
        if self.named().is_none() && (is_list || has_mark && self.catalog.is_shipped()) {
            return false;
        }
        self.candidates().any(|ty| ty.read_json(json).is_ok())
    }

    /// The types that read `json`: at least one.
    pub(crate) fn json_fits(&self, json: &json::Value<'_>) -> Result<Vec<Fit<'c>>> {
        let read = |ty: &'c dyn MessageType| self.encoded(ty, ty.read_json(json)?);
        if let Some(ty) = self.named() {
            return read(ty)
                .map(|fit| vec![fit])
                .map_err(|error| self.with_other_types(&error, json));
        }
        let (mut fits, mut misses) = (Vec::new(), Vec::new());
        // Keys say more than bytes do, so the parts of messages are tried too.
        let has_keys = matches!(json, json::Value::Object(members) if !members.is_empty());
        for round in [Guess::First, Guess::Fallback, Guess::Last] {
            let types = self.catalog.types(self.format);
            let tried = types.filter(|ty| match ty.guess() {
                Guess::Never => round == Guess::Fallback && has_keys,
                guess => guess == round,
            });
            for ty in tried {
                match read(ty) {
                    Ok(fit) => fits.push(fit),
                    Err(error) => misses.push((ty, error)),
                }
            }
            if !fits.is_empty() {
                return Ok(with_own_id(fits, json));
            }
        }
        Err(no_type_fits(misses, json))
    }

    /// `value` with its bytes.
    pub(crate) fn encoded(&self, ty: &'c dyn MessageType, value: Value) -> Result<Fit<'c>, Error> {
        let bytes = ty.encode(&value)?;
        let limit = self.limits.max_size();
        if bytes.len() > limit {
            let message = format!("the input exceeds the size limit of {limit} bytes a message");
            return Err(
                Error::new(ErrorKind::SizeLimit, message).with_hint("--max-size raises the limit")
            );
        }
        Ok(Fit::new(ty, &bytes, value))
    }

    fn with_other_types(&self, error: &Error, json: &json::Value<'_>) -> Failure {
        let wholes = self
            .catalog
            .types(None)
            .filter(|ty| ty.guess() != Guess::Never);
        let is_other = |ty: &&dyn MessageType| {
            error.kind() == ErrorKind::Json
                && ty
                    .read_json(json)
                    .is_ok_and(|value| !lists::is_chance(&value))
        };
        match &Vec::from_iter(wholes.filter(is_other).map(MessageType::name))[..] {
            [] => error.into(),
            names => Failure::from(error).hint(format!("the JSON fits --type {}", one_of(names))),
        }
    }
}

/// Those of `fits` whose ID is the one that `json` gives, if there are such.
fn with_own_id<'c>(mut fits: Vec<Fit<'c>>, json: &json::Value<'_>) -> Vec<Fit<'c>> {
    let Some(given) = text_of(json, "id").filter(|_| fits.len() > 1) else {
        return fits;
    };
    let has_it = |Fit { attempt, value }: &Fit<'_>| {
        let id = attempt.ty.id(value, &attempt.bytes);
        id.is_ok_and(|id| id.as_deref() == Some(given))
    };
    if fits.iter().any(has_it) {
        fits.retain(has_it);
    }
    fits
}

/// Shows the errors of the types that `json` comes nearest to.
fn no_type_fits(misses: Vec<(&dyn MessageType, Error)>, json: &json::Value<'_>) -> Failure {
    let rank = |(ty, error): (&'_ dyn MessageType, &Error)| {
        let mut resemblance = ty.resemblance(json);
        // A fault inside a key shows that the key is known.
        let is_inside = !["", "type"].contains(&&*error.path());
        resemblance.known_keys = resemblance.known_keys.max(is_inside.into());
        (resemblance, ty.guess() == Guess::First)
    };
    let ranks: Vec<_> = misses
        .iter()
        .map(|(ty, error)| rank((*ty, error)))
        .collect();
    let Some(best) = ranks
        .iter()
        .max()
        .filter(|best| best.0 != Resemblance::default())
    else {
        return Failure::data("no type fits the JSON, and it is no reply that holds a message")
            .hint("--type shows where it fails as one type, and --schema reads types of your own");
    };
    let mut faults: Vec<(Error, Vec<&str>)> = Vec::new();
    let nearest = misses
        .into_iter()
        .zip(&ranks)
        .filter(|(_, rank)| *rank == best);
    for ((ty, error), _) in nearest.take(MOST_SHOWN) {
        match faults.iter_mut().find(|(other, _)| *other == error) {
            Some((_, names)) => names.push(ty.name()),
            None => faults.push((error, vec![ty.name()])),
        }
    }
    // The chains' transactions share their outer keys, so a fault that most agree on is the likeliest.
    faults.sort_by_key(|(error, names)| Reverse((names.len(), error.path().len())));
    let (error, names) = faults.remove(0);
    let failure =
        Failure::from(error).context(format!("no type fits the JSON; as {}", one_of(&names)));
    faults.iter().fold(failure, |failure, (error, names)| {
        failure.hint(format!("as {}: {error}", one_of(names)))
    })
}
