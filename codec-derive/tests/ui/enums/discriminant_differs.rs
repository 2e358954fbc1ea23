use codec_core::Codec;

#[derive(Codec)]
enum Kind {
    #[codec(type_id = 1)]
    First = 2,
}

fn main() {}
