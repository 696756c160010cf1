//! The iterator over the subtrees of one type.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::slice;

use super::roots::{AnyRoot, Roots};
use super::walk::{Visitor, each_of, walk};
use crate::flow::Flow;
use crate::forest::OnSubtrees;
use crate::functor::route::{Route, To};
use crate::functor::signature::{AnyTree, Signature, Subtrees, TreeOf};
use crate::index::sort::{Sort, Sorts};
use crate::stack::OWN_ROOM;

/// Recursion is twice as quick as a stack on the heap, so `next` recurses over this many nodes at a
/// time. That bounds its depth too, so it is safe without the stack guard.
const BATCH: usize = 128;

/// The subtrees of the type `X` in the roots `R`, in pre-order.
pub(crate) struct Descendants<'t, H: Signature + 't, R, Via, X> {
    /// Until `next` is first called.
    roots: Option<R>,
    /// The batch, up to the first `None`.
    found: [Option<&'t X>; BATCH],
    /// How many of those have been yielded.
    taken: usize,
    /// What comes after them, the next one last.
    pending: Vec<AnyTree<'t, H>>,
    /// Empty between batches, and kept for its memory.
    put_off: Vec<AnyTree<'t, H>>,
    via: PhantomData<fn() -> Via>,
}

impl<'t, H: Signature, R: Roots<'t, H, Via>, Via, X: TreeOf<H>> Descendants<'t, H, R, Via, X> {
    #[inline]
    pub(crate) fn new(roots: R) -> Self {
        let (found, pending, put_off) = ([None; BATCH], Vec::new(), Vec::new());
        Descendants { roots: Some(roots), found, taken: 0, pending, put_off, via: PhantomData }
    }

    /// Nothing stops this half-way, so it needs no batches.
    #[inline]
    fn each<S>(self, mut state: S, mut f: impl FnMut(&mut S, &'t X)) -> S {
        let Some(roots) = self.roots else {
            for found in self {
                f(&mut state, found);
            }
            return state;
        };
        each_of::<H, Via, X, S>(roots, state, move |state, found| {
            f(state, found);
            Flow::Continue
        })
    }

    #[inline(never)]
    fn next_batch(&mut self) {
        self.found[..self.taken].fill(None);
        while self.found[0].is_none() && (self.roots.is_some() || !self.pending.is_empty()) {
            let batch = Batch::<H, X> { free: self.found.iter_mut(), put_off: &mut self.put_off };
            let rest = self.pending.len().saturating_sub(BATCH / 4);
            match self.roots.take() {
                Some(roots) => walk(OWN_ROOM, roots, batch),
                None => walk(OWN_ROOM, LastFirst::<H>(&self.pending[rest..]), batch),
            };
            self.pending.truncate(rest);
            self.pending.extend(self.put_off.drain(..).rev());
        }
    }
}

impl<'t, H: Signature, R: Roots<'t, H, Via>, Via, X: TreeOf<H>> Iterator
    for Descendants<'t, H, R, Via, X>
{
    type Item = &'t X;

    #[inline]
    fn next(&mut self) -> Option<&'t X> {
        let Some(&Some(found)) = self.found.get(self.taken) else {
            self.next_batch();
            self.taken = 1;
            return self.found[0];
        };
        self.taken += 1;
        Some(found)
    }

    #[inline]
    fn for_each<F: FnMut(&'t X)>(self, f: F) {
        self.each(f, |f, found| f(found));
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'t X) -> B>(self, init: B, mut f: F) -> B {
        let total = self.each(Some(init), move |total, found| {
            // Always true. Unlike `expect`, it lets a small `f` update the total where it lies.
            if let Some(_) = total
                && let Some(before) = total.take()
            {
                *total = Some(f(before, found));
            }
        });
        total.expect("the total is put back after each call")
    }
}

struct Batch<'b, 't, H: Signature + 't, X> {
    free: slice::IterMut<'b, Option<&'t X>>,
    /// The subtrees that it met once it was full, in order.
    put_off: &'b mut Vec<AnyTree<'t, H>>,
}

impl<'t, H: Signature, X: TreeOf<H>> Visitor<'t, H> for Batch<'_, 't, H, X> {
    #[inline]
    fn route(&self) -> &'static Route {
        const { &To::<H, X::Sort>::ROUTE.on_every_cycle(H::__GRAPH, X::Sort::INDEX) }
    }

    #[inline]
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Flow {
        if self.free.len() == 0 {
            put_off(self.put_off, tree);
            return Flow::Skip;
        }
        if let Ok(tree) = X::Sort::unpack::<Subtrees<'t, H>>(tree)
            && let Some(slot) = self.free.next()
        {
            *slot = Some(X::IS.in_ref().to_left(tree));
        } else {
            // It takes up room too, or a deep chain of its kind would be one batch.
            self.free.next_back();
        }
        Flow::Continue
    }
}

#[cold]
#[inline(never)]
fn put_off<T>(list: &mut Vec<T>, tree: T) {
    list.push(tree);
}

struct LastFirst<'s, 't, H: Signature + 't>(&'s [AnyTree<'t, H>]);

impl<'t, H: Signature> Roots<'t, H, ()> for LastFirst<'_, 't, H> {
    #[inline]
    fn each<N: OnSubtrees<'t, H>>(LastFirst(trees): Self, f: &mut N) -> Result<(), N::Error> {
        trees
            .iter()
            .rev()
            .try_for_each(|tree| Roots::each(AnyRoot::<H>(H::Sorts::copy::<H::Trees>(tree)), f))
    }

    fn again(trees: &Self) -> Self {
        LastFirst(trees.0)
    }
}
