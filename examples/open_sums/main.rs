//! A language made of fragments, a larger one that reuses them, and a desugaring between the two.
//!
//! Run it with `cargo run --example open_sums`.

pub mod base;
pub mod extension;

use base::*;
use extension::*;
use hfix::prelude::*;

fn shown(value: Result<i64, Error>) -> String {
    value.map_or_else(|error| format!("error: {error}"), |value| value.to_string())
}

pub fn lines() -> Vec<String> {
    let mut eval = Eval::default();
    let term = doubled::<Calc>();
    let unbound: HFix<Calc, Expr> = add(var("bar"), lit(1));
    let mut lines = vec![
        hcata(&term, Print),
        shown(hlazy(&term, (), &mut eval)),
        shown(hlazy(&unbound, (), &mut eval)),
    ];

    let sweet: HFix<Sweet, Expr> =
        let_(bound("n", doubled()), let_(scaled("n", lit(2)), add(var("n"), lit(1))));
    lines.push(hcata(&sweet, Print));
    lines.extend(sweet.narrow::<Core>().err().map(|error| format!("error: {error}")));

    // The type says that no `Scaled` is left.
    let core: HFix<Core, Expr> = sweet.translate(Desugar);
    lines.push(hcata(&core, Print));
    lines.push(shown(hlazy(&core, (), &mut eval)));
    lines
}

fn main() {
    for line in lines() {
        println!("{line}");
    }
}
