//! `codec template`

use codec_core::Limits;
use codec_inspect::{Guess, Template, json_text};

use crate::{
    args::{Addresses, CatalogFlags},
    failure::{Failure, Result, remark},
    session,
};

/// Print JSON of a type, to edit and encode
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec template --type avalanche.p.UnsignedTx --variant BaseTx > tx.json
  codec template --type avalanche.p.UnsignedTx --list")]
pub struct Args {
    /// The message's type, such as avalanche.p.Tx [default: the only whole message of --schema]
    #[arg(
        short = 't',
        long = "type",
        value_name = "TYPE",
        required_unless_present = "schema"
    )]
    type_name: Option<String>,

    /// The variant to take where there is a choice; may be repeated for choices inside it
    #[arg(long, value_name = "NAME")]
    variant: Vec<String>,

    /// List the choices instead, the one taken first
    #[arg(long)]
    list: bool,

    #[command(flatten)]
    addresses: Addresses,
    #[command(flatten)]
    catalog: CatalogFlags,
}

pub fn run(args: &Args) -> Result<()> {
    let catalog = args.catalog.load()?;
    let wholes: Vec<_> = catalog
        .types(None)
        .filter(|ty| ty.guess() == Guess::First)
        .collect();
    let ty = match (&args.type_name, &wholes[..]) {
        (Some(name), _) => catalog.find(name, None)?,
        (None, [only]) => *only,
        (None, _) => {
            return Err(
                Failure::usage("the schema has no single whole message").hint("choose with --type")
            );
        }
    };
    let Template {
        bytes,
        choices,
        unused,
    } = ty.template(&args.variant)?;
    if let Some(name) = unused.first() {
        let offered: Vec<_> = choices.iter().flat_map(|choice| &choice.variants).collect();
        let similarity =
            |offer: &&String| strsim::jaro_winkler(&name.to_lowercase(), &offer.to_lowercase());
        let nearest = offered
            .into_iter()
            .max_by(|a, b| similarity(a).total_cmp(&similarity(b)));
        let failure = Failure::usage(format!("{} offers no variant {name:?} here", ty.name()));
        let failure = match nearest.filter(|offer| similarity(offer) > 0.8) {
            Some(offer) => failure.hint(format!("did you mean {offer}?")),
            None => failure,
        };
        return Err(failure
            .hint("--list shows the choices; one inside a variant needs that variant named too"));
    }
    if args.list {
        return choices.iter().try_for_each(|choice| {
            session::print(&format!("{}: {}", choice.path, choice.variants.join(" ")))
        });
    }
    if args.variant.is_empty() && !choices.is_empty() {
        remark("--list shows the other variants, and --variant picks one");
    }
    let value = ty.decode(&bytes, Limits::new())?;
    session::print(&json_text(ty, &value, args.addresses.prefixes(), true)?)
}
