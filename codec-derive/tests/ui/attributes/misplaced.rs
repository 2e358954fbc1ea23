use codec_core::Codec;

#[derive(Codec)]
#[codec(max_len = 3, version = 0, id_width = u8)]
struct OnStruct {
    #[codec(type_id = 1)]
    field: u8,
}

#[derive(Codec)]
#[codec(type_id = 1)]
enum OnEnum {
    #[codec(type_id = 1, skip)]
    Variant,
}

fn main() {}
