//! The long form of each shorthand in a tree, so that `{ x }` is alpha-equal to what renaming makes of it.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use hashbrown::HashMap;

use super::HasNames;
use super::facts::Facts;
use crate::forest::Forest;
use crate::functor::any_tree::{OnTree, SortAndAddress, at_its_sort};
use crate::functor::hfunctor::HFunctor;
use crate::functor::signature::{AnyTree, Signature, Tree};
use crate::index::sort::{Exists, Sort, Sorts};
use crate::query::order::Preorder;

type Owned<H> = Box<Exists<<H as HFunctor>::Sorts, <H as Signature>::Trees>>;

/// By the sort and address of the short form. Each is boxed, since it may hold further shorthands.
pub(super) struct LongForms<H: Signature>(HashMap<(usize, usize), Owned<H>>);

impl<H: Signature> LongForms<H> {
    pub(super) fn new<N, F: Forest<H, Via> + ?Sized, Via>(roots: &F) -> Self
    where
        H: HasNames<N>,
    {
        let (mut all, mut found) = (HashMap::new(), Vec::new());
        if const { Facts::of::<H>().has_shorthands } {
            Self::find::<N>(Preorder::<H>::new(roots).into_roots().collect(), &mut found);
        }
        while let Some((short, long)) = found.pop() {
            if !all.contains_key(&short) {
                let mut children = Vec::new();
                at_its_sort::<H, _>(&H::Sorts::borrow::<H::Trees>(&long), &mut children);
                Self::find::<N>(children, &mut found);
                all.insert(short, long);
            }
        }
        LongForms(all)
    }

    /// Adds the outermost shorthands in `pending`.
    fn find<'t, N>(mut pending: Vec<AnyTree<'t, H>>, found: &mut Vec<((usize, usize), Owned<H>)>)
    where
        H: HasNames<N> + 't,
    {
        while let Some(tree) = pending.pop() {
            match at_its_sort::<H, _>(&tree, SortAndAddress)
                .zip(at_its_sort::<H, _>(&tree, Expand(PhantomData::<N>)))
            {
                Some(both) => found.push(both),
                None => at_its_sort::<H, _>(&tree, &mut pending),
            }
        }
    }

    /// The long form of `tree`, or itself if it has none.
    #[inline]
    pub(super) fn of<'t>(&'t self, tree: AnyTree<'t, H>) -> AnyTree<'t, H> {
        let long = at_its_sort::<H, _>(&tree, SortAndAddress).and_then(|short| self.0.get(&short));
        long.map_or(tree, |long| H::Sorts::borrow::<H::Trees>(long))
    }
}

struct Expand<N>(PhantomData<N>);

impl<'t, H: HasNames<N> + 't, N> OnTree<'t, H> for Expand<N> {
    type Out = Option<Owned<H>>;

    fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Self::Out {
        H::__expand::<A>(tree).map(|long| Box::new(A::pack::<H::Trees>(long)))
    }
}
