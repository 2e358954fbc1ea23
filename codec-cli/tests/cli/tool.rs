//! Starts the tool and checks what it did.

use std::{fs, path::PathBuf};

use assert_cmd::Command;
use codec_tests::vectors;
use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_codec");

pub struct Run {
    pub code: Option<i32>,
    pub bytes: Vec<u8>,
    pub stdout: String,
    pub stderr: String,
}

pub fn root() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// The tool with these space-separated arguments, in the repository's root.
pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(BINARY);
    command
        .args(arguments.split_whitespace())
        .current_dir(root());
    for variable in ["CODEC_SECRET_KEY", "NO_COLOR", "CLICOLOR_FORCE"] {
        command.env_remove(variable);
    }
    command
}

pub fn run(command: &mut Command) -> Run {
    let output = command.output().expect("the tool starts");
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Run {
        code: output.status.code(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
        bytes: output.stdout,
    }
}

pub fn codec(arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    run(command(arguments).write_stdin(stdin.as_ref()))
}

impl Run {
    /// The output of a run that must have succeeded.
    #[track_caller]
    pub fn ok(&self) -> &str {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self.stdout.trim_end_matches('\n')
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(self.ok()).expect("JSON")
    }

    #[track_caller]
    pub fn fails(&self, code: i32, phrases: &[&str]) -> &Self {
        assert_eq!(self.code, Some(code), "{}{}", self.stdout, self.stderr);
        for phrase in phrases {
            assert!(
                self.stderr.contains(phrase),
                "no {phrase:?} in: {}",
                self.stderr
            );
        }
        self
    }
}

/// The hex in `samples/<name>.hex`.
pub fn sample(name: &str) -> String {
    fs::read_to_string(root().join(format!("samples/{name}.hex")))
        .expect("a sample")
        .trim()
        .into()
}

pub fn case(family: &str, file: &str, name: &str) -> Value {
    vectors::load(family, file)
        .into_iter()
        .find(|case| case["name"] == name)
        .expect("a case of that name")
}

pub fn text(value: &Value) -> &str {
    value.as_str().expect("a string")
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

pub fn bytes(hex: &str) -> Vec<u8> {
    const_hex::decode(hex).expect("hex")
}
