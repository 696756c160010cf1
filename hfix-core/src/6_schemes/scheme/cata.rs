use core::marker::PhantomData;

use super::Outcome;
use crate::functor::hfoldable::HFoldable;
use crate::functor::hfunctor::HFunctor;
use crate::functor::signature::{Consumable, RootOf, Signature, Subtrees, Tree, as_tree};
use crate::index::family::Family;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
use crate::recursion::Recursion;
use crate::recursion::next::Next;
use crate::recursion::refold::{Joined, Refold, Split, refold};
use crate::stack::{Guarded, USER_ROOM};
use crate::step::{At, Step};

scheme! {
    /// The scheme of [`hcata`]: from a view of the children's results to this node's result.
    Fold<'t,> for HFoldable: H::View<'t, C, A> => C::At<A>
}

scheme! {
    /// The scheme of [`hcata_owned`]: from a node that owns its payloads and the children's
    /// results, to this node's result.
    Consume<> for HFunctor: H::Node<C, A> => C::At<A>
}

/// Folds a tree, children first and left to right, with a result type for each sort. It clones
/// nothing.
///
/// Where all results have one type, [`fold`](crate::Folds::fold) takes a closure.
///
#[doc = group_example!()]
/// struct Run;
/// impl<'t> AstStep<Fold<'t>> for Run {
///     type Expr = i64;
///     type Stmt = Vec<i64>;
///
///     fn expr(&mut self, node: ExprF<'t, i64>) -> i64 {
///         match node {
///             ExprF::Num(n) => *n,
///             ExprF::Div(x, y) => x / y,
///         }
///     }
///
///     fn stmt(&mut self, node: StmtF<i64, Vec<i64>>) -> Vec<i64> {
///         match node {
///             StmtF::Print(value) => vec![value],
///             StmtF::If(0, _) => vec![],
///             StmtF::If(_, printed) => printed.concat(),
///         }
///     }
/// }
///
/// assert_eq!(hcata(&If(Num(1), vec![Print(Num(7))]), Run), [7]);
/// ```
#[doc(alias = "fold", alias = "cata", alias = "cataM")]
#[inline]
pub fn hcata<'t, H: Signature + 't, X: RootOf<H>, C: Family<H::Sorts>, M: Outcome, Via>(
    tree: &'t X,
    step: impl Step<H, Fold<'t, M>, Via, Carrier = C>,
) -> M::Of<C::At<X::Sort>> {
    M::from_result(cata::<H, X::Sort, _, M, Via>(USER_ROOM, as_tree::<H, X>(tree), step))
}

/// The catamorphism: `cata step = step . hfmap (cata step) . project`.
impl<'t, H: Signature + 't, S: Step<H, Fold<'t, M>, Via>, M: Outcome, Via>
    TryNat<H::Sorts, Subtrees<'t, H>, S::Carrier> for Recursion<H, (Fold<'t, M>, Via), S>
{
    type Error = M::Error;

    #[inline]
    fn try_apply<A: Sort<H::Sorts>>(
        &mut self,
        tree: &'t Tree<H, A>,
    ) -> Result<At<H, S::Carrier, A>, M::Error> {
        self.after_children::<S::Carrier, A, _>(tree, |step, results| {
            M::into_result(step.at_node::<A>(results))
        })
    }
}

/// [`hcata`] at the sort `A`, with `room` bytes of stack for the step.
#[inline]
pub(crate) fn cata<'t, H, A, S, M, Via>(
    room: usize,
    tree: &'t Tree<H, A>,
    step: S,
) -> Result<At<H, S::Carrier, A>, M::Error>
where
    H: Signature + 't,
    A: Sort<H::Sorts>,
    S: Step<H, Fold<'t, M>, Via>,
    M: Outcome,
{
    Recursion::<H, (Fold<'t, M>, Via), S>::new(room, step)
        .with_room(|cata| cata.try_apply::<A>(tree))
}

/// Folds a tree by value, so that the step can keep its payloads.
///
#[doc = typed_example!()]
/// struct Eval;
/// impl ExprOwnedAlgebra for Eval {
///     type Carrier = I;
///     fn int(&mut self, n: i64) -> i64 { n }
///     fn add(&mut self, x: i64, y: i64) -> i64 { x + y }
///     fn is_zero(&mut self, x: i64) -> bool { x == 0 }
/// }
///
/// assert!(hcata_owned(ExprSig::is_zero(ExprSig::int(0)), Eval));
/// ```
#[doc(alias = "into_fold")]
#[inline]
pub fn hcata_owned<H: Consumable, X: RootOf<H>, C: Family<H::Sorts>, M: Outcome, Via>(
    tree: X,
    step: impl Step<H, Consume<M>, Via, Carrier = C>,
) -> M::Of<C::At<X::Sort>> {
    let consuming = Consuming { step, types: PhantomData::<(M, Via)> };
    M::from_result(refold::<H, _, X::Sort>(X::IS.to_right(tree), consuming))
}

struct Consuming<S, Types> {
    step: S,
    types: PhantomData<Types>,
}

impl<H: Consumable, S: Step<H, Consume<M>, Via>, M: Outcome, Via> Refold<H>
    for Consuming<S, (M, Via)>
{
    type Seed = H::Trees;
    type Out = S::Carrier;
    type Error = M::Error;

    #[inline]
    fn split<A: Sort<H::Sorts>>(&mut self, tree: Tree<H, A>) -> Split<H, Self, A> {
        Ok(Next::Seed(H::open::<A>(tree)))
    }

    #[inline]
    fn join<A: Sort<H::Sorts>>(&mut self, node: H::Node<S::Carrier, A>) -> Joined<H, Self, A> {
        M::into_result(self.step.at_node::<A>(node))
    }
}

/// Gives every signature [`hstep`](Self::hstep).
pub trait HStep: HFoldable {
    /// Runs a [`Fold`] step at one node, so that a step of another scheme can reuse it.
    ///
    #[doc = typed_example!()]
    /// # struct Eval;
    /// # impl ExprAlgebra<'_> for Eval {
    /// #     type Carrier = I;
    /// #     fn int(&mut self, n: &i64) -> i64 { *n }
    /// #     fn add(&mut self, x: i64, y: i64) -> i64 { x + y }
    /// #     fn is_zero(&mut self, x: i64) -> bool { x == 0 }
    /// # }
    /// assert_eq!(ExprSig::hstep(ExprView::Add(Is::NEW, 1, 2), Eval), 3);
    /// ```
    #[inline]
    fn hstep<'t, A, S, M, Via>(
        view: Self::View<'t, S::Carrier, A>,
        mut step: S,
    ) -> M::Of<At<Self, S::Carrier, A>>
    where
        Self: 't,
        A: Sort<Self::Sorts>,
        S: Step<Self, Fold<'t, M>, Via>,
        M: Outcome,
    {
        step.at_node::<A>(view)
    }
}

impl<H: HFoldable> HStep for H {}
