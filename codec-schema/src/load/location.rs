//! Where a schema's bytes are: on disk, or embedded in this crate.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

/// Each shipped file, by its path under `schemas/`.
const SHIPPED: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/shipped.rs"));

/// The folders of `schemas/` that are shipped as schemas only, and are not in `codec_core`.
pub const UNCOMPILED_NETWORKS: &[&str] = &["camino"];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Location {
    Disk(PathBuf),
    Shipped(PathBuf),
    /// Text that the caller holds, and whatever it names: nothing is read for it.
    Memory(PathBuf),
}

impl Location {
    /// The shipped schemas, by the names that import them: `avalanche.p`, `rivine`.
    pub fn shipped() -> impl Iterator<Item = (String, Self)> {
        SHIPPED.iter().filter_map(|(path, _)| {
            let location = Self::Shipped(path.into());
            Some((location.shipped_name()?.join("."), location))
        })
    }

    /// For a schema that is compiled into `codec_core`, the path of its module there.
    pub fn shipped_module(&self) -> Option<Vec<String>> {
        self.shipped_name()
            .filter(|path| !UNCOMPILED_NETWORKS.contains(&path[0].as_str()))
    }

    fn shipped_name(&self) -> Option<Vec<String>> {
        let Self::Shipped(path) = self else {
            return None;
        };
        let network = path.parent().filter(|folder| folder.iter().count() == 1)?;
        Some(module_path(network.to_str()?, &self.module_name()))
    }

    pub fn in_memory(name: &str) -> Self {
        Self::Memory(without_dots(Path::new(name)))
    }

    pub fn folder_name(&self) -> String {
        let whole = self.identity();
        let folder = whole.path().parent().and_then(Path::file_name);
        folder.unwrap_or_default().display().to_string()
    }

    pub fn path(&self) -> &Path {
        let (Self::Disk(path) | Self::Shipped(path) | Self::Memory(path)) = self;
        path
    }

    pub fn module_name(&self) -> String {
        let stem = self
            .path()
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy();
        stem.replace(|character: char| !character.is_alphanumeric(), "_")
    }

    /// The file that this one means by `relative`.
    pub fn sibling(&self, relative: &str) -> Self {
        let path = self.path().with_file_name("").join(relative);
        match self {
            Self::Disk(_) => Self::Disk(path),
            Self::Shipped(_) => Self::Shipped(without_dots(&path)),
            Self::Memory(_) => Self::Memory(without_dots(&path)),
        }
    }

    /// The same for every spelling of one file.
    pub fn identity(&self) -> Self {
        match self {
            Self::Disk(path) => Self::Disk(fs::canonicalize(path).unwrap_or_else(|_| path.clone())),
            _ => self.clone(),
        }
    }

    pub fn display(&self) -> String {
        match self {
            Self::Shipped(path) => format!("<shipped>/{}", path.display()),
            _ => self.path().display().to_string(),
        }
    }

    pub fn read(&self) -> io::Result<Cow<'static, [u8]>> {
        match self {
            Self::Disk(path) => fs::read(path).map(Cow::Owned),
            Self::Shipped(path) => {
                let found = SHIPPED.iter().find(|(name, _)| Path::new(name) == path);
                Ok(Cow::Borrowed(found.ok_or(io::ErrorKind::NotFound)?.1))
            }
            Self::Memory(_) => Err(io::Error::other(
                "a schema in memory can name only shipped schemas, and those given with it",
            )),
        }
    }

    /// The names of the files beside this one, for suggestions.
    pub fn neighbours(&self) -> Vec<String> {
        let Self::Disk(path) = self else {
            return Vec::new();
        };
        let entries = fs::read_dir(path.with_file_name("."))
            .into_iter()
            .flatten()
            .flatten();
        let mut names: Vec<_> = entries
            .filter_map(|entry| entry.file_name().into_string().ok())
            .collect();
        names.sort();
        names
    }
}

/// A network's module inside `codec_core`. A schema named after its network fills that module.
pub fn module_path(network: &str, module: &str) -> Vec<String> {
    let mut path = vec![network.to_owned(), module.to_owned()];
    path.dedup();
    path
}

fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => _ = plain.pop(),
            _ => plain.push(component),
        }
    }
    plain
}
