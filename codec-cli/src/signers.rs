//! Who has signed an Avalanche transaction, and who has not.

use codec_core::avalanche::{
    Chain, Hrp, Network, Place, Prefixes, PublicKey, Signatories, Signatory, secp256k1fx::Signature,
};

use crate::{
    args::Spent,
    avalanche_tx::AvalancheTx,
    failure::{Failure, Result},
};

/// What can be told of the signers of one transaction. Signing does not change it.
pub struct Signers {
    pub hash: [u8; 32],
    pub signatories: Signatories,
    /// Whether `signatories` names everyone, as it does for a C-Chain export with no UTXO given.
    pub are_known: bool,
    network: Network,
    chain: Chain,
    hrp: Hrp,
}

impl Signers {
    pub fn of(tx: &dyn AvalancheTx, spent: &Spent, prefixes: Prefixes) -> Result<Self> {
        // Only whoever gives UTXOs or owners asks whether the spend is good.
        let signatories = match tx.signatories(spent) {
            Err(failure) if spent.is_given() => return Err(failure),
            signatories => signatories.ok(),
        };
        Ok(Self {
            hash: tx.hash()?,
            are_known: signatories
                .as_ref()
                .is_some_and(|it| it.require_all().is_ok()),
            signatories: signatories.unwrap_or_else(|| Signatories::from_iter([])),
            network: spent.network,
            chain: tx.chain(),
            hrp: prefixes.hrp(tx.network_id()),
        })
    }

    /// The credentials in which `key` has signed.
    pub fn signed_by(&self, tx: &dyn AvalancheTx, key: &PublicKey) -> Vec<usize> {
        let by_key = |signature: &Signature| {
            let keys = signature.possible_signers(&self.hash, self.network);
            keys.is_ok_and(|keys| keys.contains(key))
        };
        let held = tx.held().into_iter().filter(|(_, held)| by_key(held));
        held.map(|(place, _)| place.credential).collect()
    }

    /// One line for each place.
    pub fn report(&self, tx: &dyn AvalancheTx) -> Result<Vec<String>> {
        let bytes = tx.bytes()?;
        let line = |(place, held): (Place, Signature)| match held.is_open() {
            true => Ok(format!("open: {}", self.waiting(place))),
            false => self.signer(place, held, &bytes),
        };
        tx.held().into_iter().map(line).collect()
    }

    /// An open place, and whose it is if that is known.
    pub fn waiting(&self, place: Place) -> String {
        match self.signatories.at(place) {
            Some(signatory) => format!("{place} for {}", self.name(signatory)),
            None => place.to_string(),
        }
    }

    fn signer(&self, place: Place, signature: Signature, tx_bytes: &[u8]) -> Result<String> {
        let keys = signature.possible_signers(&self.hash, self.network);
        let keys = keys.map_err(|error| Failure::from(error).context(place))?;
        // Flare gives two keys. A wrong one is random, so the transaction will not name it.
        let is_meant = |key: &&PublicKey| match self.signatories.at(place) {
            Some(signatory) => signatory.has_key(key),
            None => {
                let address = key.address().0;
                tx_bytes.array_windows().any(|bytes| *bytes == address)
            }
        };
        Ok(match (keys.iter().find(is_meant), &keys[..]) {
            (Some(key), _) => self.spell(key),
            (None, [plain, prefixed]) => {
                format!(
                    "{} or, if Ethereum-prefixed, {}",
                    self.spell(plain),
                    self.spell(prefixed)
                )
            }
            (None, _) => self.spell(&keys[0]),
        })
    }

    /// The first signature that is not by its known signatory.
    pub fn first_wrong(&self, tx: &dyn AvalancheTx) -> Option<String> {
        tx.held().into_iter().find_map(|(place, held)| {
            let signatory = self.signatories.at(place)?;
            let keys = held.possible_signers(&self.hash, self.network).ok()?;
            let is_wrong = !keys.iter().any(|key| signatory.has_key(key));
            is_wrong.then(|| format!("{place} is not signed by {}", self.name(signatory)))
        })
    }

    fn spell(&self, key: &PublicKey) -> String {
        let address = key.address().on(self.chain, self.hrp);
        match self.chain {
            Chain::C => format!("{address} {}", key.eth_address()),
            _ => address.to_string(),
        }
    }

    fn name(&self, signatory: Signatory) -> String {
        match signatory {
            Signatory::Owner(address) => address.on(self.chain, self.hrp).to_string(),
            account => account.to_string(),
        }
    }
}

pub fn open_places(tx: &dyn AvalancheTx) -> Vec<Place> {
    let open = tx.held().into_iter().filter(|(_, held)| held.is_open());
    open.map(|(place, _)| place).collect()
}
