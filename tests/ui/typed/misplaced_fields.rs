use hfix::prelude::*;

hfix::sorts!(pub Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
pub enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Boxed(Box<R::At<A>>),
    Queue(std::collections::VecDeque<R::At<A>>),
    Itself(Vec<Self>),
    Same(Exists<Ty, (R, R, R)>),
    Twice(Is<A, i64>, Is<A, bool>),
    Neg(Is<A, i64>, R::At<A>),
}

fn main() {}
