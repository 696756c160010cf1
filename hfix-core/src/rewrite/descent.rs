//! A pass whose closure chooses which children to visit.

use core::fmt;
use core::marker::PhantomData;

use super::report::{Report, Reports};
use super::rewriter::Rewriter;
use super::start::{AnyChildren, Each, Start};
use super::tuning;
use crate::container::edit::Progress;
use crate::forest::ForestMut;
use crate::functor::editor::Editor;
use crate::functor::signature::{AnyTreeMut, Mutable, Tree};
use crate::functor::visit::Skips;
use crate::index::sort::Sort;
use crate::stack::SharedGuard;

/// The way down from the node that [`descend_mut`](crate::Rewrites::descend_mut) is at.
///
/// Each method runs the closure on some trees, left to right, and stops at the first error.
pub struct DescentMut<'v, H: Mutable, Env: ?Sized, R = ()>(&'v (dyn Visit<H, Env, R> + 'v));

impl<H: Mutable, Env: ?Sized, R: Report> DescentMut<'_, H, Env, R> {
    /// Visits one child, or those in a field such as a `Box<Expr>` or a `Vec<Stmt>`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn visit<F: ForestMut<H, Via> + ?Sized, Via>(self, trees: &mut F, env: &mut Env) -> R {
        let step = MethodCall::new(|tree: AnyTreeMut<'_, H>| self.0.visit(tree, env));
        tuning::each_child::<H, _>(Each::new(trees), step).reports.finish()
    }

    /// Visits every child of `tree`. This is the default, for the nodes that need no care.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn children(self, tree: AnyTreeMut<'_, H>, env: &mut Env) -> R {
        #[cfg(not(debug_assertions))]
        if !crate::recursion::tuning::has_children::<H>(&tree) {
            return super::report::unchanged();
        }
        self.0.children(tree, env)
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
    DescentMut(&(SharedGuard::new(), closure)).visit::<F, Via>(trees, env)
}

/// The user's closure, whose type cannot be part of its own signature.
trait Visit<H: Mutable, Env: ?Sized, R> {
    fn visit(&self, tree: AnyTreeMut<'_, H>, env: &mut Env) -> R;

    fn children(&self, tree: AnyTreeMut<'_, H>, env: &mut Env) -> R;
}

impl<H: Mutable, Env: ?Sized, R: Report, F> Visit<H, Env, R> for (SharedGuard, F)
where
    F: Fn(AnyTreeMut<'_, H>, &mut Env, DescentMut<'_, H, Env, R>) -> R,
{
    // With the closure inlined here, its calls back are direct.
    fn visit(&self, tree: AnyTreeMut<'_, H>, env: &mut Env) -> R {
        let (guard, closure) = self;
        if guard.is_spent() {
            return guard.with_more_stack(move || Visit::<H, Env, R>::visit(self, tree, env));
        }
        closure(tree, env, DescentMut(self))
    }

    // The closure is inlined at each child, so a leaf takes no call.
    #[inline(never)]
    fn children(&self, tree: AnyTreeMut<'_, H>, env: &mut Env) -> R {
        let (guard, _) = self;
        if guard.is_spent() {
            return guard.with_more_stack(move || Visit::<H, Env, R>::children(self, tree, env));
        }
        let step = MethodCall::new(
            #[cfg_attr(not(debug_assertions), inline(always))]
            move |tree: AnyTreeMut<'_, H>| {
                // Found here, so that the step has one pointer less to store.
                let (_, closure) = self;
                closure(tree, env, DescentMut(self))
            },
        );
        tuning::each_child::<H, _>(AnyChildren::<H>(tree), step).reports.finish()
    }
}

/// One call of a method of [`DescentMut`].
struct MethodCall<F, R> {
    enter: F,
    reports: Reports<R>,
}

impl<F, R: Report> MethodCall<F, R> {
    #[inline]
    fn new(enter: F) -> Self {
        MethodCall { enter, reports: Reports::new() }
    }
}

impl<H: Mutable, F: FnMut(AnyTreeMut<'_, H>) -> R, R: Report> Rewriter<H> for MethodCall<F, R> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter(&mut self, tree: AnyTreeMut<'_, H>) -> bool {
        self.reports.record((self.enter)(tree))
    }

    #[inline]
    fn has_stopped(&self) -> bool {
        self.reports.has_stopped()
    }
}

/// Enters each child, and goes no further down.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn each_child<H: Mutable, V: Rewriter<H>>(start: impl Start<H>, visitor: V) -> V {
    let mut each = EnterChildren { visitor, signature: PhantomData::<H> };
    start.edit(&mut each);
    each.visitor
}

struct EnterChildren<H, V> {
    visitor: V,
    signature: PhantomData<H>,
}

impl<H: Mutable, V: Rewriter<H>> Editor<H::Sorts, H::Trees> for EnterChildren<H, V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit<A: Sort<H::Sorts>>(&mut self, child: &mut Tree<H, A>) {
        if !self.visitor.has_stopped() {
            self.visitor.enter_at::<A>(child);
        }
    }
}

impl<H: Mutable, V: Rewriter<H>> Skips for EnterChildren<H, V> {}

impl<H: Mutable, V: Rewriter<H>> Progress for EnterChildren<H, V> {
    fn has_stopped(&self) -> bool {
        self.visitor.has_stopped()
    }
}
