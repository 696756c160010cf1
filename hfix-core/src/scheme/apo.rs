use core::marker::PhantomData;

use super::Outcome;
use super::ana::{Sprout, Sprouted, build_as};
use crate::functor::signature::{Editable, Recursive, Signature};
use crate::index::family::Family;
use crate::index::sort::{Sort, Sorts};
use crate::step::{At, Step};

scheme! {
    /// The scheme of [`hapo`]: from a seed to a node whose children are seeds or finished trees.
    Apo<> for Signature: C::At<A> => H::Node<Next<H::Trees, C>, A>
}

/// A child in an [`hapo`]. `Next<F, G>` of two families is the family of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Next<Tree, Seed> {
    /// A finished tree, which is used as it is and never visited.
    Done(Tree),
    /// A seed to unfold.
    Seed(Seed),
}

impl<U: Sorts, F: Family<U>, G: Family<U>> Family<U> for Next<F, G> {
    type At<A: Sort<U>> = Next<F::At<A>, G::At<A>>;

    const DEEP: bool = F::DEEP || G::DEEP;

    fn discard<A: Sort<U>>(next: Self::At<A>) {
        match next {
            Next::Done(tree) => F::discard::<A>(tree),
            Next::Seed(seed) => G::discard::<A>(seed),
        }
    }
}

/// Builds a tree from a seed, where the step may hand over whole subtrees.
///
#[doc = group_example!()]
/// use hfix::Next::{self, Done, Seed};
///
/// /// Wraps a statement in an `if` for each of some conditions.
/// struct Guard;
/// impl AstStep<Apo> for Guard {
///     type Expr = i64;
///     type Stmt = (Vec<i64>, Stmt);
///
///     fn expr(&mut self, n: i64) -> ExprOwned<Next<Expr, i64>> {
///         ExprOwned::Num(n)
///     }
///
///     fn stmt(&mut self, (mut conditions, body): Self::Stmt) -> StmtOwned<Next<Expr, i64>, Next<Stmt, Self::Stmt>> {
///         let first = conditions.pop().unwrap_or(1);
///         let rest = if conditions.is_empty() { Done(body) } else { Seed((conditions, body)) };
///         StmtOwned::If(Seed(first), vec![rest])
///     }
/// }
///
/// let guarded: Stmt = hapo((vec![2, 1], Print(Num(9))), Guard);
/// assert_eq!(guarded, If(Num(1), vec![If(Num(2), vec![Print(Num(9))])]));
/// ```
#[doc(alias = "apo", alias = "unfold_apo")]
pub fn hapo<H, X, S, M, Via>(seed: At<H, S::Carrier, X::Sort>, step: S) -> M::Of<X>
where
    H: Editable,
    X: Recursive<H>,
    S: Step<H, Apo<M>, Via>,
    M: Outcome,
{
    build_as::<H, X, _, M>(Next::Seed(seed), Work(step, PhantomData::<(M, Via)>))
}

struct Work<S, Impl>(S, PhantomData<Impl>);

impl<H: Editable, S: Step<H, Apo<M>, Via>, M: Outcome, Via> Sprout<H> for Work<S, (M, Via)> {
    type Seed = Next<H::Trees, S::Carrier>;
    type Error = M::Error;

    fn sprout<A: Sort<H::Sorts>>(&mut self, next: At<H, Self::Seed, A>) -> Sprouted<H, Self, A> {
        match next {
            Next::Done(tree) => Ok(Next::Done(tree)),
            Next::Seed(seed) => M::into_result(self.0.apply::<A>(seed)).map(Next::Seed),
        }
    }
}
