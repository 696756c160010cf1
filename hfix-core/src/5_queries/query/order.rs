//! Iterators over subtrees. They keep their own stack, on the heap.

use alloc::vec::Vec;

use hashbrown::HashSet;

use super::roots::Roots;
use crate::functor::any_tree::{OnTree, SortAndAddress, at_its_sort};
use crate::functor::higher_order::Shell;
use crate::functor::route::To;
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree, TreeOf, view_of};
use crate::functor::summary::{in_key_order, is_unordered};
use crate::index::family::K;
use crate::index::nat::{Nat, NeverFails, never_failed};
use crate::index::sort::{Sort, Sorts};
use crate::index::tag::tag_of;

pub(crate) struct PushChildren<'s, 't, H: Signature + 't>(&'s mut Vec<AnyTree<'t, H>>);

impl<'s, 't, H: Signature> PushChildren<'s, 't, H> {
    /// Pushes the children of `tree` so that they pop left to right.
    #[inline]
    pub(crate) fn of<A: Sort<H::Sorts>>(
        tree: &'t Tree<H, A>,
        stack: &'s mut Vec<AnyTree<'t, H>>,
    ) -> Shell<'t, H, A> {
        let start = stack.len();
        let shell = view_of::<H, K<()>, A>(tree, &mut PushChildren::<H>(stack));
        match &mut stack[start..] {
            [] | [_] => {}
            [first, last] | [first, _, last] => core::mem::swap(first, last),
            children => children.reverse(),
        }
        shell
    }

    /// The same, where the children of equal maps come in one order.
    #[inline]
    pub(crate) fn by_key<A: Sort<H::Sorts>>(
        tree: &'t Tree<H, A>,
        stack: &'s mut Vec<AnyTree<'t, H>>,
    ) -> Shell<'t, H, A> {
        if const { !is_unordered::<H, A>() } {
            return Self::of::<A>(tree, stack);
        }
        let start = stack.len();
        let shell = in_key_order::<H, A, _>(numbered::<H, A>(tree), |child| stack.push(child.tree));
        stack[start..].reverse();
        shell
    }
}

/// A child, and how many come before it in its parent's own order.
pub(crate) struct Child<'t, H: Signature + 't> {
    pub(crate) position: usize,
    pub(crate) tree: AnyTree<'t, H>,
}

impl<'t, H: Signature> Clone for Child<'t, H> {
    #[inline]
    fn clone(&self) -> Self {
        Child { position: self.position, tree: H::Sorts::copy::<H::Trees>(&self.tree) }
    }
}

#[inline]
pub(crate) fn numbered<'t, H: Signature + 't, A: Sort<H::Sorts>>(
    tree: &'t Tree<H, A>,
) -> H::View<'t, K<Child<'t, H>>, A> {
    struct Number(usize);

    impl<'t, H: Signature + 't> Nat<H::Sorts, Subtrees<'t, H>, K<Child<'t, H>>> for Number {
        #[inline]
        fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Child<'t, H> {
            self.0 += 1;
            Child { position: self.0 - 1, tree: A::pack::<Subtrees<'t, H>>(tree) }
        }
    }

    view_of::<H, K<Child<'t, H>>, A>(tree, &mut Number(0))
}

impl<'t, H: Signature> Nat<H::Sorts, Subtrees<'t, H>, K<()>> for PushChildren<'_, 't, H> {
    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, child: &'t Tree<H, A>) {
        self.0.push(A::pack::<Subtrees<'t, H>>(child));
    }
}

impl<'t, H: Signature + 't> OnTree<'t, H> for &mut Vec<AnyTree<'t, H>> {
    type Out = ();

    #[inline]
    fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) {
        PushChildren::<H>::of::<A>(tree, self);
    }
}

pub(crate) struct Preorder<'t, H: Signature + 't>(Vec<AnyTree<'t, H>>);

impl<'t, H: Signature> Preorder<'t, H> {
    pub(crate) fn new<R: Roots<'t, H, Via>, Via>(roots: R) -> Self {
        let mut stack = Vec::new();
        never_failed(R::each(roots, &mut NeverFails(&mut PushChildren::<H>(&mut stack))));
        stack.reverse();
        Preorder(stack)
    }

    pub(crate) fn into_roots(
        self,
    ) -> impl DoubleEndedIterator<Item = AnyTree<'t, H>> + ExactSizeIterator {
        self.0.into_iter().rev()
    }
}

/// The subtrees of the type `X`, each at the first place where it stands.
pub(super) fn distinct<'t, H: Signature + 't, X: TreeOf<H> + 't>(
    Preorder(mut pending): Preorder<'t, H>,
) -> impl Iterator<Item = &'t X> {
    let mut seen = HashSet::new();
    core::iter::from_fn(move || {
        loop {
            let tree = pending.pop()?;
            if at_its_sort::<H, _>(&tree, SortAndAddress).is_none_or(|key| seen.insert(key)) {
                if To::<H, X::Sort>::ROUTE
                    .goes_below(tag_of::<H::Sorts, Subtrees<'t, H>>(&tree).index)
                {
                    at_its_sort::<H, _>(&tree, &mut pending);
                }
                if let Ok(tree) = X::Sort::unpack::<Subtrees<'t, H>>(tree) {
                    return Some(X::IS.in_ref().to_left(tree));
                }
            }
        }
    })
}

impl<'t, H: Signature> Nat<H::Sorts, Subtrees<'t, H>, K<AnyTree<'t, H>>> for Preorder<'t, H> {
    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> AnyTree<'t, H> {
        PushChildren::<H>::of::<A>(tree, &mut self.0);
        A::pack::<Subtrees<'t, H>>(tree)
    }
}

impl<'t, H: Signature> Iterator for Preorder<'t, H> {
    type Item = AnyTree<'t, H>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let next = self.0.pop()?;
        Some(H::Sorts::open::<Subtrees<'t, H>, _>(next, self))
    }
}

pub(crate) struct Postorder<'t, H: Signature + 't> {
    pending: Preorder<'t, H>,
    /// Each open subtree, with the number that were pending before its children.
    open: Vec<(AnyTree<'t, H>, usize)>,
}

impl<'t, H: Signature> Postorder<'t, H> {
    pub(crate) fn new(pending: Preorder<'t, H>) -> Self {
        Postorder { pending, open: Vec::new() }
    }
}

impl<'t, H: Signature> Iterator for Postorder<'t, H> {
    type Item = AnyTree<'t, H>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let pending = self.pending.0.len();
            if let Some((finished, _)) = self.open.pop_if(|(_, before)| *before == pending) {
                return Some(finished);
            }
            self.open.push((self.pending.next()?, pending - 1));
        }
    }
}
