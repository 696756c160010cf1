//! The level behind every query that can stop early.

use core::marker::PhantomData;

use super::roots::Roots;
use super::tuning::visit;
use crate::functor::route::{CHECKS, LEADS, Route, TARGET, To};
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree, TreeOf};
use crate::functor::visit::{Mapping, Skips, Visits};
use crate::index::sort::Sort;
use crate::recursion::tuning::{go_below, is_recursive_leaf};
use crate::recursion::{Recursion, Waiting};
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
pub(crate) trait Visitor<'t, H: Signature + 't, const LEAVES: bool = false> {
    /// The hooks may be left out at a sort that is no target.
    #[inline]
    fn route(&self) -> &'static Route {
        To::<H>::ALL
    }

    /// If not, an optimised walk does not test for it.
    #[inline]
    fn can_stop(&self) -> bool {
        true
    }

    fn enter(&mut self, tree: AnyTree<'t, H>) -> Flow;

    /// Called only with `LEAVES`. Returns whether to go on.
    #[inline]
    fn leave(&mut self, _: AnyTree<'t, H>) -> bool {
        true
    }
}

/// Walks `roots` with `room` bytes of stack for the visitor, and gives it back.
#[inline]
pub(super) fn walk<
    't,
    H: Signature + 't,
    R: Roots<'t, H, Via>,
    Via,
    V: Visitor<'t, H, LEAVES>,
    const LEAVES: bool,
>(
    room: usize,
    roots: R,
    visitor: V,
) -> V {
    let route = visitor.route();
    let mut walk =
        Recursion::new(room, Walk { visitor, route, stopped: false, trees: PhantomData });
    let _ = walk.with_room(|walk| R::each(roots, &mut Mapping(walk)));
    walk.state.visitor
}

struct Walk<'t, H, V, const LEAVES: bool> {
    visitor: V,
    /// The visitor's own answer, for a debug build, where asking takes a call.
    route: &'static Route,
    /// Says so across a call, which then returns nothing and costs nothing if it cannot happen.
    stopped: bool,
    trees: PhantomData<&'t H>,
}

impl<'t, H: Signature, V: Visitor<'t, H, LEAVES>, const LEAVES: bool> Walk<'t, H, V, LEAVES> {
    /// An optimised build asks the visitor, whose answer is a constant.
    #[inline(always)]
    fn route(&self) -> &'static Route {
        if const { cfg!(debug_assertions) } { self.route } else { self.visitor.route() }
    }

    #[inline(always)]
    fn goes_on(&self) -> bool {
        !(self.visitor.can_stop() && self.stopped)
    }

    /// Returns whether to go on, as does the next.
    #[inline(always)]
    fn leave<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> bool {
        self.visitor.leave(A::pack::<Subtrees<'t, H>>(tree)) || self.stop()
    }

    #[inline]
    fn stop(&mut self) -> bool {
        self.stopped = true;
        false
    }
}

impl<'t, H: Signature, V: Visitor<'t, H, LEAVES>, const LEAVES: bool> Skips
    for Recursion<Walk<'t, H, V, LEAVES>>
{
    #[inline(always)]
    fn skips(&self, sort: usize) -> bool {
        self.state.route().skips(sort)
    }
}

