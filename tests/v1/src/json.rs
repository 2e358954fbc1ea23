//! What the JSON keys of `everything.toml` name.

use codec_core::{Error, json::Context};

use crate::everything::Spellings;

pub fn enter(_: &Spellings, _: &mut Context) {}

impl Spellings {
    pub fn id(&self) -> Result<u32, Error> {
        Ok(self.id_list.len() as u32)
    }
}
