//! `then (hfmap f (project tree))`, the shape that a catamorphism and a paramorphism share.
//!
//! [`Recursion::any_node`] is all of it. The rest has that compiled apart for three kinds of node.

use super::Recursion;
use crate::functor::route::is_hub;
use crate::functor::signature::{Signature, Subtrees, Tree};
use crate::index::family::{Family, K};
use crate::index::nat::TryNat;
use crate::index::sort::{Sort, Sorts};
use crate::stack::Guarded;

impl<'t, H: Signature + 't, Scheme, S> Recursion<H, Scheme, S> {
    /// Applies `self` to the children of `tree`, and gives their results to `then`.
    #[inline(always)]
    pub(crate) fn after_children<C: Family<H::Sorts>, A: Sort<H::Sorts>, E>(
        &mut self,
        tree: &'t Tree<H, A>,
        then: impl FnOnce(&mut S, H::View<'t, C, A>) -> Result<C::At<A>, E>,
    ) -> Result<C::At<A>, E>
    where
        Self: TryNat<H::Sorts, Subtrees<'t, H>, C, Error = E>,
    {
        // Inlined, another sort of an `HFix` would bring the arms of every sort into this frame.
        if const { H::__STEPS_ARE_LARGE || H::Trees::DEEP && !is_hub::<H, A>() } {
            self.any_node::<C, A, E>(tree, then)
        } else if has_at_most::<H, A>(0, tree) {
            let leaf = H::unroll::<C, A, _>(tree, &mut Without::<_, true>(self))?;
            then(&mut self.step, leaf)
        } else {
            self.at_hub::<C, A, E>(tree, then)
        }
    }

    #[inline(always)]
    fn any_node<C: Family<H::Sorts>, A: Sort<H::Sorts>, E>(
        &mut self,
        tree: &'t Tree<H, A>,
        then: impl FnOnce(&mut S, H::View<'t, C, A>) -> Result<C::At<A>, E>,
    ) -> Result<C::At<A>, E>
    where
        Self: TryNat<H::Sorts, Subtrees<'t, H>, C, Error = E>,
    {
        if self.guard.is_spent() {
            return self.with_more_stack(tree, Self::try_apply::<A>);
        }
        // With `?`, a debug build would compile one more function for each sort.
        match H::unroll::<C, A, Self>(tree, self) {
            Ok(results) => then(&mut self.step, results),
            Err(error) => Err(error),
        }
    }

    /// Room for the results of a list would treble the frame of every node, and a deep tree's time
    /// goes to touching new stack. So a node with a list has a function of its own.
    #[inline(never)]
    fn at_hub<C: Family<H::Sorts>, A: Sort<H::Sorts>, E>(
        &mut self,
        tree: &'t Tree<H, A>,
        then: impl FnOnce(&mut S, H::View<'t, C, A>) -> Result<C::At<A>, E>,
    ) -> Result<C::At<A>, E>
    where
        Self: TryNat<H::Sorts, Subtrees<'t, H>, C, Error = E>,
    {
        if self.guard.is_spent() || !has_at_most::<H, A>(usize::MAX, tree) {
            return self.apart::<C, A, E>(tree, then);
        }
        let results = H::unroll::<C, A, _>(tree, &mut Without::<_, false>(self))?;
        then(&mut self.step, results)
    }

    #[inline(never)]
    fn apart<C: Family<H::Sorts>, A: Sort<H::Sorts>, E>(
        &mut self,
        tree: &'t Tree<H, A>,
        then: impl FnOnce(&mut S, H::View<'t, C, A>) -> Result<C::At<A>, E>,
    ) -> Result<C::At<A>, E>
    where
        Self: TryNat<H::Sorts, Subtrees<'t, H>, C, Error = E>,
    {
        self.any_node::<C, A, E>(tree, then)
    }
}

/// A list counts as more, whatever its length. Once inlined, this asks only for the constructor.
#[inline]
fn has_at_most<H: Signature, A: Sort<H::Sorts>>(children: usize, tree: &Tree<H, A>) -> bool {
    H::unroll::<K<()>, A, _>(tree, &mut AtMost(children)).is_ok()
}

struct AtMost(usize);

impl<U: Sorts, F: Family<U>> TryNat<U, F, K<()>> for AtMost {
    type Error = ();

    #[inline]
    fn try_apply<A: Sort<U>>(&mut self, _: F::At<A>) -> Result<(), ()> {
        self.0 = self.0.checked_sub(1).ok_or(())?;
        Ok(())
    }

    #[inline]
    fn before_list(&mut self) -> Result<(), ()> {
        Err(())
    }

    #[inline]
    fn at_impossible_node(&mut self) {}
}

/// `N`, for a node without lists, or with `ANY_CHILD` for a leaf. The code for the rest is left out.
struct Without<'n, N, const ANY_CHILD: bool>(&'n mut N);

impl<U: Sorts, F: Family<U>, G: Family<U>, N: TryNat<U, F, G>, const ANY_CHILD: bool>
    TryNat<U, F, G> for Without<'_, N, ANY_CHILD>
{
    type Error = N::Error;

    #[inline]
    fn try_apply<A: Sort<U>>(&mut self, child: F::At<A>) -> Result<G::At<A>, N::Error> {
        if ANY_CHILD { changed() } else { self.0.try_apply::<A>(child) }
    }

    #[inline]
    fn before_list(&mut self) -> Result<(), N::Error> {
        changed()
    }
}

#[cold]
fn changed() -> ! {
    unreachable!("a container showed other items the second time that it was borrowed")
}
