use codec_core::Codec;

#[derive(Codec)]
#[codec(fromat = "avalanche")]
struct Misspelled {
    #[codec(maxlen = 3)]
    bytes: Vec<u8>,
}

#[derive(Codec)]
#[codec(format = "protobuf")]
struct OtherFormat;

fn main() {}
