//! Transactions against a network's constants.

use codec_core::{
    Message,
    avalanche::{
        Address, Id, NetworkConstants, Spending, c, fuji,
        mainnet::{AVAX, C_CHAIN, P_CHAIN, X_CHAIN},
        p,
        secp256k1fx::{Input, TransferInput, TransferOutput},
        x,
    },
};

use crate::support::{ASSET, bytes, cases, rule, utxo_id};

const MAINNET: NetworkConstants = NetworkConstants::MAINNET;
const ME: Address = Address([1; 20]);

fn p_output(amount: u64, until: u64, owner: Address) -> p::TransferableOutput {
    let output = TransferOutput {
        amount,
        owners: owner.into(),
    };
    let output = match until {
        0 => output.into(),
        locktime => p::LockOut { locktime, output }.into(),
    };
    p::TransferableOutput {
        asset_id: AVAX,
        output,
    }
}

fn p_utxo(index: u32, amount: u64, until: u64) -> p::Utxo {
    let output = p_output(amount, until, ME).output;
    p::Utxo {
        utxo_id: utxo_id(index),
        asset_id: AVAX,
        output,
    }
}

fn p_base(utxos: &[p::Utxo], outputs: Vec<p::TransferableOutput>) -> p::BaseTx {
    let inputs = utxos
        .iter()
        .map(|utxo| utxo.spend(&[ME]).unwrap())
        .collect();
    p::BaseTx {
        inputs,
        outputs,
        ..p::BaseTx::new(1, P_CHAIN)
    }
}

/// Spends 50 and pays `change`.
fn p_paying(change: u64) -> p::BaseTx {
    p_base(&[p_utxo(0, 50, 0)], vec![p_output(change, 0, ME)])
}

fn x_input(asset_id: Id) -> x::TransferableInput {
    let input = Input {
        signature_indices: vec![0],
    };
    let input = TransferInput { amount: 50, input }.into();
    x::TransferableInput {
        utxo_id: utxo_id(0),
        asset_id,
        input,
    }
}

#[test]
fn fuji_has_the_ids_of_its_genesis() {
    assert_eq!(
        [fuji::AVAX, fuji::X_CHAIN, fuji::C_CHAIN].map(|id| id.to_string()),
        [
            "U8iRqJoiJm8xZHAacmvYyZVwqQx6uDNtQeP3CQ6fcgQk3JqnK",
            "2JVSBoinj9C2J33VntvzYtVJNZdN2NKiwwKjcumHUWEb5DbBrm",
            "yH8D7ThNJkxmtkuv2jgBa4P1Rn3Qpr4pPr7QYNfcdoS6k6HWp",
        ]
    );
}

#[test]
fn p_inputs_cover_the_outputs_and_the_fee() {
    let overspent = p::UnsignedTx::from(p_paying(99));
    assert_eq!(overspent.validate(), Ok(()));
    assert_eq!(
        rule(overspent.check_network(&MAINNET)),
        "insufficient-funds"
    );
    assert_eq!(rule(overspent.burned(AVAX)), "insufficient-funds");
    assert_eq!(overspent.burned(ASSET), Ok(0));

    let tx = p::UnsignedTx::from(p_paying(45));
    assert_eq!(tx.burned(AVAX), Ok(5));
    assert_eq!(tx.check_network(&MAINNET.with_fee(5)), Ok(()));
    assert_eq!(
        rule(tx.check_network(&MAINNET.with_fee(6))),
        "insufficient-funds"
    );
    assert_eq!(
        rule(tx.check_network(&MAINNET.with_fee(u64::MAX))),
        "amount-overflow"
    );
    assert_eq!(
        rule(tx.check_network(&NetworkConstants::FUJI)),
        "wrong-network"
    );
    let elsewhere = p::UnsignedTx::from(p::BaseTx::new(1, X_CHAIN));
    assert_eq!(rule(elsewhere.check_network(&MAINNET)), "wrong-chain");

    let by_nodes = p::UnsignedTx::from(p::AdvanceTimeTx { time: 1 });
    assert_eq!(by_nodes.check_network(&MAINNET.with_fee(5)), Ok(()));
}

#[test]
fn exports_and_l1_balances_count_as_paid() {
    let export = |amount, destination_chain| {
        let exported_outputs = vec![p_output(amount, 0, ME)];
        let tx = p::ExportTx {
            base: p_paying(45),
            destination_chain,
            exported_outputs,
        };
        p::UnsignedTx::from(tx).check_network(&MAINNET)
    };
    assert_eq!(export(5, C_CHAIN), Ok(()));
    assert_eq!(rule(export(6, C_CHAIN)), "insufficient-funds");
    assert_eq!(rule(export(5, fuji::C_CHAIN)), "unknown-chain");
    assert_eq!(rule(export(5, P_CHAIN)), "same-chain");

    let top_up = |balance| {
        let tx = p::IncreaseL1ValidatorBalanceTx {
            base: p_paying(45),
            validation_id: ASSET,
            balance,
        };
        p::UnsignedTx::from(tx).check_network(&MAINNET)
    };
    assert_eq!(top_up(5), Ok(()));
    assert_eq!(rule(top_up(6)), "insufficient-funds");
}

