//! Camino's types, which the tool has only as a schema.

use std::sync::LazyLock;

use codec_model::description::Message;
use codec_schema::lowered::{self, Lowered};

use super::loaded::{Loaded, Source};
use crate::message_type::Guess;

pub static CAMINO: [Loaded; 4] = [
    Loaded::lazy("camino.p.Tx", Guess::Last, load),
    Loaded::lazy("camino.p.UnsignedTx", Guess::Last, load),
    Loaded::lazy("camino.p.Block", Guess::Last, load),
    Loaded::lazy("camino.p.Genesis", Guess::Last, load),
];

fn load(name: &str) -> Source {
    static SCHEMAS: LazyLock<Lowered> = LazyLock::new(|| {
        lowered::from_shipped(&["camino.p"]).expect("a shipped schema has no faults")
    });

    let own_name = name.rsplit('.').next();
    let mut types = SCHEMAS.types.iter().filter(|declared| !declared.imported);
    let declared = types.find(|declared| Some(&*declared.origin.name) == own_name);
    let message = declared.and_then(|declared| Message::of(declared.ty));
    (&SCHEMAS, message.expect("the schema has this message"))
}
