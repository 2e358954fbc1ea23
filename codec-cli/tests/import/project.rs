//! A Go module in a temporary folder, and the tool run on it.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

pub const NODE: &str = "github.com/ava-labs/avalanchego";

/// The packages that a file imports if it mentions them.
const STANDARD: [&str; 7] = ["errors", "fmt", "math", "os", "slices", "sync", "time"];
const OF_THE_NODE: [&str; 11] = [
    "codec",
    "codec/hierarchycodec",
    "codec/linearcodec",
    "codec/reflectcodec",
    "ids",
    "utils/crypto/bls",
    "utils/crypto/secp256k1",
    "utils/set",
    "utils/units",
    "utils/wrappers",
    "vms/types",
];

/// Four types of one interface, none with a field, so that a message is its version and type ID.
pub const OPS: &str = "
type Op interface{ op() }
type (A struct{}; B struct{}; C struct{}; D struct{})
func (A) op() {}
func (B) op() {}
func (C) op() {}
func (D) op() {}
var Codec codec.Manager
func Parse(b []byte) (op Op, err error) { _, err = Codec.Unmarshal(b, &op); return }
";

/// An `init` that does `body` to the codec `c`.
pub fn init(body: &str) -> String {
    format!(
        "func init() {{ c := linearcodec.NewDefault(); Codec = codec.NewDefaultManager()\n{body}\nCodec.RegisterCodec(0, c) }}\n"
    )
}

pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn ok(self) -> Self {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, phrases: &[&str]) -> Self {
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

pub struct Project(TempDir);

impl Project {
    /// The module `example.com/chain`, on a recent avalanchego whose source is not there.
    pub fn new() -> Self {
        let project = Self(TempDir::new().unwrap());
        project.requires(&format!("{NODE} v1.13.0"));
        project
    }

    /// With the package `vm`.
    pub fn of(go: &str) -> Self {
        let project = Self::new();
        project.go("vm/vm.go", go);
        project
    }

    /// With `types`, and a codec that registers those in `registered`.
    pub fn with_types(types: &str, registered: &[&str]) -> Self {
        let calls: Vec<_> = registered
            .iter()
            .map(|value| format!("c.RegisterType({value})"))
            .collect();
        Self::of(&format!(
            "{types}\nvar Codec codec.Manager\n{}",
            init(&calls.join("; "))
        ))
    }

    /// With `go`, and then [`OPS`].
    pub fn with_ops(go: &str) -> Self {
        Self::of(&format!("{go}{OPS}"))
    }

    pub fn requires(&self, module: &str) -> &Self {
        self.write(
            "go.mod",
            format!("module example.com/chain\n\nrequire {module}\n"),
        )
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    /// Puts the package clause and the usual imports on the first line, so that lines count as in
    /// `go`.
    pub fn go(&self, name: &str, go: &str) -> &Self {
        let package = Path::new(name)
            .parent()
            .and_then(Path::file_name)
            .unwrap()
            .display();
        let paths = OF_THE_NODE
            .iter()
            .map(|path| format!("{NODE}/{path}"))
            .chain(STANDARD.map(String::from));
        let is_used = |path: &String| {
            let qualifier = format!("{}.", path.rsplit('/').next().unwrap());
            go.match_indices(&qualifier)
                .any(|(at, _)| !go[..at].ends_with(char::is_alphabetic))
        };
        let imports: Vec<_> = paths
            .filter(is_used)
            .map(|path| format!("{path:?}"))
            .collect();
        self.write(
            name,
            format!("package {package}; import ({}); {go}\n", imports.join("; ")),
        )
    }

    pub fn codec(&self, arguments: &str, stdin: &str) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_codec"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path());
        let output = command
            .env("GOMODCACHE", self.path("cache"))
            .write_stdin(stdin)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            code: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    pub fn try_import(&self, arguments: &str) -> Run {
        self.codec(&format!("import go --out out {arguments}"), "")
    }

    /// It must give no warning.
    #[track_caller]
    pub fn import(&self, arguments: &str) -> &Self {
        let run = self.try_import(arguments).ok();
        assert!(!run.stderr.contains("warning"), "{}", run.stderr);
        self
    }

    #[track_caller]
    pub fn warns(&self, arguments: &str, phrases: &[&str]) -> &Self {
        self.try_import(arguments)
            .ok()
            .says(&["warning"])
            .says(phrases);
        self
    }

    #[track_caller]
    pub fn cannot_import(&self, arguments: &str, phrases: &[&str]) -> &Self {
        let run = self.try_import(arguments).says(phrases);
        assert_eq!(run.code, Some(1), "{}", run.stderr);
        assert!(!self.path("out").exists());
        self
    }

    pub fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.path("out")).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    fn decode(&self, name: &str, hex: &str) -> Run {
        self.codec(
            &format!("decode --schema out --type {name}"),
            &hex.replace(' ', ""),
        )
    }

    /// The bytes decode to that JSON, and it encodes to them.
    #[track_caller]
    pub fn reads(&self, name: &str, hex: &str, expected: Value) -> &Self {
        let json = self.decode(name, hex).ok().stdout;
        assert_eq!(serde_json::from_str::<Value>(&json).unwrap(), expected);
        let encoded = self
            .codec(&format!("encode --schema out --type {name}"), &json)
            .ok()
            .stdout;
        assert_eq!(
            encoded.trim().trim_start_matches("0x"),
            hex.replace(' ', "")
        );
        self
    }

    #[track_caller]
    pub fn accepts(&self, name: &str, hex: &str) -> &Self {
        self.decode(name, hex).ok();
        self
    }

    #[track_caller]
    pub fn refuses(&self, name: &str, hex: &str) -> &Self {
        let run = self.decode(name, hex);
        assert_eq!(run.code, Some(1), "{hex}: {}{}", run.stdout, run.stderr);
        self
    }

    /// The enum `name` has these types without fields, and no other next to them or below 8.
    #[track_caller]
    pub fn numbers(&self, name: &str, expected: &[(u32, &str)]) -> &Self {
        let near = expected
            .iter()
            .flat_map(|(id, _)| [id.saturating_sub(1), *id, id + 1]);
        for id in (0..8).chain(near.filter(|id| *id >= 8)) {
            let hex = format!("0000 {id:08x}");
            match expected.iter().find(|(known, _)| *known == id) {
                Some((_, variant)) => {
                    self.reads(name, &hex, serde_json::json!({ "type": variant }))
                }
                None => self.refuses(name, &hex),
            };
        }
        self
    }
}
