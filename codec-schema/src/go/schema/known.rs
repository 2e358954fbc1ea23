//! The Go types whose JSON is code, and what stands for each.

use super::items::Shape;
use crate::go::lang::{Named, Type};
use crate::go::source::is_ethereum;

pub fn bytes(len: Option<u64>, spelling: &'static str) -> Shape {
    let name = len.map_or_else(|| "Vec<u8>".into(), |len| format!("[u8; {len}]"));
    Shape::Leaf(name, Some(spelling))
}

/// The name alone does not decide: a fork may have changed the type.
pub fn shape(named: &Named, underlying: &Type) -> Option<Shape> {
    let ethereum = |ending, name| named.name == name && is_ethereum(&named.path, ending);
    Some(match underlying.to_string().as_str() {
        "[32]uint8" if named.is("/ids", "ID") => Shape::leaf("ids::Id"),
        "[20]uint8" if named.is("/ids", "ShortID") => Shape::leaf("ids::Address"),
        "[20]uint8" if named.is("/ids", "NodeID") => Shape::leaf("ids::NodeId"),
        "[20]uint8" if ethereum("/common", "Address") => Shape::leaf("ids::EthAddress"),
        "[32]uint8" if ethereum("/common", "Hash") => bytes(Some(32), "PrefixedHex"),
        "[]uint8"
            if named.is("/types", "JSONByteSlice") || ethereum("/common/hexutil", "Bytes") =>
        {
            bytes(None, "PrefixedHex")
        }
        "uint32" if named.is("/utils/json", "Uint32") => Shape::Leaf("u32".into(), Some("Decimal")),
        "uint64" if named.is("/utils/json", "Uint64") => Shape::Leaf("u64".into(), Some("Decimal")),
        _ => return None,
    })
}

/// Whether a struct's `MarshalJSON` writes its fields as they are, but its bytes in hex.
pub fn writes_hex(named: &Named) -> bool {
    let outputs = [
        "Credential",
        "MintOutput",
        "MultisigCredential",
        "OutputOwners",
        "TransferOutput",
    ];
    let is_fx = |name: &&str| named.is("/secp256k1fx", name) || named.is("/nftfx", name);
    outputs.iter().any(is_fx) || named.is("/signer", "ProofOfPossession")
}
