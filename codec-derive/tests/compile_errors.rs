//! Misuse of the derive. `TRYBUILD=overwrite` rewrites the expected messages.

#[test]
fn misuse_is_a_compile_error_at_its_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*/*.rs");
}
