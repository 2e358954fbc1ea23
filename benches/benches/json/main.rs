//! Times JSON on the workload vectors, beside serde_json's derive and the work that no JSON can skip.
//!
//! With `--once`, each row runs one time in `count_row`, for callgrind:
//! `--toggle-collect='*count_row' --dump-after='*count_row'`. Any other argument picks rows.

mod floor;
mod mirror;
mod row;

use std::time::{Duration, Instant};

use codec_core::{
    Decode, Message, avalanche,
    json::{self, Json},
    quilibrium, rivine,
};

use self::row::Row;

const ROUNDS: usize = 500;

fn workload<T: Message + for<'a> Decode<'a, T::Format>>(network: &str) -> Vec<T> {
    let folder = env!("CARGO_MANIFEST_DIR");
    let path = format!("{folder}/../tests/vectors/{network}/workload.jsonl");
    let decode = |line| {
        let vector: serde_json::Value = serde_json::from_str(line).unwrap();
        T::from_bytes(&const_hex::decode(vector["hex"].as_str().unwrap()).unwrap()).unwrap()
    };
    let lines = std::fs::read_to_string(path).unwrap();
    lines.lines().map(decode).collect()
}

fn texts<T: Json>(values: &[T]) -> Vec<String> {
    let texts = values.iter().map(json::to_string);
    texts.collect::<Result<_, _>>().unwrap()
}

fn ours<T: Json + 'static>(name: &str, values: Vec<T>) -> Row {
    let texts = texts(&values);
    let write = row::over(values, |value| json::to_string(value).unwrap());
    let count = texts.len();
    let read = row::over(texts, |text| json::from_str::<T>(text).unwrap());
    Row::new(name, count, write, read)
}

fn rows() -> Vec<Row> {
    let txs: Vec<avalanche::p::Tx> = workload("avalanche");
    let messages: Vec<quilibrium::v2_1::AnyMessage> = workload("quilibrium");
    let transactions: Vec<rivine::Transaction> = workload("rivine");
    let (p, q, r) = (texts(&txs), texts(&messages), texts(&transactions));
    let is_mirrored = |message: &&_| mirror::has_bundle(&json::to_string(*message).unwrap());
    let bundles: Vec<_> = messages.iter().filter(is_mirrored).cloned().collect();
    let bundle_texts = texts(&bundles);
    vec![
        ours("P-Chain, codec", txs.clone()),
        mirror::row::<mirror::Tx>("P-Chain, serde_json", &p),
        floor::ids("P-Chain, SHA-256 and base58", txs, &p),
        ours("Quilibrium, codec", messages),
        floor::hex("Quilibrium, hex", &q),
        ours("Quilibrium's provers, codec", bundles),
        mirror::row::<mirror::Bundle>("Quilibrium's provers, serde_json", &bundle_texts),
        ours("Rivine, codec", transactions),
        mirror::row::<mirror::Transaction>("Rivine, serde_json", &r),
        floor::addresses("Rivine, BLAKE2b", &r),
    ]
}

#[inline(never)]
fn count_row(run: &mut dyn FnMut()) {
    run();
    std::hint::black_box(());
}

fn main() {
    let (flags, filters): (Vec<_>, Vec<_>) =
        (std::env::args().skip(1)).partition(|argument| argument.starts_with("--"));
    let mut rows = rows();
    rows.retain(|row| filters.iter().all(|filter| row.name.contains(filter)));
    if flags.iter().any(|flag| flag == "--once") {
        for row in &mut rows {
            println!("{}: {} messages, written then read", row.name, row.messages);
            row.runs.iter_mut().for_each(|run| count_row(run));
        }
        return;
    }

    // Taking turns spreads the machine's noise over all rows, and the least time has the least.
    let mut least = vec![[Duration::MAX; 2]; rows.len()];
    for _ in 0..ROUNDS {
        for (row, least) in rows.iter_mut().zip(&mut least) {
            for (run, least) in row.runs.iter_mut().zip(least) {
                run();
                let start = Instant::now();
                run();
                *least = start.elapsed().min(*least);
            }
        }
    }
    println!("| ns a message | write | read |\n| --- | ---: | ---: |");
    for (row, least) in rows.iter().zip(least) {
        let [write, read] = least.map(|time| time.as_nanos() / row.messages as u128);
        println!("| {} | {write} | {read} |", row.name);
    }
}
