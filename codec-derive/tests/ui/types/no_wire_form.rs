use codec_core::Codec;

#[derive(Codec)]
struct Platform {
    len: usize,
}

fn main() {}
