use hfix::prelude::*;

hfix::sorts!(Ty { Int: i64, Bool: bool });

#[derive(HFunctor)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Lam(Box<dyn Fn(R::At<i64>) -> R::At<A>>),
    Host(fn(R::At<i64>) -> R::At<i64>),
    First(R::At<(A, i64)>),
    Table(Vec<(Option<A>, R::At<A>)>),
}

fn main() {}
