//! What ties a scheme's knot: `fix f = f (fix f)`, at every sort and any depth.

pub(crate) mod build;
pub(crate) mod held;
pub(crate) mod machine;
pub(crate) mod next;
pub(crate) mod refold;
pub(crate) mod unlink;

use core::marker::PhantomData;

use crate::functor::route::is_hub;
use crate::functor::signature::{Signature, Subtrees, Tree};
use crate::index::family::Family;
use crate::index::nat::TryNat;
use crate::index::sort::{Sort, Sorts};
use crate::stack::{Guard, Guarded};

/// The recursive function that `Scheme` makes of a `step` over `H`.
///
/// Each scheme implements [`TryNat`] for it, and there hands it to `hfmap` for the children.
pub(crate) struct Recursion<H, Scheme, S> {
    pub step: S,
    pub guard: Guard,
    scheme: PhantomData<fn() -> (H, Scheme)>,
}

impl<H, Scheme, S> Recursion<H, Scheme, S> {
    /// Each level will have `room` bytes of stack.
    #[inline]
    pub(crate) fn new(room: usize, step: S) -> Self {
        Recursion { step, guard: Guard::new(room), scheme: PhantomData }
    }
}

impl<H, Scheme, S> Guarded for Recursion<H, Scheme, S> {
    #[inline]
    fn guard(&self) -> &Guard {
        &self.guard
    }
}

impl<'t, H: Signature + 't, Scheme, S> Recursion<H, Scheme, S> {
    /// `then (hfmap self (project tree))`.
    #[inline]
    pub(crate) fn after_children<C: Family<H::Sorts>, A: Sort<H::Sorts>, E>(
        &mut self,
        tree: &'t Tree<H, A>,
        then: impl FnOnce(&mut S, H::View<'t, C, A>) -> Result<C::At<A>, E>,
    ) -> Result<C::At<A>, E>
    where
        Self: TryNat<H::Sorts, Subtrees<'t, H>, C, Error = E>,
    {
        // An indexed enum has the constructors of every sort, which makes the test for a leaf dear.
        if const { H::__NODE_PER_SORT && is_hub::<H, A>() } {
            match H::unroll::<C, A, _>(tree, &mut NoChildren) {
                Ok(leaf) => then(&mut self.step, leaf),
                Err(()) => self.at_hub::<C, A, E>(tree, then),
            }
        } else {
            self.recurse::<C, A, E>(tree, then)
        }
    }

    /// See [`is_hub`].
    #[inline(never)]
    fn at_hub<C: Family<H::Sorts>, A: Sort<H::Sorts>, E>(
        &mut self,
        tree: &'t Tree<H, A>,
        then: impl FnOnce(&mut S, H::View<'t, C, A>) -> Result<C::At<A>, E>,
    ) -> Result<C::At<A>, E>
    where
        Self: TryNat<H::Sorts, Subtrees<'t, H>, C, Error = E>,
    {
        self.recurse::<C, A, E>(tree, then)
    }

    #[inline]
    fn recurse<C: Family<H::Sorts>, A: Sort<H::Sorts>, E>(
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
}

/// The map that fails at a child or a list, and so succeeds only at a leaf.
struct NoChildren;

impl<U: Sorts, F: Family<U>, G: Family<U>> TryNat<U, F, G> for NoChildren {
    type Error = ();

    #[inline]
    fn try_apply<A: Sort<U>>(&mut self, _: F::At<A>) -> Result<G::At<A>, ()> {
        Err(())
    }

    #[inline]
    fn before_list(&mut self) -> Result<bool, ()> {
        Err(())
    }
}
