use hfix::prelude::*;

hfix::sorts!(Ty { Int: i64, Bool: bool, Pair: (bool, i64) });

#[derive(HFunctor)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Lam(Exists<Ty, (K<String>, R)>, R::At<A>),
    First(Is<A, bool>, R::At<(bool, i64)>),
    Table(Vec<Option<A>>, Vec<R::At<A>>),
}

fn main() {}
