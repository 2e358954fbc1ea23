use codec_core::Codec;

#[derive(Codec)]
#[codec(format = "avalanche")]
struct Direct {
    memos: Vec<Option<u8>>,
}

type Maybe = Option<u8>;

#[derive(Codec)]
#[codec(format = "avalanche")]
struct Aliased {
    memo: Maybe,
}

fn main() {}
