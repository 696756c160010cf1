//! Work on a borrowed tree whose sort is known only at run time.

use core::marker::PhantomData;

use super::signature::{AnyTree, Signature, Subtrees, Tree};
use crate::index::family::{K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};

/// Work on a tree of any sort. A closure could not be generic over it.
pub(crate) trait OnTree<'t, H: Signature + 't> {
    type Out;

    fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Self::Out;
}

#[inline]
pub(crate) fn at_its_sort<'t, H: Signature + 't, W: OnTree<'t, H>>(
    tree: &AnyTree<'t, H>,
    work: W,
) -> W::Out {
    struct WithSort<W, H>(W, PhantomData<H>);

    impl<'a, 't, H: Signature + 't, W: OnTree<'t, H>>
        Nat<H::Sorts, Refs<'a, Subtrees<'t, H>>, K<W::Out>> for WithSort<W, H>
    {
        #[inline]
        fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'a &'t Tree<H, A>) -> W::Out {
            self.0.on::<A>(tree)
        }
    }

    H::Sorts::open::<Refs<'_, Subtrees<'t, H>>, W::Out>(
        H::Sorts::borrow::<Subtrees<'t, H>>(tree),
        &mut WithSort(work, PhantomData::<H>),
    )
}

/// What tells a node from all others. It shares its address with its first field, which has another sort.
pub(crate) struct SortAndAddress;

impl<'t, H: Signature + 't> OnTree<'t, H> for SortAndAddress {
    type Out = Option<(usize, usize)>;

    #[inline]
    fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Self::Out {
        // Any number of values without a size may lie at one address.
        (size_of::<Tree<H, A>>() > 0).then_some((A::INDEX, core::ptr::from_ref(tree).addr()))
    }
}
