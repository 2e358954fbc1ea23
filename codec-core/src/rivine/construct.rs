//! Constructors and conversions for putting a transaction together.

use alloc::{boxed::Box, vec::Vec};

use super::{
    CoinCreation, CoinDestruction, CoinInput, CoinOutput, Condition, Currency, Fulfillment,
    InputLock, InputV0, LegacySwap, MinterDefinition, MultiSignature, OutputId, OutputV0,
    PublicKey, SignaturePair, SignaturePairs, Swap, SwapContract, SwapFulfillment, SwapSecret,
    TimeLock, Transaction, TransactionV0, TransactionV1, UnlockHash,
};

macro_rules! wrapped_by {
    ($target:ident { $($variant:ident($payload:ty)),* $(,)? }) => {$(
        impl From<$payload> for $target {
            fn from(payload: $payload) -> Self {
                Self::$variant(payload)
            }
        }
    )*};
}

wrapped_by!(Transaction {
    V0(TransactionV0),
    V1(TransactionV1),
    MinterDefinition(MinterDefinition),
    CoinCreation(CoinCreation),
    CoinDestruction(CoinDestruction),
});

wrapped_by!(Condition {
    UnlockHash(UnlockHash),
    AtomicSwap(SwapContract),
    TimeLock(TimeLock),
    MultiSignature(MultiSignature),
});

impl TimeLock {
    /// Holds `condition` back until `lock_time`: a block height, or from
    /// [`FIRST_TIMESTAMP`](Self::FIRST_TIMESTAMP) up a Unix time.
    pub fn new(lock_time: u64, condition: impl Into<Condition>) -> Self {
        Self {
            lock_time,
            condition: Box::new(condition.into()),
        }
    }
}

impl Swap {
    /// The receiver's claim, not yet signed.
    pub fn claim(public_key: PublicKey, secret: SwapSecret) -> Self {
        Self {
            public_key,
            signature: Vec::new(),
            secret,
        }
    }

    /// The sender's refund, not yet signed.
    pub fn refund(public_key: PublicKey) -> Self {
        Self::claim(public_key, SwapSecret::default())
    }

    /// The secret, unless this is a refund.
    pub fn revealed_secret(&self) -> Option<&SwapSecret> {
        (self.secret != SwapSecret::default()).then_some(&self.secret)
    }
}

impl Fulfillment {
    /// A single signature that `public_key` has yet to make.
    pub fn single_signature(public_key: PublicKey) -> Self {
        Self::SingleSignature(SignaturePair {
            public_key,
            signature: Vec::new(),
        })
    }

    /// A multisig fulfillment that nobody has signed yet.
    pub fn multi_signature() -> Self {
        Self::MultiSignature(SignaturePairs::default())
    }
}

impl From<Swap> for Fulfillment {
    fn from(swap: Swap) -> Self {
        Self::AtomicSwap(SwapFulfillment::Current(swap))
    }
}

impl From<LegacySwap> for Fulfillment {
    fn from(swap: LegacySwap) -> Self {
        Self::AtomicSwap(SwapFulfillment::Legacy(Box::new(swap)))
    }
}

impl From<InputLock> for Fulfillment {
    fn from(lock: InputLock) -> Self {
        match lock {
            InputLock::SingleSignature {
                public_key,
                signature,
            } => Self::SingleSignature(SignaturePair {
                public_key,
                signature,
            }),
            InputLock::AtomicSwap { contract, swap } => LegacySwap { contract, swap }.into(),
        }
    }
}

impl CoinInput {
    /// Spends the output `parent_id`.
    pub fn new(parent_id: OutputId, fulfillment: impl Into<Fulfillment>) -> Self {
        Self {
            parent_id,
            fulfillment: fulfillment.into(),
        }
    }
}

impl From<InputV0> for CoinInput {
    fn from(input: InputV0) -> Self {
        Self::new(input.parent_id, input.unlocker)
    }
}

impl CoinOutput {
    /// Pays `value` to an address or any other condition.
    pub fn new(value: impl Into<Currency>, condition: impl Into<Condition>) -> Self {
        Self {
            value: value.into(),
            condition: condition.into(),
        }
    }
}

impl From<OutputV0> for CoinOutput {
    fn from(output: OutputV0) -> Self {
        Self::new(output.value, output.unlock_hash)
    }
}
