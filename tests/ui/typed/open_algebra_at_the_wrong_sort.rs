use hfix::open::*;
use hfix::prelude::*;

#[derive(HFunctor, HFoldable)]
enum ExprF<R: OpenFamily, A: Value, X: Value> {
    Lit(A),
    Fst(R::At<(A, X)>),
    Same(Is<A, bool>, R::At<X>, R::At<X>),
}

struct Eval;

impl ExprAlgebra<'_> for Eval {
    type Carrier = I;

    fn lit<A: Value>(&mut self, value: &A) -> A {
        value.clone()
    }

    fn fst<A: Value, X: Value>(&mut self, pair: (A, X)) -> A {
        pair.1
    }

    fn same<X: Value>(&mut self, x: X, y: X) -> bool {
        x <= y
    }
}

fn main() {
    let _: u8 = hcata(&ExprSig::fst(ExprSig::lit(('a', 1_u8))), Eval);
}
