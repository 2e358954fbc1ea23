//! What the chains have in common, but over types of their own.

/// `From<Payload>` for the listed variants of an enum.
macro_rules! impl_from {
    ($enum:ident { $($variant:ident($payload:ty)),* $(,)? }) => {$(
        impl From<$payload> for $enum {
            fn from(payload: $payload) -> Self {
                Self::$variant(payload)
            }
        }
    )*};
}

/// Checks the rules of fields that the schema marks `unchecked`, in the order given.
macro_rules! descend {
    ($value:ident: $($field:ident),+) => {$(
        $crate::avalanche::rules::field(stringify!($field), &$value.$field)?;
    )+};
}

/// The IDs and signatures of a chain's `Tx` and `UnsignedTx`.
///
/// The chain supplies `credential`, `signature_counts` and `signers_needed` on `UnsignedTx`, and
/// `signatures` on `Credential`.
macro_rules! impl_transaction {
    () => {
        mod transaction {
            use alloc::vec::Vec;

            #[cfg(feature = "sign")]
            use super::{Credential, Utxo};
            use super::{Tx, TxView, UnsignedTx};
            #[cfg(feature = "sign")]
            use $crate::avalanche::{PublicKey, SecretKey, Spending, rules, spending};
            use $crate::{
                Error,
                avalanche::{Id, hash, secp256k1fx},
            };

            impl Tx {
                /// The transaction's ID: the hash of its signed bytes.
                pub fn id(&self) -> Result<Id, Error> {
                    hash::of_message(self).map(Id)
                }

                /// The key behind each signature, one list for each credential.
                ///
                /// Nearly any signature gives some key: [`verify`](Self::verify) tells whether it is
                /// the right one.
                #[cfg(feature = "sign")]
                pub fn signers(&self) -> Result<Vec<Vec<PublicKey>>, Error> {
                    let credentials = self.credentials.iter().map(Credential::signatures);
                    spending::recover(&self.unsigned.signing_hash()?, credentials)
                }

                /// Checks that the credentials unlock all that the transaction spends.
                ///
                /// This does not run [`validate`](crate::Message::validate).
                #[cfg(feature = "sign")]
                pub fn verify(&self, spending: &Spending<'_, Utxo>) -> Result<(), Error> {
                    let needed = self.unsigned.signers_needed(spending);
                    let needed = needed.map_err(|error| error.in_field("unsigned"))?;
                    rules::credential_count(needed.len(), self.credentials.len())?;
                    for (index, credential) in self.credentials.iter().enumerate() {
                        let expected = self.unsigned.credential(
                            index,
                            secp256k1fx::Credential {
                                signatures: Vec::new(),
                            },
                        );
                        spending::check_type(index, &expected, credential)?;
                    }
                    spending::check_signers(&needed, &self.signers()?)
                }
            }

            impl TxView<'_> {
                /// The transaction's ID, hashed from the viewed bytes, also inside a block.
                pub fn id(&self) -> Id {
                    Id(hash::of_unversioned(self.wire_bytes()))
                }
            }

            impl UnsignedTx {
                /// The hash that every signature of the transaction signs.
                pub fn signing_hash(&self) -> Result<[u8; 32], Error> {
                    hash::of_message(self)
                }

                /// Attaches signatures made elsewhere, one list for each credential.
                pub fn with_signatures(self, signatures: Vec<Vec<secp256k1fx::Signature>>) -> Tx {
                    let credentials = signatures
                        .into_iter()
                        .map(|signatures| secp256k1fx::Credential { signatures })
                        .enumerate()
                        .map(|(index, credential)| self.credential(index, credential))
                        .collect();
                    Tx {
                        unsigned: self,
                        credentials,
                    }
                }

                /// Signs with the given keys, one list for each credential, without asking whether
                /// they are the right ones.
                #[cfg(feature = "sign")]
                pub fn sign(self, keys: &[&[&SecretKey]]) -> Result<Tx, Error> {
                    let signatures = spending::sign(&self.signing_hash()?, keys);
                    Ok(self.with_signatures(signatures))
                }

                /// Signs with whichever of `keys` the spent outputs ask for.
                ///
                /// Fails if one is missing, or if no signature could make the spend good.
                #[cfg(feature = "sign")]
                pub fn sign_for(
                    self,
                    spending: &Spending<'_, Utxo>,
                    keys: &[&SecretKey],
                ) -> Result<Tx, Error> {
                    let keys = spending::choose_keys(&self.signers_needed(spending)?, keys)?;
                    let signatures = spending::sign(&self.signing_hash()?, &keys);
                    Ok(self.with_signatures(signatures))
                }
            }
        }
    };
}

/// The methods of the types that the X-Chain and the P-Chain lay out alike.
///
/// The chain supplies `transfer` and `transfer_mut` on `Input` and `FungibleOutput`.
macro_rules! impl_transfers {
    () => {
        mod transfers {
            use alloc::vec::Vec;

            use super::{BaseTx, TransferableInput, TransferableOutput, Utxo};
            use $crate::{
                Error,
                avalanche::{
                    Id, UtxoId, order,
                    secp256k1fx::{OutputOwners, TransferOutput},
                },
            };

            impl BaseTx {
                /// A transaction for the given network and chain that moves nothing yet.
                pub fn new(network_id: u32, blockchain_id: Id) -> Self {
                    let (outputs, inputs, memo) = (Vec::new(), Vec::new(), Vec::new());
                    Self {
                        network_id,
                        blockchain_id,
                        outputs,
                        inputs,
                        memo,
                    }
                }

                pub(super) fn sort(&mut self) {
                    order::outputs(&mut self.outputs);
                    order::inputs(&mut self.inputs);
                }

                #[cfg(feature = "json")]
                pub(super) fn choose_prefix(&self, context: &mut $crate::json::Context<'_>) {
                    $crate::avalanche::json::set_network_id(context, self.network_id);
                }
            }

            impl TransferableOutput {
                /// Pays `amount` of an asset to one address, or to a set of owners.
                pub fn new(asset_id: Id, amount: u64, owners: impl Into<OutputOwners>) -> Self {
                    let output = TransferOutput {
                        amount,
                        owners: owners.into(),
                    }
                    .into();
                    Self { asset_id, output }
                }

                /// How much it pays.
                pub fn amount(&self) -> u64 {
                    self.output.transfer().amount
                }
            }

            impl TransferableInput {
                /// How much it spends.
                pub fn amount(&self) -> u64 {
                    self.input.transfer().amount
                }
            }

            impl Utxo {
                /// The ID that a node keeps the UTXO under. It never fails.
                pub fn id(&self) -> Result<Id, Error> {
                    Ok(self.utxo_id.id())
                }
            }

            impl order::Output for TransferableOutput {
                fn owners_mut(&mut self) -> &mut OutputOwners {
                    &mut self.output.transfer_mut().owners
                }
            }

            impl order::Input for TransferableInput {
                fn utxo_id(&self) -> UtxoId {
                    self.utxo_id
                }

                fn signature_indices_mut(&mut self) -> &mut [u32] {
                    &mut self.input.transfer_mut().input.signature_indices
                }
            }
        }
    };
}
