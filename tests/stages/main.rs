//! From one tree to the next: `lower!`, and the passes on a type parameter.

mod by_hand;
mod carrying;
mod cases;
mod compiler;
mod conversions;
#[cfg(feature = "stacker")]
mod depth;
#[expect(dead_code, reason = "the example's `main` is not called here")]
#[path = "../../examples/stages/main.rs"]
mod example;
mod parameters;
mod spans;
mod wrappers;
