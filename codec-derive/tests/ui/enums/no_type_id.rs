use codec_core::Codec;

#[derive(Codec)]
enum Unit {
    Nothing,
}

#[derive(Codec)]
struct Part(u8);

#[derive(Codec)]
enum Payload {
    Part(Part),
}

fn main() {}
