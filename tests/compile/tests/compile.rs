//! What the compiler says of wrong declarations, and that right ones build in hostile surroundings.
//!
//! `TRYBUILD=overwrite` rewrites the expected messages.

#[test]
fn cases() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("fail/*/*.rs");
    cases.pass("pass/*.rs");
}
