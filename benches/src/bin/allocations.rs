//! Prints, for each case, the allocations of one warmed-up run and the most heap that it held.

fn main() {
    for mut case in codec_benches::cases(&std::env::args().nth(1).unwrap_or_default()) {
        (case.run)();
        let counted = allocation_counter::measure(&mut case.run);
        println!("{} {}", counted.count_total, counted.bytes_max);
    }
}
