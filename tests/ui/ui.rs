//! Each program that must not compile has a twin that does, so it fails for the reason meant.
//!
//! `TRYBUILD=overwrite cargo test -p hfix-test-ui` writes the snapshots anew.

#[rustversion::attr(not(stable(1.95)), ignore = "the snapshots are of the messages of Rust 1.95")]
#[test]
fn misuse_is_refused_with_a_clear_message() {
    trybuild::TestCases::new().compile_fail("*/*.rs");
}

#[test]
fn the_twins_compile_and_run() {
    trybuild::TestCases::new().pass("*/twins/*.rs");
}