// One function, since a debug build pays for each call.
impl<'t, H: Signature, V: Visitor<'t, H, LEAVES>, const LEAVES: bool> Visits<'t, H::Sorts, H::Trees>
    for Recursion<Walk<'t, H, V, LEAVES>>
{
    #[inline]
    fn visit<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> bool {
        let role = self.state.route().roles[const { Route::slot(A::INDEX) }];
        if role & (TARGET | LEADS) == 0 {
            return true;
        }
        if (cfg!(debug_assertions) || role & CHECKS != 0) && self.guard.is_spent() {
            let level: fn(&mut Self, _) -> _ = Self::visit::<A>;
            self.with_more_stack(&mut Waiting { level, input: Some(tree) });
            return self.state.goes_on();
        }
        if const { !cfg!(debug_assertions) && !LEAVES }
            && role & TARGET != 0
            && is_recursive_leaf::<H, A>(tree, self.state.route())
        {
            let flow = self.state.visitor.enter(A::pack::<Subtrees<'t, H>>(tree));
            return !matches!(flow, Flow::Stop(())) || self.state.stop();
        }
        if role & TARGET != 0 {
            match self.state.visitor.enter(A::pack::<Subtrees<'t, H>>(tree)) {
                Flow::Continue => {}
                Flow::Skip if const { LEAVES } => return self.state.leave::<A>(tree),
                Flow::Skip => return true,
                Flow::Stop(()) => return self.state.stop(),
            }
        }
        if const { cfg!(debug_assertions) && !LEAVES } {
            return H::__visit::<A, _>(tree, self);
        }
        let walk = &mut *self;
        let goes_on = role & LEADS == 0
            || go_below!(H, A, walk.state.route(), or true, |walk, tree| {
                H::__visit::<A, _>(tree, walk);
            }; then walk.state.goes_on());
        goes_on && (!LEAVES || role & TARGET == 0 || self.state.leave::<A>(tree))
    }
}

/// Calls `f` on each subtree of the type `X`, in pre-order, and returns its `state`. That lies in
/// the walk, where the compiler knows that nothing else points to it.
#[inline]
pub(crate) fn each_of<'t, H: Signature + 't, Via, X: TreeOf<H> + 't, S, const CAN_STOP: bool>(
    roots: impl Roots<'t, H, Via>,
    state: S,
    f: impl FnMut(&mut S, &'t X) -> Flow,
) -> S {
    visit(USER_ROOM, roots, EachOf::<X, S, _, CAN_STOP> { state, f, wanted: PhantomData }).state
}

struct EachOf<X, S, F, const CAN_STOP: bool> {
    state: S,
    f: F,
    wanted: PhantomData<X>,
}

impl<'t, H, X, S, F, const CAN_STOP: bool> Visitor<'t, H> for EachOf<X, S, F, CAN_STOP>
where
    H: Signature + 't,
    X: TreeOf<H> + 't,
    F: FnMut(&mut S, &'t X) -> Flow,
{
    #[inline]
    fn route(&self) -> &'static Route {
        To::<H, X::Sort>::ROUTE
    }

    #[inline]
    fn can_stop(&self) -> bool {
        CAN_STOP
    }

    // Inlined, the test of the sort is decided at compile time.
    #[inline(always)]
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Flow {
        let Ok(tree) = X::Sort::unpack::<Subtrees<'t, H>>(tree) else { return Flow::Continue };
        (self.f)(&mut self.state, const { X::IS.in_ref() }.to_left(tree))
    }
}

/// The closure of a walk, and the value that it stopped with.
pub(crate) struct Hooks<F, B> {
    pub hook: F,
    pub stop: Option<B>,
}

impl<'t, H: Signature + 't, B, F: FnMut(Event<AnyTree<'t, H>>) -> Flow<B>> Visitor<'t, H, true>
    for Hooks<F, B>
{
    #[inline]
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Flow {
        (self.hook)(Event::Enter(tree)).leaving_value_in(&mut self.stop)
    }

    #[inline]
    fn leave(&mut self, tree: AnyTree<'t, H>) -> bool {
        (self.hook)(Event::Leave(tree)).leaving_value_in(&mut self.stop) != Flow::Stop(())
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

    #[inline]
    pub(crate) fn leaving_value_in(self, stop: &mut Option<B>) -> Flow {
        match self {
            Flow::Continue => Flow::Continue,
            Flow::Skip => Flow::Skip,
            Flow::Stop(value) => {
                *stop = Some(value);
                Flow::Stop(())
            }
        }
    }
}
