//! The level behind every query that can stop early.

use core::marker::PhantomData;

use super::tuning::visit;
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree, TreeOf};
use crate::index::family::K;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
use crate::recursion::{Level, Recurs, Recursion};
use crate::stack::USER_ROOM;

/// Where a [`walk`](crate::Queries::walk) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<Tree> {
    /// Before the children of this subtree.
    Enter(Tree),
    /// After its children, or after they were skipped.
    Leave(Tree),
}

/// How a [`walk`](crate::Queries::walk) goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow<B = ()> {
    /// Go on.
    Continue,
    /// Pass over the children of the subtree being entered. On leaving, the same as `Continue`.
    Skip,
    /// End the walk with this value. No more hooks run.
    Stop(B),
}

/// The hooks of a walk. They are not generic over the sort, so a walk compiles them once.
pub(crate) trait Visitor<'t, H: Signature + 't> {
    type Stop;

    /// Whether to visit the children.
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Result<bool, Self::Stop>;

    #[inline]
    fn leave(&mut self, _: AnyTree<'t, H>) -> Result<(), Self::Stop> {
        Ok(())
    }
}

/// Walks `tree` with `room` bytes of stack for the visitor, and gives it back unless it stopped.
#[inline]
pub(super) fn walk<'t, H, V, A>(room: usize, tree: &'t Tree<H, A>, visitor: V) -> Result<V, V::Stop>
where
    H: Signature + 't,
    V: Visitor<'t, H>,
    A: Sort<H::Sorts>,
{
    let mut walk = Recursion::new(room, Walk { visitor, signature: PhantomData::<H> });
    walk.try_apply::<A>(tree)?;
    Ok(walk.into_state().visitor)
}

struct Walk<H, V> {
    visitor: V,
    signature: PhantomData<H>,
}

impl<'t, H: Signature + 't, V: Visitor<'t, H>> Level<H::Sorts, Subtrees<'t, H>, K<()>>
    for Walk<H, V>
{
    type Error = V::Stop;
    type Home = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn level<A: Sort<H::Sorts>>(
        walk: &mut impl Recurs<H::Sorts, Subtrees<'t, H>, K<()>, Self>,
        tree: &'t Tree<H, A>,
    ) -> Result<(), V::Stop> {
        if walk.visitor.enter(A::pack::<Subtrees<'t, H>>(tree))?
            && let Err(stop) = H::unroll::<K<()>, A, _>(tree, walk)
        {
            return Err(stop);
        }
        walk.visitor.leave(A::pack::<Subtrees<'t, H>>(tree))
    }
}

/// Calls `f` on each subtree of the type `X`, in pre-order, until it fails.
#[inline]
pub(crate) fn each_of<'t, H, A, X, E>(
    tree: &'t Tree<H, A>,
    f: impl FnMut(&'t X) -> Result<(), E>,
) -> Result<(), E>
where
    H: Signature + 't,
    A: Sort<H::Sorts>,
    X: TreeOf<H> + 't,
{
    visit::<H, _, A>(USER_ROOM, tree, EachOf(f, PhantomData::<(X, E)>)).map(drop)
}

struct EachOf<F, Types>(F, PhantomData<Types>);

impl<'t, H, X, E, F> Visitor<'t, H> for EachOf<F, (X, E)>
where
    H: Signature + 't,
    X: TreeOf<H> + 't,
    F: FnMut(&'t X) -> Result<(), E>,
{
    type Stop = E;

    // Inlined, the test of the sort is decided at compile time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Result<bool, E> {
        if let Ok(tree) = X::Sort::unpack::<Subtrees<'t, H>>(tree) {
            (self.0)(X::IS.in_ref().to_left(tree))?;
        }
        Ok(true)
    }
}

pub(crate) struct Hooks<F, B>(pub F, pub PhantomData<B>);

impl<'t, H: Signature + 't, B, F: FnMut(Event<AnyTree<'t, H>>) -> Flow<B>> Visitor<'t, H>
    for Hooks<F, B>
{
    type Stop = B;

    #[inline]
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Result<bool, B> {
        (self.0)(Event::Enter(tree)).descends()
    }

    #[inline]
    fn leave(&mut self, tree: AnyTree<'t, H>) -> Result<(), B> {
        (self.0)(Event::Leave(tree)).descends().map(drop)
    }
}

impl<B> Flow<B> {
    #[inline]
    fn descends(self) -> Result<bool, B> {
        match self {
            Flow::Continue => Ok(true),
            Flow::Skip => Ok(false),
            Flow::Stop(value) => Err(value),
        }
    }
}
