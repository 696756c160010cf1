//! Iterators over subtrees. They keep their own stack, on the heap.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::walk::each_of;
use crate::functor::higher_order::Shell;
use crate::functor::signature::{AnyTree, Signature, Subtrees, Tree, TreeOf, view_of};
use crate::index::family::K;
use crate::index::nat::{Nat, never_failed};
use crate::index::sort::{Sort, Sorts};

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
}

impl<'t, H: Signature> Nat<H::Sorts, Subtrees<'t, H>, K<()>> for PushChildren<'_, 't, H> {
    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, child: &'t Tree<H, A>) {
        self.0.push(A::pack::<Subtrees<'t, H>>(child));
    }
}

pub(crate) struct Preorder<'t, H: Signature + 't>(Vec<AnyTree<'t, H>>);

impl<'t, H: Signature> Preorder<'t, H> {
    pub(crate) fn new<A: Sort<H::Sorts>>(root: &'t Tree<H, A>) -> Self {
        Preorder(alloc::vec![A::pack::<Subtrees<'t, H>>(root)])
    }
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
    pub(crate) fn new<A: Sort<H::Sorts>>(root: &'t Tree<H, A>) -> Self {
        Postorder { pending: Preorder::new::<A>(root), open: Vec::new() }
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

/// The subtrees of the type `X` below a root of the sort `A`.
pub(crate) struct Descendants<'t, H: Signature + 't, A: Sort<H::Sorts>, X> {
    /// Until `next` is first called.
    root: Option<&'t Tree<H, A>>,
    pending: Preorder<'t, H>,
    wanted: PhantomData<&'t X>,
}

impl<'t, H: Signature, A: Sort<H::Sorts>, X> Descendants<'t, H, A, X> {
    pub(crate) fn new(root: &'t Tree<H, A>) -> Self {
        Descendants { root: Some(root), pending: Preorder(Vec::new()), wanted: PhantomData }
    }
}

impl<'t, H: Signature, A: Sort<H::Sorts>, X: TreeOf<H>> Iterator for Descendants<'t, H, A, X> {
    type Item = &'t X;

    #[inline]
    fn next(&mut self) -> Option<&'t X> {
        if let Some(root) = self.root.take() {
            self.pending = Preorder::new::<A>(root);
        }
        let tree = self.pending.find_map(|any| X::Sort::unpack::<Subtrees<'t, H>>(any).ok())?;
        Some(X::IS.in_ref().to_left(tree))
    }

    // Recursion is faster than the stack on the heap, and here nothing stops it half-way.
    #[inline]
    fn for_each<F: FnMut(&'t X)>(self, mut f: F) {
        let Some(root) = self.root else {
            for found in self {
                f(found);
            }
            return;
        };
        never_failed(each_of::<H, A, X, _>(root, |found| {
            f(found);
            Ok(())
        }));
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'t X) -> B>(self, init: B, mut f: F) -> B {
        const BETWEEN: &str = "the total is put back after each call";
        let mut total = Some(init);
        self.for_each(|x| total = Some(f(total.take().expect(BETWEEN), x)));
        total.expect(BETWEEN)
    }
}
