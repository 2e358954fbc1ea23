//! Credentials against the outputs that they spend.

use codec_core::{
    ErrorKind, Message,
    avalanche::{
        Id, NodeId, Spending, c, nftfx, p, propertyfx,
        secp256k1fx::{self, Input, OutputOwners, TransferInput, TransferOutput},
        x,
    },
};

use crate::support::{ASSET, key, rule, utxo_id};

const NOW: u64 = 1000;

/// Two of the keys 1, 2 and 3.
fn owners() -> OutputOwners {
    OutputOwners::new(2, [1, 2, 3].map(|seed| key(seed).address()))
}

fn funds() -> TransferOutput {
    TransferOutput {
        amount: 50,
        owners: owners(),
    }
}

fn x_utxo(index: u32, output: impl Into<x::Output>) -> x::Utxo {
    x::Utxo {
        utxo_id: utxo_id(index),
        asset_id: ASSET,
        output: output.into(),
    }
}

fn indices(signature_indices: &[u32]) -> Input {
    Input {
        signature_indices: signature_indices.into(),
    }
}

fn x_base(inputs: Vec<x::TransferableInput>) -> x::BaseTx {
    x::BaseTx {
        inputs,
        ..x::BaseTx::new(1, ASSET)
    }
}

#[test]
fn the_named_owners_must_sign_in_order() {
    let utxos = [x_utxo(0, funds())];
    let spending = Spending::new(&utxos, NOW);
    let (one, three) = (key(1), key(3));
    assert_eq!(
        rule(utxos[0].spend(&[one.address(), key(4).address()])),
        "too-few-signers"
    );
    let input = utxos[0].spend(&[one.address(), three.address()]).unwrap();
    let unsigned = x::UnsignedTx::from(x_base(vec![input]));
    assert_eq!(unsigned.signature_counts(), [2]);
    assert_eq!(
        rule(unsigned.clone().sign_for(&spending, &[&one, &key(2)])),
        "missing-key"
    );

    let tx = unsigned
        .sign_for(&spending, &[&three, &key(4), &one])
        .unwrap();
    assert_eq!(tx.verify(&spending), Ok(()));

    let signatures = tx.credentials[0].signatures().unwrap();
    let [first, second] = signatures.try_into().unwrap();
    let verify = |signatures| {
        tx.unsigned
            .clone()
            .with_signatures(signatures)
            .verify(&spending)
    };
    let swapped = verify(vec![vec![second, first]]).unwrap_err();
    assert_eq!(
        (swapped.rule(), &*swapped.path()),
        (Some("wrong-signer"), "credentials[0].signatures[0]")
    );
    assert_eq!(rule(verify(vec![vec![first]])), "signature-count");
    assert_eq!(rule(verify(vec![])), "credential-count");
    assert_eq!(
        verify(vec![vec![first, [0; 65].into()]])
            .unwrap_err()
            .kind(),
        ErrorKind::Signature
    );

    let mut altered = tx.clone();
    altered.unsigned = x::BaseTx {
        memo: vec![1],
        ..tx.unsigned.base().clone()
    }
    .into();
    assert_eq!(rule(altered.verify(&spending)), "wrong-signer");
    altered.credentials[0] = x::Credential::TransferOutput(Box::new(funds()));
    assert_eq!(rule(altered.verify(&spending)), "credential-type");
    assert_eq!(rule(altered.signers()), "credential-type");
}

#[test]
fn an_input_must_match_its_utxo() {
    let locked = TransferOutput {
        amount: 50,
        owners: OutputOwners {
            locktime: NOW + 1,
            ..owners()
        },
    };
    let utxos = [
        x_utxo(0, funds()),
        x_utxo(1, locked),
        x_utxo(2, secp256k1fx::MintOutput { owners: owners() }),
    ];
    let input = |index, asset_id, amount, signers: &[u32]| x::TransferableInput {
        utxo_id: utxo_id(index),
        asset_id,
        input: TransferInput {
            amount,
            input: indices(signers),
        }
        .into(),
    };
    let sign = |inputs, time| {
        let keys = [&key(1), &key(2), &key(3)];
        x::UnsignedTx::from(x_base(inputs)).sign_for(&Spending::new(&utxos, time), &keys)
    };
    for (input, expected) in [
        (input(9, ASSET, 50, &[0, 1]), "unknown-utxo"),
        (input(0, Id([2; 32]), 50, &[0, 1]), "wrong-asset"),
        (input(0, ASSET, 49, &[0, 1]), "wrong-amount"),
        (input(0, ASSET, 50, &[0]), "too-few-signers"),
        (input(0, ASSET, 50, &[0, 1, 2]), "too-many-signers"),
        (input(0, ASSET, 50, &[1, 1]), "indices-unsorted"),
        (input(0, ASSET, 50, &[0, 3]), "unknown-signer"),
        (input(1, ASSET, 50, &[0, 1]), "time-locked"),
        (input(2, ASSET, 50, &[0, 1]), "wrong-utxo-type"),
    ] {
        let error = sign(vec![input], NOW).unwrap_err();
        assert_eq!(error.rule(), Some(expected));
        assert!(error.path().starts_with("inputs[0]"), "{error}");
    }
    assert_eq!(
        rule(sign(vec![input(0, ASSET, 50, &[0, 1]); 2], NOW)),
        "double-spend"
    );
    assert!(sign(vec![input(1, ASSET, 50, &[0, 1])], NOW + 1).is_ok());
}

