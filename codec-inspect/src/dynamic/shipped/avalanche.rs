//! What Avalanche's JSON names. It runs on any value, since a fork's has no compiled type.

use codec_core::{
    Error,
    avalanche::{Id, json as node},
    json,
};
use codec_model::{description::Form, format::AVALANCHE, grammar::Key};

use super::hand_written::hand_written;
use crate::dynamic::{
    reach,
    value::{Described, Value, pointee},
    write,
};

/// A `json(context)` function.
pub type Context = fn(Described, &Value, &mut json::Context<'_>);

/// A `json(computed)` function. It is given the value's bytes as a message, if they are at hand.
pub type Computed = fn(Described, &Value, Option<&[u8]>) -> Result<Id, Error>;

/// A `json(with)` spelling that puts something round a value's own JSON.
pub enum Wrapper {
    Object {
        key: &'static str,
        hint_key: &'static str,
    },
    /// The `"type"` of a struct.
    Tag(&'static str),
}

/// The last two parts of a path.
fn tail(path: &str) -> (&str, &str) {
    let mut parts = path.rsplit("::");
    let name = parts.next().unwrap_or_default();
    (parts.next().unwrap_or_default(), name)
}

pub fn context(path: &str) -> Option<Context> {
    Some(match tail(path) {
        ("json", "x_chain") => |_, value, context| node::x_chain(value, context),
        ("json", "p_chain") => |_, value, context| node::p_chain(value, context),
        ("json", "camino") => |_, value, context| node::camino(value, context),
        ("json", "bare_addresses") => |_, value, context| node::bare_addresses(value, context),
        ("BaseTx" | "Genesis", "choose_prefix") | ("json", "network_of") => |ty, value, context| {
            network_id(ty, value)
                .into_iter()
                .for_each(|id| node::set_network_id(context, id));
        },
        _ => return None,
    })
}

/// That of the first base transaction in the value.
fn network_id(ty: Described, value: &Value) -> Option<u32> {
    let ty = pointee(ty);
    match ty.form {
        Form::List(item) => value
            .parts()
            .iter()
            .find_map(|part| network_id(item.get(), part)),
        _ => value
            .fields(ty)
            .find_map(|(field, value)| match field.name {
                "network_id" => value.number()?.try_into().ok(),
                // One may be a whole transaction, of any network.
                "credentials" => None,
                _ => network_id(field.ty.get(), value),
            }),
    }
}

/// Any type may have an `id` of its own, so this asks more than the path.
pub fn computed(ty: Described, path: &str) -> Option<Computed> {
    let is_ours = path == "Self::id"
        && ["Tx", "Block", "Vertex"].contains(&ty.name)
        && ty.attributes.format(Key::Format) == Some(&AVALANCHE)
        && reach::all(&[ty])
            .into_iter()
            .any(|part| part.name == "Id" && hand_written(part).is_some());
    (is_ours || tail(path) == ("json", "message_id")).then_some(|ty, value, bytes| match bytes {
        Some(bytes) => Ok(Id::of(bytes)),
        None => {
            let version = ty
                .attributes
                .number(Key::Version)
                .map(|version| (version as u16).to_be_bytes());
            let fields = write::part(ty, value, &AVALANCHE)?;
            Ok(Id::of(&Vec::from_iter(
                version.into_iter().flatten().chain(fields),
            )))
        }
    })
}

pub fn wrapper(path: &str, type_name: &str) -> Option<Wrapper> {
    Some(match (tail(path), type_name) {
        (("json", "Wrapped"), _) => Wrapper::Object {
            key: "credential",
            hint_key: "fxID",
        },
        (("json", "Slot"), "TransferInput") => Wrapper::Tag("secp256k1fx.TransferInput"),
        (("json", "Slot"), "TransferOutput") => Wrapper::Tag("secp256k1fx.TransferOutput"),
        _ => return None,
    })
}
