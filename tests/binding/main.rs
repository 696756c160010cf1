//! Free variables, substitution and alpha-equivalence, derived from attributes.

mod de_bruijn;
mod forms;
mod identifiers;
mod language;
mod meaning;
mod names;
mod properties;
mod shapes;
mod uses;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config {
        cases: 500,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    }
}
