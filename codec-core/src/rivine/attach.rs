//! Puts a signature into its place in a transaction.

use super::{
    Fulfillment, InputLock, InputRef, PublicKey, SignaturePair, Swap, SwapFulfillment, Transaction,
    sighash::check_signer, transaction::Proof,
};
use crate::Error;

impl Transaction {
    /// Stores a signature of [`signature_hash`](Self::signature_hash) that was made elsewhere,
    /// say by a hardware wallet. It is not verified here.
    ///
    /// A nil fulfillment becomes a single signature. A multisig gains a pair, unless one already
    /// waits for this signer with an empty signature. In the others the signature is replaced.
    ///
    /// # Errors
    ///
    /// If there is no such input, or with the rule `wrong-key` if the fulfillment names another
    /// key. The transaction is then as it was.
    pub fn attach_signature(
        &mut self,
        input: InputRef,
        signer: &PublicKey,
        signature: &[u8; 64],
    ) -> Result<(), Error> {
        let pair = SignaturePair {
            public_key: signer.clone(),
            signature: signature.to_vec(),
        };
        let (named, slot) = match self.proof_mut(input)? {
            Proof::Fulfillment(nil @ Fulfillment::Nil) => {
                *nil = Fulfillment::SingleSignature(pair);
                return Ok(());
            }
            Proof::Fulfillment(Fulfillment::MultiSignature(signed)) => {
                let waits = |it: &&mut SignaturePair| {
                    it.signature.is_empty() && it.public_key == pair.public_key
                };
                match signed.pairs.iter_mut().find(waits) {
                    Some(waiting) => *waiting = pair,
                    None => signed.pairs.push(pair),
                }
                return Ok(());
            }
            Proof::Fulfillment(Fulfillment::SingleSignature(SignaturePair {
                public_key,
                signature,
            }))
            | Proof::Lock(InputLock::SingleSignature {
                public_key,
                signature,
            }) => (&*public_key, signature),
            Proof::Fulfillment(Fulfillment::AtomicSwap(SwapFulfillment::Current(swap)))
            | Proof::Lock(InputLock::AtomicSwap { swap, .. }) => key_and_signature(swap),
            Proof::Fulfillment(Fulfillment::AtomicSwap(SwapFulfillment::Legacy(legacy))) => {
                key_and_signature(&mut legacy.swap)
            }
        };
        check_signer(named, Some(signer)).map_err(|error| input.locate(error))?;
        *slot = pair.signature;
        Ok(())
    }
}

fn key_and_signature(swap: &mut Swap) -> (&PublicKey, &mut alloc::vec::Vec<u8>) {
    (&swap.public_key, &mut swap.signature)
}