#[test]
fn each_operation_takes_its_own_utxo_and_credential() {
    let input = || indices(&[0, 2]);
    let mint = secp256k1fx::MintOutput { owners: owners() };
    let token = nftfx::TransferOutput {
        group_id: 4,
        payload: vec![1],
        owners: owners(),
    };
    let property_mint = propertyfx::MintOutput { owners: owners() };
    let property = propertyfx::OwnedOutput { owners: owners() };
    let mut utxos = [
        x_utxo(0, mint.clone()),
        x_utxo(
            1,
            nftfx::MintOutput {
                group_id: 4,
                owners: owners(),
            },
        ),
        x_utxo(2, token.clone()),
        x_utxo(3, property_mint.clone()),
        x_utxo(4, property.clone()),
        x_utxo(5, funds()),
    ];
    let operations: [x::Operation; _] = [
        secp256k1fx::MintOperation {
            mint_input: input(),
            mint_output: mint,
            transfer_output: funds(),
        }
        .into(),
        nftfx::MintOperation {
            mint_input: input(),
            group_id: 4,
            payload: vec![],
            outputs: vec![],
        }
        .into(),
        nftfx::TransferOperation {
            input: input(),
            output: token.clone(),
        }
        .into(),
        propertyfx::MintOperation {
            mint_input: input(),
            mint_output: property_mint,
            owned_output: property,
        }
        .into(),
        propertyfx::BurnOperation { input: input() }.into(),
    ];
    let operations = (0..)
        .zip(operations)
        .map(|(index, operation)| x::TransferableOp {
            asset_id: ASSET,
            input_ids: vec![utxo_id(index)],
            operation,
        });
    let base = x_base(vec![utxos[5].spend(&owners().addresses).unwrap()]);
    let unsigned = x::UnsignedTx::from(x::OperationTx {
        base,
        operations: operations.collect(),
    });
    let tx = unsigned
        .sign_for(&Spending::new(&utxos, NOW), &[&key(1), &key(2), &key(3)])
        .unwrap();
    let types = tx
        .credentials
        .iter()
        .map(|credential| credential.to_bytes().unwrap()[3]);
    assert_eq!(Vec::from_iter(types), [9, 9, 14, 14, 19, 19]);
    assert_eq!(
        tx.validate().and(tx.verify(&Spending::new(&utxos, NOW))),
        Ok(())
    );

    let strangers = OutputOwners::new(2, [4, 5, 6].map(|seed| key(seed).address()));
    for (index, output, expected) in [
        (4, funds().into(), "wrong-utxo-type"),
        (
            3,
            propertyfx::MintOutput {
                owners: strangers.clone(),
            }
            .into(),
            "operation-mismatch",
        ),
        (
            2,
            nftfx::TransferOutput {
                payload: vec![2],
                ..token
            }
            .into(),
            "operation-mismatch",
        ),
        (
            1,
            nftfx::MintOutput {
                group_id: 5,
                owners: owners(),
            }
            .into(),
            "operation-mismatch",
        ),
        (
            0,
            secp256k1fx::MintOutput { owners: strangers }.into(),
            "operation-mismatch",
        ),
    ] {
        utxos[index].output = output;
        let error = tx.verify(&Spending::new(&utxos, NOW)).unwrap_err();
        assert_eq!(
            (error.rule(), error.path()),
            (Some(expected), format!("unsigned.operations[{index}]"))
        );
    }
}

