//! What to import, and what the source does not say.

use std::path::PathBuf;

/// The arguments of `codec import go`. A Go name is written `Tx`, `txs.Tx`, or with its whole
/// import path.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The folders of the packages that set up a codec or use one.
    pub packages: Vec<PathBuf>,
    /// The types that are whole messages. Without any, they are found from the calls of `Marshal`
    /// and `Unmarshal`.
    pub roots: Vec<String>,
    /// The folders of the chain's feature extensions, in the chain's order.
    pub fxs: Vec<PathBuf>,
    /// Module paths, each with the folder that holds its source.
    pub modules: Vec<(String, PathBuf)>,
    /// Go types, each with the schema type that stands for it.
    pub types: Vec<(String, String)>,
    /// Constants, package variables and parameters, each with its value.
    pub values: Vec<(String, String)>,
    /// The functions that set up codecs after `init`, in the order that the node calls them.
    pub entries: Vec<String>,
    /// Whether to copy Go's comments.
    pub docs: bool,
}

/// Whether `written` means `name` of the package that is called `package` and lies at `path`.
pub fn means(written: &str, path: &str, package: &str, name: &str) -> bool {
    let Some(qualifier) = written.strip_suffix(name) else {
        return false;
    };
    let names_package = |qualifier: &str| {
        qualifier == package || format!("/{path}").ends_with(&format!("/{qualifier}"))
    };
    qualifier.is_empty() || qualifier.strip_suffix('.').is_some_and(names_package)
}
