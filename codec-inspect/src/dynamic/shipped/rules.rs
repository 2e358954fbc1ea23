//! The functions that the shipped schemas name as `validate`.

use std::sync::LazyLock;

use codec_core::{
    __private::rules::Registry,
    Decode, Encode, Error, avalanche,
    format::{Avalanche, Format, Quilibrium, Sia},
    quilibrium, rivine,
};
use codec_model::description::{Form, Type};

use super::bridge::{self, Bridge, Likeness};
use crate::dynamic::value::{Value, pointee};

/// Where a schema names a function.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    /// The name of the schema's file.
    pub module: &'a str,
    /// The struct or enum on or in which it stands.
    pub owner: &'a str,
    pub path: &'a str,
}

type Check = dyn Fn(&[u8]) -> Option<Result<(), Error>> + Send + Sync;

struct Rule {
    site: Site<'static>,
    bridge: Bridge,
    check: Box<Check>,
}

struct Rules(Vec<Rule>);

impl<F: Format> Registry<F> for Rules {
    fn add<T: Encode<F> + for<'de> Decode<'de, F> + 'static>(
        &mut self,
        [module, owner, path]: [&'static str; 3],
        check: fn(&T) -> Result<(), Error>,
    ) {
        self.0.push(Rule {
            site: Site {
                module,
                owner,
                path,
            },
            bridge: Bridge::to::<T, F>(),
            check: Box::new(move |bytes| bridge::decode::<T, F>(bytes).map(|value| check(&value))),
        });
    }
}

static RULES: LazyLock<Rules> = LazyLock::new(|| {
    let mut rules = Rules(Vec::new());
    avalanche::list_rules::<Avalanche>(&mut rules);
    quilibrium::list_rules::<Quilibrium>(&mut rules);
    rivine::list_rules::<Sia>(&mut rules);
    rules
});

/// The shipped functions that a site may mean: those of the module of its name, if there are such.
fn candidates<'a, H>(site: Site<'_>, ty: &'a Type<'a, H>) -> Vec<&'static Rule> {
    // A path and a type such as `Vec<u8>` could be the same by chance.
    let is_declared = matches!(
        pointee(ty).form,
        Form::Struct(_) | Form::Enum(_) | Form::Opaque(_)
    );
    let mut rules: Vec<_> = RULES
        .0
        .iter()
        .filter(|rule| has_path(rule.site, site) && (is_declared || is_near(rule.site, site)))
        .collect();
    if rules.iter().any(|rule| rule.site.module == site.module) {
        rules.retain(|rule| rule.site.module == site.module);
    }
    rules
}

/// Whether a shipped module of that name has the function, or a type of that name.
pub fn has_rule(site: Site<'_>) -> bool {
    RULES
        .0
        .iter()
        .any(|rule| has_path(rule.site, site) && is_near(rule.site, site))
}

/// An enum that extends a shipped one has its paths from `codec_core`.
fn has_path(shipped: Site<'_>, site: Site<'_>) -> bool {
    let own = shipped.path.trim_start_matches("super::");
    site.path == shipped.path
        || (site.path.starts_with("codec_core::") && site.path.ends_with(&format!("::{own}")))
}

fn is_near(a: Site<'_>, b: Site<'_>) -> bool {
    a.owner == b.owner || a.module == b.module
}

/// The function's verdict, with the rules that it leaves out in this build. `None` if the tool has no
/// such function for this value.
pub fn run_rule<'a, H>(
    site: Site<'_>,
    ty: &'a Type<'a, H>,
    value: &Value,
) -> Option<Result<Vec<&'static str>, Error>> {
    let run = |rule: &Rule| (rule.check)(&rule.bridge.bytes(ty, value, Likeness::Fields)?);
    let mut verdicts = candidates(site, ty).into_iter().filter_map(run);
    let verdict = verdicts
        .next()
        .filter(|first| verdicts.all(|other| other == *first))?;
    let skips_proof = !cfg!(feature = "bls") && holds_bls_proof(ty, value);
    Some(verdict.map(|()| Vec::from_iter(skips_proof.then_some("bad-proof-of-possession"))))
}

fn holds_bls_proof<'a, H>(ty: &'a Type<'a, H>, value: &Value) -> bool {
    let ty = pointee(ty);
    match ty.form {
        _ if ty.name == "ProofOfPossession" => true,
        Form::List(item) => value
            .parts()
            .iter()
            .any(|part| holds_bls_proof(item.get(), part)),
        _ => value
            .fields(ty)
            .any(|(field, value)| holds_bls_proof(field.ty.get(), value)),
    }
}
