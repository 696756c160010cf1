//! Each scheme against naive recursion, on a plain type and on typed terms.

mod plain_folds;
mod plain_tree;
mod queries;
mod rewrites;
mod sharing;
mod typed;

use proptest::test_runner::{Config, RngSeed};

fn seeded() -> Config {
    Config {
        cases: 96,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Config::default()
    }
}
