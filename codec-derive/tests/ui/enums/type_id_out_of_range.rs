use codec_core::Codec;

#[derive(Codec)]
#[codec(format = "sia")]
enum TooWide {
    #[codec(type_id = 256)]
    Variant,
}

#[derive(Codec)]
#[codec(format = "rivbin", type_id = 256)]
struct AlsoTooWide;

fn main() {}
