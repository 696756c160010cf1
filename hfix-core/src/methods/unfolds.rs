use core::marker::PhantomData;

use super::folds::AnyNode;
use super::{Closure, closure};
use crate::functor::hfunctor::{HFunctor, Nodes};
use crate::functor::signature::{Editable, Recursive, Signature};
use crate::index::family::{Family, K};
use crate::index::sort::{Exists, OneSort, Sort};
use crate::scheme::ana::hana;
use crate::scheme::apo::{Next, hapo};
use crate::scheme::futu::hfutu;
use crate::scheme::hylo::hhylo;
use crate::scheme::{Apo, Fallible, Futu, Outcome, Total, Unfold};
use crate::step::{ByHand, Step};
use crate::term::fix::Fixed;
use crate::term::holes::Holes;

/// An owned node with children in the family `R`. There is one sort, so no enum is around it.
type NodeOf<H, R> = Exists<<H as HFunctor>::Sorts, Nodes<H, R>>;

/// Unfolds that take a closure. Every derived type that is in no group has these functions.
///
/// The closure is given a seed and returns one node, an `ExprOwned` with seeds for children. For
/// several sorts, see [`hana`](crate::hana).
pub trait Unfolds<H: Editable<Sorts: OneSort>>: Recursive<H> {
    /// Builds a tree from a seed, parents first and left to right.
    ///
    #[doc = plain_example!()]
    /// let expr = Expr::unfold(1, |n| if n == 0 { ExprOwned::Num(7) } else { ExprOwned::Neg(n - 1) });
    /// assert_eq!(expr, Neg(Box::new(Num(7))));
    /// ```
    #[doc(alias = "hana", alias = "ana")]
    #[inline]
    fn unfold<Seed>(seed: Seed, f: impl FnMut(Seed) -> AnyNode<H, Seed>) -> Self {
        hana::<H, Self, _, Total, ByHand>(seed, closure::<_, Seed>(f))
    }

    /// [`unfold`](Self::unfold), stopping at the first error.
    ///
    #[doc = plain_example!()]
    /// let parse = |text: &'static str| match text.strip_prefix('~') {
    ///     Some(rest) => Ok(ExprOwned::Neg(rest)),
    ///     None => text.parse().map(ExprOwned::Num),
    /// };
    /// assert_eq!(Expr::try_unfold("~7", parse), Ok(Neg(Box::new(Num(7)))));
    /// assert!(Expr::try_unfold("~x", parse).is_err());
    /// ```
    #[doc(alias = "anaM")]
    #[inline]
    fn try_unfold<Seed, E>(seed: Seed, f: impl FnMut(Seed) -> Result<AnyNode<H, Seed>, E>) -> Result<Self, E> {
        hana::<H, Self, _, Fallible<E>, ByHand>(seed, closure::<_, Seed>(f))
    }

    /// [`unfold`](Self::unfold), where a child may be a finished tree.
    ///
    #[doc = plain_example!()]
    /// use hfix::Next::{Done, Seed};
    ///
    /// // Negates a finished tree twice, without visiting it.
    /// let twice = Expr::unfold_apo((2, Num(7)), |(times, tree)| {
    ///     ExprOwned::Neg(if times == 1 { Done(tree) } else { Seed((times - 1, tree)) })
    /// });
    /// assert_eq!(twice, Neg(Box::new(Neg(Box::new(Num(7))))));
    /// ```
    #[doc(alias = "hapo", alias = "apo")]
    fn unfold_apo<Seed>(seed: Seed, f: impl FnMut(Seed) -> NodeOf<H, Next<H::Trees, K<Seed>>>) -> Self {
        hapo::<H, Self, _, Total, ByHand>(seed, closure::<_, Seed>(f))
    }

