//! The level behind every query that can stop early.

use core::marker::PhantomData;

use super::roots::Roots;
use super::tuning::visit;
use crate::functor::route::{CHECKS, LEADS, Route, TARGET, To};
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree, TreeOf};
use crate::functor::visit::{Mapping, Skips, Visits};
use crate::index::sort::Sort;
use crate::recursion::tuning::go_below;
use crate::recursion::{Recursion, Resume};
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

    /// The hooks may be left out at a sort that is no target.
    #[inline]
    fn route(&self) -> &'static Route {
        To::<H>::ALL
    }

    /// Whether to visit the children.
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Result<bool, Self::Stop>;

    /// Whether [`leave`](Self::leave) does anything.
    #[inline]
    fn leaves(&self) -> bool {
        true
    }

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
    let (route, leaves) = (visitor.route(), visitor.leaves());
    let mut walk = Recursion::new(room, Walk { visitor, route, leaves, stop: None });
    let _ = walk.start(|walk| R::each(roots, &mut Mapping(walk)));
    let Walk { visitor, stop, .. } = walk.state;
    stop.map_or(Ok(visitor), Err)
}

struct Walk<'t, H: Signature + 't, V: Visitor<'t, H>> {
    visitor: V,
    /// The visitor's own two answers, for a debug build, where asking takes a call.
    route: &'static Route,
    leaves: bool,
    stop: Option<V::Stop>,
}

impl<'t, H: Signature, V: Visitor<'t, H>> Walk<'t, H, V> {
    /// An optimised build asks the visitor, whose answer is a constant.
    #[inline(always)]
    fn route(&self) -> &'static Route {
        if const { cfg!(debug_assertions) } { self.route } else { self.visitor.route() }
    }
}

impl<'t, H: Signature, V: Visitor<'t, H>> Skips for Recursion<Walk<'t, H, V>> {
    #[inline(always)]
    fn skips(&self, sort: usize) -> bool {
        self.state.route().skips(sort)
    }
}

// One function, since a debug build pays for each call.
impl<'t, H: Signature, V: Visitor<'t, H>> Visits<'t, H::Sorts, H::Trees>
    for Recursion<Walk<'t, H, V>>
{
    #[inline]
    fn visit<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> bool {
        let route = self.state.route();
        let role = route.role::<H::Sorts, A>();
        if role & (TARGET | LEADS) == 0 {
            return true;
        }
        if (cfg!(debug_assertions) || role & CHECKS != 0) && self.guard.is_spent() {
            return self.visit_later::<A>(tree) || size_of::<Result<(), V::Stop>>() == 0;
        }
        let mut descends = role & LEADS != 0;
        if role & TARGET != 0 {
            match self.state.visitor.enter(A::pack::<Subtrees<'t, H>>(tree)) {
                Ok(wanted) => descends &= wanted,
                Err(stop) => return self.stop_with(stop),
            }
        }
        if descends {
            let walk = &mut *self;
            let goes_on =
                go_below!(H, A, route, or true, |walk, tree| H::__visit::<A, _>(tree, walk));
            // Said outright, so that a walk which cannot stop does not test for it.
            if !goes_on && const { size_of::<Result<(), V::Stop>>() > 0 } {
                return false;
            }
        }
        if (!cfg!(debug_assertions) || self.state.leaves)
            && role & TARGET != 0
            && let Err(stop) = self.state.visitor.leave(A::pack::<Subtrees<'t, H>>(tree))
        {
            return self.stop_with(stop);
        }
        true
    }
}

impl<'t, H: Signature, V: Visitor<'t, H>> Recursion<Walk<'t, H, V>> {
    #[inline]
    fn stop_with(&mut self, stop: V::Stop) -> bool {
        self.stop = Some(stop);
        false
    }

    #[cold]
    #[inline(never)]
    fn visit_later<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> bool {
        self.with_more_stack(&mut Later::<H, A>(tree))
    }
}

struct Later<'t, H: Signature + 't, A: Sort<H::Sorts>>(&'t Tree<H, A>);

impl<'t, H: Signature, V: Visitor<'t, H>, A: Sort<H::Sorts>> Resume<Walk<'t, H, V>, bool>
    for Later<'t, H, A>
{
    fn resume(&mut self, walk: &mut Recursion<Walk<'t, H, V>>) -> bool {
        walk.visit::<A>(self.0)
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

    #[inline]
    fn route(&self) -> &'static Route {
        To::<H, X::Sort>::ROUTE
    }

    fn leaves(&self) -> bool {
        false
    }

    // Inlined, the test of the sort is decided at compile time.
    #[inline(always)]
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Result<bool, E> {
        match X::Sort::unpack::<Subtrees<'t, H>>(tree) {
            Ok(tree) => (self.0)(const { X::IS.in_ref() }.to_left(tree)),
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
