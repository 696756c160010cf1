//! Runs each Rust block of the README and the manual.

#[cfg(doctest)]
#[path = "../src/manual.rs"]
mod manual;
