//! The `codec` tool.

fn main() {}
