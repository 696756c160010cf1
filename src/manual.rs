//! Runs every Rust block of the manual as a test.

#[doc = include_str!("../docs/final-encoding.md")]
mod final_encoding {}

#[doc = include_str!("../docs/pictures.md")]
mod pictures {}

#[cfg(feature = "proptest")]
#[doc = include_str!("../docs/testing.md")]
mod testing {}
#[doc = include_str!("../docs/store.md")]
mod store {}

#[doc = include_str!("../docs/trace.md")]
mod trace {}

#[doc = include_str!("../docs/typed-terms.md")]
mod typed_terms {}

#[cfg(feature = "serde")]
#[doc = include_str!("../docs/serde.md")]
mod serde {}

#[doc = include_str!("../docs/open-sums.md")]
mod open_sums {}
