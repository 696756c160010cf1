//! Counts the nodes of a term with `hfold_map`, without naming a constructor.

pub mod lang;

use hfix::monoid::Sum;
use hfix::prelude::*;
use lang::print::print;
use lang::{ExprSig, ExprView, Ty};

struct Size;

impl<'t> Step<ExprSig, Fold<'t>> for Size {
    type Carrier = K<usize>;

    fn at_node<A: Sort<Ty>>(&mut self, node: ExprView<'t, K<usize>, A>) -> usize {
        let Sum(below) = ExprSig::hfold_map(node, &mut Sum);
        1 + below
    }
}

fn main() {
    let (x, y) = (lang::x(), lang::y());
    println!("{} has {} nodes", print(&x).text, hcata(&x, Size));
    println!("{} has {} nodes", print(&y).text, hcata(&y, Size));
}
