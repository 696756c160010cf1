use hfix::prelude::*;

hfix::sorts!(Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Lit(A),
    If(R::At<bool>, R::At<A>, R::At<A>),
}
use ExprF::*;

fn main() {
    ExprSig::lit(1).rewrite(hfix::rules!(Expr<i64> { If(_, x, _) => x }));
}