    /// [`unfold`](Self::unfold), where a child is a [`Holed`](crate::Holed) term with seeds in its
    /// holes.
    ///
    #[doc = plain_example!()]
    /// type Plan = hfix::Holed<Expr, K<i64>>;
    ///
    /// // Writes 2 + (1 + ()).
    /// let countdown = Expr::unfold_futu(2, |n| match n {
    ///     0 => ExprOwned::Sum(vec![]),
    ///     _ => ExprOwned::Sum(vec![Plan::layer(ExprOwned::Num(n)), Plan::hole(n - 1)]),
    /// });
    /// assert_eq!(countdown, Sum(vec![Num(2), Sum(vec![Num(1), Sum(vec![])])]));
    /// ```
    #[doc(alias = "hfutu", alias = "futu")]
    fn unfold_futu<Seed>(seed: Seed, f: impl FnMut(Seed) -> NodeOf<H, Fixed<Holes<H, K<Seed>>>>) -> Self {
        hfutu::<H, Self, _, Total, ByHand>(seed, closure::<_, Seed>(f))
    }

    /// [`unfold`](Self::unfold) and then [`into_fold`](crate::Folds::into_fold), without building
    /// the tree.
    ///
    #[doc = plain_example!()]
    /// let fibonacci = Expr::refold::<i64, i64>(
    ///     10,
    ///     |n| if n < 2 { ExprOwned::Num(n) } else { ExprOwned::Sum(vec![n - 1, n - 2]) },
    ///     |node| match node {
    ///         ExprOwned::Num(n) => n,
    ///         ExprOwned::Neg(x) => -x,
    ///         ExprOwned::Sum(xs) => xs.into_iter().sum(),
    ///     },
    /// );
    /// assert_eq!(fibonacci, 55);
    /// ```
    #[doc(alias = "hhylo", alias = "hylo")]
    #[inline]
    fn refold<Seed, T>(
        seed: Seed,
        unfold: impl FnMut(Seed) -> AnyNode<H, Seed>,
        fold: impl FnMut(AnyNode<H, T>) -> T,
    ) -> T {
        let (unfold, fold) = (closure::<_, Seed>(unfold), closure::<_, T>(fold));
        hhylo::<H, Self, _, Total, ByHand, _, Total, ByHand>(PhantomData, seed, unfold, fold)
    }
}

impl<H: Editable<Sorts: OneSort>, X: Recursive<H>> Unfolds<H> for X {}

#[inline(always)]
fn only_node<H: HFunctor<Sorts: OneSort>, R: Family<H::Sorts>, A: Sort<H::Sorts>>(node: NodeOf<H, R>) -> H::Node<R, A> {
    H::Sorts::only::<Nodes<H, R>, A>(node)
}

impl<H: HFunctor<Sorts: OneSort>, M: Outcome, Seed, F> Step<H, Unfold<M>> for Closure<F, Seed>
where
    F: FnMut(Seed) -> M::Of<AnyNode<H, Seed>>,
{
    type Carrier = K<Seed>;

    #[inline(always)]
    fn apply<A: Sort<H::Sorts>>(&mut self, seed: Seed) -> M::Of<H::Node<K<Seed>, A>> {
        M::from_result(M::into_result((self.0)(seed)).map(only_node::<H, K<Seed>, A>))
    }
}

impl<H: Signature<Sorts: OneSort>, Seed, F> Step<H, Apo> for Closure<F, Seed>
where
    F: FnMut(Seed) -> NodeOf<H, Next<H::Trees, K<Seed>>>,
{
    type Carrier = K<Seed>;

    fn apply<A: Sort<H::Sorts>>(&mut self, seed: Seed) -> H::Node<Next<H::Trees, K<Seed>>, A> {
        only_node::<H, Next<H::Trees, K<Seed>>, A>((self.0)(seed))
    }
}

impl<H: HFunctor<Sorts: OneSort>, Seed, F> Step<H, Futu> for Closure<F, Seed>
where
    F: FnMut(Seed) -> NodeOf<H, Fixed<Holes<H, K<Seed>>>>,
{
    type Carrier = K<Seed>;

    fn apply<A: Sort<H::Sorts>>(&mut self, seed: Seed) -> H::Node<Fixed<Holes<H, K<Seed>>>, A> {
        only_node::<H, Fixed<Holes<H, K<Seed>>>, A>((self.0)(seed))
    }
}
