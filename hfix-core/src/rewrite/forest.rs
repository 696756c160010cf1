//! The rewrites, on a list of trees.

use alloc::vec::Vec;

use super::descent::DescentMut;
use super::place::PlaceMut;
use super::report::{Report, Tracked};
use super::rule::Rule;
use super::{RewriteError, descent, follow, tally, tuning, walk};
use crate::forest::{ForestMut, Inside};
use crate::functor::signature::{AnyTreeMut, Mutable, Recursive, TreeOf};
use crate::path::{Path, StalePath};
use crate::query::walk::{Event, Flow};

/// The [`Rewrites`](crate::Rewrites), on a `Vec` or a slice of trees.
///
/// The trees are met in order, and count as the list's children. A pass can add to a `Vec` and
/// remove from it, as it can any list further down.
///
#[doc = group_example!()]
/// let mut program = vec![Print(Num(0)), If(Num(1), vec![Print(Num(0))])];
/// program.rewrite(|body: &mut Vec<Stmt>| body.retain(|stmt| *stmt != Print(Num(0))));
/// assert_eq!(program, [If(Num(1), vec![])]);
/// ```
pub trait ForestRewrites<H: Mutable, Items>: ForestMut<H, Items> {
    /// See [`Rewrites::rewrite`](crate::Rewrites::rewrite).
    fn rewrite<R: Rule<H, Via>, Via>(&mut self, mut rule: R) -> R::Report {
        tally::once::<H, Self, Items, R, Via, false>(self, &mut rule, usize::MAX).finish()
    }

    /// See [`Rewrites::rewrite_top_down`](crate::Rewrites::rewrite_top_down).
    fn rewrite_top_down<R: Rule<H, Via>, Via>(&mut self, mut rule: R) -> R::Report {
        tally::once::<H, Self, Items, R, Via, true>(self, &mut rule, usize::MAX).finish()
    }

    /// See [`Rewrites::rewrite_to_fixpoint`](crate::Rewrites::rewrite_to_fixpoint).
    fn rewrite_to_fixpoint<R: Rule<H, Via, Report: Tracked>, Via>(
        &mut self,
        limit: usize,
        mut rule: R,
    ) -> Result<bool, RewriteError<<R::Report as Report>::Error>> {
        tally::to_fixpoint::<H, Self, Items, R, Via, false>(self, &mut rule, limit)
    }

    /// See [`Rewrites::rewrite_top_down_to_fixpoint`](crate::Rewrites::rewrite_top_down_to_fixpoint).
    fn rewrite_top_down_to_fixpoint<R: Rule<H, Via, Report: Tracked>, Via>(
        &mut self,
        limit: usize,
        mut rule: R,
    ) -> Result<bool, RewriteError<<R::Report as Report>::Error>> {
        tally::to_fixpoint::<H, Self, Items, R, Via, true>(self, &mut rule, limit)
    }

    /// See [`Rewrites::for_each_child_mut`](crate::Rewrites::for_each_child_mut).
    fn for_each_child_mut<X: TreeOf<H>, R: Report>(&mut self, f: impl FnMut(&mut X) -> R) -> R {
        walk::each_nearest::<H, Self, Items, X, R>(self, f)
    }

    /// See [`Rewrites::walk_mut`](crate::Rewrites::walk_mut).
    fn walk_mut<B>(&mut self, hook: impl FnMut(Event<AnyTreeMut<'_, H>>) -> Flow<B>) -> Option<B> {
        walk::walk_mut::<H, Self, Items, B>(self, hook)
    }

    /// See [`Rewrites::walk_mut_with_place`](crate::Rewrites::walk_mut_with_place).
    fn walk_mut_with_place<B>(
        &mut self,
        hook: impl FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
    ) -> Option<B> {
        tuning::walk_with_place::<H, Self, Items, B>(self, hook)
    }

    /// See [`Rewrites::descend_mut`](crate::Rewrites::descend_mut).
    fn descend_mut<Env: ?Sized, R: Report>(
        &mut self,
        env: &mut Env,
        visit: impl Fn(AnyTreeMut<'_, H>, &mut Env, DescentMut<'_, H, Env, R>) -> R,
    ) -> R {
        descent::descend::<H, Self, Items, Env, R>(self, env, visit)
    }

    /// See [`Rewrites::edit_at`](crate::Rewrites::edit_at).
    fn edit_at<X: TreeOf<H>, T>(
        &mut self,
        path: &Path<H::Sorts>,
        edit: impl FnOnce(&mut X) -> T,
    ) -> Result<T, StalePath> {
        follow::edit_at::<H, Self, Items, X, T>(self, path, edit)
    }
}

impl<H: Mutable, T, Via> ForestRewrites<H, Inside<Via>> for Vec<T> where
    T: ForestMut<H, Via, Tree: Recursive<H>>
{
}

impl<H: Mutable, T, Via> ForestRewrites<H, Inside<Via>> for [T] where
    T: ForestMut<H, Via, Tree: Recursive<H>>
{
}
