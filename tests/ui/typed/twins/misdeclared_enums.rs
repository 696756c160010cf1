use hfix::prelude::*;

hfix::sorts!(pub Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
pub enum PairF<R: Family<Ty>, A: Sort<Ty>> {
    Both(R::At<A>, R::At<A>),
}

#[derive(HFunctor, HFoldable)]
pub enum PlainF<R: Family<Ty>, A: Sort<Ty>> {
    Int(i64, R::At<A>),
}

#[derive(HFunctor, HFoldable)]
#[hfix(signature = Lang)]
pub enum CalcF<R: Family<Ty>, A: Sort<Ty>> {
    IsEq(R::At<A>),
    #[hfix(rename = is_eq_too)]
    IsEQ(R::At<A>),
}

#[derive(HFunctor, HFoldable)]
#[hfix(signature = SumSig)]
pub enum SumF<R: Family<Ty>, A: Sort<Ty>> {
    Again(R::At<A>),
}

fn main() {}
