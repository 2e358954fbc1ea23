//! The tool's input, in any spelling.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    codec_tests::properties::spellings::check(input);
});
