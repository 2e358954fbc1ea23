use codec_core::Codec;

#[derive(Codec)]
struct Conflicts {
    #[codec(skip, nonzero)]
    skipped: u8,
    #[codec(rest, len = u8)]
    all: Vec<u8>,
}

fn main() {}
