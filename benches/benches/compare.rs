//! Times the cases in turns, and prints the table. An argument picks the rows that contain it,
//! and `--chart=FILE` also draws the three jobs that have peers.

use std::{
    process::Command,
    time::{Duration, Instant},
};

use codec_benches::{Case, chart};

const ROUNDS: usize = 301;
/// Short, so that most turns run without being interrupted.
const TURN: Duration = Duration::from_micros(500);

fn time(case: &mut Case, runs: u32) -> Duration {
    let start = Instant::now();
    (0..runs).for_each(|_| (case.run)());
    start.elapsed() / runs
}

/// Each case's median time for a run. Taking turns spreads the machine's noise over all cases.
fn medians(cases: &mut [Case]) -> Vec<Duration> {
    let mut samples = vec![Vec::with_capacity(ROUNDS); cases.len()];
    for _ in 0..ROUNDS {
        for (case, samples) in cases.iter_mut().zip(&mut samples) {
            // The first run refills the caches, and tells how many fit a turn.
            let runs = TURN.div_duration_f64(time(case, 1)).clamp(1.0, 1000.0);
            samples.push(time(case, runs as u32));
        }
    }
    samples
        .iter_mut()
        .map(|samples| *samples.select_nth_unstable(ROUNDS / 2).1)
        .collect()
}

/// Each case's allocations and peak heap for a run.
fn allocations(filter: &str) -> Vec<(f64, f64)> {
    let output = Command::new(env!("CARGO_BIN_EXE_allocations"))
        .arg(filter)
        .output()
        .unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let lines = String::from_utf8(output.stdout).unwrap();
    let pairs = lines.lines().map(|line| line.split_once(' ').unwrap());
    pairs
        .map(|(count, peak)| (count.parse().unwrap(), peak.parse().unwrap()))
        .collect()
}

fn main() {
    let filter = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with("--"))
        .unwrap_or_default();
    let mut cases = codec_benches::cases(&filter);
    let (times, heap) = (medians(&mut cases), allocations(&filter));
    let mut rows: Vec<_> = cases
        .iter()
        .zip(times)
        .zip(heap)
        .map(|((case, time), heap)| (case, time, heap))
        .collect();
    rows.sort_by_key(|row| cases.iter().position(|case| case.group == row.0.group));

    if let Some(file) =
        std::env::args().find_map(|argument| argument.strip_prefix("--chart=").map(String::from))
    {
        let times: Vec<_> = rows
            .iter()
            .map(|&(case, time, _)| (case, time.as_nanos() as f64 / case.messages as f64))
            .collect();
        std::fs::write(file, chart::draw(&times)).unwrap();
    }

    for group in rows.chunk_by(|a, b| a.0.group == b.0.group) {
        let fastest_peer = group
            .iter()
            .filter(|row| row.0.is_peer)
            .map(|row| row.1)
            .min();
        let is_one_message = group[0].0.messages == 1;
        let last = match fastest_peer {
            Some(_) => " × fastest peer |",
            None if is_one_message => " peak heap a byte |",
            None => "",
        };
        println!("\n### {}\n", group[0].0.group);
        println!("| | bytes | ns a message | ns a byte | allocations |{last}");
        println!(
            "| --- |{}",
            " ---: |".repeat(4 + usize::from(!last.is_empty()))
        );
        for &(case, time, (count, peak)) in group {
            let (nanos, messages, bytes) = (
                time.as_nanos() as f64,
                case.messages as f64,
                case.bytes as f64,
            );
            let last = match fastest_peer {
                Some(peer) => format!(" {:.2} |", peer.div_duration_f64(time)),
                None if is_one_message => format!(" {:.2} |", peak / bytes),
                None => String::new(),
            };
            let (size, each, count) = (bytes / messages, nanos / messages, count / messages);
            println!(
                "| {} | {size:.0} | {each:.1} | {:.3} | {count:.1} |{last}",
                case.name,
                nanos / bytes
            );
        }
    }
}
