//! Tells failures and remarks on standard error.

use std::{
    io::{self, Write as _},
    process::ExitCode,
};

use codec_inspect::{Blame, table::ALARM, terminal};
pub use codec_inspect::{Failure, Result};

/// Tells the failure, and gives its exit code.
pub fn report(failure: &Failure) -> ExitCode {
    if !failure.message().is_empty() {
        let mut stderr = anstream::stderr().lock();
        let message = terminal::escape(failure.message());
        let _ = writeln!(stderr, "{ALARM}error:{ALARM:#} {message}");
        for hint in failure.hints() {
            let _ = writeln!(stderr, "  hint: {}", terminal::escape(hint));
        }
    }
    match failure.blame() {
        Blame::Data => ExitCode::FAILURE,
        Blame::Usage => ExitCode::from(2),
        Blame::ClosedPipe => ExitCode::SUCCESS,
    }
}

/// Says something beside the answer, on standard error.
pub fn remark(text: &str) {
    let _ = writeln!(io::stderr(), "note: {}", terminal::escape(text));
}

/// Prints a schema's faults, which take several lines, and passes on the silent `failure`.
pub fn report_faults(error: &codec_schema::Error, failure: Failure) -> Failure {
    let _ = writeln!(
        io::stderr(),
        "{}",
        terminal::escape_lines(&error.to_string())
    );
    failure
}
