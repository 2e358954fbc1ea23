//! `codec address`

use codec_core::{
    avalanche::{self, Chain},
    rivine,
};

use crate::{
    args::Addresses,
    failure::{Failure, Result},
    keys::{self, Keys},
    session,
};

/// Print the address of each secret key, or of a public key
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  codec address --key-file wallet.key --chain P --network-id 5
  codec address --key-file seed.key --chain rivine")]
pub struct Args {
    /// A public key in place of a secret one: secp256k1 in hex, or Rivine's ed25519:HEX
    #[arg(conflicts_with = "key_file")]
    public_key: Option<String>,

    #[command(flatten)]
    keys: Keys,

    /// Where the address is used [default: X, or rivine for an ed25519: key]
    #[arg(long, ignore_case = true)]
    chain: Option<Target>,

    /// The Avalanche network's ID, which picks the prefix [default: the main network's]
    #[arg(long, value_name = "N")]
    network_id: Option<u32>,

    #[command(flatten)]
    addresses: Addresses,

    /// Print the public key instead
    #[arg(long)]
    public: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Target {
    #[value(name = "X")]
    X,
    #[value(name = "P")]
    P,
    #[value(name = "C")]
    C,
    Eth,
    Rivine,
}

pub fn run(args: &Args) -> Result<()> {
    let given = args.public_key.as_deref().map(str::trim);
    // Bare hex of these sizes is a secret key, and no public one.
    if given
        .is_some_and(|key| const_hex::decode(key).is_ok_and(|bytes| matches!(bytes.len(), 32 | 64)))
    {
        return Err(keys::secret_in_argument());
    }
    let is_ed25519 = given.is_some_and(|key| key.starts_with("ed25519:"));
    let answers: Vec<String> = match args.chain.unwrap_or(if is_ed25519 {
        Target::Rivine
    } else {
        Target::X
    }) {
        Target::Rivine => {
            let keys = public_keys(args, given, rivine::SecretKey::public_key)?;
            keys.iter()
                .map(|key| {
                    if args.public {
                        key.to_string()
                    } else {
                        key.unlock_hash().to_string()
                    }
                })
                .collect()
        }
        target => {
            let keys = public_keys(args, given, avalanche::SecretKey::public_key)?;
            keys.iter().map(|key| spell(args, key, target)).collect()
        }
    };
    session::print(&answers.join("\n"))
}

fn public_keys<Secret, Public>(
    args: &Args,
    given: Option<&str>,
    public: fn(&Secret) -> Public,
) -> Result<Vec<Public>>
where
    Secret: std::str::FromStr<Err = codec_core::Error>,
    Public: std::str::FromStr<Err = codec_core::Error>,
{
    match given.map(str::parse) {
        Some(Ok(key)) => Ok(vec![key]),
        Some(Err(error)) => Err(Failure::data(keys::redact(&error.to_string()))
            .hint("a file of secret keys goes after --key-file")),
        None => Ok(args.keys.read()?.iter().map(public).collect()),
    }
}

fn spell(args: &Args, key: &avalanche::PublicKey, target: Target) -> String {
    let chain = match target {
        _ if args.public => return key.to_string(),
        Target::X => Chain::X,
        Target::P => Chain::P,
        Target::C => Chain::C,
        Target::Eth | Target::Rivine => return key.eth_address().to_string(),
    };
    key.address()
        .on(chain, args.addresses.prefixes().hrp(args.network_id))
        .to_string()
}
