//! The final encoding, as a user sees it.

#[expect(dead_code, reason = "the example's `main` is not called here")]
#[path = "../../examples/tagless.rs"]
mod example;

mod evaluation;
mod expected;
mod host_fix;
mod leaks;
mod let_rec;
mod new_interpreter;
mod new_operation;
mod printing;
mod random;
mod support;