#[test]
fn a_stake_lock_is_repeated_until_it_ends() {
    let output = p::LockOut {
        locktime: NOW + 1,
        output: funds(),
    }
    .into();
    let utxos = [p::Utxo {
        utxo_id: utxo_id(0),
        asset_id: ASSET,
        output,
    }];
    let locked = utxos[0].spend(&owners().addresses).unwrap();
    let plain = locked.input.transfer().clone();
    let sign = |input: p::Input, time| {
        let inputs = vec![p::TransferableInput {
            input,
            ..locked.clone()
        }];
        let unsigned = p::UnsignedTx::from(p::BaseTx {
            inputs,
            ..p::BaseTx::new(1, Id::ZERO)
        });
        unsigned.sign_for(&Spending::new(&utxos, time), &[&key(1), &key(2), &key(3)])
    };
    assert!(sign(locked.input.clone(), NOW).is_ok());
    assert!(sign(locked.input.clone(), NOW + 1).is_ok());
    assert!(sign(plain.clone().into(), NOW + 1).is_ok());
    assert_eq!(rule(sign(plain.clone().into(), NOW)), "lock-mismatch");
    assert_eq!(
        rule(sign(
            p::LockIn {
                locktime: NOW,
                input: plain
            }
            .into(),
            NOW
        )),
        "lock-mismatch"
    );
}

#[test]
fn an_authorization_is_signed_last() {
    let utxos = [p::Utxo {
        utxo_id: utxo_id(0),
        asset_id: ASSET,
        output: funds().into(),
    }];
    let authority = OutputOwners::from(key(4).address());
    let inputs = vec![utxos[0].spend(&owners().addresses).unwrap()];
    let unsigned = p::UnsignedTx::from(p::RemoveSubnetValidatorTx {
        base: p::BaseTx {
            inputs,
            ..p::BaseTx::new(1, Id::ZERO)
        },
        node_id: NodeId([1; 20]),
        subnet_id: ASSET,
        subnet_auth: authority.input(&[key(4).address()]).unwrap().into(),
    });
    assert_eq!(unsigned.signature_counts(), [2, 1]);
    let spending = Spending::new(&utxos, NOW).with_authority(&authority);
    let tx = unsigned
        .sign_for(&spending, &[&key(1), &key(2), &key(3), &key(4)])
        .unwrap();
    let path = |spending| tx.verify(&spending).unwrap_err().path();
    assert_eq!(path(Spending::new(&[], NOW)), "unsigned.base.inputs[0]");
    assert_eq!(path(Spending::new(&utxos, NOW)), "unsigned.subnet_auth");
    assert_eq!(tx.signers().unwrap()[1], [key(4).public_key()]);
    assert_eq!(tx.verify(&spending), Ok(()));
    assert_eq!(
        rule(tx.verify(&Spending::new(&utxos, NOW))),
        "unknown-authority"
    );
    assert_eq!(
        rule(tx.verify(&spending.with_authority(&key(5).address().into()))),
        "wrong-signer"
    );
}

#[test]
fn the_c_chain_spends_accounts_and_exported_utxos() {
    let (payer, utxos) = (key(1), [x_utxo(0, funds())]);
    let (address, spending) = (payer.public_key().eth_address(), Spending::new(&utxos, NOW));
    let export = c::UnsignedTx::from(c::ExportTx {
        network_id: 1,
        blockchain_id: ASSET,
        destination_chain: Id::ZERO,
        inputs: vec![c::EvmInput {
            address,
            amount: 5,
            asset_id: ASSET,
            nonce: 0,
        }],
        exported_outputs: vec![c::TransferableOutput::new(ASSET, 4, payer.address())],
    });
    assert_eq!(export.signature_counts(), [1]);
    assert_eq!(
        export
            .clone()
            .sign_for(&spending, &[&payer])
            .unwrap()
            .verify(&spending),
        Ok(())
    );
    assert_eq!(
        rule(export.sign(&[&[&key(2)]]).unwrap().verify(&spending)),
        "wrong-signer"
    );

    let import = c::UnsignedTx::from(c::ImportTx {
        network_id: 1,
        blockchain_id: ASSET,
        source_chain: Id::ZERO,
        imported_inputs: vec![
            utxos[0]
                .spend(&[payer.address(), key(2).address()])
                .unwrap(),
        ],
        outputs: vec![c::EvmOutput {
            address,
            amount: 49,
            asset_id: ASSET,
        }],
    });
    let tx = import.sign_for(&spending, &[&payer, &key(2)]).unwrap();
    assert_eq!(tx.verify(&spending), Ok(()));
    assert_eq!(rule(tx.verify(&Spending::new(&[], NOW))), "unknown-utxo");
}
