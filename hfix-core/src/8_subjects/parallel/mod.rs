//! Folds that use rayon's threads.

mod job;
mod pulse;
mod scout;

use crate::functor::signature::{AnyTree, AnyView, Recursive, Signature, Subtrees, as_tree};
use crate::index::family::K;
use crate::index::sort::{Exists, Sort};
use crate::methods::closure;
use crate::scheme::{Fallible, Fold, Outcome, Total};
use crate::step::{At, ByHand, Step};

/// [`hcata`](crate::hcata) on the threads of the current rayon pool. It needs the feature `rayon`.
///
/// Each node is given its children's results in their order, so the result is that of `hcata`
/// whether or not the step commutes, and an error is the one that `hcata` would return. Nodes are
/// visited in no fixed order, by clones of `step`, and some past that error may be visited too.
///
/// The fold starts on the calling thread, and hands out subtrees only as time passes. A small
/// tree or a chain never reaches the pool. A caller outside the pool keeps all the work until one
/// of its workers is idle. Any depth is safe.
///
#[doc = typed_example!()]
/// #[derive(Clone)]
/// struct Eval;
/// impl ExprAlgebra<'_> for Eval {
///     type Carrier = I;
///     fn int(&mut self, n: &i64) -> i64 { *n }
///     fn add(&mut self, x: i64, y: i64) -> i64 { x + y }
///     fn is_zero(&mut self, x: i64) -> bool { x == 0 }
/// }
///
/// assert!(hfix::par_hcata(&ExprSig::is_zero(ExprSig::int(0)), Eval));
/// ```
#[doc(alias = "par_fold", alias = "parallel")]
pub fn par_hcata<'t, H, X, S, M, Via>(tree: &'t X, step: S) -> M::Of<At<H, S::Carrier, X::Sort>>
where
    H: Signature + 't,
    X: Recursive<H>,
    S: Step<H, Fold<'t, M>, Via> + Clone + Send,
    M: Outcome<Error: Send>,
    AnyTree<'t, H>: Copy + Send,
    Exists<H::Sorts, S::Carrier>: Send,
{
    // Bare wasm has no threads to hand work to, and panics when asked for the time.
    if cfg!(all(target_family = "wasm", target_os = "unknown")) {
        return crate::scheme::cata::hcata::<H, X, _, M, Via>(tree, step);
    }
    let root = X::Sort::pack::<Subtrees<'t, H>>(as_tree::<H, X>(tree));
    M::from_result(job::fold::<H, X::Sort, S, M, Via>(root, step))
}

/// Parallel folds that take a closure. With the feature `rayon`, every [`Recursive`] type has these
/// methods. The tree must be `Sync`, and the results `Send`.
///
/// The fold starts on the calling thread. Every 100 µs it offers other threads the subtrees that have
/// waited longest, so a small tree or a chain never reaches the pool. A long spine that continues in
/// each node's last child is shared out only if the subtrees beside it take longer than that.
///
/// A caller outside the pool keeps all the work until it hears of an idle worker. If a long job takes
/// that worker in the moment between, the caller waits for it.
pub trait ParallelFolds<H: Signature>: Recursive<H> {
    /// [`fold`](crate::Folds::fold) on the threads of the current rayon pool. See [`par_hcata`].
    ///
    #[doc = plain_example!()]
    /// let text = Sum((1..=3).map(Num).collect()).par_fold::<String>(|node| match node {
    ///     ExprF::Num(n) => n.to_string(),
    ///     ExprF::Neg(x) => format!("-{x}"),
    ///     ExprF::Sum(xs) => xs.join(" + "),
    /// });
    /// assert_eq!(text, "1 + 2 + 3");
    /// ```
    #[doc(alias = "par_hcata")]
    fn par_fold<'t, T>(&'t self, f: impl Fn(AnyView<'t, H, T>) -> T + Sync) -> T
    where
        H: 't,
        AnyTree<'t, H>: Copy + Send,
        Exists<H::Sorts, K<T>>: Send,
    {
        par_hcata::<H, Self, _, Total, ByHand>(self, closure::<_, T>(&f))
    }

    /// [`par_fold`](Self::par_fold), returning the error that
    /// [`try_fold`](crate::Folds::try_fold) would.
    ///
    #[doc = plain_example!()]
    /// let negative = Sum(vec![Num(1), Num(-2), Num(-3)]).try_par_fold::<(), i64>(|node| match node {
    ///     ExprF::Num(n) if *n < 0 => Err(*n),
    ///     _ => Ok(()),
    /// });
    /// assert_eq!(negative, Err(-2));
    /// ```
    fn try_par_fold<'t, T, E: Send>(
        &'t self,
        f: impl Fn(AnyView<'t, H, T>) -> Result<T, E> + Sync,
    ) -> Result<T, E>
    where
        H: 't,
        AnyTree<'t, H>: Copy + Send,
        Exists<H::Sorts, K<T>>: Send,
    {
        par_hcata::<H, Self, _, Fallible<E>, ByHand>(self, closure::<_, T>(&f))
    }
}

impl<H: Signature, X: Recursive<H>> ParallelFolds<H> for X {}
