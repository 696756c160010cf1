//! A pass whose closure chooses which children to visit.

use core::fmt;

use super::chosen::{edit_chosen_children, edit_chosen_trees};
use crate::forest::ForestMut;
use crate::functor::signature::{AnyTreeMut, Mutable};
use crate::report::{Report, Reports};
use crate::stack::{Guard, Guarded, USER_ROOM};

/// The way down from the node that [`descend_mut`](crate::Rewrites::descend_mut) is at.
///
/// Each method runs the closure on some trees, left to right, and stops at the first error.
pub struct DescentMut<'v, H: Mutable, Env: ?Sized, R = ()> {
    guard: &'v Guard,
    /// It is `dyn`, since a closure's type cannot be part of its own signature.
    closure: &'v dyn Fn(AnyTreeMut<'_, H>, &mut Env, DescentMut<'_, H, Env, R>) -> R,
}

impl<H: Mutable, Env: ?Sized, R: Report> DescentMut<'_, H, Env, R> {
    /// Visits one child, or those in a field such as a `Box<Expr>` or a `Vec<Stmt>`.
    #[inline]
    pub fn visit<F: ForestMut<H, Via> + ?Sized, Via>(self, trees: &mut F, env: &mut Env) -> R {
        let mut reports = Reports::new();
        edit_chosen_trees::<H, F, Via>(trees, 0, |at, tree| self.run(at, tree, env, &mut reports));
        reports.finish()
    }

    /// Visits every child of `tree`. This is the default, for the nodes that need no care.
    #[inline]
    pub fn children(self, tree: AnyTreeMut<'_, H>, env: &mut Env) -> R {
        let mut reports = Reports::new();
        edit_chosen_children::<H>(tree, 0, |at, tree| self.run(at, tree, env, &mut reports));
        reports.finish()
    }

    /// Runs the closure on the tree at `position`, and returns the position to go on with.
    #[inline]
    fn run(
        self,
        position: usize,
        tree: AnyTreeMut<'_, H>,
        env: &mut Env,
        reports: &mut Reports<R>,
    ) -> Option<usize> {
        let mut guard = self.guard;
        reports.record(guard.with_room(|_| (self.closure)(tree, env, self)));
        (!reports.has_stopped()).then_some(position + 1)
    }
}

impl<H: Mutable, Env: ?Sized, R> Clone for DescentMut<'_, H, Env, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Mutable, Env: ?Sized, R> Copy for DescentMut<'_, H, Env, R> {}

impl<H: Mutable, Env: ?Sized, R> fmt::Debug for DescentMut<'_, H, Env, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DescentMut").finish_non_exhaustive()
    }
}

#[inline]
pub(super) fn descend<H: Mutable, F: ForestMut<H, Via> + ?Sized, Via, Env: ?Sized, R: Report>(
    trees: &mut F,
    env: &mut Env,
    closure: impl Fn(AnyTreeMut<'_, H>, &mut Env, DescentMut<'_, H, Env, R>) -> R,
) -> R {
    DescentMut { guard: &Guard::new(USER_ROOM), closure: &closure }.visit::<F, Via>(trees, env)
}
