use hfix::prelude::*;

hfix::sorts!(pub Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
pub enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Int(Is<A, i64>, i64),
    IsZero(Is<A, bool>, R::At<i64>),
}

struct Eval;

impl ExprAlgebra<'_> for Eval {
    type Carrier = I;

    fn int(&mut self, n: &i64) -> i64 {
        *n
    }

    fn is_zero(&mut self, x: i64) -> bool {
        x == 0
    }
}

fn main() {
    let _ = hcata(&ExprSig::int(0), Eval);
}
