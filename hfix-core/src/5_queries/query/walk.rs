//! The walk behind the queries.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::met::{Meeting, Met, Pointee};
use super::roots::Roots;
use crate::container::holding::Sharing;
use crate::flow::{Event, Flow};
use crate::functor::route::{Route, To, is_hub, leads_on};
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree, TreeOf};
use crate::index::sort::Sort;
use crate::member::visit::{Mapping, Skips, Visits};
use crate::seam::share_in_debug;
use crate::stack::{Guard, Guarded, USER_ROOM};

/// The hooks of a walk. They are not generic over the sort, so they can be called through `dyn`.
pub(crate) trait Visitor<'t, H: Signature + 't> {
    /// The hooks are left out at a sort that is no target.
    #[inline]
    fn route(&self) -> &'static Route {
        To::<H>::ALL
    }

    fn enter(&mut self, tree: AnyTree<'t, H>) -> Flow;

    /// Returns whether to go on.
    #[inline]
    fn leave(&mut self, _: AnyTree<'t, H>) -> bool {
        true
    }

    /// Comes before a pointer that may be shared.
    #[inline]
    fn meet(&mut self, _: Pointee, _: Sharing) -> Meeting<()> {
        Meeting::Passing
    }

    /// Comes after one that it met for the [first](Meeting::First) time.
    fn part_from(&mut self, _: Pointee) {}
}

/// A visitor that can sum up a subtree in a number, and so need not enter it again.
pub(super) trait Sums {
    /// Returns what [`end`](Self::end) will need.
    fn start(&mut self) -> usize {
        0
    }

    fn end(&mut self, _start: usize) -> usize {
        0
    }

    fn repeat(&mut self, _sum: usize) {}
}

/// Has `visitor` enter a shared node once.
pub(super) struct Once<V> {
    pub visitor: V,
    met: Met<usize>,
    starts: Vec<usize>,
}

impl<V> Once<V> {
    #[inline]
    pub(super) fn new(visitor: V) -> Self {
        Once { visitor, met: Met::new(), starts: Vec::new() }
    }
}

impl<'t, H: Signature + 't, V: Visitor<'t, H> + Sums> Visitor<'t, H> for Once<V> {
    #[inline]
    fn route(&self) -> &'static Route {
        self.visitor.route()
    }

    #[inline]
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Flow {
        self.visitor.enter(tree)
    }

    #[inline]
    fn leave(&mut self, tree: AnyTree<'t, H>) -> bool {
        self.visitor.leave(tree)
    }

    #[inline]
    fn meet(&mut self, pointee: Pointee, sharing: Sharing) -> Meeting<()> {
        match self.met.meet(pointee, sharing) {
            Meeting::Passing => Meeting::Passing,
            Meeting::First => {
                self.starts.push(self.visitor.start());
                Meeting::First
            }
            Meeting::Again(sum) => {
                self.visitor.repeat(*sum);
                Meeting::Again(())
            }
        }
    }

    fn part_from(&mut self, pointee: Pointee) {
        if let Some(start) = self.starts.pop() {
            self.met.keep(pointee, self.visitor.end(start));
        }
    }
}

