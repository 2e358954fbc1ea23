//! Signing in turns, and the checks against a network.

use codec_core::{
    Message,
    avalanche::{
        Id, NodeId, SecretKey, SignedTx, Spending, c, fuji, p,
        secp256k1fx::{Input, OutputOwners, Signature, TransferOutput},
    },
};

use crate::tool::{Run, bytes, codec, command, run, sample};

const UTXO: &str = "--utxo samples/multisig-utxo.hex";

fn secret(number: u8) -> String {
    format!("{number:064x}")
}

fn key(number: u8) -> SecretKey {
    secret(number).parse().unwrap()
}

fn hex(message: &impl Message) -> String {
    const_hex::encode(message.to_bytes().unwrap())
}

fn sign(keys: &[u8], flags: &str, tx: &str) -> Run {
    let keys: Vec<_> = keys.iter().map(|&number| secret(number)).collect();
    let mut command = command(&format!("sign {flags}"));
    run(command
        .env("CODEC_SECRET_KEY", keys.join("\n"))
        .write_stdin(tx))
}

/// Spends a UTXO of the keys 2 and 1, in that order.
fn two_of_two() -> p::UnsignedTx {
    p::UnsignedTx::from_bytes(&bytes(&sample("multisig-unsigned-tx"))).unwrap()
}

fn at_once() -> p::Tx {
    two_of_two().sign(&[&[&key(2), &key(1)]]).unwrap()
}

fn utxo(index: u32, output: impl Into<p::Output>) -> p::Utxo {
    let mut utxo = p::Utxo::from_bytes(&bytes(&sample("multisig-utxo"))).unwrap();
    (utxo.utxo_id.output_index, utxo.output) = (index, output.into());
    utxo
}

fn funds(keys: &[u8]) -> TransferOutput {
    let addresses = keys.iter().map(|&number| key(number).address());
    TransferOutput {
        amount: 50,
        owners: OutputOwners::new(keys.len() as u32, addresses),
    }
}

fn spending(utxos: &[p::Utxo]) -> (p::BaseTx, String) {
    let spend = |utxo: &p::Utxo| {
        utxo.spend(&utxo.output.transfer().owners.addresses)
            .unwrap()
    };
    let inputs = utxos.iter().map(spend).collect();
    let flags = utxos
        .iter()
        .map(|utxo| format!(" --utxo {}", hex(utxo)))
        .collect();
    (
        p::BaseTx {
            inputs,
            ..p::BaseTx::new(5, Id::ZERO)
        },
        flags,
    )
}

#[test]
fn a_two_of_two_in_either_order_gives_the_bytes_of_signing_at_once() {
    let (unsigned, whole) = (hex(&two_of_two()), hex(&at_once()));
    assert_eq!(sign(&[1, 2], UTXO, &unsigned).ok(), whole);
    sign(&[1], UTXO, &unsigned).fails(1, &["missing-key", "--partial"]);
    sign(&[3], &format!("--partial {UTXO}"), &unsigned).fails(1, &["missing-key"]);
    sign(&[1], "--partial", &unsigned).fails(2, &["cannot tell"]);

    for (first, second, numbers) in [(1, 2, ["0,1", "1,0"]), (2, 1, ["1,0", "0,1"])] {
        let half = sign(&[first], &format!("--partial {UTXO}"), &unsigned);
        let half = half.ok();
        assert_eq!(
            sign(
                &[first],
                &format!("--partial --signers {}", numbers[0]),
                &unsigned
            )
            .ok(),
            half
        );
        for flags in [UTXO, "", "--partial", &format!("--signers {}", numbers[1])] {
            assert_eq!(sign(&[second], flags, half).ok(), whole);
        }
        assert_eq!(sign(&[first, second], "", half).ok(), whole);
        assert_eq!(sign(&[first], UTXO, half).ok(), half);
        assert_eq!(sign(&[first], "", half).ok(), half);
        sign(&[3], UTXO, half).fails(1, &["missing-key"]);
    }
}

