//! Where the node's JSON is more than its structs: addresses, and two wrappers.

use alloc::{string::ToString, vec};

use super::{
    Address, Chain, Prefixes,
    secp256k1fx::{TransferInput, TransferOutput},
    x,
};
use crate::{
    Error,
    json::{Context, Fields, Json, Spelling, Value},
};

// `Context::scope` holds a network ID in its low half, and these flags.
const HAS_NETWORK_ID: u64 = 1 << 32;
const X_CHAIN: u64 = 1 << 33;
const P_CHAIN: u64 = 1 << 34;
const BARE: u64 = 1 << 35;

pub(super) fn set_network_id(context: &mut Context<'_>, network_id: u32) {
    context.scope = context.scope >> 32 << 32 | HAS_NETWORK_ID | u64::from(network_id);
}

pub(super) fn x_chain<T>(_: &T, context: &mut Context<'_>) {
    context.scope |= X_CHAIN;
}

pub(super) fn p_chain<T>(_: &T, context: &mut Context<'_>) {
    context.scope |= P_CHAIN;
}

/// The node knows no chain from here down, and writes cb58.
pub(super) fn bare_addresses<T>(_: &T, context: &mut Context<'_>) {
    context.scope |= BARE;
}

impl Json for Address {
    fn to_json(&self, context: Context<'_>) -> Result<Value<'_>, Error> {
        let chain = match context.scope & (X_CHAIN | P_CHAIN | BARE) {
            X_CHAIN => Chain::X,
            P_CHAIN => Chain::P,
            _ => return Ok(self.to_string().into()),
        };
        let network_id = (context.scope & HAS_NETWORK_ID != 0).then_some(context.scope as u32);
        let prefixes = context.settings::<Prefixes>().copied().unwrap_or_default();
        Ok(self.on(chain, prefixes.hrp(network_id)).to_string().into())
    }

    fn from_json(value: &Value<'_>) -> Result<Self, Error> {
        value.expect_str()?.parse()
    }
}

crate::impl_serde!(Address);

/// An X-Chain transaction wraps each credential in an object.
pub(super) enum Wrapped {}

impl Spelling<x::Credential> for Wrapped {
    fn to_json<'v>(
        credential: &'v x::Credential,
        context: Context<'_>,
    ) -> Result<Value<'v>, Error> {
        Ok(Value::Object(vec![(
            "credential".into(),
            credential.to_json(context)?,
        )]))
    }

    fn from_json(value: &Value<'_>) -> Result<x::Credential, Error> {
        let mut fields = Fields::of(value)?;
        fields.take("fxID");
        let credential = fields.required("credential")?;
        fields.finish().map(|()| credential)
    }
}

/// What a lock holds has a `"type"`, though only one fits. The X-Chain's slots take the same one.
pub(super) enum Slot {}

impl Spelling<TransferInput> for Slot {
    fn to_json<'v>(input: &'v TransferInput, context: Context<'_>) -> Result<Value<'v>, Error> {
        Ok(typed("secp256k1fx.TransferInput", input.to_json(context)?))
    }

    fn from_json(value: &Value<'_>) -> Result<TransferInput, Error> {
        x::Input::from_json(value).map(|x::Input::Transfer(input)| input)
    }
}

impl Spelling<TransferOutput> for Slot {
    fn to_json<'v>(output: &'v TransferOutput, context: Context<'_>) -> Result<Value<'v>, Error> {
        Ok(typed(
            "secp256k1fx.TransferOutput",
            output.to_json(context)?,
        ))
    }

    fn from_json(value: &Value<'_>) -> Result<TransferOutput, Error> {
        x::FungibleOutput::from_json(value).map(|x::FungibleOutput::Transfer(output)| output)
    }
}

fn typed<'v>(name: &'static str, mut object: Value<'v>) -> Value<'v> {
    if let Value::Object(entries) = &mut object {
        entries.insert(0, ("type".into(), name.into()));
    }
    object
}
