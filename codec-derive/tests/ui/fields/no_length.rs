use codec_core::Codec;

#[derive(Codec)]
struct Number {
    #[codec(max_len = 3)]
    amount: u64,
}

fn main() {}
