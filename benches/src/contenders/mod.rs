//! One file for each way to walk a tree. All have the same language of two sorts.

mod by_hand;
mod passes;
mod plain;
mod recursion;
mod sum;
mod typed;
mod uniplate;
mod visitors;

use crate::jobs::Runner;
use crate::shapes::{Seed, Shape};

pub struct Contender {
    pub name: &'static str,
    pub is_safe_at_depth: bool,
    /// Whether it gets through a tree of this shape and size in a reasonable time.
    pub fits: fn(Shape, u32) -> bool,
    pub load: fn(Seed) -> Box<dyn Runner>,
}

pub const BY_HAND: &str = "by-hand";
pub const PLAIN: &str = "plain";
/// hfix, on each kind of boxed tree.
pub const TREES: &[&str] = &[PLAIN, "HFix", "sum"];
pub const PEERS: &[&str] = &["recursion", "uniplate", "derive-visitor", "generic-visitor"];

const fn safe(name: &'static str, load: fn(Seed) -> Box<dyn Runner>) -> Contender {
    Contender { name, is_safe_at_depth: true, fits: |_, _| true, load }
}

const fn recursive(name: &'static str, load: fn(Seed) -> Box<dyn Runner>) -> Contender {
    Contender { is_safe_at_depth: false, ..safe(name, load) }
}

pub static ALL: &[Contender] = &[
    recursive(BY_HAND, |seed| by_hand::unguarded().on(seed)),
    safe("stacker", |seed| by_hand::guarded().on(seed)),
    safe(PLAIN, |seed| plain::boxed().on(seed)),
    safe("walk", |seed| passes::walk().on(seed)),
    safe("place", |seed| passes::place().on(seed)),
    safe("descent", |seed| passes::descent().on(seed)),
    safe("HFix", |seed| typed::methods().on(seed)),
    safe("sum", |seed| sum::methods().on(seed)),
    safe("store", |seed| plain::stored().on(seed)),
    safe("parallel", |seed| plain::parallel().on(seed)),
    safe("recursion", |seed| recursion::methods().on(seed)),
    Contender {
        // It clones each subtree at every level above it.
        fits: |shape, nodes| nodes <= if shape == Shape::Chain { 1_000 } else { 100_000 },
        ..recursive("uniplate", |seed| uniplate::methods().on(seed))
    },
    recursive("derive-visitor", |seed| visitors::dynamic().on(seed)),
    recursive("generic-visitor", |seed| visitors::generic().on(seed)),
];
