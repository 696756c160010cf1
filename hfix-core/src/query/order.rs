//! Iterators over subtrees. They keep their own stack, on the heap.

use alloc::vec::Vec;
use core::convert::Infallible;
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
    #[cfg_attr(not(debug_assertions), inline(always))]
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
    #[cfg_attr(not(debug_assertions), inline(always))]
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

pub(crate) struct Descendants<'t, H: Signature + 't, X>(Preorder<'t, H>, PhantomData<&'t X>);

impl<'t, H: Signature, X> Descendants<'t, H, X> {
    pub(crate) fn new(all: Preorder<'t, H>) -> Self {
        Descendants(all, PhantomData)
    }
}

impl<'t, H: Signature, X: TreeOf<H>> Iterator for Descendants<'t, H, X> {
    type Item = &'t X;

    #[inline]
    fn next(&mut self) -> Option<&'t X> {
        let tree = self.0.find_map(|any| X::Sort::unpack::<Subtrees<'t, H>>(any).ok())?;
        Some(X::IS.in_ref().to_left(tree))
    }

    // Recursion is faster than the stack on the heap, and here nothing stops it half-way.
    #[inline]
    fn for_each<F: FnMut(&'t X)>(self, mut f: F) {
        // Made here, since a closure inside `apply` would be a new type, and so a new walk, for
        // each sort that it starts at.
        let each = |x| {
            f(x);
            Ok(())
        };
        let mut each = EachBelow(each, PhantomData::<(H, X)>);
        for pending in self.0.0.into_iter().rev() {
            H::Sorts::open::<Subtrees<'t, H>, ()>(pending, &mut each);
        }
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'t X) -> B>(self, init: B, mut f: F) -> B {
        const BETWEEN: &str = "the total is put back after each call";
        let mut total = Some(init);
        self.for_each(|x| total = Some(f(total.take().expect(BETWEEN), x)));
        total.expect(BETWEEN)
    }
}

struct EachBelow<F, Types>(F, PhantomData<Types>);

impl<'t, H: Signature + 't, X: TreeOf<H> + 't, F: FnMut(&'t X) -> Result<(), Infallible>>
    Nat<H::Sorts, Subtrees<'t, H>, K<()>> for EachBelow<F, (H, X)>
{
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) {
        never_failed(each_of::<H, A, X, Infallible>(tree, &mut self.0));
    }
}
