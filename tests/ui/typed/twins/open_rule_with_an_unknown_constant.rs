use hfix::open::*;
use hfix::prelude::*;

#[derive(HFunctor, HFoldable)]
enum ExprF<R: OpenFamily, A: Value> { Lit(A), Neg(Is<A, i64>, R::At<i64>) }

const ZERO: i64 = 0;

fn main() {
    let mut term = ExprSig::neg(ExprSig::lit(5));
    assert!(!term.rewrite(hfix::rules!(Expr<_> { Neg(Lit(ZERO)) => Lit(ZERO) })));
}
