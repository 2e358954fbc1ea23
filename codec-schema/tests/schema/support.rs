//! Schemas in temporary folders.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

/// Says every key.
pub const EVERYTHING: &str = include_str!("fixtures/everything.toml");

pub const WALLET: &str = include_str!("fixtures/wallet.toml");

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub fn code(schema: &str) -> String {
    codec_schema::generate_from_bytes("test.toml", schema.as_bytes()).unwrap()
}

pub fn faults(schema: &str) -> String {
    codec_schema::generate_from_bytes("test.toml", schema.as_bytes())
        .unwrap_err()
        .to_string()
}

pub struct Folder(TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files
            .iter()
            .for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn generate(&self, name: &str) -> codec_schema::Generated {
        codec_schema::generate([self.path(name)]).unwrap()
    }

    /// The report on a faulty schema, with paths relative to this folder.
    pub fn faults(&self, name: &str) -> String {
        let report = codec_schema::generate([self.path(name)])
            .unwrap_err()
            .to_string();
        report.replace(self.path("").to_str().unwrap(), "")
    }
}
