//! Generates Camino's types.

fn main() -> Result<(), codec_schema::Error> {
    codec_schema::build(["schemas/camino.toml"])
}
