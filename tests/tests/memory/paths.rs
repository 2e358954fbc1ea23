//! The allocations that `docs/performance.md` promises.

use codec_core::{
    Codec, Limits, Message,
    format::{Avalanche, Quilibrium, Rivbin, Sia},
};

use crate::support::{allocations, counted};

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(format = "avalanche", view)]
struct Tx {
    outputs: Vec<Output>,
    memo: String,
    empty: Vec<u64>,
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(view)]
enum Output {
    Transfer(Transfer),
    #[codec(type_id = 22)]
    Locked(u64, Box<Output>),
}

#[derive(Codec, Clone, Debug, PartialEq)]
#[codec(type_id = 7, view)]
struct Transfer {
    to: Vec<[u8; 20]>,
}

fn tx(fill: u8, addresses: usize) -> Tx {
    let transfer = Output::Transfer(Transfer {
        to: vec![[fill; 20]; addresses],
    });
    let locked = Output::Locked(fill.into(), Box::new(transfer.clone()));
    Tx {
        outputs: vec![transfer, locked],
        memo: "m".repeat(addresses),
        empty: Vec::new(),
    }
}

macro_rules! in_each_format {
    ($test:block) => {{
        type F = Avalanche;
        $test
    }
    {
        type F = Quilibrium;
        $test
    }
    {
        type F = Sia;
        $test
    }
    {
        type F = Rivbin;
        $test
    }};
}

#[test]
fn encoding_allocates_once_and_exactly() {
    in_each_format!({
        let tx = tx(1, 9);
        let (bytes, info) = counted(|| tx.to_bytes_as::<F>().unwrap());
        assert_eq!(
            (info.count_total, info.bytes_total),
            (1, bytes.len() as u64)
        );
    });
    let (tx, mut buffer) = (tx(1, 9), Vec::with_capacity(1024));
    assert_eq!(allocations(|| tx.encode_into(&mut buffer).unwrap()), 0);
    assert_eq!(allocations(|| tx.encoded_len()), 0);
}

#[test]
fn an_owned_decode_allocates_once_for_each_box_and_nonempty_list() {
    in_each_format!({
        for addresses in [1, 9] {
            let bytes = tx(1, addresses).to_bytes_as::<F>().unwrap();
            assert_eq!(allocations(|| Tx::from_bytes_as::<F>(&bytes).unwrap()), 5);
        }
    });
}

#[test]
fn a_view_and_a_walk_over_it_allocate_nothing() {
    in_each_format!({
        let bytes = tx(1, 3).to_bytes_as::<F>().unwrap();
        let (addresses, info) = counted(|| {
            let outputs = Tx::view_limited_as::<F>(&bytes, Limits::new())
                .unwrap()
                .outputs;
            outputs
                .iter()
                .map(|mut output| {
                    loop {
                        match output {
                            OutputView::Transfer(transfer) => break transfer.to.iter().count(),
                            OutputView::Locked(_, inner) => output = inner.get(),
                        }
                    }
                })
                .sum::<usize>()
        });
        assert_eq!((addresses, info.count_total), (6, 0));
    });
}

#[test]
fn decoding_in_place_reuses_buffers_inside_variants_and_boxes() {
    in_each_format!({
        let mut value = tx(0, 9);
        for next in [tx(1, 2), tx(2, 9)] {
            let bytes = next.to_bytes_as::<F>().unwrap();
            assert_eq!(
                allocations(|| value
                    .decode_in_place_limited_as::<F>(&bytes, Limits::new())
                    .unwrap()),
                0
            );
            assert_eq!(value, next);
        }
    });
}

#[test]
fn a_slice_is_filled_without_the_heap() {
    #[derive(Codec)]
    #[codec(format = "rivbin", type_id = 1, framed)]
    struct Letter(#[codec(as = u32)] char, Vec<u8>);

    let (letter, mut buffer) = (Letter('a', vec![1; 200]), [0; 300]);
    assert_eq!(
        allocations(|| letter.encode_to_slice(&mut buffer).unwrap()),
        0
    );
}
