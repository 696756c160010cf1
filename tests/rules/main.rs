//! `rules!`, and the closures that take their node by value.

mod cost;
#[cfg(feature = "stacker")]
mod depth;
mod fixpoint;
mod forms;
#[path = "../support/random_group.rs"]
mod random;
mod right_sides;
mod spans;
mod terms;

fn b<T>(value: T) -> Box<T> {
    Box::new(value)
}
