//! The example's languages, and a second translation to follow its desugaring.

pub use hfix::prelude::*;
pub use hfix::sum::*;

pub use super::example::base::*;
pub use super::example::extension::*;

/// `let n = 3 in let n *= 4 in (n + 1)`.
pub fn sugared() -> HFix<Sweet, Expr> {
    let_(bound("n", lit(3)), let_(scaled("n", lit(4)), add(var("n"), lit(1))))
}

pub fn eval(term: &HFix<Core, Expr>) -> Result<i64, Error> {
    hlazy(term, (), &mut Eval::default())
}

/// Turns `x * y` into `(y + x) + x`, which clones a child, and counts how often.
#[derive(Default)]
pub struct Unmultiply(pub usize);

impl Translation for Unmultiply {
    type Replaces = Mul;
}

impl<L: Has<Add>> Translate<Mul, L> for Unmultiply
where
    HFix<L, Expr>: Clone,
{
    fn translate(&mut self, Mul(x, y): Mul<HFix<L, Expr>>) -> HFix<L, Expr> {
        self.0 += 1;
        add(add(y, x.clone()), x)
    }
}

/// Numbers the nodes in post-order, from 1.
pub fn numbered(term: &HFix<Sweet, Expr>) -> Annotated<Sweet, K<u32>, Expr> {
    let mut last = 0;
    term.annotate::<u32>(|_| {
        last += 1;
        last
    })
}
