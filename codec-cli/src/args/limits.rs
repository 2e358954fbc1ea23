//! The bounds on one message.

use clap::Args;
use codec_core::Limits;

/// The most that `--max-depth` may ask for, and a stack that has room for it.
const MAX_DEPTH: u16 = 2048;
pub const STACK_SIZE: usize = 64 << 20;

#[derive(Args)]
pub struct LimitFlags {
    #[command(flatten)]
    size: MaxSize,

    /// How deeply values may nest
    #[arg(long, value_name = "LEVELS", help_heading = "Limits", default_value_t = Limits::new().max_depth() as u16)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=i64::from(MAX_DEPTH)))]
    max_depth: u16,

    /// The memory that a decoded message may take [default: 1M and 64 times its size]
    #[arg(long, value_name = "BYTES", help_heading = "Limits", value_parser = byte_count)]
    max_heap: Option<usize>,
}

#[derive(Args)]
pub struct MaxSize {
    /// The largest message, in bytes or with K, M or G [default: 64M]
    #[arg(long, value_name = "BYTES", help_heading = "Limits", value_parser = byte_count)]
    max_size: Option<usize>,
}

impl MaxSize {
    pub fn get(&self) -> usize {
        self.max_size.unwrap_or(Limits::new().max_size())
    }
}

impl LimitFlags {
    pub fn get(&self) -> Limits {
        let limits = Limits::new()
            .with_max_size(self.size.get())
            .with_max_depth(self.max_depth.into());
        self.max_heap
            .map_or(limits, |bytes| limits.with_max_heap(bytes))
    }
}

fn byte_count(text: &str) -> Result<usize, &'static str> {
    let unit = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let shift = match unit.to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KIB" => Some(10),
        "M" | "MIB" => Some(20),
        "G" | "GIB" => Some(30),
        _ => None,
    };
    let number = text[..text.len() - unit.len()].parse::<usize>().ok();
    let bytes = number
        .zip(shift)
        .and_then(|(number, shift)| number.checked_mul(1 << shift));
    bytes.ok_or("expected a number of bytes, such as 65536, 64K, 200M or 1G")
}
