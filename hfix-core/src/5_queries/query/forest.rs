//! The queries, on whatever they start from.

use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter};

use super::descendants::Descendants;
use super::descent::{Descent, descend};
use super::display::{Show, display};
use super::measure::count;
use super::order::{Postorder, Preorder, distinct};
use super::place::{Place, walk_with_place};
use super::roots::{Below, Borrowed, OfAnySort, Root, Roots};
use super::walk::{Hooks, each_of, find, walk};
use crate::container::Inside;
use crate::flow::{Event, Flow};
use crate::forest::Forest;
use crate::functor::signature::{AnyTree, Recursive, Signature, TreeOf};
use crate::index::sort::Sort;
use crate::monoid::Monoid;
use crate::path::{Path, StalePath};
use crate::report::Report;
use crate::stack::USER_ROOM;

/// Most of the [`Queries`](crate::Queries), on a `Vec` or a slice of trees, and on a subtree of any sort
/// such as `children` and `walk` yield.
///
/// The trees of a list are met in order, and count as its children. To compare two lists without
/// their spans, map [`comparable`](crate::Queries::comparable) over each.
///
#[doc = group_example!()]
/// let program = vec![Print(Num(1)), If(Num(2), vec![Print(Num(3))])];
/// assert_eq!(program.descendants::<Expr>().count(), 3);
///
/// let grandchildren = program[1].children().flat_map(|child| child.children());
/// assert!(grandchildren.eq([AnyAst::Expr(&Num(3))]));
/// ```
pub trait ForestQueries<'t, H: Signature + 't, Via>: Roots<'t, H, Via> {
    /// See [`Queries::node_count`](crate::Queries::node_count).
    fn node_count(self) -> usize {
        count(self)
    }

    /// See [`Queries::children`](crate::Queries::children).
    fn children(self) -> impl DoubleEndedIterator<Item = AnyTree<'t, H>> + ExactSizeIterator {
        Preorder::<H>::new(Below(self)).into_roots()
    }

    /// See [`Queries::children_of`](crate::Queries::children_of).
    fn children_of<X: TreeOf<H> + 't>(
        self,
    ) -> impl DoubleEndedIterator<Item = &'t X> + ExactSizeIterator {
        let nearest = each_of::<H, Via, X, _>(Below(self), Vec::new(), |nearest, found| {
            nearest.push(found);
            Flow::Skip
        });
        nearest.into_iter()
    }

    /// See [`Queries::descendants`](crate::Queries::descendants).
    fn descendants<X: TreeOf<H> + 't>(self) -> impl Iterator<Item = &'t X> {
        Descendants::new(self)
    }

    /// See [`Queries::distinct_descendants`](crate::Queries::distinct_descendants).
    fn distinct_descendants<X: TreeOf<H> + 't>(self) -> impl Iterator<Item = &'t X> {
        distinct(Preorder::<H>::new(self))
    }

    /// See [`Queries::preorder`](crate::Queries::preorder).
    fn preorder(self) -> impl Iterator<Item = AnyTree<'t, H>> {
        Preorder::<H>::new(self)
    }

    /// See [`Queries::postorder`](crate::Queries::postorder).
    fn postorder(self) -> impl Iterator<Item = AnyTree<'t, H>> {
        Postorder::new(Preorder::<H>::new(self))
    }

    /// See [`Queries::find`](crate::Queries::find).
    fn find<X: TreeOf<H>>(self, accept: impl FnMut(&'t X) -> bool) -> Option<&'t X> {
        find::<H, Via, X>(self, accept)
    }

    /// See [`Queries::query`](crate::Queries::query).
    fn query<X: TreeOf<H> + 't, M: Monoid>(self, f: impl FnMut(&'t X) -> M) -> M {
        Descendants::new(self).map(f).fold(M::empty(), M::combine)
    }

    /// See [`Queries::walk`](crate::Queries::walk).
    fn walk<B>(self, hook: impl FnMut(Event<AnyTree<'t, H>>) -> Flow<B>) -> Option<B> {
        walk(USER_ROOM, self, Hooks { hook, stop: None }).stop
    }

    /// See [`Queries::walk_with_place`](crate::Queries::walk_with_place).
    fn walk_with_place<B>(
        self,
        hook: impl FnMut(Event<AnyTree<'t, H>>, &Place<'t, H>) -> Flow<B>,
    ) -> Option<B> {
        walk_with_place(self, hook)
    }

    /// See [`Queries::descend`](crate::Queries::descend).
    fn descend<Env: ?Sized, R: Report>(
        self,
        env: &mut Env,
        visit: impl Fn(AnyTree<'t, H>, &mut Env, Descent<'_, 't, H, Env, R>) -> R,
    ) -> R {
        descend(self, env, visit)
    }

    /// See [`Queries::display_with`](crate::Queries::display_with). Nothing is printed between the
    /// trees of a list.
    fn display_with<C: Copy>(
        self,
        context: C,
        print: impl Fn(AnyTree<'t, H>, C, Show<'_, 't, H, C>, &mut Formatter<'_>) -> fmt::Result,
    ) -> impl Display {
        display(self, context, print)
    }

    /// See [`Queries::subtree_at`](crate::Queries::subtree_at).
    fn subtree_at(self, path: &Path<H::Sorts>) -> Result<AnyTree<'t, H>, StalePath> {
        path.follow(self, |_| {})
    }
}

impl<'t, H: Signature + 't, T, Via> ForestQueries<'t, H, Borrowed<Inside<Via>>> for &'t [T] where
    T: Forest<H, Via, Tree: Recursive<H>>
{
}

impl<'t, H: Signature + 't, T, U, F> ForestQueries<'t, H, OfAnySort<U, F>> for T where
    T: Roots<'t, H, OfAnySort<U, F>>
{
}

impl<'t, H: Signature, A: Sort<H::Sorts>> ForestQueries<'t, H, ()> for Root<'t, H, A> {}
