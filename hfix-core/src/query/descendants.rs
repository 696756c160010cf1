//! The iterator over the subtrees of one type.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use super::roots::{AnyRoot, Roots};
use super::tuning::visit;
use super::walk::{Visitor, each_of};
use crate::forest::OnSubtrees;
use crate::functor::route::{Route, To};
use crate::functor::signature::{AnyTree, Signature, Subtrees, TreeOf};
use crate::index::nat::never_failed;
use crate::index::sort::{Sort, Sorts};
use crate::stack::OWN_ROOM;

/// Recursion is twice as quick as a stack on the heap, so `next` recurses over this many nodes at a
/// time. That bounds its depth too, so it is safe without the stack guard.
const BATCH: usize = if cfg!(debug_assertions) { 32 } else { 128 };

/// The subtrees of the type `X` in the roots `R`, in pre-order.
pub(crate) struct Descendants<'t, H: Signature + 't, R, Via, X> {
    /// Until `next` is first called.
    roots: Option<R>,
    batch: Batch<'t, H, X>,
    /// How many of the batch have been yielded.
    taken: usize,
    /// What comes after the batch, the next one last.
    pending: Vec<AnyTree<'t, H>>,
    via: PhantomData<fn() -> Via>,
}

impl<'t, H: Signature, R: Roots<'t, H, Via>, Via, X: TreeOf<H>> Descendants<'t, H, R, Via, X> {
    #[inline]
    pub(crate) fn new(roots: R) -> Self {
        Descendants {
            roots: Some(roots),
            batch: Batch::new(Vec::new(), Vec::new()),
            taken: 0,
            pending: Vec::new(),
            via: PhantomData,
        }
    }

    #[inline(never)]
    fn first_of_next_batch(&mut self) -> Option<&'t X> {
        self.batch.found.clear();
        while self.batch.found.is_empty() && (self.roots.is_some() || !self.pending.is_empty()) {
            self.batch.found.reserve(BATCH);
            let batch = Batch::new(
                core::mem::take(&mut self.batch.found),
                core::mem::take(&mut self.batch.put_off),
            );
            let rest = self.pending.len().saturating_sub(BATCH / 4);
            self.batch = never_failed(match self.roots.take() {
                Some(roots) => visit(OWN_ROOM, roots, batch),
                None => visit(OWN_ROOM, LastFirst::<H>(&self.pending[rest..]), batch),
            });
            self.pending.truncate(rest);
            self.pending.extend(self.batch.put_off.drain(..).rev());
        }
        self.taken = 1;
        self.batch.found.first().copied()
    }
}

impl<'t, H: Signature, R: Roots<'t, H, Via>, Via, X: TreeOf<H>> Iterator
    for Descendants<'t, H, R, Via, X>
{
    type Item = &'t X;

    #[inline]
    fn next(&mut self) -> Option<&'t X> {
        let Some(found) = self.batch.found.get(self.taken) else {
            return self.first_of_next_batch();
        };
        self.taken += 1;
        Some(found)
    }

    // Nothing stops this half-way, so it needs no batches.
    #[inline]
    fn for_each<F: FnMut(&'t X)>(self, mut f: F) {
        let Some(roots) = self.roots else {
            for found in self {
                f(found);
            }
            return;
        };
        never_failed(each_of(
            roots,
            #[inline(always)]
            move |found| {
                f(found);
                Ok(true)
            },
        ));
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'t X) -> B>(self, init: B, mut f: F) -> B {
        let mut total = Some(init);
        self.for_each(|x| {
            // Always true. Unlike `expect`, it lets a small `f` update the total where it lies.
            if total.is_some()
                && let Some(before) = total.take()
            {
                total = Some(f(before, x));
            }
        });
        total.expect("the total is put back after each call")
    }
}

struct Batch<'t, H: Signature + 't, X> {
    found: Vec<&'t X>,
    /// The subtrees that it met once it was full, in order.
    put_off: Vec<AnyTree<'t, H>>,
    room: usize,
}

impl<'t, H: Signature, X> Batch<'t, H, X> {
    #[inline]
    fn new(found: Vec<&'t X>, put_off: Vec<AnyTree<'t, H>>) -> Self {
        Batch { found, put_off, room: BATCH }
    }
}

impl<'t, H: Signature, X: TreeOf<H>> Visitor<'t, H> for Batch<'t, H, X> {
    type Stop = Infallible;

    #[inline]
    fn route(&self) -> &'static Route {
        const { &To::<H, X::Sort>::ROUTE.and_hubs() }
    }

    fn leaves(&self) -> bool {
        false
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Result<bool, Infallible> {
        if self.room == 0 {
            put_off(&mut self.put_off, tree);
            return Ok(false);
        }
        self.room -= 1;
        if let Ok(tree) = X::Sort::unpack::<Subtrees<'t, H>>(tree) {
            self.found.push(X::IS.in_ref().to_left(tree));
        }
        Ok(true)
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
