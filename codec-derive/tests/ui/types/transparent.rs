use codec_core::Codec;

#[derive(Codec)]
#[codec(transparent, type_id = 1)]
struct Two(u8, u8);

fn main() {}
