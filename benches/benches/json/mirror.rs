//! The workloads' shapes for serde's derive. IDs, addresses and bytes stay strings, so serde_json
//! does none of the hashing and spelling. Variants are optional fields, which it reads fastest.

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::Value;

use crate::row::{Row, over};

pub fn row<T: Serialize + DeserializeOwned + 'static>(name: &str, texts: &[String]) -> Row {
    let read = |text: &String| serde_json::from_str::<T>(text).unwrap();
    let values: Vec<T> = texts.iter().map(read).collect();
    for (value, text) in values.iter().zip(texts) {
        assert_eq!(
            serde_json::to_value(value).unwrap(),
            text.parse::<Value>().unwrap()
        );
    }
    let write = over(values, |value| serde_json::to_string(value).unwrap());
    Row::new(name, texts.len(), write, over(texts.to_vec(), read))
}

/// Quilibrium has too many requests to mirror. [`Bundle`] has those that provers send most.
pub fn has_bundle(text: &str) -> bool {
    let mirrored = serde_json::from_str::<Bundle>(text).and_then(serde_json::to_value);
    mirrored.ok() == text.parse().ok()
}

/// The fields after a `;` are left out where they are absent.
macro_rules! objects {
    ($($name:ident { $($field:ident: $type:ty),* $(; $($optional:ident: $optional_type:ty),*)? })*) => {$(
        #[derive(Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        #[allow(non_snake_case)]
        pub struct $name {
            $($field: $type,)*
            $($(
                #[serde(skip_serializing_if = "Option::is_none")]
                $optional: Option<$optional_type>,
            )*)?
        }
    )*};
}

objects! {
    Tx { unsignedTx: UnsignedTx, credentials: Vec<Credential>, id: String }
    UnsignedTx {
        r#type: String, networkID: u32, blockchainID: String,
        outputs: Vec<TransferableOutput>, inputs: Vec<TransferableInput>, memo: String;
        validator: Validator, subnetID: String, signer: Signer, stake: Vec<TransferableOutput>,
        validationRewardsOwner: Owners, delegationRewardsOwner: Owners, rewardsOwner: Owners,
        shares: u32, sourceChain: String, importedInputs: Vec<TransferableInput>,
        destinationChain: String, exportedOutputs: Vec<TransferableOutput>
    }
    TransferableOutput { assetID: String, output: Owners }
    Owners { r#type: String, locktime: u64, threshold: u32, addresses: Vec<String>; amount: u64 }
    TransferableInput { txID: String, outputIndex: u32, assetID: String, input: Input }
    Input { r#type: String, amount: u64, signatureIndices: Vec<u32> }
    Validator { nodeID: String, start: u64, end: u64, weight: u64 }
    Signer { r#type: String, publicKey: String, proofOfPossession: String }
    Credential { r#type: String, signatures: Vec<String> }

    Bundle { r#type: String, requests: Vec<Slot>, timestamp: String }
    Slot { request: Request }
    Request {
        r#type: String, frame_number: String, public_key_signature_bls48581: Signature;
        filter: String, filters: Vec<String>, address: String, rank: String, timestamp: String,
        difficulty: u32, output: String, parent_selector: String, requests_root: String,
        state_roots: Vec<String>, prover: String, fee_multiplier_vote: String
    }
    Signature { signature: String; address: String, public_key: PublicKey, bitmask: String }
    PublicKey { key_value: String }

    Transaction { version: u8, data: TransactionData }
    TransactionData {
        coininputs: Option<Vec<CoinInput>>, minerfees: Option<Vec<String>>;
        coinoutputs: Vec<CoinOutput>, blockstakeinputs: Vec<CoinInput>,
        blockstakeoutputs: Vec<CoinOutput>, arbitrarydata: String
    }
    CoinInput { parentid: String, fulfillment: Fulfillment }
    Fulfillment { r#type: u8, data: Signed }
    Signed { ; publickey: String, signature: String, secret: String, pairs: Vec<Signed> }
    CoinOutput { value: String, condition: Condition }
    Condition { r#type: u8, data: Terms }
    Terms {
        ; unlockhash: String, locktime: u64, condition: Box<Condition>, unlockhashes: Vec<String>,
        minimumsignaturecount: u64, sender: String, receiver: String, hashedsecret: String, timelock: u64
    }
}
