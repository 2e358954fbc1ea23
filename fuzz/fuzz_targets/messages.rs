//! Bytes, as any shipped type.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    codec_tests::properties::typed_input::messages(input);
});
