use codec_core::Codec;

#[derive(Codec)]
union Bits {
    byte: u8,
}

fn main() {}
