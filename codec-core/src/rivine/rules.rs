//! The rules that need no chain state, beyond those that the schema declares.

use alloc::{collections::BTreeSet, format, string::String};

use super::{
    CoinInput, Condition, Currency, Fulfillment, Hash, InputV0, MultiSignature, OutputId,
    SwapContract, Transaction, UnlockHash, UnlockType,
};
use crate::{Error, Message, format::Sia, wire::Encode};

/// The numbers in the rules that each chain chooses. The defaults are those of tfchain's main
/// network, and are what `validate` uses.
///
/// ```
/// use codec_core::rivine::{ChainConstants, Currency};
///
/// let mut chain = ChainConstants::default();
/// chain.minimum_miner_fee = Currency::new(1_000_000_000);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ChainConstants {
    /// The least that each fee may be: 100,000,000.
    pub minimum_miner_fee: Currency,
    /// The most bytes of arbitrary data: 83.
    pub max_arbitrary_data: usize,
    /// The most bytes in a transaction: 1,995,000.
    pub max_transaction_size: usize,
}

impl Default for ChainConstants {
    fn default() -> Self {
        Self {
            minimum_miner_fee: Currency::new(100_000_000),
            max_arbitrary_data: 83,
            max_transaction_size: 1_995_000,
        }
    }
}

impl Transaction {
    /// Does what `validate` does, for a chain with other constants.
    ///
    /// # Errors
    ///
    /// The first rule that is broken, in the node's order, with its name as [`Error::rule`].
    pub fn validate_with(&self, chain: &ChainConstants) -> Result<(), Error> {
        has_fee(self.miner_fees()).map_err(|error| error.in_field("miner_fees"))?;
        let size = self.encoded_len();
        fits(size, chain.max_transaction_size, "transaction-too-large")?;
        let size = self.arbitrary_data().len();
        fits(size, chain.max_arbitrary_data, "arbitrary-data-too-large")
            .map_err(|error| error.in_field("arbitrary_data"))?;
        inputs_and_outputs(self)?;
        each("miner_fees", self.miner_fees(), |fee| {
            let minimum = &chain.minimum_miner_fee;
            require(fee >= minimum, "miner-fee-too-small", || {
                format!("the fee is {fee}, and the minimum is {minimum}")
            })
        })?;
        no_double_spend(self)?;
        minting(self)
    }
}

pub(super) fn transaction(transaction: &Transaction) -> Result<(), Error> {
    transaction.validate_with(&ChainConstants::default())
}

pub(super) fn require(
    holds: bool,
    rule: &'static str,
    message: impl FnOnce() -> String,
) -> Result<(), Error> {
    if holds {
        Ok(())
    } else {
        Err(Error::broken_rule(rule, message()))
    }
}

/// Checks the items of the list `field` in order.
pub(super) fn each<'a, T>(
    field: &'static str,
    items: &'a [T],
    mut check: impl FnMut(&'a T) -> Result<(), Error>,
) -> Result<(), Error> {
    items.iter().enumerate().try_for_each(|(index, item)| {
        check(item).map_err(|error| error.at_index(index).in_field(field))
    })
}

fn has_fee(fees: &[Currency]) -> Result<(), Error> {
    require(!fees.is_empty(), "missing-miner-fee", || {
        "the transaction pays no fee".into()
    })
}

fn fits(size: usize, limit: usize, rule: &'static str) -> Result<(), Error> {
    require(size <= limit, rule, || {
        format!("{size} bytes are more than the {limit} allowed")
    })
}

fn inputs_and_outputs(transaction: &Transaction) -> Result<(), Error> {
    fn all<T: Encode<Sia>>(field: &'static str, items: &[T]) -> Result<(), Error> {
        each(field, items, T::check_rules)
    }
    match transaction {
        Transaction::V0(data) => Encode::<Sia>::check_rules(data),
        Transaction::V1(data) => Encode::<Sia>::check_rules(data),
        Transaction::MinterDefinition(_) => Ok(()),
        Transaction::CoinCreation(data) => all("coin_outputs", &data.coin_outputs),
        Transaction::CoinDestruction(data) => Encode::<Sia>::check_rules(data),
    }
}

fn no_double_spend(transaction: &Transaction) -> Result<(), Error> {
    let current = |input: &CoinInput| input.parent_id;
    let legacy = |input: &InputV0| input.parent_id;
    match transaction {
        Transaction::V0(data) => {
            distinct_parents("coin_inputs", &data.coin_inputs, legacy)?;
            distinct_parents("block_stake_inputs", &data.block_stake_inputs, legacy)
        }
        Transaction::V1(data) => {
            distinct_parents("coin_inputs", &data.coin_inputs, current)?;
            distinct_parents("block_stake_inputs", &data.block_stake_inputs, current)
        }
        Transaction::CoinDestruction(data) => {
            distinct_parents("coin_inputs", &data.coin_inputs, current)
        }
        Transaction::MinterDefinition(_) | Transaction::CoinCreation(_) => Ok(()),
    }
}