#[test]
fn a_subnet_authorization_signs_in_either_order() {
    let (base, utxo) = spending(&[utxo(0, funds(&[1]))]);
    let unsigned = p::UnsignedTx::from(p::RemoveSubnetValidatorTx {
        base,
        node_id: NodeId([8; 20]),
        subnet_id: Id([5; 32]),
        subnet_auth: Input {
            signature_indices: vec![0],
        }
        .into(),
    });
    let owner = format!("--owner {}", hex(&p::Owner::from(key(2).address())));
    let both = format!("{utxo} {owner}");
    let whole = hex(&unsigned.clone().sign(&[&[&key(1)], &[&key(2)]]).unwrap());
    for [(first, own), (second, other)] in [[(1, &utxo), (2, &owner)], [(2, &owner), (1, &utxo)]] {
        let half = sign(&[first], &format!("--partial {own}"), &hex(&unsigned));
        assert_eq!(
            sign(&[first], &format!("--partial {both}"), &hex(&unsigned)).ok(),
            half.ok()
        );
        for flags in [other, &both, ""] {
            assert_eq!(sign(&[second], flags, half.ok()).ok(), whole);
        }
        // The first key again would make it look complete.
        sign(&[first], "", half.ok()).fails(2, &["cannot tell"]);
    }
    let without_last = hex(&unsigned.sign(&[&[&key(1)]]).unwrap());
    assert_eq!(sign(&[2], "", &without_last).ok(), whole);
}

#[test]
fn without_utxos_a_key_fills_only_places_that_wait_for_one_signer() {
    let next = |utxos: &[p::Utxo]| {
        let (base, flags) = spending(utxos);
        let unsigned = hex(&p::UnsignedTx::from(base));
        let half = sign(&[1], &format!("--partial {flags}"), &unsigned);
        (
            sign(&[2], "", half.ok()),
            sign(&[1, 2], &format!("--partial {flags}"), &unsigned),
        )
    };
    let (guessed, told) = next(&[utxo(0, funds(&[1, 2])), utxo(1, funds(&[1, 2]))]);
    assert_eq!(guessed.ok(), told.ok());
    let (guessed, _) = next(&[
        utxo(0, funds(&[1])),
        utxo(1, funds(&[2])),
        utxo(2, funds(&[3])),
    ]);
    guessed.fails(2, &["cannot tell"]);
}

#[test]
fn sign_keeps_every_signature_beside_an_open_place() {
    let (base, utxos) = spending(&[utxo(0, funds(&[1, 2])), utxo(1, funds(&[3]))]);
    let unsigned = p::UnsignedTx::from(base);
    for pattern in 1..7 {
        let mut before = unsigned.clone().with_open_places();
        for (bit, (_, held)) in before.places_mut().enumerate() {
            if pattern >> bit & 1 == 1 {
                *held = key(9).sign_hash(&[bit as u8; 32]);
            }
        }
        for flags in [&utxos, "--signers 1,2 --signers 3"] {
            let after = bytes(sign(&[1, 2, 3], flags, &hex(&before)).ok());
            let after = p::Tx::from_bytes(&after).unwrap();
            assert_eq!(after.open_places().count(), 0);
            assert!(
                before
                    .places()
                    .zip(after.places())
                    .all(|(old, new)| old.1.is_open() || old == new)
            );
        }
    }
}

#[test]
fn the_accounts_of_an_export_need_no_utxo() {
    let input = |number| c::EvmInput {
        address: key(number).public_key().eth_address(),
        amount: 1,
        asset_id: fuji::AVAX,
        nonce: 0,
    };
    let unsigned = c::UnsignedTx::from(c::ExportTx {
        network_id: 5,
        blockchain_id: fuji::C_CHAIN,
        destination_chain: Id::ZERO,
        inputs: vec![input(1), input(2)],
        exported_outputs: vec![],
    });
    let half = sign(&[2], "-t avalanche.c.UnsignedTx --partial", &hex(&unsigned));
    let whole = unsigned
        .sign_for(&Spending::new(&[], 0), &[&key(1), &key(2)])
        .unwrap();
    assert_eq!(sign(&[1], "-t avalanche.c.Tx", half.ok()).ok(), hex(&whole));
}

