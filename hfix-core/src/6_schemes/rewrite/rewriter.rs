//! All that a pass knows of the user's code.

use alloc::boxed::Box;
use core::marker::PhantomData;

use super::proposal::Proposal;
use crate::container::lend::{Lend, Moment};
use crate::functor::hfunctor::HFunctor;
use crate::functor::route::{Route, To};
use crate::functor::signature::{AnyTree, AnyTreeMut, Signature, Tree};
use crate::index::family::{Family, Muts};
use crate::index::sort::{Exists, Sort, Sorts};

/// A rule or a hook ended the pass, or proposed a replacement.
pub(super) struct Halt;

/// The hooks of a pass. They are not generic over the sort, so they can be called through `dyn`.
pub(super) trait Rewriter<H: Signature> {
    /// The hooks are left out at a sort that is no target.
    #[inline]
    fn route(&self) -> &'static Route {
        To::<H>::ALL
    }

    /// Whether to go on to the children.
    fn enter(&mut self, tree: AnyTreeMut<'_, H>) -> bool;

    /// Stands for `enter` at a node that `propose` has seen.
    #[inline]
    fn pass_through(&mut self, _: &AnyTreeMut<'_, H>) {}

    #[inline]
    fn leave(&mut self, _: AnyTreeMut<'_, H>) {}

    fn has_stopped(&self) -> bool;

    /// Whether to go on to the items.
    fn offer_list(&mut self, _: Moment, _: AnyList<'_, H>) -> bool {
        true
    }

    /// How many changes it has made, if it can tell.
    fn changes(&self) -> Option<usize> {
        None
    }

    /// Whether [`Self::propose`] can stand in for entering or for leaving.
    #[inline]
    fn borrows(&self) -> bool {
        false
    }

    /// Whether `propose` stands in for entering.
    #[inline]
    fn is_top_down(&self) -> bool {
        true
    }

    fn propose<'t, 'p>(
        &mut self,
        _: AnyTree<'t, H>,
    ) -> Result<Option<Box<dyn Proposal<H> + 'p>>, Halt>
    where
        H: 't + 'p,
    {
        Ok(None)
    }

    /// Hears that a proposal was put in its place.
    fn count_change(&mut self) {}

    /// False if the hooks would do nothing to this node.
    fn may_match<'t>(&mut self, _: AnyTree<'t, H>) -> bool
    where
        H: 't,
    {
        true
    }

    /// Whether `leave` has made nodes that the hooks should meet.
    #[inline]
    fn has_new_nodes(&self) -> bool {
        false
    }

    /// Enters the root of those, and goes no deeper than they do. Returns the reach so far.
    fn reach_new_nodes(&mut self) -> usize {
        0
    }

    fn restore_reach(&mut self, _: usize) {}

    /// Whether the next node is to be met.
    #[inline]
    fn is_within_reach(&self) -> bool {
        true
    }
}

/// The family of lists of the trees of `H`.
#[derive(Debug)]
pub struct Lists<'t, H>(PhantomData<&'t mut H>);

impl<'t, H: Signature> Family<H::Sorts> for Lists<'t, H> {
    type At<A: Sort<H::Sorts>> = &'t mut dyn Lend<Tree<H, A>>;
}

pub type AnyList<'t, H> = Exists<<H as HFunctor>::Sorts, Lists<'t, H>>;

/// The value in `any`, if it has the sort `A`.
#[inline]
pub(super) fn at_sort<'a, U: Sorts + 'a, F: Family<U> + 'a, A: Sort<U>>(
    any: &'a mut U::Any<F>,
) -> Option<&'a mut F::At<A>> {
    A::unpack::<Muts<'a, F>>(U::borrow_mut::<F>(any)).ok()
}
