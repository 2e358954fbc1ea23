//! The `codec` tool.

mod answers;
mod args;
mod avalanche_tx;
mod batches;
mod commands;
mod failure;
mod flag_input;
mod keys;
mod lines;
mod session;
mod signers;
mod source;
mod transaction;
mod turn;

use std::{env, panic, process::ExitCode, thread};

use clap::{CommandFactory, Parser};
use codec_inspect::terminal;

use crate::{
    args::STACK_SIZE,
    failure::{Failure, Result},
};

/// Decodes, explains, validates and signs Avalanche, Quilibrium and Rivine messages.
#[derive(Parser)]
#[command(name = "codec", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

const EXAMPLES: &str = "\
Examples:
  codec decode tx.hex
  codec explain --type avalanche.p.Tx 0x00000000002200000001…
  codec decode tx.hex | codec encode --type avalanche.p.Tx

Exit codes: 0 fine, 1 bad data, 2 bad usage.";

fn main() -> ExitCode {
    let outcome = match thread::Builder::new().stack_size(STACK_SIZE).spawn(run) {
        Ok(worker) => worker
            .join()
            .unwrap_or_else(|cause| panic::resume_unwind(cause)),
        Err(_) => run(),
    };
    outcome.map_or_else(|failure| failure::report(&failure), |()| ExitCode::SUCCESS)
}

fn run() -> Result<()> {
    keys::refuse_in_arguments(env::args_os())?;
    match Cli::try_parse() {
        Ok(cli) => cli.command.run(Cli::command),
        Err(error) => {
            // The parser quotes the argument that it refuses.
            let is_harmless =
                |text: &str| terminal::escape(text) == text && !keys::resembles_secret(text);
            if !error.use_stderr()
                || env::args_os().all(|argument| is_harmless(&argument.to_string_lossy()))
            {
                error.exit();
            }
            let text = keys::redact(&error.to_string());
            let reason = text
                .lines()
                .next()
                .unwrap_or_default()
                .trim_start_matches("error: ");
            let missing = text.lines().skip(1).take_while(|line| !line.is_empty());
            Err(Failure::usage(
                missing.fold(reason.to_owned(), |all, line| all + " " + line.trim()),
            )
            .hint("--help lists the arguments"))
        }
    }
}
