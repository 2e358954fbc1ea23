//! `codec encode`

use std::ffi::OsString;

use codec_cli::spelling::{Spelling, rpc, text};
use codec_core::json::{self, Value};

use crate::{
    args::{Addresses, Lines, MaxSize, Output},
    catalog::{self, Entry, RivineFormat},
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
    let entry = catalog::find(&args.type_name, args.format)?;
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
            let spelled = args.output.to.write(&encode(entry, line, limit)?)?;
            Ok(String::from_utf8_lossy(&spelled).into_owned())
        });
    }
    let input = source.read_all(limit)?;
    if !text::is_unicode(&input) {
        return Err(lines::not_unicode());
    }
    let bytes = encode(entry, &text::decode(&input), limit);
    args.output
        .print(&bytes.map_err(|failure| source.missing_file.unwrap_or(failure))?)
}

fn encode(entry: &Entry, text: &str, limit: SizeLimit) -> Result<Vec<u8>> {
    if text.chars().all(text::is_blank) {
        return Err(Failure::data("the input is empty"));
    }
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(text::is_blank);
    let json = json::parse(text).map_err(|error| match text.trim_start() {
        start if start.starts_with("0x") || start.starts_with("00") => {
            Failure::from(error).hint("the input looks like bytes, which `codec decode` takes")
        }
        _ => error.into(),
    })?;
    if member(&json, "error").is_some() && is_reply(&json) {
        rpc::check(text)?;
    }
    let bytes = (entry.encode)(&*(entry.from_json)(message_in(&json))?)?;
    if bytes.len() > limit.chosen {
        Err(limit.exceeded())
    } else {
        Ok(bytes)
    }
}

/// A message can have a field named `error` too, but then it has others that a reply does not.
fn is_reply(json: &Value<'_>) -> bool {
    let is_rpc_key = |key: &str| ["jsonrpc", "id", "result", "error"].contains(&key);
    matches!(json, Value::Object(members) if member(json, "jsonrpc").is_some() || members.iter().all(|(key, _)| is_rpc_key(key)))
}

/// The message inside a node's reply, or else `json` itself.
fn message_in<'j, 'a>(json: &'j Value<'a>) -> &'j Value<'a> {
    let result = member(json, "jsonrpc")
        .and(member(json, "result"))
        .unwrap_or(json);
    let message = member(result, "tx").or(member(result, "block"));
    member(result, "encoding").and(message).unwrap_or(result)
}

fn member<'j, 'a>(json: &'j Value<'a>, key: &str) -> Option<&'j Value<'a>> {
    let Value::Object(members) = json else {
        return None;
    };
    members
        .iter()
        .find(|(name, _)| name == key)
        .map(|(_, value)| value)
}
