use hfix::prelude::*;

hfix::sorts!(Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    All(Is<A, bool>, Vec<R::At<bool>>),
    IsZero(Is<A, bool>, R::At<i64>),
    Zero(Is<A, i64>),
}

fn main() {
    ExprSig::all(vec![]).rewrite(|items: &mut Vec<Expr<bool>>| items.clear());
}
