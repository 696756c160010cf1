//! The level behind every query that can stop early.

use core::marker::PhantomData;

use super::roots::Roots;
use super::tuning::visit;
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree, TreeOf};
use crate::index::family::K;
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

/// How a [`walk`](crate::Queries::walk) or a [rewrite](crate::Rewrites::rewrite_top_down) goes on.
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

/// Walks `roots` with `room` bytes of stack for the visitor, and gives it back unless it stopped.
#[inline]
pub(super) fn walk<'t, H: Signature + 't, R: Roots<'t, H, Via>, Via, V: Visitor<'t, H>>(
    room: usize,
    roots: R,
    visitor: V,
) -> Result<V, V::Stop> {
    let mut walk = Recursion::new(room, Walk { visitor, signature: PhantomData::<H> });
    R::each(roots, &mut walk)?;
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

/// Calls `f` on each subtree of the type `X`, in pre-order, until it fails. It says whether to look
/// below that one.
#[inline]
pub(crate) fn each_of<'t, H: Signature + 't, Via, X: TreeOf<H> + 't, E>(
    roots: impl Roots<'t, H, Via>,
    f: impl FnMut(&'t X) -> Result<bool, E>,
) -> Result<(), E> {
    visit(USER_ROOM, roots, EachOf(f, PhantomData::<(X, E)>)).map(drop)
}

struct EachOf<F, Types>(F, PhantomData<Types>);

impl<'t, H, X, E, F> Visitor<'t, H> for EachOf<F, (X, E)>
where
    H: Signature + 't,
    X: TreeOf<H> + 't,
    F: FnMut(&'t X) -> Result<bool, E>,
{
    type Stop = E;

    // Inlined, the test of the sort is decided at compile time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Result<bool, E> {
        match X::Sort::unpack::<Subtrees<'t, H>>(tree) {
            Ok(tree) => (self.0)(X::IS.in_ref().to_left(tree)),
            Err(_) => Ok(true),
        }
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
    pub(crate) fn descends(self) -> Result<bool, B> {
        match self {
            Flow::Continue => Ok(true),
            Flow::Skip => Ok(false),
            Flow::Stop(value) => Err(value),
        }
    }

    /// Whether to go on to the children. The value of a `Stop` goes to `stop`.
    #[inline]
    pub(crate) fn descends_unless(self, stop: &mut Option<B>) -> bool {
        self.descends().map_err(|value| *stop = Some(value)).unwrap_or(false)
    }
}
