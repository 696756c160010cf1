//! Runs every Rust block of the manual as a test.

#[doc = include_str!("../docs/final-encoding.md")]
mod final_encoding {}
