//! The one recursion behind every query that can stop early.

use core::marker::PhantomData;

use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree, TreeOf, is_tree};
use crate::index::family::K;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
use crate::stack::{Guard, Guarded, USER_ROOM};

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

pub(crate) trait Visitor<'t, H: Signature + 't> {
    type Stop;

    const ROOM: usize = USER_ROOM;

    /// Whether to visit the children.
    fn enter<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Result<bool, Self::Stop>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave<A: Sort<H::Sorts>>(&mut self, _: &'t Tree<H, A>) -> Result<(), Self::Stop> {
        Ok(())
    }
}

/// Walks `tree`, and gives the visitor back unless it stopped.
#[inline]
pub(crate) fn walk<'t, H, V, A>(tree: &'t Tree<H, A>, visitor: V) -> Result<V, V::Stop>
where
    H: Signature + 't,
    V: Visitor<'t, H>,
    A: Sort<H::Sorts>,
{
    let mut run = Run { guard: Guard::new(V::ROOM), visitor, signature: PhantomData::<H> };
    run.start(|run| run.try_apply::<A>(tree))?;
    Ok(run.visitor)
}

struct Run<H, V> {
    guard: Guard,
    visitor: V,
    signature: PhantomData<H>,
}

impl<H, V> Guarded for Run<H, V> {
    fn guard(&mut self) -> &mut Guard {
        &mut self.guard
    }
}

impl<'t, H: Signature + 't, V: Visitor<'t, H>> TryNat<H::Sorts, Subtrees<'t, H>, K<()>>
    for Run<H, V>
{
    type Error = V::Stop;

    fn try_apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Result<(), V::Stop> {
        if self.guard.is_spent() {
            return self.renew(|run| run.try_apply::<A>(tree));
        }
        if self.visitor.enter::<A>(tree)? {
            H::unroll::<K<()>, A, Self>(tree, self)?;
        }
        self.visitor.leave::<A>(tree)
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
    walk::<H, _, A>(tree, EachOf(f, PhantomData::<(X, E)>)).map(drop)
}

struct EachOf<F, Types>(F, PhantomData<Types>);

impl<'t, H, X, E, F> Visitor<'t, H> for EachOf<F, (X, E)>
where
    H: Signature + 't,
    X: TreeOf<H> + 't,
    F: FnMut(&'t X) -> Result<(), E>,
{
    type Stop = E;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Result<bool, E> {
        if let Some(is) = is_tree::<H, A, X>() {
            (self.0)(is.in_ref().to_right(tree))?;
        }
        Ok(true)
    }
}

pub(crate) struct Hooks<F, B>(pub F, pub PhantomData<B>);

impl<'t, H: Signature + 't, B, F: FnMut(Event<AnyTree<'t, H>>) -> Flow<B>> Visitor<'t, H>
    for Hooks<F, B>
{
    type Stop = B;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Result<bool, B> {
        (self.0)(Event::Enter(A::pack::<Subtrees<'t, H>>(tree))).descends()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Result<(), B> {
        (self.0)(Event::Leave(A::pack::<Subtrees<'t, H>>(tree))).descends().map(drop)
    }
}

impl<B> Flow<B> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn descends(self) -> Result<bool, B> {
        match self {
            Flow::Continue => Ok(true),
            Flow::Skip => Ok(false),
            Flow::Stop(value) => Err(value),
        }
    }
}
