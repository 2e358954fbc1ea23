//! One signer's turn at an Avalanche transaction: which places it fills.
//!
//! A signature in the wrong place makes the transaction look complete, and the next signer would
//! then sign it anew. So where the owners are unknown, only what is beyond doubt is filled.

use std::collections::{BTreeMap, BTreeSet};

use codec_core::{
    Error,
    avalanche::{Place, PublicKey, SecretKey, secp256k1fx::Signature},
};

use crate::{
    avalanche_tx::AvalancheTx,
    failure::{Failure, Result, remark},
    signers::{Signers, open_places},
};

pub struct Turn<'a> {
    tx: &'a mut dyn AvalancheTx,
    signers: &'a Signers,
    /// Whether UTXOs or owners were given.
    has_state: bool,
    partial: bool,
    /// Whether the transaction came with open places.
    continues: bool,
    /// How many signatures a fully signed transaction came with.
    replaced: usize,
}

impl<'a> Turn<'a> {
    /// Keeps a transaction that lacks some signatures, and opens every place of any other.
    pub fn begin(
        tx: &'a mut dyn AvalancheTx,
        signers: &'a Signers,
        has_state: bool,
        partial: bool,
    ) -> Self {
        let (counts, held) = (tx.counts(), tx.held().len());
        if held > 0 {
            open_missing_places(tx, &counts);
        }
        let continues = !open_places(tx).is_empty();
        if !continues {
            let open = |&count: &usize| vec![Signature::OPEN; count];
            tx.replace_credentials(counts.iter().map(open).collect());
        }
        let replaced = if continues { 0 } else { held };
        Self {
            tx,
            signers,
            has_state,
            partial,
            continues,
            replaced,
        }
    }

    fn may_leave_open(&self) -> bool {
        self.partial || self.continues
    }

    pub fn sign(&mut self, keys: &[SecretKey]) -> Result<()> {
        let is_plain = keys.len() == 1 && !self.may_leave_open();
        if self.has_state || (self.signers.are_known && !is_plain) {
            return self.sign_by_owner(keys);
        }
        let has_signed = |key: &&SecretKey| {
            !self
                .signers
                .signed_by(self.tx, &key.public_key())
                .is_empty()
        };
        let new: Vec<_> = keys.iter().filter(|key| !has_signed(key)).collect();
        match (&new[..], keys) {
            (&[key], _) | (_, [key]) => {
                self.fill_beyond_doubt(key.sign_hash(&self.signers.hash), &key.public_key())
            }
            _ => Err(self.cannot_tell()),
        }
    }

    fn sign_by_owner(&mut self, keys: &[SecretKey]) -> Result<()> {
        let signatories = &self.signers.signatories;
        let filled = self
            .tx
            .sign(signatories, &keys.iter().collect::<Vec<_>>())?;
        let has_signed = |key: &SecretKey| {
            !self
                .signers
                .signed_by(self.tx, &key.public_key())
                .is_empty()
        };
        let takes_part = filled > 0 || keys.iter().any(has_signed);
        if !(takes_part && self.may_leave_open()) {
            self.require_complete("missing-key", "no key")?;
        } else if filled == 0 {
            remark("nothing was added: these keys have signed already");
        }
        Ok(())
    }

    /// `numbers` has a key's number for each place, or 0 to leave it as it is.
    pub fn sign_as_numbered(&mut self, keys: &[SecretKey], numbers: &[&[usize]]) -> Result<()> {
        let by_key: Vec<_> = keys
            .iter()
            .map(|key| key.sign_hash(&self.signers.hash))
            .collect();
        let signature = |&number: &usize| match by_key.get(number.wrapping_sub(1)) {
            Some(signature) => Ok(*signature),
            None if number == 0 && self.may_leave_open() => Ok(Signature::OPEN),
            None => Err(Failure::usage(format!(
                "--signers names key {number}, but the keys are 1 to {}",
                keys.len()
            ))
            .hint("with --partial, 0 leaves a place open")),
        };
        let signatures = numbers
            .iter()
            .map(|numbers| numbers.iter().map(signature).collect());
        let signatures: Vec<Vec<_>> = signatures.collect::<Result<_>>()?;
        let counts = self.tx.counts();
        if signatures.iter().map(Vec::len).eq(counts.iter().copied()) {
            self.tx
                .fill(&mut |place| signatures.get(place.credential)?.get(place.index).copied());
        } else if self.may_leave_open() {
            return Err(
                Failure::usage(format!("the credentials take {counts:?} signatures"))
                    .hint("give --signers a number for each, and 0 to leave a place as it is"),
            );
        } else {
            remark(&format!(
                "a node will refuse this: the credentials take {counts:?} signatures"
            ));
            self.tx.replace_credentials(signatures);
        }
        Ok(())
    }