fn distinct_parents<T>(
    field: &'static str,
    inputs: &[T],
    parent_id: impl Fn(&T) -> OutputId,
) -> Result<(), Error> {
    let mut spent = BTreeSet::new();
    each(field, inputs, |input| {
        let id = parent_id(input);
        require(spent.insert(id), "double-spend", || {
            format!("an earlier input already spends {id}")
        })
    })
}

fn minting(transaction: &Transaction) -> Result<(), Error> {
    match transaction {
        Transaction::MinterDefinition(data) => {
            nonzero_nonce(data.nonce)?;
            mint_condition(&data.mint_condition).map_err(|error| error.in_field("mint_condition"))
        }
        Transaction::CoinCreation(data) => nonzero_nonce(data.nonce),
        Transaction::V0(_) | Transaction::V1(_) | Transaction::CoinDestruction(_) => Ok(()),
    }
}

fn nonzero_nonce(nonce: [u8; 8]) -> Result<(), Error> {
    let message = || "the nonce is all zeros".into();
    require(nonce != [0; 8], "zero-nonce", message).map_err(|error| error.in_field("nonce"))
}

fn mint_condition(condition: &Condition) -> Result<(), Error> {
    condition.validate()?;
    let unlocked = match condition {
        Condition::TimeLock(lock) => &lock.condition,
        other => other,
    };
    let has_owners = match unlocked {
        Condition::UnlockHash(address) => address.kind == UnlockType::PUBLIC_KEY,
        other => matches!(other, Condition::MultiSignature(_)),
    };
    require(has_owners, "mint-condition-type", || {
        let found = describe(unlocked);
        format!("coins are minted by a multisig or a key's address, not by {found}")
    })
}

pub(super) fn nonzero_output(value: &Currency) -> Result<(), Error> {
    require(!value.is_zero(), "zero-output", || {
        "the output's value is 0".into()
    })
}

pub(super) fn payable_address(address: &UnlockHash) -> Result<(), Error> {
    let payable = matches!(
        address.kind,
        UnlockType::PUBLIC_KEY | UnlockType::ATOMIC_SWAP
    );
    require(payable, "unlock-hash-type", || {
        let found = address.kind.0;
        format!("the unlock hash has type {found}, and only 1 and 2 can be paid")
    })?;
    nonzero_address(address)
}

pub(super) fn address_of_type(address: &UnlockHash, expected: UnlockType) -> Result<(), Error> {
    require(address.kind == expected, "unlock-hash-type", || {
        let (found, expected) = (address.kind.0, expected.0);
        format!("the unlock hash has type {found}, not {expected}")
    })
}

fn key_address(address: &UnlockHash) -> Result<(), Error> {
    address_of_type(address, UnlockType::PUBLIC_KEY)
}

fn nonzero_address(address: &UnlockHash) -> Result<(), Error> {
    require(address.hash != [0; 32], "zero-unlock-hash", || {
        "the unlock hash is all zeros".into()
    })
}

pub(super) fn swap_contract(contract: &SwapContract) -> Result<(), Error> {
    for rule in [key_address, nonzero_address] {
        rule(&contract.sender).map_err(|error| error.in_field("sender"))?;
        rule(&contract.receiver).map_err(|error| error.in_field("receiver"))?;
    }
    let is_set = contract.hashed_secret != Hash::default();
    require(is_set, "zero-hashed-secret", || {
        "the hashed secret is all zeros".into()
    })
    .map_err(|error| error.in_field("hashed_secret"))
}

pub(super) fn locked_condition(condition: &Condition) -> Result<(), Error> {
    match condition {
        Condition::Nil => Ok(()),
        Condition::UnlockHash(address) => {
            nonzero_address(address)?;
            key_address(address)
        }
        Condition::MultiSignature(_) => condition.validate(),
        Condition::AtomicSwap(_) | Condition::TimeLock(_) => Err(Error::broken_rule(
            "time-lock-inner-type",
            format!("a time lock may not hold {}", describe(condition)),
        )),
    }
}

pub(super) fn multi_signature(condition: &MultiSignature) -> Result<(), Error> {
    let (minimum, owners) = (condition.minimum_signatures, condition.unlock_hashes.len());
    require(
        minimum <= owners as u64,
        "multisig-minimum-too-high",
        || format!("{minimum} signatures are asked of {owners} addresses"),
    )
    .map_err(|error| error.in_field("minimum_signatures"))?;
    each("unlock_hashes", &condition.unlock_hashes, key_address)
}

pub(super) fn not_nil(fulfillment: &Fulfillment) -> Result<(), Error> {
    let is_nil = matches!(fulfillment, Fulfillment::Nil);
    require(!is_nil, "nil-fulfillment", || {
        "a nil fulfillment meets no condition".into()
    })
}

/// A condition's kind, for the middle of a sentence.
pub(super) fn describe(condition: &Condition) -> String {
    match condition {
        Condition::Nil => "the nil condition".into(),
        Condition::UnlockHash(address) => format!("an unlock hash of type {}", address.kind.0),
        Condition::AtomicSwap(_) => "an atomic swap condition".into(),
        Condition::TimeLock(_) => "a time lock".into(),
        Condition::MultiSignature(_) => "a multisig condition".into(),
    }
}