#[test]
fn only_the_primary_network_is_staked_in_the_native_asset() {
    let other_asset = NetworkConstants::new(1, ASSET);
    let delegate = |subnet_id| {
        p::UnsignedTx::from(p::AddPermissionlessDelegatorTx {
            base: p_paying(10),
            validator: p::Validator {
                node_id: [1; 20].into(),
                start: 0,
                end: 1,
                weight: 40,
            },
            subnet_id,
            stake: vec![p_output(40, 0, ME)],
            rewards_owner: ME.into(),
        })
    };
    assert_eq!(delegate(Id::ZERO).burned(AVAX), Ok(0));
    assert_eq!(delegate(Id::ZERO).check_network(&MAINNET), Ok(()));
    let error = delegate(Id::ZERO).check_network(&other_asset).unwrap_err();
    assert_eq!(
        (error.rule(), &*error.path()),
        (Some("not-native-asset"), "stake[0].asset_id")
    );
    assert_eq!(delegate(ASSET).check_network(&other_asset), Ok(()));
}

#[test]
fn a_transformed_subnet_has_its_own_asset_and_funds_its_rewards() {
    let cases = cases("generated", "p.UnsignedTx");
    let mut txs = cases
        .iter()
        .map(|case| p::UnsignedTx::from_bytes(&bytes(&case["hex"])));
    let found = txs.find_map(|tx| match tx {
        Ok(p::UnsignedTx::TransformSubnet(tx)) => Some(tx),
        _ => None,
    });
    let transform = |maximum_supply, network| {
        let (base, asset_id, initial_supply) = (p_paying(45), AVAX, 100);
        let tx = found.clone().unwrap();
        let tx = p::TransformSubnetTx {
            base,
            asset_id,
            initial_supply,
            maximum_supply,
            ..tx
        };
        p::UnsignedTx::from(tx).check_network(&network)
    };
    assert_eq!(rule(transform(105, MAINNET)), "native-asset");
    assert_eq!(transform(105, NetworkConstants::new(1, ASSET)), Ok(()));
    assert_eq!(
        rule(transform(106, NetworkConstants::new(1, ASSET))),
        "insufficient-funds"
    );
}

#[test]
fn locked_funds_stay_locked() {
    let utxos = [p_utxo(0, 40, 2000), p_utxo(1, 10, 0)];
    let check = |outputs: &[(u64, u64, Address)], time, fee| {
        let outputs = outputs
            .iter()
            .map(|&(amount, until, owner)| p_output(amount, until, owner));
        let tx = p::UnsignedTx::from(p_base(&utxos, outputs.collect()));
        tx.check_locks(&Spending::new(&utxos, time), &MAINNET.with_fee(fee))
    };
    assert_eq!(check(&[(40, 2000, ME), (9, 0, ME)], 1999, 1), Ok(()));
    assert_eq!(check(&[(30, 2000, ME), (20, 2000, ME)], 1999, 0), Ok(()));
    assert_eq!(check(&[(50, 0, ME)], 2000, 0), Ok(()));
    for (outputs, fee) in [
        (&[(11, 0, ME)][..], 0),
        (&[(40, 2001, ME)], 0),
        (&[(40, 2000, Address([2; 20]))], 0),
        (&[(30, 2000, ME), (10, 0, ME)], 1),
    ] {
        assert_eq!(rule(check(outputs, 1999, fee)), "locked-funds");
    }
    let tx = p::UnsignedTx::from(p_base(&utxos, vec![]));
    assert_eq!(
        rule(tx.check_locks(&Spending::new(&utxos[1..], 0), &MAINNET)),
        "unknown-utxo"
    );
}

#[test]
fn x_pays_its_fee_in_the_native_asset() {
    let tx = |asset_id| {
        x::UnsignedTx::from(x::BaseTx {
            inputs: vec![x_input(asset_id)],
            outputs: vec![x::TransferableOutput::new(asset_id, 45, ME)],
            ..x::BaseTx::new(1, X_CHAIN)
        })
    };
    assert_eq!(tx(AVAX).check_network(&MAINNET.with_fee(5)), Ok(()));
    assert_eq!(tx(ASSET).burned(ASSET), Ok(5));
    assert_eq!(
        rule(tx(ASSET).check_network(&MAINNET.with_fee(5))),
        "insufficient-funds"
    );
    let elsewhere = x::UnsignedTx::from(x::BaseTx::new(1, fuji::X_CHAIN));
    assert_eq!(rule(elsewhere.check_network(&MAINNET)), "wrong-chain");
    assert_eq!(
        elsewhere.check_network(&NetworkConstants::new(1, AVAX)),
        Ok(())
    );
}

#[test]
fn c_moves_the_native_asset_and_covers_its_accounts() {
    let address = [1; 20].into();
    let import = |asset_id, amount| {
        c::UnsignedTx::from(c::ImportTx {
            network_id: 1,
            blockchain_id: C_CHAIN,
            source_chain: X_CHAIN,
            imported_inputs: vec![x_input(asset_id)],
            outputs: vec![c::EvmOutput {
                address,
                amount,
                asset_id,
            }],
        })
    };
    let export = |asset_id, amount| {
        c::UnsignedTx::from(c::ExportTx {
            network_id: 1,
            blockchain_id: C_CHAIN,
            destination_chain: P_CHAIN,
            inputs: vec![c::EvmInput {
                address,
                amount: 50,
                asset_id,
                nonce: 0,
            }],
            exported_outputs: vec![x::TransferableOutput::new(asset_id, amount, ME)],
        })
    };
    let network = MAINNET.with_fee(5);
    for tx in [&import as &dyn Fn(Id, u64) -> c::UnsignedTx, &export] {
        assert_eq!(tx(AVAX, 45).burned(AVAX), Ok(5));
        assert_eq!(tx(AVAX, 45).check_network(&network), Ok(()));
        assert_eq!(
            rule(tx(AVAX, 46).check_network(&network)),
            "insufficient-funds"
        );
        assert_eq!(
            rule(tx(ASSET, 45).check_network(&network)),
            "not-native-asset"
        );
    }
}
