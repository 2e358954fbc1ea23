//! The rules of proposer blocks that span several fields.

use alloc::format;

use super::{Body, Epoch, StatelessBlock, StatelessGraniteBlock};
use crate::{
    Error,
    avalanche::rules::{Verdict, broken},
};

pub(super) fn stateless(block: &StatelessBlock) -> Verdict {
    signed_by_someone(&block.body, &block.signature)
}

pub(super) fn granite(block: &StatelessGraniteBlock) -> Verdict {
    signed_by_someone(&block.body.body, &block.signature)
}

fn signed_by_someone(body: &Body, signature: &[u8]) -> Verdict {
    if body.certificate.is_empty() && !signature.is_empty() {
        let message = format!(
            "a signature of {} bytes, but no certificate",
            signature.len()
        );
        return broken("unexpected-signature", "signature", message);
    }
    Ok(())
}

pub(super) fn epoch(epoch: &Epoch) -> Verdict {
    match epoch {
        Epoch {
            p_chain_height: 0,
            number: 0,
            start_time: 0,
        } => Err(Error::broken_rule(
            "zero-epoch",
            "the height, the number and the start are all 0",
        )),
        _ => Ok(()),
    }
}
