use codec_core::Codec;

#[derive(Codec)]
struct Early {
    #[codec(since = 1)]
    start: Option<u8>,
    #[codec(marker = [0xff])]
    upgrade: Option<u8>,
}

#[derive(Codec)]
enum Twice {
    #[codec(other)]
    Empty,
    #[codec(other)]
    Unknown(u8),
}

fn main() {}
