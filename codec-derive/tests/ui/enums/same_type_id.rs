use codec_core::Codec;

#[derive(Codec)]
enum Literals {
    #[codec(type_id = 7)]
    First,
    #[codec(type_id = 0x07)]
    Second,
}

#[derive(Codec)]
#[codec(type_id = 7)]
struct Transfer;

#[derive(Codec)]
enum Payloads {
    Transfer(Transfer),
    #[codec(type_id = 3 + 4)]
    Other,
}

fn main() {}
