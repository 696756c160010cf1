use hfix::prelude::*;

hfix::sorts!(pub Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
pub enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Boxed(R::At<A>),
    Queue(Vec<R::At<A>>),
    Itself(Vec<R::At<A>>),
    Values(A),
    Same(Exists<Ty, (R, (R, R))>),
    Twice(Is<A, i64>),
    Neg(Is<A, i64>, R::At<i64>),
}

fn main() {}