    /// Takes signatures in any form of `Signature::readings`, or 65 zero bytes to pass a place over.
    pub fn attach(&mut self, given: &[Vec<u8>]) -> Result<()> {
        let in_flag = |error: Error| Failure::from(error).context("--signature");
        let mut whole = Vec::new();
        for bytes in given {
            if self.may_leave_open() && *bytes == Signature::OPEN.0 {
                whole.push(Signature::OPEN);
            } else if let [only] = Signature::readings(bytes).map_err(in_flag)?[..] {
                whole.push(only);
            }
        }
        let are_whole = whole.len() == given.len();
        if self.has_state || (self.signers.are_known && (self.may_leave_open() || !are_whole)) {
            let signatories = &self.signers.signatories;
            for bytes in given.iter().filter(|bytes| **bytes != Signature::OPEN.0) {
                let attached = self.tx.attach_signature(signatories, bytes);
                // The signer may be one of those that are unknown.
                attached.map_err(|error| {
                    signatories
                        .require_all()
                        .map_or_else(Failure::from, |()| in_flag(error))
                })?;
            }
            return match self.may_leave_open() {
                true => Ok(()),
                false => self.require_complete("missing-signature", "no signature"),
            };
        }
        if !are_whole {
            return Err(Failure::usage("--signature has no recovery ID")
                .hint("pass the spent UTXOs with --utxo, and --owner for an authorization: the signer's address settles it"));
        }
        self.attach_in_order(&whole)
    }

    fn attach_in_order(&mut self, signatures: &[Signature]) -> Result<()> {
        let key_of = |signature: &Signature| {
            let key = signature.recover(&self.signers.hash);
            key.map_err(|error| Failure::from(error).context("--signature"))
        };
        let made = signatures.iter().filter(|signature| !signature.is_open());
        let keys = made.map(key_of).collect::<Result<Vec<_>>>()?;
        if let ([signature], [key], true) = (signatures, &keys[..], self.continues) {
            return self.fill_beyond_doubt(*signature, key);
        }
        let (needed, given) = (open_places(self.tx).len(), signatures.len());
        if given != needed {
            let message = format!("the transaction takes --signature {needed} times, not {given}");
            return Err(Failure::usage(message)
                .hint("with --utxo each signature finds its own places, and --partial leaves the others open"));
        }
        let mut signatures = signatures.iter().copied();
        self.tx.fill(&mut |_| signatures.next());
        Ok(())
    }

    /// Puts one signer into every open place, if they all wait for one signer.
    fn fill_beyond_doubt(&mut self, signature: Signature, key: &PublicKey) -> Result<()> {
        let (open, signed) = (open_places(self.tx), self.signers.signed_by(self.tx, key));
        if !signed.is_empty() && open.iter().all(|place| signed.contains(&place.credential)) {
            remark("nothing was added: this key has signed already");
            return Ok(());
        }
        if !signed.is_empty() || (open.len() > 1 && (self.partial || !self.wait_for_one(&open))) {
            return Err(self.cannot_tell());
        }
        self.tx.fill(&mut |_| Some(signature));
        Ok(())
    }

    /// Whether each credential has at most one open place, and the same signatures beside it.
    fn wait_for_one(&self, open: &[Place]) -> bool {
        let mut beside = BTreeMap::new();
        // One key cannot be two of an output's owners.
        if !open
            .iter()
            .all(|place| beside.insert(place.credential, BTreeSet::new()).is_none())
        {
            return false;
        }
        let mut all = BTreeSet::new();
        for (place, held) in self
            .tx
            .held()
            .into_iter()
            .filter(|(_, held)| !held.is_open())
        {
            all.insert(held.0);
            if let Some(signatures) = beside.get_mut(&place.credential) {
                signatures.insert(held.0);
            }
        }
        beside.values().all(|signatures| *signatures == all)
    }

    fn cannot_tell(&self) -> Failure {
        let counts = self.tx.counts();
        Failure::usage(format!(
            "cannot tell which key signs where: the credentials take {counts:?} signatures"
        ))
        .hint(
            "pass the spent UTXOs with --utxo, or name the keys of each credential with --signers",
        )
    }

    fn require_complete(&self, rule: &'static str, nothing: &str) -> Result<()> {
        let Some(&place) = open_places(self.tx).first() else {
            return Ok(());
        };
        let failure = match self.signers.signatories.require_all() {
            Err(unknown) => Failure::from(unknown),
            Ok(()) => {
                let message = format!("{nothing} fills {}", self.signers.waiting(place));
                Error::broken_rule(rule, message).into()
            }
        };
        Err(match self.may_leave_open() {
            true => failure.hint("none of the keys fits a place whose owner is known"),
            false => failure.hint("--partial leaves the other signers' places open"),
        })
    }

    /// Says what the user may not expect of the result, and gives its bytes.
    pub fn finish(self) -> Result<Vec<u8>> {
        if self.replaced > 0 {
            remark("the transaction was fully signed; its signatures are replaced");
        }
        for place in open_places(self.tx) {
            remark(&format!("still open: {}", self.signers.waiting(place)));
        }
        Ok(self.tx.bytes()?)
    }
}

/// Some wallets leave out the signatures that they lack, or whole credentials.
fn open_missing_places(tx: &mut dyn AvalancheTx, counts: &[usize]) {
    let credentials = tx.credentials().into_iter();
    let mut credentials: Vec<_> = credentials.map(Option::unwrap_or_default).collect();
    credentials.resize(credentials.len().max(counts.len()), Vec::new());
    let mut grew = false;
    for (signatures, &count) in credentials.iter_mut().zip(counts) {
        if signatures.len() < count {
            signatures.resize(count, Signature::OPEN);
            grew = true;
        }
    }
    if grew {
        tx.replace_credentials(credentials);
    }
}
