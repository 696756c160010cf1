//! The flat store, the memoised fold and the parallel fold, as a user sees them.

mod errors;
mod folds;
mod interning;
mod memory;
#[cfg(feature = "rayon")]
mod parallel;
mod sharing;
#[path = "../support/random_group.rs"]
mod trees;
mod typed;
