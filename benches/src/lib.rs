//! The cases of the benchmark. `benches/compare.rs` times them, and `bin/allocations.rs` counts
//! their allocations in a process of its own, so that no counter slows a timed `malloc`.

mod binrw_lists;
mod by_hand;
pub mod chart;
mod peers;
mod scaling;
#[cfg(feature = "shipped")]
mod shipped;
mod staking;

use std::{hint::black_box, rc::Rc};

use codec_core::{Decode, Message, wire::View};

/// The rows that are compared with each other.
pub const VIEW: &str = "Checked view";
pub const DECODE: &str = "Owned decoding";
pub const ENCODE: &str = "Encoding";

/// One row of the table.
pub struct Case {
    pub group: &'static str,
    pub name: String,
    /// It is another library's, and so a candidate for the fastest peer.
    pub is_peer: bool,
    pub messages: usize,
    /// The size of all the messages on the wire.
    pub bytes: usize,
    /// Handles each message once.
    pub run: Box<dyn FnMut()>,
}

impl Case {
    /// A case that calls `handle` on each input. `wire` is the inputs' encodings.
    fn each<I: 'static, O>(
        group: &'static str,
        name: &str,
        wire: &[Vec<u8>],
        inputs: &Rc<[I]>,
        mut handle: impl FnMut(usize, &I) -> O + 'static,
    ) -> Self {
        let inputs = Rc::clone(inputs);
        let run = move || {
            for (index, input) in inputs.iter().enumerate() {
                black_box(&handle(index, black_box(input)));
            }
        };
        let bytes = wire.iter().map(Vec::len).sum();
        Self {
            group,
            name: name.into(),
            is_peer: false,
            messages: wire.len(),
            bytes,
            run: Box::new(run),
        }
    }
}

/// A message with all our paths.
trait Subject:
    Message
    + Clone
    + PartialEq
    + for<'a> Decode<'a, Self::Format>
    + for<'a> View<'a, Self::Format>
    + 'static
{
}

impl<T> Subject for T where
    T: Message
        + Clone
        + PartialEq
        + for<'a> Decode<'a, T::Format>
        + for<'a> View<'a, T::Format>
        + 'static
{
}

/// Our paths over the same messages, with `prefix` in front of each name.
fn our_paths<T: Subject>(groups: [&'static str; 3], prefix: &str, values: &Rc<[T]>) -> Vec<Case> {
    let [view, decode, encode] = groups;
    let wire: Rc<[Vec<u8>]> = values
        .iter()
        .map(|value| value.to_bytes().unwrap())
        .collect();
    for (value, bytes) in values.iter().zip(&*wire) {
        assert!(T::from_bytes(bytes).unwrap() == *value);
    }
    let (mut fitting, mut only) = (values.to_vec(), values[0].clone());
    let name = |path: &str| format!("{prefix}{path}");
    let mut cases = vec![
        Case::each(view, &name("view"), &wire, &wire, |_, bytes| {
            assert!(black_box(&<T as Message>::view(bytes)).is_ok());
        }),
        Case::each(
            decode,
            &name("decode_in_place"),
            &wire,
            &wire,
            move |index, bytes| {
                black_box(&mut fitting[index])
                    .decode_in_place(bytes)
                    .unwrap();
            },
        ),
        Case::each(
            decode,
            &name("decode_in_place, one value for all"),
            &wire,
            &wire,
            move |_, bytes| {
                black_box(&mut only).decode_in_place(bytes).unwrap();
            },
        ),
        Case::each(decode, &name("from_bytes"), &wire, &wire, |_, bytes| {
            T::from_bytes(bytes)
        }),
        Case::each(encode, &name("to_bytes"), &wire, values, |_, value| {
            value.to_bytes()
        }),
    ];
    if values.len() == 1 {
        cases.remove(2);
    }
    cases
}

/// Every case whose `group: name` contains `filter`.
pub fn cases(filter: &str) -> Vec<Case> {
    let transactions = staking::sample();
    let mut cases = our_paths([VIEW, DECODE, ENCODE], "codec ", &transactions);
    cases.extend(peers::cases(&transactions));
    cases.extend(by_hand::cases(&transactions));
    #[cfg(feature = "shipped")]
    cases.extend(shipped::cases());
    cases.extend(scaling::cases(&transactions));
    cases.retain(|case| format!("{}: {}", case.group, case.name).contains(filter));
    cases
}
