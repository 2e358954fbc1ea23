//! Where the node's JSON is more than its structs: addresses, and two wrappers.

use super::{
    Address, Chain, Id, Network, Prefixes,
    secp256k1fx::{TransferInput, TransferOutput},
    text::quick_address,
    x,
};
use crate::{
    __private::json::{DEFAULT_TAG, Object, Reader, Writer, put, put_tag, required},
    Encode, Error, Message,
    format::Avalanche,
    json::{Context, Json, Spelling, Value, traits::tree_methods},
    wire,
};

// `Context::scope` holds a network ID in its low half, and these flags.
const HAS_NETWORK_ID: u64 = 1 << 32;
const X_CHAIN: u64 = 1 << 33;
const P_CHAIN: u64 = 1 << 34;
const BARE: u64 = 1 << 35;
const CAMINO: u64 = 1 << 36;

/// The addresses from here down are those of this network.
pub fn set_network_id(context: &mut Context<'_>, network_id: u32) {
    context.scope = context.scope >> 32 << 32 | HAS_NETWORK_ID | u64::from(network_id);
}

/// The addresses from here down are the X-Chain's.
pub fn x_chain<T>(_: &T, context: &mut Context<'_>) {
    context.scope |= X_CHAIN;
}

/// The addresses from here down are the P-Chain's.
pub fn p_chain<T>(_: &T, context: &mut Context<'_>) {
    context.scope |= P_CHAIN;
}

/// The node knows no chain from here down, and writes cb58.
pub fn bare_addresses<T>(_: &T, context: &mut Context<'_>) {
    context.scope |= BARE;
}

/// The addresses from here down take Camino's prefixes, unless the settings choose others.
pub fn camino<T>(_: &T, context: &mut Context<'_>) {
    context.scope |= CAMINO;
}

/// For a schema outside this crate: a struct whose first field is its network ID.
pub fn network_of<T: Encode<Avalanche>>(value: &T, context: &mut Context<'_>) {
    let bytes = wire::to_vec(value, Avalanche).unwrap_or_default();
    if let Some(network_id) = bytes.first_chunk() {
        set_network_id(context, u32::from_be_bytes(*network_id));
    }
}

/// For a schema outside this crate: the ID of a transaction or a block.
pub fn message_id(message: &impl Message) -> Result<Id, Error> {
    Ok(Id::of(&message.to_bytes()?))
}

impl Json for Address {
    tree_methods!();

    fn write_json(address: &Self, writer: &mut Writer<'_>) {
        let context = writer.context;
        let (chain, letter) = match context.scope & (X_CHAIN | P_CHAIN | BARE) {
            X_CHAIN => (Chain::X, b'X'),
            P_CHAIN => (Chain::P, b'P'),
            _ => return writer.display(address),
        };
        let network_id = (context.scope & HAS_NETWORK_ID != 0).then_some(context.scope as u32);
        let mut prefixes = context.settings::<Prefixes>().copied().unwrap_or_default();
        if context.scope & CAMINO != 0 && prefixes == Prefixes::default() {
            prefixes = Prefixes::of(Network::Camino);
        }
        let (hrp, mut room) = (prefixes.hrp(network_id), [0; _]);
        if hrp
            .as_str()
            .bytes()
            .any(|byte| matches!(byte, b'"' | b'\\'))
        {
            return writer.display(&address.on(chain, hrp));
        }
        writer.plain_string(quick_address::encode(
            letter,
            hrp.as_str(),
            &address.0,
            &mut room,
        ));
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<Self, Error> {
        match reader.quick_string(quick_address::decode) {
            Some(bytes) => Ok(Self(bytes)),
            None => reader.string()?.parse(),
        }
    }
}

crate::impl_serde!(Address);

/// An X-Chain transaction wraps each credential in an object, with the `fxID` that tells its type.
pub(super) enum Wrapped {}

impl Spelling<x::Credential> for Wrapped {
    tree_methods!(x::Credential);

    fn write_json(credential: &x::Credential, writer: &mut Writer<'_>) {
        writer.object(|writer| put(writer, "credential", credential));
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<x::Credential, Error> {
        Object::read(reader, |object| {
            object.take_hint("fxID");
            required(object, "credential")
        })
    }
}

/// What a lock holds has a `"type"`, though only one fits. The X-Chain's slots take the same one.
pub(super) enum Slot {}

impl Spelling<TransferInput> for Slot {
    tree_methods!(TransferInput);

    fn write_json(input: &TransferInput, writer: &mut Writer<'_>) {
        write_typed("secp256k1fx.TransferInput", input, writer);
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<TransferInput, Error> {
        x::Input::read_json(reader).map(|x::Input::Transfer(input)| input)
    }
}

impl Spelling<TransferOutput> for Slot {
    tree_methods!(TransferOutput);

    fn write_json(output: &TransferOutput, writer: &mut Writer<'_>) {
        write_typed("secp256k1fx.TransferOutput", output, writer);
    }

    fn read_json(reader: &mut Reader<'_>) -> Result<TransferOutput, Error> {
        x::FungibleOutput::read_json(reader).map(|x::FungibleOutput::Transfer(output)| output)
    }
}

fn write_typed<T: Json>(name: &str, value: &T, writer: &mut Writer<'_>) {
    writer.object(|writer| {
        put_tag(writer, DEFAULT_TAG, name);
        T::write_json_fields(value, writer);
    });
}
