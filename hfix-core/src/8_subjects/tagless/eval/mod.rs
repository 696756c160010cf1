//! The interpreter that runs terms, by need and without tags.
//!
//! A [`Term`] is code, and never changes. All state is in the thunks that a run makes for its
//! variables, and each of those belongs to a [`Machine`], which breaks their cycles when it drops.

mod error;
mod knot;
mod machine;
mod operations;
mod result;
mod term;
mod thunk;

pub use error::EvalError;
pub use machine::Machine;
pub use operations::Eval;
pub use result::Evaluated;
pub use term::{Fun, Term};