/// Walks `roots` with `room` bytes of stack for the visitor, and gives it back.
#[inline]
pub(super) fn walk<'t, H: Signature + 't, R: Roots<'t, H, Via>, Via, V: Visitor<'t, H>>(
    room: usize,
    roots: R,
    mut visitor: V,
) -> V {
    let hooks = share_in_debug!(&mut visitor, dyn Visitor<'t, H>);
    let mut walk = Walk { hooks, guard: Guard::new(room), trees: PhantomData::<&'t H> };
    let _ = walk.with_room(|walk| R::each(roots, &mut Mapping(walk)));
    visitor
}

struct Walk<'v, 't, H, V: ?Sized> {
    hooks: &'v mut V,
    guard: Guard,
    trees: PhantomData<&'t H>,
}

impl<'t, H: Signature, V: Visitor<'t, H> + ?Sized> Visits<'t, H::Sorts, H::Trees>
    for Walk<'_, 't, H, V>
{
    #[inline]
    fn visit<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> bool {
        let route = self.hooks.route();
        if route.skips(A::INDEX) {
            return true;
        }
        if const { !is_hub::<H, A>() } && route.checks_stack(A::INDEX) && self.guard.is_spent() {
            return self.with_more_stack(tree, Self::visit::<A>);
        }
        let is_target = route.is_target(A::INDEX);
        let flow = match is_target {
            true => self.hooks.enter(A::pack::<Subtrees<'t, H>>(tree)),
            false => Flow::Continue,
        };
        let goes_on = match flow {
            Flow::Stop(()) => false,
            Flow::Skip => true,
            _ if !route.goes_below(A::INDEX) => true,
            _ if const { is_hub::<H, A>() } => {
                !leads_on::<H, A>(tree, self) || self.below_hub::<A>(tree)
            }
            _ => H::__visit::<A, Self>(tree, self),
        };
        goes_on && (!is_target || self.hooks.leave(A::pack::<Subtrees<'t, H>>(tree)))
    }
}

impl<'t, H: Signature, V: Visitor<'t, H> + ?Sized> Walk<'_, 't, H, V> {
    /// See [`is_hub`].
    #[inline(never)]
    fn below_hub<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> bool {
        if self.guard.is_spent() {
            return self.with_more_stack(tree, Self::below_hub::<A>);
        }
        H::__visit::<A, Self>(tree, self)
    }
}

impl<'t, H: Signature, V: Visitor<'t, H> + ?Sized> Skips for Walk<'_, 't, H, V> {
    #[inline]
    fn skips(&self, sort: usize) -> bool {
        self.hooks.route().skips(sort)
    }

    #[inline]
    fn behind<T>(
        &mut self,
        sharing: Sharing,
        item: &T,
        inside: impl FnOnce(&mut Self) -> bool,
    ) -> bool {
        let first = match Pointee::of(item, sharing).map(|it| (it, self.hooks.meet(it, sharing))) {
            Some((_, Meeting::Again(()))) => return true,
            Some((pointee, Meeting::First)) => Some(pointee),
            _ => None,
        };
        let goes_on = inside(self);
        if let Some(pointee) = first {
            self.hooks.part_from(pointee);
        }
        goes_on
    }
}

impl<H, V: ?Sized> Guarded for Walk<'_, '_, H, V> {
    #[inline]
    fn guard(&self) -> &Guard {
        &self.guard
    }
}

/// Calls `f` on each subtree of the type `X`, in pre-order, and returns its `state`.
#[inline]
pub(crate) fn each_of<'t, H: Signature + 't, Via, X: TreeOf<H> + 't, S>(
    roots: impl Roots<'t, H, Via>,
    state: S,
    f: impl FnMut(&mut S, &'t X) -> Flow,
) -> S {
    walk(USER_ROOM, roots, EachOf::<X, S, _> { state, f, wanted: PhantomData }).state
}

/// The first subtree of the type `X` that `accept`s.
#[inline]
pub(super) fn find<'t, H: Signature + 't, Via, X: TreeOf<H> + 't>(
    roots: impl Roots<'t, H, Via>,
    mut accept: impl FnMut(&'t X) -> bool,
) -> Option<&'t X> {
    let f = |found: &mut Option<&'t X>, x| {
        if accept(x) { Flow::Stop(x) } else { Flow::Continue }.leaving_value_in(found)
    };
    walk(USER_ROOM, roots, Once::new(EachOf::<X, _, _> { state: None, f, wanted: PhantomData }))
        .visitor
        .state
}

impl<X, S, F> Sums for EachOf<X, S, F> {}

struct EachOf<X, S, F> {
    state: S,
    f: F,
    wanted: PhantomData<X>,
}

impl<'t, H, X, S, F> Visitor<'t, H> for EachOf<X, S, F>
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
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Flow {
        let Ok(tree) = X::Sort::unpack::<Subtrees<'t, H>>(tree) else { return Flow::Continue };
        (self.f)(&mut self.state, X::IS.in_ref().to_left(tree))
    }
}

/// The closure of a walk, and the value that it stopped with.
pub(crate) struct Hooks<F, B> {
    pub hook: F,
    pub stop: Option<B>,
}

impl<'t, H: Signature + 't, B, F: FnMut(Event<AnyTree<'t, H>>) -> Flow<B>> Visitor<'t, H>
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
