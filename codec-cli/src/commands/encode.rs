//! `codec encode`

use std::ffi::OsString;

use codec_inspect::{
    Fit, Found, Identifier, RivineFormat,
    spelling::{Spelling, not_unicode, text},
};

use crate::{
    args::{Addresses, CatalogFlags, Lines, MaxSize, Output},
    failure::{Failure, Result},
    lines,
    session::{self, Scope, Session},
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

    /// The message's type, such as avalanche.p.Tx [default: the one that fits]
    #[arg(short = 't', long = "type", value_name = "TYPE")]
    type_name: Option<String>,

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
    let mut identifier =
        Identifier::new(args.catalog.load()?, args.type_name.as_deref(), args.format)?;
    identifier.limits = identifier.limits.with_max_size(args.max_size.get());
    let session = Session::with(identifier, Scope::ALL);
    let limit = SizeLimit {
        chosen: args.max_size.get(),
        of_type: None,
    };
    let to = args.output.to;
    let spell =
        |fit: &Fit<'_>, _| String::from_utf8(to.write(&fit.attempt.bytes)?).map_err(Failure::data);
    let refuse_raw = |what| match to {
        Spelling::Raw => Err(Failure::usage(format!(
            "raw bytes have no lines: --to raw cannot go with {what}"
        ))),
        _ => Ok(()),
    };
    if args.lines.enabled {
        refuse_raw("--lines")?;
        let source = Source::open(args.input.as_deref())?;
        return lines::answer_each(
            source,
            limit,
            args.lines.jobs(),
            &|number, line, answers| {
                session.answer_line(
                    session.identifier.find_in_json(line),
                    number,
                    &spell,
                    answers,
                );
            },
        );
    }
    let mut source = Source::open(args.input.as_deref())?;
    let input = source.read_all(limit)?;
    if !text::is_unicode(&input) {
        return Err(not_unicode().into());
    }
    let json = text::decode(&input);
    match session::unless_missing(session.identifier.find_in_json(&json), source.missing_file)? {
        Found::One(outcome) => args.output.print(
            &session
                .agree(outcome, |fit| Ok(fit.attempt.bytes.clone()))?
                .1,
        ),
        Found::Many(outcomes) => {
            refuse_raw("several messages")?;
            session.answer_list(outcomes, &spell)
        }
    }
}
