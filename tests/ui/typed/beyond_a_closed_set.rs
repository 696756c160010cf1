use hfix::prelude::*;

hfix::sorts!(Ty { Int: i64, Bool: bool });

#[derive(HFunctor)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Lam(Box<dyn Fn(R::At<i64>) -> R::At<A>>),
    Host(fn(R::At<i64>) -> R::At<i64>),
    First(R::At<(A, i64)>),
    Table(Vec<(Option<A>, R::At<A>)>),
}

hfix::sorts!(Ordered { Int: i64 });

#[derive(HFunctor, HFoldable)]
enum PairF<R: Family<Ty>, A: Sort<Ty>, X: Sort<Ty>> {
    Twice(Is<A, (X, X)>, R::At<X>),
    Less(Is<A, bool>, Exists<Ordered, (R, R)>),
}

#[derive(HFunctor, HFoldable)]
enum BoundF<R: Family<Ty>, A: Sort<Ty> + Clone + Ord> {
    If(R::At<bool>, R::At<A>, R::At<A>),
}

fn main() {}
