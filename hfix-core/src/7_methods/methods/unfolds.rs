use super::folds::AnyNode;
use super::{Closure, closure};
use crate::functor::hfunctor::{HFunctor, Nodes};
use crate::functor::signature::{Buildable, Recursive, Signature};
use crate::hfix::Fixed;
use crate::index::family::{Family, K};
use crate::index::sort::{Exists, OneSort, Sort};
use crate::recursion::next::Next;
use crate::scheme::ana::hana;
use crate::scheme::apo::hapo;
use crate::scheme::futu::hfutu;
use crate::scheme::hylo::hhylo;
use crate::scheme::{Apo, Consume, Fallible, Futu, Joint, Outcome, Total, Unfold};
use crate::step::{At, ByHand, Step};
use crate::term::holes::Holes;

/// An owned node with children in the family `R`. There is one sort, so no enum is around it.
type NodeOf<H, R> = Exists<<H as HFunctor>::Sorts, Nodes<H, R>>;

/// Ways to build a tree from a seed. Every [`Recursive`] type has these functions.
///
/// Those that take a closure are for a type that is in no group: the closure is given a seed and
/// returns one node, an `ExprOwned` with seeds for children. Those whose names start with `h` take
/// a [`Step`], and serve any number of sorts.
pub trait Unfolds<H: Buildable>: Recursive<H> {
    /// Builds a tree from a seed, parents first and left to right.
    ///
    #[doc = plain_example!()]
    /// let expr = Expr::unfold(1, |n| if n == 0 { ExprOwned::Num(7) } else { ExprOwned::Neg(n - 1) });
    /// assert_eq!(expr, Neg(Box::new(Num(7))));
    /// ```
    #[doc(alias = "hana", alias = "ana")]
    #[inline]
    fn unfold<Seed>(seed: Seed, f: impl FnMut(Seed) -> AnyNode<H, Seed>) -> Self
    where
        H::Sorts: OneSort,
    {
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
    fn try_unfold<Seed, E>(
        seed: Seed,
        f: impl FnMut(Seed) -> Result<AnyNode<H, Seed>, E>,
    ) -> Result<Self, E>
    where
        H::Sorts: OneSort,
    {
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
    fn unfold_apo<Seed>(
        seed: Seed,
        f: impl FnMut(Seed) -> NodeOf<H, Next<H::Trees, K<Seed>>>,
    ) -> Self
    where
        H::Sorts: OneSort,
    {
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
    fn unfold_futu<Seed>(
        seed: Seed,
        f: impl FnMut(Seed) -> NodeOf<H, Fixed<Holes<H, K<Seed>>>>,
    ) -> Self
    where
        H::Sorts: OneSort,
    {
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
    ) -> T
    where
        H::Sorts: OneSort,
    {
        let (unfold, fold) = (closure::<_, Seed>(unfold), closure::<_, T>(fold));
        hhylo::<H, Self, _, Total, ByHand, _, Total, ByHand>(seed, unfold, fold)
    }

    /// Builds a tree from a seed, parents first and left to right, with a seed type for each sort.
    ///
    #[doc = group_example!()]
    /// /// Makes a program that prints each of some numbers.
    /// struct PrintAll;
    /// impl AstStep<Unfold> for PrintAll {
    ///     type Expr = i64;
    ///     type Stmt = Vec<i64>;
    ///
    ///     fn expr(&mut self, n: i64) -> ExprOwned<i64> {
    ///         ExprOwned::Num(n)
    ///     }
    ///
    ///     fn stmt(&mut self, numbers: Vec<i64>) -> StmtOwned<i64, Vec<i64>> {
    ///         match numbers[..] {
    ///             [n] => StmtOwned::Print(n),
    ///             _ => StmtOwned::If(1, numbers.into_iter().map(|n| vec![n]).collect()),
    ///         }
    ///     }
    /// }
    ///
    /// let program = Stmt::hana(vec![4, 5], PrintAll);
    /// assert_eq!(program, If(Num(1), vec![Print(Num(4)), Print(Num(5))]));
    /// ```
    #[doc(alias = "unfold", alias = "ana", alias = "anaM")]
    #[inline]
    fn hana<S, M, Via>(seed: At<H, S::Carrier, Self::Sort>, step: S) -> M::Of<Self>
    where
        S: Step<H, Unfold<M>, Via>,
        M: Outcome,
    {
        hana::<H, Self, S, M, Via>(seed, step)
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
    /// let guarded = Stmt::hapo((vec![2, 1], Print(Num(9))), Guard);
    /// assert_eq!(guarded, If(Num(1), vec![If(Num(2), vec![Print(Num(9))])]));
    /// ```
    #[doc(alias = "apo", alias = "unfold_apo")]
    #[inline]
    fn hapo<S, M, Via>(seed: At<H, S::Carrier, Self::Sort>, step: S) -> M::Of<Self>
    where
        S: Step<H, Apo<M>, Via>,
        M: Outcome,
    {
        hapo::<H, Self, S, M, Via>(seed, step)
    }

    /// Builds a tree from a seed, where the step may make several layers at once.
    ///
    #[doc = group_example!()]
    /// use hfix::Holed;
    ///
    /// type Part<A> = Holed<Ast, AstCarrier<Halves, Futu>, A>;
    ///
    /// /// Writes `64 / 2 / 2 / ...`, and makes each `2` on the spot.
    /// struct Halves;
    /// impl AstStep<Futu> for Halves {
    ///     type Expr = u32;
    ///     type Stmt = u32;
    ///
    ///     fn expr(&mut self, times: u32) -> ExprOwned<Part<Expr>> {
    ///         match times {
    ///             0 => ExprOwned::Num(64),
    ///             _ => ExprOwned::Div(Part::hole(times - 1), Part::layer(ExprOwned::Num(2))),
    ///         }
    ///     }
    ///
    ///     fn stmt(&mut self, times: u32) -> StmtOwned<Part<Expr>, Part<Stmt>> {
    ///         StmtOwned::Print(Part::hole(times))
    ///     }
    /// }
    ///
    /// let stmt = Stmt::hfutu(1, Halves);
    /// assert_eq!(stmt, Print(Div(Box::new(Num(64)), Box::new(Num(2)))));
    /// ```
    #[doc(alias = "futu", alias = "unfold_futu")]
    #[inline]
    fn hfutu<S, M, Via>(seed: At<H, S::Carrier, Self::Sort>, step: S) -> M::Of<Self>
    where
        S: Step<H, Futu<M>, Via>,
        M: Outcome,
    {
        hfutu::<H, Self, S, M, Via>(seed, step)
    }

    /// Unfolds a seed and folds the result, without building the tree.
    ///
    #[doc = typed_example!()]
    /// # use std::ops::Range;
    /// # struct Eval;
    /// # impl ExprOwnedAlgebra for Eval {
    /// #     type Carrier = I;
    /// #     fn int(&mut self, n: i64) -> i64 { n }
    /// #     fn add(&mut self, x: i64, y: i64) -> i64 { x + y }
    /// #     fn is_zero(&mut self, x: i64) -> bool { x == 0 }
    /// # }
    /// /// Adds a range of numbers by halves.
    /// struct Halve;
    /// impl TyStep<Unfold, ExprSig> for Halve {
    ///     type Int = Range<i64>;
    ///     type Bool = Range<i64>;
    ///
    ///     fn int(&mut self, Range { start, end }: Range<i64>) -> ExprF<TyCarrier<Self, Unfold, ExprSig>, i64> {
    ///         let middle = (start + end) / 2;
    ///         match end - start {
    ///             1 => ExprF::Int(Is::NEW, start),
    ///             _ => ExprF::Add(Is::NEW, start..middle, middle..end),
    ///         }
    ///     }
    ///
    ///     fn bool(&mut self, range: Range<i64>) -> ExprF<TyCarrier<Self, Unfold, ExprSig>, bool> {
    ///         ExprF::IsZero(Is::NEW, range)
    ///     }
    /// }
    ///
    /// assert_eq!(Expr::<i64>::hhylo(1..101, Halve, Eval), 5050);
    /// ```
    #[doc(alias = "hylo", alias = "refold")]
    #[inline]
    fn hhylo<S1, M1, Via1, S2, M2, Via2>(
        seed: At<H, S1::Carrier, Self::Sort>,
        unfold: S1,
        fold: S2,
    ) -> <M1::Both as Outcome>::Of<At<H, S2::Carrier, Self::Sort>>
    where
        S1: Step<H, Unfold<M1>, Via1>,
        S2: Step<H, Consume<M2>, Via2>,
        M1: Joint<M2>,
        M2: Outcome,
    {
        hhylo::<H, Self, S1, M1, Via1, S2, M2, Via2>(seed, unfold, fold)
    }
}

impl<H: Buildable, X: Recursive<H>> Unfolds<H> for X {}

#[inline]
fn only_node<H: HFunctor<Sorts: OneSort>, R: Family<H::Sorts>, A: Sort<H::Sorts>>(
    node: NodeOf<H, R>,
) -> H::Node<R, A> {
    H::Sorts::only::<Nodes<H, R>, A>(node)
}

impl<H: HFunctor<Sorts: OneSort>, M: Outcome, Seed, F> Step<H, Unfold<M>> for Closure<F, Seed>
where
    F: FnMut(Seed) -> M::Of<AnyNode<H, Seed>>,
{
    type Carrier = K<Seed>;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(&mut self, seed: Seed) -> M::Of<H::Node<K<Seed>, A>> {
        M::from_result(M::into_result((self.0)(seed)).map(only_node::<H, K<Seed>, A>))
    }
}

impl<H: Signature<Sorts: OneSort>, Seed, F> Step<H, Apo> for Closure<F, Seed>
where
    F: FnMut(Seed) -> NodeOf<H, Next<H::Trees, K<Seed>>>,
{
    type Carrier = K<Seed>;

    fn at_node<A: Sort<H::Sorts>>(&mut self, seed: Seed) -> H::Node<Next<H::Trees, K<Seed>>, A> {
        only_node::<H, Next<H::Trees, K<Seed>>, A>((self.0)(seed))
    }
}

impl<H: HFunctor<Sorts: OneSort>, Seed, F> Step<H, Futu> for Closure<F, Seed>
where
    F: FnMut(Seed) -> NodeOf<H, Fixed<Holes<H, K<Seed>>>>,
{
    type Carrier = K<Seed>;

    fn at_node<A: Sort<H::Sorts>>(&mut self, seed: Seed) -> H::Node<Fixed<Holes<H, K<Seed>>>, A> {
        only_node::<H, Fixed<Holes<H, K<Seed>>>, A>((self.0)(seed))
    }
}
