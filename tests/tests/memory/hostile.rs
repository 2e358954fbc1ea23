//! Input made to exhaust the heap or the stack. CI runs these in a release build too.

use std::{collections::BTreeMap, fmt::Debug, io};

use codec_core::{
    Codec, Decode, Error, ErrorKind, Limits, Message,
    format::{Avalanche, Format, Quilibrium, Rivbin, Sia},
    json,
    wire::{self, View},
};

use crate::support::confined;

/// Room for an error and its path, and no more.
const LITTLE: u64 = 16 << 10;

#[derive(Codec, Debug, Default, PartialEq)]
#[codec(format = "avalanche", view)]
struct Just<T>(T);

/// The error that every path gives, and the most heap that one took.
fn refusal<F: Format, T>(_: F, bytes: &[u8]) -> (Error, u64)
where
    Just<T>: Message + Default + Debug + for<'a> Decode<'a, F> + for<'a> View<'a, F>,
{
    confined(|| {
        let error = Just::<T>::from_bytes_as::<F>(bytes).unwrap_err();
        assert_eq!(
            Just::<T>::view_limited_as::<F>(bytes, Limits::new()).unwrap_err(),
            error
        );
        assert_eq!(
            Just::<T>::default()
                .decode_in_place_limited_as::<F>(bytes, Limits::new())
                .unwrap_err(),
            error
        );
        error
    })
}

#[track_caller]
fn assert_names(error: &Error, kind: ErrorKind, words: [&str; 2]) {
    assert_eq!(error.kind(), kind, "{error}");
    assert!(
        words.iter().all(|word| error.to_string().contains(word)),
        "{error}"
    );
}

#[test]
fn the_largest_count_reserves_nothing() {
    macro_rules! check {
        ($format:ident, $count:expr) => {
            let bytes = [&$count[..], &[0; 64]].concat();
            for (error, heap) in [
                refusal::<_, Vec<u8>>($format, &bytes),
                refusal::<_, Vec<u64>>($format, &bytes),
                refusal::<_, Vec<[u8; 32]>>($format, &bytes),
                refusal::<_, Vec<Vec<u8>>>($format, &bytes),
                refusal::<_, String>($format, &bytes),
                refusal::<_, BTreeMap<u8, u8>>($format, &bytes),
            ] {
                assert_names(
                    &error,
                    ErrorKind::Truncated,
                    ["runs past the end", "at byte 0"],
                );
                assert!(heap < LITTLE, "{heap}");
            }
        };
    }
    check!(Avalanche, i32::MAX.to_be_bytes());
    check!(Quilibrium, u32::MAX.to_be_bytes());
    check!(Rivbin, [0xff; 4]);
    check!(Sia, (usize::MAX as u64).to_le_bytes());
}

/// Cut to 32 bits, or multiplied in a word, each of these counts would be small.
#[test]
fn a_count_is_never_narrowed_or_wrapped() {
    for count in [
        1_u64 << 32,
        (1 << 32) + 1,
        1 << 61,
        (1 << 61) + 1,
        (1 << 29) + 1,
    ] {
        let bytes = [count.to_le_bytes(), [0; 8]].concat();
        let kind = if usize::try_from(count).is_ok() {
            ErrorKind::Truncated
        } else {
            ErrorKind::BadLength
        };
        for (error, _) in [
            refusal::<_, Vec<u64>>(Sia, &bytes),
            refusal::<_, Vec<u8>>(Sia, &bytes),
        ] {
            assert_names(&error, kind, [&count.to_string(), "at byte 0"]);
        }
    }
}

#[derive(Codec, Debug, Default, PartialEq)]
#[codec(view, json)]
struct Branches(Vec<Branches>);

