//! A walk whose closure chooses which children to visit.

use core::fmt;

use super::roots::{AnyRoot, Below, Roots, each_root};
use crate::forest::Forest;
use crate::functor::signature::{AnyTree, Signature};
use crate::report::{Report, Reports};
use crate::stack::{Guard, Guarded, USER_ROOM};

/// The way down from the node that [`descend`](crate::Queries::descend) is at.
///
/// Each method runs the closure on some trees, left to right, and stops at the first error.
pub struct Descent<'v, 't, H: Signature + 't, Env: ?Sized, R = ()> {
    guard: &'v Guard,
    /// It is `dyn`, since a closure's type cannot be part of its own signature.
    closure: &'v dyn Fn(AnyTree<'t, H>, &mut Env, Descent<'_, 't, H, Env, R>) -> R,
}

impl<'t, H: Signature, Env: ?Sized, R: Report> Descent<'_, 't, H, Env, R> {
    /// Visits one child, or those in a field such as a `Box<Expr>` or a `Vec<Stmt>`.
    #[inline]
    pub fn visit<F: Forest<H, Via> + ?Sized, Via>(self, trees: &'t F, env: &mut Env) -> R {
        self.each(trees, env)
    }

    /// Visits every child of `tree`. This is the default, for the nodes that need no care.
    #[inline]
    pub fn children(self, tree: AnyTree<'t, H>, env: &mut Env) -> R {
        self.each(Below(AnyRoot::<H>(tree)), env)
    }

    #[inline]
    fn each<Via>(self, trees: impl Roots<'t, H, Via>, env: &mut Env) -> R {
        let (mut reports, mut guard) = (Reports::new(), self.guard);
        each_root(trees, |tree| {
            reports.record(guard.with_room(|_| (self.closure)(tree, env, self)));
            reports.has_stopped()
        });
        reports.finish()
    }
}

impl<H: Signature, Env: ?Sized, R> Clone for Descent<'_, '_, H, Env, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Signature, Env: ?Sized, R> Copy for Descent<'_, '_, H, Env, R> {}

impl<H: Signature, Env: ?Sized, R> fmt::Debug for Descent<'_, '_, H, Env, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Descent").finish_non_exhaustive()
    }
}

#[inline]
pub(super) fn descend<'t, H: Signature + 't, Via, Env: ?Sized, R: Report>(
    trees: impl Roots<'t, H, Via>,
    env: &mut Env,
    closure: impl Fn(AnyTree<'t, H>, &mut Env, Descent<'_, 't, H, Env, R>) -> R,
) -> R {
    Descent { guard: &Guard::new(USER_ROOM), closure: &closure }.each(trees, env)
}
