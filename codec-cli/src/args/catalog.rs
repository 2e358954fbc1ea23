//! Where the types come from.

use std::path::PathBuf;

use clap::Args;
use codec_inspect::Catalog;

use crate::failure::{self, Failure, Result};

#[derive(Args)]
pub struct CatalogFlags {
    /// Take the types of this schema, or folder of schemas, in place of the shipped ones; may be repeated
    #[arg(long, value_name = "FILE_OR_DIR")]
    schema: Vec<PathBuf>,
}

impl CatalogFlags {
    /// It lasts as long as the process, since every answer refers to its types.
    pub fn load(&self) -> Result<&'static Catalog> {
        let catalog = if self.schema.is_empty() {
            Catalog::shipped()
        } else {
            Catalog::from_paths(&self.schema)
                .map_err(|error| failure::report_faults(&error, Failure::usage("")))?
        };
        Ok(Box::leak(Box::new(catalog)))
    }
}
