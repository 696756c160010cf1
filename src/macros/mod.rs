//! The macros, with their documentation. The wrappers tell them where this crate is.

mod lower;
mod plain;
mod rules;
mod typed;

pub use plain::{Container, Recursive, ast};
pub use typed::{HFoldable, HFunctor};
