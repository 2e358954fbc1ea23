//! Where the types come from.

use clap::Args;
use codec_inspect::Catalog;

use crate::failure::Result;

#[derive(Args)]
pub struct CatalogFlags {}

impl CatalogFlags {
    /// It lasts as long as the process, since every answer refers to its types.
    pub fn load(&self) -> Result<&'static Catalog> {
        Ok(Box::leak(Box::new(Catalog::shipped())))
    }
}
