//! `codec encode`

use std::ffi::OsString;

use codec_inspect::{
    MessageType, RivineFormat,
    spelling::{Spelling, text},
};

use crate::{
    args::{Addresses, CatalogFlags, Lines, MaxSize, Output},
    failure::{Failure, Result},
    lines,
    source::{SizeLimit, Source},
};

/// Turn JSON into bytes
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  codec encode --type avalanche.p.Tx --to hexc tx.json
  codec encode --type avalanche.p.SubnetAuth '{"signatureIndices":[0]}'"#)]
pub struct Args {
    /// A file, or the JSON itself; standard input if absent or `-`
    input: Option<OsString>,

    /// The message's type, such as avalanche.p.Tx
    #[arg(short = 't', long = "type", value_name = "TYPE")]
    type_name: String,

    /// The encoding of a Rivine type [default: sia]
    #[arg(long, ignore_case = true)]
    format: Option<RivineFormat>,

    #[command(flatten)]
    catalog: CatalogFlags,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    lines: Lines,
    // Any prefix is read, but one set of flags should serve both ends of a pipe.
    #[command(flatten)]
    _addresses: Addresses,
    #[command(flatten)]
    max_size: MaxSize,
}

pub fn run(args: &Args) -> Result<()> {
    let ty = args.catalog.load()?.find(&args.type_name, args.format)?;
    if args.lines.enabled && args.output.to == Spelling::Raw {
        return Err(Failure::usage(
            "raw bytes have no lines: --to raw cannot go with --lines",
        ));
    }
    let limit = SizeLimit {
        chosen: args.max_size.get(),
        of_type: None,
    };
    let mut source = Source::open(args.input.as_deref())?;
    if args.lines.enabled {
        let progress = lines::progress_bar(&source);
        return lines::stream(source, limit, &progress, |line| {
            let spelled = args.output.to.write(&encode(ty, line, limit)?)?;
            Ok(String::from_utf8_lossy(&spelled).into_owned())
        });
    }
    let input = source.read_all(limit)?;
    if !text::is_unicode(&input) {
        return Err(lines::not_unicode());
    }
    let bytes = encode(ty, &text::decode(&input), limit);
    args.output
        .print(&bytes.map_err(|failure| source.missing_file.unwrap_or(failure))?)
}

fn encode(ty: &dyn MessageType, text: &str, limit: SizeLimit) -> Result<Vec<u8>> {
    let bytes = codec_inspect::encode_json(ty, text)?;
    if bytes.len() > limit.chosen {
        Err(limit.exceeded())
    } else {
        Ok(bytes)
    }
}
