use codec_core::Codec;

#[derive(Codec)]
#[codec(type_id, view = true)]
struct Values {
    #[codec(len = 2)]
    width: Vec<u8>,
    #[codec(max_len = "3")]
    quoted: Vec<u8>,
    #[codec(length(name = "x"))]
    no_range: Vec<u8>,
}

#[derive(Codec)]
#[codec(type_id = 1)]
#[codec(type_id = 2)]
struct Twice;

fn main() {}
