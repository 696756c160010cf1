//! The example's first language, as a crate.

#[path = "../../../../examples/open_sums/base.rs"]
pub mod base;
