//! The traits and schemes behind `hfix`. Depend on that crate, which adds the macros.
#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod stack;
pub mod tagless;
