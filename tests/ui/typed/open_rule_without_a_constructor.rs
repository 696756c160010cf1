use hfix::open::*;
use hfix::prelude::*;

#[derive(HFunctor, HFoldable)]
enum ExprF<R: OpenFamily, A: Value> { Lit(A), PI(Is<A, f64>), Neg(Is<A, f64>, R::At<f64>) }

fn main() {
    let mut term = ExprSig::neg(ExprSig::pi());
    assert!(term.rewrite(hfix::rules!(Expr<_> { PI => Lit(3.0), ExprF::Neg(Lit(x)) => Lit(-x) })));
}
