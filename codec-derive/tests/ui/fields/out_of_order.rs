use codec_core::Codec;

#[derive(Codec)]
struct Rest {
    #[codec(rest)]
    all: Vec<u8>,
    after: u8,
}

#[derive(Codec)]
struct Tail {
    #[codec(tail)]
    later: Option<u8>,
    after: u8,
}

fn main() {}
