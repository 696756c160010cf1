//! What a pass needs of the subtree that it is at.

use super::rewriter::Rewriter;
use crate::container::edit::Progress;
use crate::functor::editor::Editor;
use crate::functor::route::Route;
use crate::functor::signature::{AnyTreeMut, Mutable, SubtreesMut, Tree};
use crate::index::sort::Sort;
use crate::recursion::Recursion;
use crate::recursion::tuning::{go_below, is_recursive_leaf};

/// A subtree in the pass `P`. Behind `dyn`, it lets one copy of the level serve every sort.
pub(super) trait Subtree<H: Mutable, P> {
    fn any(&mut self) -> AnyTreeMut<'_, H>;

    /// Whether the pass goes on. The answer is a constant at a leaf, which then takes no test.
    fn edit_children(&mut self, pass: &mut P, route: &'static Route) -> bool;

    /// See [`is_recursive_leaf`]. A debug build has no use for the answer.
    #[inline]
    fn is_recursive_leaf(&self, _: &'static Route) -> bool
    where
        Self: Sized,
    {
        false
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
    fn any(&mut self) -> AnyTreeMut<'_, H> {
        A::pack::<SubtreesMut<'_, H>>(self.0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit_children(&mut self, pass: &mut Recursion<L>, _route: &'static Route) -> bool {
        let tree = &mut *self.0;
        go_below!(H, A, _route, pass.ends_with_children(), or true, |pass, tree| H::edit::<A, _>(tree, pass); then !pass.has_stopped())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_recursive_leaf(&self, route: &'static Route) -> bool {
        is_recursive_leaf::<H, A>(self.0, route)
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

impl<H: Mutable, P> Subtree<H, P> for &mut (dyn Subtree<H, P> + '_) {
    fn any(&mut self) -> AnyTreeMut<'_, H> {
        (**self).any()
    }

    fn edit_children(&mut self, pass: &mut P, route: &'static Route) -> bool {
        (**self).edit_children(pass, route)
    }
}
