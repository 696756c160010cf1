//! Runs every Rust block of the README and the manual as a test.

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../docs/architecture.md")]
mod architecture {}

#[doc = include_str!("../docs/arenas.md")]
mod arenas {}

#[doc = include_str!("../docs/binders.md")]
mod binders {}

#[doc = include_str!("../docs/depth.md")]
mod depth {}

#[doc = include_str!("../docs/derive.md")]
mod derive {}

#[doc = include_str!("../docs/final-encoding.md")]
mod final_encoding {}

#[doc = include_str!("../docs/guide.md")]
mod guide {}

#[doc = include_str!("../docs/open-sums.md")]
mod open_sums {}

#[doc = include_str!("../docs/passes.md")]
mod passes {}

#[doc = include_str!("../docs/pictures.md")]
mod pictures {}

#[doc = include_str!("../docs/schemes.md")]
mod schemes {}

#[cfg(feature = "serde")]
#[doc = include_str!("../docs/serde.md")]
mod serde {}

#[doc = include_str!("../docs/store.md")]
mod store {}

#[cfg(feature = "proptest")]
#[doc = include_str!("../docs/testing.md")]
mod testing {}

#[doc = include_str!("../docs/trace.md")]
mod trace {}

#[doc = include_str!("../docs/typed-terms.md")]
mod typed_terms {}