#[test]
fn counts_inside_counts_share_one_budget() {
    // Each count is the most that the bytes after it could hold.
    let words = 250_000_u32;
    let bytes: Vec<u8> = (0..words).rev().flat_map(u32::to_be_bytes).collect();
    let (error, heap) = refusal::<_, Branches>(Avalanche, &bytes);
    let budget = Limits::new().max_heap(bytes.len());
    assert_names(
        &error,
        ErrorKind::HeapLimit,
        [&budget.to_string(), "Limits::with_max_heap"],
    );
    assert!(heap <= budget as u64 + LITTLE, "{heap}");
}

#[test]
fn items_that_are_small_on_the_wire_are_paid_for_in_memory() {
    let bytes = wire::to_vec(&vec![0_u8; 100_000], Rivbin).unwrap();
    let (error, heap) = refusal::<_, Vec<Option<[u8; 4096]>>>(Rivbin, &bytes);
    assert_names(
        &error,
        ErrorKind::HeapLimit,
        ["the limit is", "Limits::with_max_heap"],
    );
    assert!(heap < LITTLE, "{heap}");

    let (error, heap) = refusal::<_, Vec<Box<Option<[u8; 4096]>>>>(Rivbin, &bytes);
    assert_eq!(error.kind(), ErrorKind::HeapLimit);
    assert!(
        heap <= Limits::new().max_heap(bytes.len()) as u64 + LITTLE,
        "{heap}"
    );
}

