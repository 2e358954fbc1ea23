//! A transaction of the X-, P- or C-Chain behind one interface.

use codec_core::{
    Error, Message,
    avalanche::{
        Chain, NetworkConstants, Place, SecretKey, Signatories, SignedTx, c, p,
        secp256k1fx::Signature, x,
    },
};
use codec_inspect::Value;

use crate::{args::Spent, failure::Result};

/// An unsigned transaction is one without credentials.
pub trait AvalancheTx {
    fn chain(&self) -> Chain;
    fn network_id(&self) -> Option<u32>;
    fn hash(&self) -> Result<[u8; 32], Error>;
    fn bytes(&self) -> Result<Vec<u8>, Error>;
    /// How many signatures each credential must hold.
    fn counts(&self) -> Vec<usize>;
    /// What each credential does hold; `None` for a type that has no signatures.
    fn credentials(&self) -> Vec<Option<Vec<Signature>>>;
    fn replace_credentials(&mut self, signatures: Vec<Vec<Signature>>);
    fn held(&self) -> Vec<(Place, Signature)>;
    /// Offers each open place to `signature`. No other is written to.
    fn fill(&mut self, signature: &mut dyn FnMut(Place) -> Option<Signature>);
    fn signatories(&self, spent: &Spent) -> Result<Signatories>;
    fn sign(&mut self, signatories: &Signatories, keys: &[&SecretKey]) -> Result<usize, Error>;
    fn attach_signature(&mut self, signatories: &Signatories, bytes: &[u8])
    -> Result<usize, Error>;
    fn check_signatures(&self, spent: &Spent) -> Result<()>;
    /// Fails unless every credential holds signatures, and each gives a key.
    fn check_recoverable(&self) -> Result<(), Error>;
    /// Checks the constants and, if there are any, the inputs against the UTXOs.
    fn check_network(&self, constants: &NetworkConstants, spent: &Spent) -> Result<()>;
}

pub fn find(value: &Value) -> Option<Box<dyn AvalancheTx>> {
    find_x(value)
        .or_else(|| find_p(value))
        .or_else(|| find_c(value))
}

macro_rules! impl_avalanche_tx {
    ($find:ident, $module:ident, $chain:ident, $spending:ident, $network_id:expr, $check_inputs:expr) => {
        fn $find(value: &Value) -> Option<Box<dyn AvalancheTx>> {
            let unsigned = value.downcast::<$module::UnsignedTx>();
            let unsigned = unsigned.map(|tx| tx.clone().with_signatures(Vec::new()));
            Some(Box::new(unsigned.or_else(|| value.downcast().cloned())?))
        }

        impl AvalancheTx for $module::Tx {
            fn chain(&self) -> Chain {
                Chain::$chain
            }

            fn network_id(&self) -> Option<u32> {
                let network_id: fn(&$module::UnsignedTx) -> Option<u32> = $network_id;
                network_id(&self.unsigned)
            }

            fn hash(&self) -> Result<[u8; 32], Error> {
                self.signing_hash()
            }

            fn bytes(&self) -> Result<Vec<u8>, Error> {
                self.to_bytes()
            }

            fn counts(&self) -> Vec<usize> {
                self.unsigned.signature_counts()
            }

            fn credentials(&self) -> Vec<Option<Vec<Signature>>> {
                self.signatures().map(|it| it.map(Vec::from)).collect()
            }

            fn replace_credentials(&mut self, signatures: Vec<Vec<Signature>>) {
                *self = self.unsigned.clone().with_signatures(signatures);
            }

            fn held(&self) -> Vec<(Place, Signature)> {
                self.places().map(|(place, held)| (place, *held)).collect()
            }

            fn fill(&mut self, signature: &mut dyn FnMut(Place) -> Option<Signature>) {
                for (place, held) in self.places_mut().filter(|(_, held)| held.is_open()) {
                    *held = signature(place).unwrap_or(Signature::OPEN);
                }
            }

            fn signatories(&self, spent: &Spent) -> Result<Signatories> {
                Ok(self.unsigned.signatories(&spent.$spending()?)?)
            }

            fn sign(&mut self, by: &Signatories, keys: &[&SecretKey]) -> Result<usize, Error> {
                self.sign_open(by, keys)
            }

            fn attach_signature(&mut self, by: &Signatories, bytes: &[u8]) -> Result<usize, Error> {
                self.attach(by, bytes)
            }

            fn check_signatures(&self, spent: &Spent) -> Result<()> {
                Ok(self.verify(&spent.$spending()?)?)
            }

            fn check_recoverable(&self) -> Result<(), Error> {
                self.signers().map(drop)
            }

            fn check_network(&self, constants: &NetworkConstants, spent: &Spent) -> Result<()> {
                self.unsigned.check_network(constants)?;
                if spent.has_utxos() {
                    $check_inputs(self, constants, spent)?;
                }
                Ok(())
            }
        }
    };
}

fn check_inputs(tx: &dyn AvalancheTx, _: &NetworkConstants, spent: &Spent) -> Result<()> {
    Ok(tx.signatories(spent)?.require_all()?)
}

fn check_locks(tx: &p::Tx, constants: &NetworkConstants, spent: &Spent) -> Result<()> {
    Ok(tx.unsigned.check_locks(&spent.on_p()?, constants)?)
}

impl_avalanche_tx!(
    find_x,
    x,
    X,
    on_x,
    |tx| Some(tx.base().network_id),
    check_inputs
);
impl_avalanche_tx!(
    find_p,
    p,
    P,
    on_p,
    |tx| Some(tx.base()?.network_id),
    check_locks
);
impl_avalanche_tx!(find_c, c, C, on_x, |tx| Some(tx.network_id()), check_inputs);
