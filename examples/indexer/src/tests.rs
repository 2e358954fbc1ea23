use codec_core::Message;
use codec_core::avalanche::{Address, Id, mainnet::AVAX, p};

use super::{Totals, index};

const ALICE: Address = Address([1; 20]);
const BOB: Address = Address([2; 20]);

/// Two blocks that pay Alice 10 as change, and Bob 20 by an export and 300 as a stake.
fn blocks() -> Vec<u8> {
    let pay = |amount, to| vec![p::TransferableOutput::new(AVAX, amount, to)];
    let base = p::BaseTx {
        outputs: pay(5, ALICE),
        ..p::BaseTx::new(1, Id::ZERO)
    };
    let export = p::UnsignedTx::from(p::ExportTx {
        base: base.clone(),
        destination_chain: Id([3; 32]),
        exported_outputs: pay(20, BOB),
    });
    let delegate = p::UnsignedTx::from(p::AddDelegatorTx {
        base,
        validator: p::Validator {
            node_id: [4; 20].into(),
            start: 0,
            end: 1,
            weight: 300,
        },
        stake: pay(300, BOB),
        rewards_owner: ALICE.into(),
    });
    let (parent_id, height) = (Id::ZERO, 1);
    let (txs, tx) = (vec![export.with_open_places()], delegate.with_open_places());
    let standard = p::Block::from(p::ApricotStandardBlock {
        parent_id,
        height,
        txs,
    });
    let proposal = p::Block::from(p::ApricotProposalBlock {
        parent_id,
        height,
        tx,
    });
    [standard.to_bytes().unwrap(), proposal.to_bytes().unwrap()].concat()
}

#[test]
fn every_output_counts_and_memory_stays_the_same() {
    let peak = |times: u128| {
        let (file, mut totals) = (blocks().repeat(times as usize), Totals::new());
        let heap = allocation_counter::measure(|| totals = index(&file[..]).unwrap());
        assert_eq!(
            totals,
            Totals::from([((ALICE, AVAX), 10 * times), ((BOB, AVAX), 320 * times)])
        );
        heap.bytes_max
    };
    let (short, long) = (peak(1_000), peak(10_000));
    assert!(long < short + 1024, "{short} bytes, then {long}");
}

#[test]
fn a_cut_or_damaged_file_is_an_error() {
    let mut file = blocks();
    assert!(index(&file[..file.len() - 1]).is_err());
    file[5] = 0xff;
    assert!(index(&file[..]).is_err());
    assert_eq!(index(&[][..]).unwrap(), Totals::new());
}
