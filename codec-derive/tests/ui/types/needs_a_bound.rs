use codec_core::Codec;

trait Network {
    type Height;
}

#[derive(Codec)]
struct Header<N: Network> {
    height: N::Height,
}

#[derive(Codec)]
#[codec(format = "avalanche")]
struct Block<N: Network> {
    header: Header<N>,
}

fn main() {}