#[test]
fn a_fully_signed_transaction_is_signed_anew_with_a_remark() {
    let anew = sign(&[1, 2], "--signers 1,2", &hex(&at_once()));
    assert_eq!(
        anew.ok(),
        hex(&two_of_two().sign(&[&[&key(1), &key(2)]]).unwrap())
    );
    assert!(anew.stderr.contains("replaced"));
}

#[test]
fn verify_names_who_has_signed_and_what_is_open() {
    let half = sample("multisig-half-signed-tx");
    let [one, two] = [1, 2].map(|number| {
        key(number)
            .address()
            .on("P".parse().unwrap(), "fuji".parse().unwrap())
    });
    let run = codec("verify", &half);
    assert_eq!(
        run.fails(1, &["open-places"]).stdout,
        format!("open: credentials[0].signatures[0]\n{one}\n")
    );
    let run = codec(&format!("verify {UTXO}"), &half);
    assert_eq!(
        run.fails(1, &["open-places"]).stdout,
        format!("open: credentials[0].signatures[0] for {two}\n{one}\n")
    );

    let run = codec("verify --lines", format!("{half}\n{}", hex(&at_once())));
    let (first, second) = run.fails(1, &[]).stdout.split_once('\n').unwrap();
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(first).unwrap()["error"]["rule"],
        "open-places"
    );
    assert_eq!(second, format!("{two}, {one}\n"));

    let misplaced = sign(&[1], "--partial --signers 1,0", &hex(&two_of_two()));
    codec(&format!("verify {UTXO}"), misplaced.ok()).fails(1, &["wrong-signer"]);
}

#[test]
fn a_signature_from_elsewhere_finds_its_place() {
    let (unsigned, whole) = (hex(&two_of_two()), hex(&at_once()));
    let hash = two_of_two().signing_hash().unwrap();
    let [one, two] = [1, 2].map(|number| const_hex::encode(key(number).sign_hash(&hash)));
    let integer = |digits: &str| match digits >= "8" {
        true => format!("022100{digits}"),
        false => format!("0220{digits}"),
    };
    let body = integer(&one[..64]) + &integer(&one[64..128]);
    let (der, bare) = (format!("30{:02x}{body}", body.len() / 2), &two[..128]);
    let attach = |flags: String, tx: &str| codec(&format!("sign {flags}"), tx);

    assert_eq!(
        attach(
            format!("{UTXO} --signature {der} --signature {bare}"),
            &unsigned
        )
        .ok(),
        whole
    );
    attach(format!("{UTXO} --signature {der}"), &unsigned)
        .fails(1, &["missing-signature", "--partial"]);
    attach(format!("--signature {der}"), &unsigned).fails(2, &["recovery ID", "--utxo"]);
    attach(format!("{UTXO} --signature {}", &two[..126]), &unsigned).fails(2, &["DER"]);
    let stranger = key(3).sign_hash(&hash);
    attach(format!("{UTXO} --signature {stranger}"), &unsigned).fails(1, &["wrong-signer"]);

    let half = sample("multisig-half-signed-tx");
    assert_eq!(
        attach(format!("--partial {UTXO} --signature {der}"), &unsigned).ok(),
        half
    );
    assert_eq!(
        attach(
            format!(
                "--partial --signature {} --signature {one}",
                Signature::OPEN
            ),
            &unsigned
        )
        .ok(),
        half
    );
    assert_eq!(attach(format!("--signature {two}"), &half).ok(), whole);
    assert_eq!(attach(format!("--signature {one}"), &half).ok(), half);
}

