//! Typed terms at any type.

#[path = "../../examples/lambda/check.rs"]
mod check;
#[path = "../../examples/lambda/lang.rs"]
mod lang;

mod checking;
#[cfg(feature = "stacker")]
mod depth;
mod folds;
mod random;
mod rewriting;
mod shapes;
mod terms;
mod values;
