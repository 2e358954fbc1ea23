use codec_core::Codec;

#[derive(Codec)]
#[codec(format = "avalanche", view)]
struct Prices {
    count: u8,
    quotes: Vec<(u8, f64)>,
}

fn main() {}
