//! The typed language that the examples `eval`, `size`, `pretty` and `trace` share.

pub mod eval;
pub mod print;

use hfix::prelude::*;

hfix::sorts!(pub Ty { Int: i64, Bool: bool });

/// A node of the sort `A`. The derives declare `Expr<A>`, its terms, and `ExprSig`, which builds
/// them.
#[derive(HFunctor, HFoldable)]
pub enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    #[hfix(rename = int)]
    Const(Is<A, i64>, i64),
    Add(Is<A, i64>, R::At<i64>, R::At<i64>),
    Mul(Is<A, i64>, R::At<i64>, R::At<i64>),
    IsEq(Is<A, bool>, R::At<i64>, R::At<i64>),
    Cond(R::At<bool>, R::At<A>, R::At<A>),
}

use ExprSig as E;

/// `(1 + 2) == 3`
pub fn x() -> Expr<bool> {
    E::is_eq(E::add(E::int(1), E::int(2)), E::int(3))
}

/// `if (1 + 2) == 3 then 1 else 2`
pub fn y() -> Expr<i64> {
    E::cond(x(), E::int(1), E::int(2))
}
