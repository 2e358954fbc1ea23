//! The rules with a condition, and the paths that they report.

use codec_core::quilibrium::v2_1::{
    Authority, FeeBasis, FeeType, MintBehavior, ProofBasis, ProposalVote, ShardSplit,
    TokenBehavior, TokenConfiguration, TokenMintStrategy,
};

use crate::{valid, verdict};

#[test]
fn a_mint_strategy_is_checked_as_far_as_it_is_used() {
    let mut token: TokenConfiguration = valid();
    token.supply = vec![1];
    let mut minting = |behavior, mint_behavior| {
        token.behavior = behavior;
        token.mint_strategy = Some(TokenMintStrategy {
            mint_behavior,
            proof_basis: ProofBasis::NONE,
            verkle_root: Vec::new(),
            authority: Some(Authority {
                key_type: 9,
                ..valid()
            }),
            payment_address: vec![1],
            fee_basis: Some(FeeBasis {
                fee_type: FeeType::PER_UNIT,
                baseline: Vec::new(),
            }),
        });
        verdict(&token)
    };
    let mintable = TokenBehavior::MINTABLE | TokenBehavior::BURNABLE;
    assert_eq!(minting(TokenBehavior::BURNABLE, MintBehavior(5)), "ok");
    assert_eq!(minting(mintable, MintBehavior::PROOF), "ok");
    for (mint_behavior, expected) in [
        (
            MintBehavior::AUTHORITY,
            "key-type-value in mint_strategy.authority.key_type",
        ),
        (
            MintBehavior::SIGNATURE,
            "key-type-value in mint_strategy.authority.key_type",
        ),
        (
            MintBehavior::PAYMENT,
            "baseline-empty in mint_strategy.fee_basis.baseline",
        ),
        (
            MintBehavior(5),
            "mint-behavior-value in mint_strategy.mint_behavior",
        ),
    ] {
        assert_eq!(minting(mintable, mint_behavior), expected);
    }
}

#[test]
fn only_a_shard_may_vote_with_the_long_signature() {
    let mut vote: ProposalVote = valid();
    vote.public_key_signature_bls48581
        .as_mut()
        .unwrap()
        .signature = vec![0; 590];
    vote.filter = vec![1; 32];
    assert_eq!(verdict(&vote), "ok");
    vote.filter.clear();
    assert_eq!(
        verdict(&vote),
        "signature-length in public_key_signature_bls48581.signature"
    );
}

#[test]
fn a_split_names_the_shard_at_fault() {
    let mut split = ShardSplit {
        shard_address: vec![7; 32],
        ..valid()
    };
    let mut with_second = |shard: Vec<u8>| {
        split.proposed_shards = vec![vec![7; 33], shard];
        verdict(&split)
    };
    assert_eq!(with_second(vec![7; 34]), "ok");
    assert_eq!(
        with_second(vec![7; 32]),
        "proposed-shards-length in proposed_shards[1]"
    );
    assert_eq!(
        with_second(vec![7; 35]),
        "proposed-shards-length in proposed_shards[1]"
    );
    assert_eq!(
        with_second([&[7; 31][..], &[8, 7]].concat()),
        "shard-prefix in proposed_shards[1]"
    );
}