#[test]
fn flare_takes_ethereum_prefixed_signatures() {
    use sha3::{Digest, Keccak256};

    let (mut base, utxo) = spending(&[utxo(0, funds(&[1]))]);
    base.network_id = 14;
    let signed = |base: &p::BaseTx| {
        let unsigned = p::UnsignedTx::from(base.clone());
        let digits = const_hex::encode(unsigned.signing_hash().unwrap());
        let hash = Keccak256::digest(format!("\x19Ethereum Signed Message:\n64{digits}"));
        hex(&unsigned.with_signatures(vec![vec![key(1).sign_hash(&hash.into())]]))
    };
    let address = codec(
        &format!("address --network flare --chain P {}", key(1).public_key()),
        "",
    );
    assert!(address.ok().starts_with("P-flare1"));
    let tx = signed(&base);
    assert_eq!(
        codec(&format!("verify --network flare {utxo}"), &tx).ok(),
        address.ok()
    );
    codec(&format!("verify {utxo}"), &tx).fails(1, &["wrong-signer"]);
    let either = codec("verify --network flare", &tx);
    assert!(
        either
            .ok()
            .ends_with(&format!("if Ethereum-prefixed, {}", address.ok()))
    );

    // An output for the signer tells which reading is meant.
    base.outputs
        .push(p::TransferableOutput::new(fuji::AVAX, 1, key(1).address()));
    assert_eq!(
        codec("verify --network flare", signed(&base)).ok(),
        address.ok()
    );
}

#[test]
fn validate_and_verify_check_against_a_network() {
    let tx = hex(&at_once());
    let verdict = |arguments: &str, tx: &str| codec(arguments, tx).stdout.trim_end().to_owned();
    assert_eq!(verdict("validate --chain fuji --fee 1000000", &tx), "ok");
    assert_eq!(
        verdict("validate --chain fuji --fee 1000001", &tx),
        "insufficient-funds"
    );
    assert_eq!(
        verdict("verify --chain fuji --fee 1000001", &tx),
        "insufficient-funds"
    );
    assert_eq!(verdict("validate --chain mainnet", &tx), "wrong-network");
    assert_eq!(
        verdict(
            &format!("validate --network-id 5 --asset {} --fee 1", fuji::AVAX),
            &tx
        ),
        "ok"
    );
    codec("validate --fee 1", &tx).fails(2, &["--chain"]);
    codec(&format!("validate {UTXO}"), &tx).fails(2, &["--chain"]);
    codec("validate --chain fuji samples/rivine-tx.hex", "")
        .fails(2, &["Avalanche transactions only"]);

    let (mut base, utxo) = spending(&[utxo(
        0,
        p::LockOut {
            locktime: 2000,
            output: funds(&[1]),
        },
    )]);
    base.outputs
        .push(p::TransferableOutput::new(fuji::AVAX, 50, key(1).address()));
    let unlocking = hex(&p::UnsignedTx::from(base));
    let at = |time: u64| {
        verdict(
            &format!("validate --chain fuji {utxo} --time {time}"),
            &unlocking,
        )
    };
    assert_eq!((at(1999), at(2000)), ("locked-funds".into(), "ok".into()));
}

#[test]
fn a_rivine_transaction_balances_against_the_spent_values() {
    let tx = codec("decode samples/rivine-tx.hex", "").json();
    let list = |key: &str| tx["data"][key].as_array().unwrap().iter();
    let paid = list("coinoutputs")
        .map(|output| &output["value"])
        .chain(list("minerfees"));
    let paid: u128 = paid
        .map(|value| value.as_str().unwrap().parse::<u128>().unwrap())
        .sum();
    let others = ",0".repeat(list("coininputs").count() - 1);
    let validate = |value| {
        codec(
            &format!("validate --spent-coins {value}{others} samples/rivine-tx.hex"),
            "",
        )
    };
    assert_eq!(validate(paid).ok(), "ok");
    validate(paid + 1).fails(1, &["coins-unbalanced"]);
}
