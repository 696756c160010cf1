use hfix::prelude::*;

hfix::sorts!(pub Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
pub enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Int(Is<A, i64>, i64),
    IsZero(Is<A, bool>, R::At<i64>),
}

fn main() {
    let _: Expr<bool> = HFix::new(ExprF::Int(Is::NEW, 1));
}
