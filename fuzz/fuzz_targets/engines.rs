//! Bytes and JSON, as a shipped type and as its schema.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    codec_tests::properties::typed_input::engines(input);
});
