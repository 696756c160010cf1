//! A walk whose closure chooses which children to visit.

use core::fmt;

use super::roots::{AnyRoot, Below, Roots};
use super::tuning::each_root;
use crate::forest::Forest;
use crate::functor::signature::{AnyTree, Signature};
use crate::rewrite::report::{Report, Reports};
use crate::stack::SharedGuard;

/// The way down from the node that [`descend`](crate::Queries::descend) is at.
///
/// Each method runs the closure on some trees, left to right, and stops at the first error.
pub struct Descent<'v, 't, H: Signature + 't, Env: ?Sized, R = ()>(
    &'v (dyn Visit<'t, H, Env, R> + 'v),
);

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
        let mut reports = Reports::new();
        each_root(trees, |tree| {
            reports.record(self.0.visit(tree, env));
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
    Descent(&(SharedGuard::new(), closure)).each(trees, env)
}

/// The user's closure, whose type cannot be part of its own signature.
trait Visit<'t, H: Signature + 't, Env: ?Sized, R> {
    fn visit(&self, tree: AnyTree<'t, H>, env: &mut Env) -> R;
}

impl<'t, H: Signature + 't, Env: ?Sized, R, F> Visit<'t, H, Env, R> for (SharedGuard, F)
where
    F: Fn(AnyTree<'t, H>, &mut Env, Descent<'_, 't, H, Env, R>) -> R,
{
    fn visit(&self, tree: AnyTree<'t, H>, env: &mut Env) -> R {
        let (guard, closure) = self;
        if guard.is_spent() {
            return guard.with_more_stack(move || Visit::<H, Env, R>::visit(self, tree, env));
        }
        closure(tree, env, Descent(self))
    }
}
