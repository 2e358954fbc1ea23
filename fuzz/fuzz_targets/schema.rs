//! A schema file.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    codec_tests::properties::schema::check(input);
});
