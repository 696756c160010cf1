//! Who takes part, and on which trees.

use crate::jobs::Team;
use crate::shapes::Shape;
use crate::{arithmetic, church, open, program, rules};

pub struct Contender {
    pub name: &'static str,
    pub is_safe_at_depth: bool,
    /// Whether it gets through a tree of this shape and size in a reasonable time.
    pub fits: fn(Shape, u32) -> bool,
}

pub const BY_HAND: &str = "by-hand";
pub const PLAIN: &str = "plain";
pub const OPEN: &str = "open";
/// Runs the closures that a term was compiled to.
pub const COMPILED: &str = "compiled";
/// Compiles them too.
pub const COMPILING: &str = "compiling";
pub const VISITORS: [&str; 2] = ["derive-visitor", "generic-visitor"];

const fn safe(name: &'static str) -> Contender {
    Contender { name, is_safe_at_depth: true, fits: |_, _| true }
}

const fn recursive(name: &'static str) -> Contender {
    Contender { is_safe_at_depth: false, ..safe(name) }
}

pub static ALL: &[Contender] = &[
    recursive(BY_HAND),
    safe(PLAIN),
    safe("for"),
    safe("adaptors"),
    safe("walk"),
    safe("place"),
    safe("descent"),
    safe("HFix"),
    safe(OPEN),
    safe(COMPILED),
    safe(COMPILING),
    safe("sum"),
    safe("store"),
    safe("parallel"),
    safe("stacker"),
    recursive(VISITORS[0]),
    recursive(VISITORS[1]),
    safe("recursion"),
    Contender {
        // It clones each subtree at every level above it.
        fits: |shape, nodes| shape != Shape::Chain && nodes <= 1_000,
        ..recursive("uniplate")
    },
    recursive("unbound"),
];

pub fn teams(shape: Shape) -> Vec<Box<dyn Team>> {
    match shape {
        Shape::Program => vec![program::team()],
        Shape::Church => church::teams(),
        Shape::Algebra => vec![rules::algebra::team()],
        Shape::Peano => vec![rules::peano::team()],
        Shape::Pairs | Shape::Lambdas => open::teams(shape),
        _ => arithmetic::teams(),
    }
}
