//! What a pass needs of the subtree that it is at.

use super::rewriter::Rewriter;
use crate::container::edit::Progress;
use crate::functor::editor::Editor;
use crate::functor::route::{HUB, Route, To};
use crate::functor::signature::{AnyTreeMut, Mutable, SubtreesMut, Tree};
use crate::index::sort::Sort;
use crate::recursion::Recursion;
use crate::recursion::tuning::{changed, go_below, is_recursive_leaf};

/// A subtree in the pass `P`. Behind `dyn`, it lets one copy of the level serve every sort.
pub(super) trait Subtree<H: Mutable, P> {
    /// The index of its sort.
    fn sort(&self) -> usize
    where
        Self: Sized;

    fn any(&mut self) -> AnyTreeMut<'_, H>;

    fn edit_children(&mut self, pass: &mut P);

    /// See [`is_recursive_leaf`]. A debug build has no use for the answer.
    #[inline]
    fn is_recursive_leaf(&self, _: &'static Route) -> bool
    where
        Self: Sized,
    {
        false
    }

    /// Edits the children, and then calls `leave` unless the pass has stopped.
    #[inline]
    fn finish(mut self, pass: &mut P, _: &'static Route, leave: impl Fn(&mut P, Self))
    where
        Self: Sized,
        P: Progress,
    {
        self.edit_children(pass);
        if !pass.has_stopped() {
            leave(pass, self);
        }
    }

    #[inline]
    fn enter(&mut self, rewriter: &mut impl Rewriter<H>) -> bool
    where
        Self: Sized,
    {
        rewriter.enter(self.any())
    }

    #[inline]
    fn leave(&mut self, rewriter: &mut impl Rewriter<H>)
    where
        Self: Sized,
    {
        rewriter.leave(self.any());
    }
}

/// A subtree of the sort `A`.
pub(super) struct AtSort<'t, H: Mutable, A: Sort<H::Sorts>>(pub &'t mut Tree<H, A>);

impl<H: Mutable, A: Sort<H::Sorts>, L> Subtree<H, Recursion<L>> for AtSort<'_, H, A>
where
    Recursion<L>: Editor<H::Sorts, H::Trees>,
{
    #[inline]
    fn sort(&self) -> usize {
        A::INDEX
    }

    #[inline]
    fn any(&mut self) -> AnyTreeMut<'_, H> {
        A::pack::<SubtreesMut<'_, H>>(self.0)
    }

    #[inline]
    fn edit_children(&mut self, pass: &mut Recursion<L>) {
        H::edit::<A, _>(self.0, pass);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_recursive_leaf(&self, route: &'static Route) -> bool {
        is_recursive_leaf::<H, A>(self.0, route)
    }

    /// A hub is left in the frame that edits its children. The compiler is told that it is no leaf
    /// there, so each arm of the hook is compiled either there or in the caller.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(
        self,
        pass: &mut Recursion<L>,
        _route: &'static Route,
        leave: impl Fn(&mut Recursion<L>, Self),
    ) {
        let tree = self.0;
        go_below!(H, A, _route, or leave(pass, AtSort(tree)), |pass, tree| {
            let all = To::<H>::ALL;
            if all.has(A::INDEX, HUB) && is_recursive_leaf::<H, A>(tree, all) {
                changed()
            }
            H::edit::<A, _>(tree, pass);
            if !pass.has_stopped() {
                leave(pass, AtSort(tree));
            }
        });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter(&mut self, rewriter: &mut impl Rewriter<H>) -> bool {
        rewriter.enter_at::<A>(self.0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave(&mut self, rewriter: &mut impl Rewriter<H>) {
        rewriter.leave_at::<A>(self.0);
    }
}

/// A subtree whose sort is known only at run time.
pub(super) struct AtAnySort<'t, H: Mutable, P> {
    pub sort: usize,
    pub tree: &'t mut dyn Subtree<H, P>,
}

impl<H: Mutable, P> Subtree<H, P> for AtAnySort<'_, H, P> {
    fn sort(&self) -> usize {
        self.sort
    }

    fn any(&mut self) -> AnyTreeMut<'_, H> {
        self.tree.any()
    }

    fn edit_children(&mut self, pass: &mut P) {
        self.tree.edit_children(pass);
    }
}
