use codec_core::Codec;

#[derive(Codec)]
#[codec(format = "avalanche", typeid = 7)]
struct Inner;

#[derive(Codec)]
#[codec(format = "avalanche")]
struct Outer(Inner);

fn encode() -> Result<Vec<u8>, codec_core::Error> {
    codec_core::Message::to_bytes(&Inner)
}

fn main() {}
