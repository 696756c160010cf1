//! Typed terms, as a user sees them.

mod bridge;
mod bridge_to_tagless;
mod constructors;
pub mod guest;
mod lang;
mod laws;
mod monoids;
mod operands;
mod parameters;
mod payloads;
mod replacing;
mod sorts;
mod std_traits;
mod variables;
mod visiting;

fn seeded() -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(2),
        failure_persistence: None,
        ..Default::default()
    }
}