#[test]
fn items_of_no_width_are_refused() {
    #[derive(Codec, Debug, Default)]
    #[codec(view)]
    struct Skipped(#[codec(skip)] u64);

    for count in [1, 64, i32::MAX] {
        let bytes = [&count.to_be_bytes()[..], &[0; 64]].concat();
        for (error, heap) in [
            refusal::<_, Vec<()>>(Avalanche, &bytes),
            refusal::<_, Vec<Box<()>>>(Avalanche, &bytes),
            refusal::<_, Vec<[u64; 0]>>(Avalanche, &bytes),
            refusal::<_, Vec<Skipped>>(Avalanche, &bytes),
        ] {
            assert_eq!(error.kind(), ErrorKind::ZeroWidth, "{error}");
            assert!(heap < LITTLE, "{heap}");
        }
    }
}

#[derive(Codec, Debug, Default, PartialEq)]
#[codec(view, json)]
struct Chain {
    next: Option<Box<Chain>>,
}

#[test]
fn a_million_levels_of_bytes_stop_at_the_depth_limit() {
    let frames: Vec<u8> = (0..1_000_000_u32)
        .rev()
        .flat_map(|level| (4 * level).to_be_bytes())
        .collect();
    for (error, heap) in [
        refusal::<_, Chain>(Sia, &vec![1; 1_000_000]),
        refusal::<_, Chain>(Quilibrium, &frames),
        refusal::<_, Branches>(Rivbin, &vec![2; 1_000_000]),
        refusal::<_, Branches>(Avalanche, &[0, 0, 0, 1].repeat(1_000_000)),
    ] {
        assert_names(
            &error,
            ErrorKind::DepthLimit,
            ["128 levels", "Limits::with_max_depth"],
        );
        assert!(heap < 2 * LITTLE, "{heap}");
    }
}

#[test]
fn the_depth_limit_is_exact_and_can_be_raised() {
    let chain = |levels| [vec![1; levels], vec![0]].concat();
    let decodes = |levels, limits| {
        Just::<Chain>::from_bytes_limited_as::<Sia>(&chain(levels), limits).is_ok()
    };
    assert!(decodes(128, Limits::new()) && !decodes(129, Limits::new()));
    assert!(decodes(129, Limits::new().with_max_depth(129)));
}

#[test]
fn a_million_levels_of_json_stop_at_the_depth_limit() {
    let (arrays, objects) = ("[".repeat(1_000_000), r#"{"next":"#.repeat(1_000_000));
    let (errors, heap) = confined(|| {
        [
            json::from_str::<Branches>(&arrays).unwrap_err(),
            json::from_str::<Chain>(&objects).unwrap_err(),
        ]
    });
    for error in errors {
        assert_names(
            &error,
            ErrorKind::DepthLimit,
            ["the limit is", "Limits::with_max_depth"],
        );
    }
    assert!(heap < LITTLE, "{heap}");
    let (through_serde, _) = confined(|| serde_json::from_str::<Chain>(&objects).is_err());
    assert!(through_serde);
}

#[test]
fn a_reader_that_never_ends_stops_at_the_size_limit() {
    let (error, heap) = confined(|| Just::<u8>::read_from(io::repeat(0)).unwrap_err());
    assert_names(
        &error,
        ErrorKind::SizeLimit,
        ["67108864 bytes", "Limits::with_max_size"],
    );
    // A growing buffer is counted twice while it moves.
    assert!(heap <= 2 * (64 << 20) + LITTLE, "{heap}");
}

#[test]
fn a_large_boxed_array_is_not_built_on_the_stack() {
    type Large = Just<Box<[u8; 4 << 20]>>;

    let bytes = vec![7; 4 << 20];
    let (is_same, _) = confined(|| {
        let mut value = Large::from_bytes(&bytes).unwrap();
        value.decode_in_place(&bytes).unwrap();
        let viewed = <Large as Message>::view(&bytes).unwrap().to_owned();
        viewed == value && value.to_bytes().unwrap() == bytes
    });
    assert!(is_same);
}

#[test]
fn a_hash_map_stays_within_the_heap_limit() {
    type Tables = Just<Vec<std::collections::HashMap<u16, Option<[u8; 100]>>>>;
    for entries in [1, 4, 15, 29, 449] {
        let bytes = Just(vec![(0..entries).map(|key| (key, None)).collect(); 20]);
        let bytes = Tables::to_bytes_as::<Rivbin>(&bytes).unwrap();
        let decode = |heap| {
            confined(|| {
                Tables::from_bytes_limited_as::<Rivbin>(&bytes, Limits::new().with_max_heap(heap))
                    .map(drop)
            })
        };
        let (verdict, taken) = decode(usize::MAX);
        assert_eq!(verdict, Ok(()));
        assert_eq!(
            decode(taken as usize - 1).0.unwrap_err().kind(),
            ErrorKind::HeapLimit
        );
    }
}

#[test]
fn the_bytes_of_an_unknown_variant_stay_within_the_heap_limit() {
    #[derive(Codec)]
    #[codec(format = "avalanche", framed)]
    enum Packet {
        #[codec(type_id = 1)]
        Ping,
        #[codec(other)]
        Unknown(u32, Vec<u8>),
    }

    let bytes = Packet::Unknown(9, vec![7; 100_000]).to_bytes().unwrap();
    let decode = |heap| {
        confined(|| Packet::from_bytes_limited(&bytes, Limits::new().with_max_heap(heap)).map(drop))
    };
    assert_eq!(decode(100_000), (Ok(()), 100_000));
    let (verdict, heap) = decode(99_999);
    assert_eq!(verdict.unwrap_err().kind(), ErrorKind::HeapLimit);
    assert!(heap < LITTLE, "{heap}");
}

#[test]
fn a_stream_takes_the_memory_of_its_largest_message() {
    let bytes = Just(vec![7_u8; 1000]).to_bytes().unwrap().repeat(5000);
    let (count, heap) = confined(|| {
        Just::<Vec<u8>>::read_iter(&bytes[..])
            .map(Result::unwrap)
            .count()
    });
    assert!(count == 5000 && heap < LITTLE, "{heap}");
    let (error, heap) = confined(|| {
        Just::<Vec<u8>>::read_iter(&[0, 0xff, 0, 0, 1][..])
            .next()
            .unwrap()
            .unwrap_err()
    });
    assert!(
        error.kind() == ErrorKind::Truncated && heap < LITTLE,
        "{heap}"
    );
}
