//! Shows the addresses of an explanation as people know them.

use alloc::{string::ToString, vec::Vec};

use super::{Address, Chain, Prefixes};
use crate::{Explanation, Role};

/// What holds for the rows at `depth` and below, until a shallower row.
#[derive(Clone, Copy)]
struct Scope {
    depth: usize,
    chain: Chain,
    network_id: Option<u32>,
}

impl Prefixes {
    /// Rewrites the address rows of `explanation` from cb58 to `X-avax1…`.
    ///
    /// `chain` is that of the explained type; a block inside a proposer block names its own, and
    /// a transaction inside a vertex is on the X-Chain. The prefix follows the network ID of the
    /// transaction that each address is in.
    pub fn respell(&self, explanation: &mut Explanation, chain: Chain) {
        let outermost = Scope {
            depth: 0,
            chain,
            network_id: None,
        };
        let mut scopes: Vec<Scope> = Vec::new();
        let mut after_base = false;
        for row in &mut explanation.rows {
            while scopes.pop_if(|scope| scope.depth > row.depth).is_some() {}
            let scope = *scopes.last().unwrap_or(&outermost);
            match row.type_name {
                Some("Address") => {
                    if let Some(Ok(address)) = row.bytes().map(Address::try_from) {
                        row.value = address
                            .on(scope.chain, self.hrp(scope.network_id))
                            .to_string();
                    }
                }
                Some(layer) if row.role == Role::Group => {
                    let chain = if layer.ends_with("x::Block") || layer.ends_with("Tx") {
                        Chain::X
                    } else {
                        Chain::P
                    };
                    scopes.push(Scope {
                        depth: row.depth + 1,
                        chain,
                        ..scope
                    });
                }
                _ if row.label == "network_id" => {
                    // The base's network is also that of the fields after it.
                    let depth = row.depth.saturating_sub(after_base.into());
                    scopes.push(Scope {
                        depth,
                        network_id: row.number().and_then(|id| id.try_into().ok()),
                        ..scope
                    });
                }
                _ => {}
            }
            after_base = row.label == "base";
        }
    }
}
