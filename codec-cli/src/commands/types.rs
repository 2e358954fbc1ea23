//! `codec types`

use codec_inspect::one_of;

use crate::{
    args::CatalogFlags,
    failure::{Failure, Result, remark},
    session,
};

/// List the names that --type takes
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  codec types rivine\n  codec types 'avalanche.*.Tx'")]
pub struct Args {
    /// Part of a name, or a whole name with the wildcards `*`, `?` and `[xp]`; in any letter case
    pattern: Option<String>,

    #[command(flatten)]
    catalog: CatalogFlags,
}

pub fn run(args: &Args) -> Result<()> {
    let given = args.pattern.as_deref().unwrap_or_default();
    let pattern = given.to_lowercase();
    let glob = pattern
        .contains(['*', '?', '['])
        .then(|| glob::Pattern::new(&pattern));
    let glob = glob
        .transpose()
        .map_err(|error| Failure::usage(format!("bad pattern: {}", error.msg)))?;
    let matches = |name: &&str| {
        let name = name.to_lowercase();
        glob.as_ref()
            .map_or_else(|| name.contains(&pattern), |glob| glob.matches(&name))
    };
    let catalog = args.catalog.load()?;
    let lacking = Vec::from_iter(catalog.lacking());
    if !lacking.is_empty() {
        remark(&format!("the tool does not ship {}", one_of(&lacking)));
    }
    let mut names: Vec<_> = catalog
        .types(None)
        .map(|ty| ty.name())
        .filter(matches)
        .collect();
    if names.is_empty() {
        return Err(Failure::data(format!("no type matches {given:?}")));
    }
    names.sort_unstable();
    session::print(&names.join("\n"))
}
