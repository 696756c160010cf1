use hfix::prelude::*;

hfix::sorts!(pub Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
pub struct PairF<R: Family<Ty>, A: Sort<Ty>> {
    both: (R::At<A>, R::At<A>),
}

#[derive(HFunctor, HFoldable)]
pub enum PlainF {
    Int(i64),
}

#[derive(HFunctor, HFoldable)]
#[hfix(sig = Lang)]
pub enum CalcF<R: Family<Ty>, A: Sort<Ty>> {
    IsEq(R::At<A>),
    IsEQ(R::At<A>),
}

#[derive(HFunctor, HFoldable)]
#[hfix(signature = Sum)]
pub enum SumF<R: Family<Ty>, A: Sort<Ty>> {
    Again(R::At<A>),
}

fn main() {}
