//! Names the input that a check failed on, and lets the run go on to the next.

use std::panic::{self, AssertUnwindSafe};

/// Enough to see a pattern, and few enough to read.
const MAX_FAILURES: usize = 8;

#[derive(Default)]
pub struct Failures {
    checks: usize,
    failed: Vec<String>,
}

impl Failures {
    pub fn check(&mut self, describe: impl FnOnce() -> String, check: impl FnOnce()) {
        self.checks += 1;
        if panic::catch_unwind(AssertUnwindSafe(check)).is_err() {
            let input = describe();
            eprintln!("the panic above is for {input}");
            self.failed.push(input);
        }
        if self.failed.len() == MAX_FAILURES {
            self.assert_none();
        }
    }

    pub fn assert_none(&self) {
        assert!(self.checks > 0, "nothing was checked");
        assert!(
            self.failed.is_empty(),
            "failed:\n{}",
            self.failed.join("\n")
        );
    }
}
