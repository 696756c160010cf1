//! The last part of a rule, which moves its variables out of the old node and discards the rest.
//!
//! A pattern takes a node apart [`ByValue`] where it can. Where that would leave a deep field to
//! Rust's own drop, or is not allowed, the same code works [`InPlace`], on mutable references.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::lists::Items;
use super::peel::{Way, Went};
use super::stand_in::StandIn;
use super::subject::Root;
use crate::container::{Container, Inside};
use crate::forest::{Itself, NeverListed};
use crate::functor::route::leads_on;
use crate::functor::signature::{Signature, TreeOf};
use crate::index::family::Family;
use crate::member::visit::Skips;

/// The derives implement this for a type with a `Drop`, or with a field that is no [`Trees`].
pub trait OpensInPlace {}

#[derive(Clone, Copy, Debug)]
pub struct ByValue;

#[derive(Clone, Copy, Debug)]
pub struct InPlace;

/// A call of `__mode` on a `&Went` finds this first, and [`NeedsNothing`] for any other node.
pub trait NeedsInPlace {
    #[inline]
    fn __mode(&self) -> InPlace {
        InPlace
    }
}

impl<T, Node: OpensInPlace, Via> NeedsInPlace for Went<T, Node, Via> {}

pub trait NeedsNothing {
    #[inline]
    fn __mode(&self) -> ByValue {
        ByValue
    }
}

impl<T, Node, Via> NeedsNothing for &Went<T, Node, Via> {}

/// The items that a slice pattern names before its `..`, those in it, and those after.
type Parts<T, Rest, const HEAD: usize, const TAIL: usize> = ([T; HEAD], Rest, [T; TAIL]);

const MATCHED: &str = "the pattern has matched";

impl ByValue {
    #[inline]
    pub fn and<Other>(self, other: Other) -> Other {
        other
    }

    /// `rebuild` gives what is left over, and the new node.
    #[inline]
    pub fn replace<H, X, Left>(
        self,
        _: Root<H, X>,
        tree: &mut X,
        rebuild: impl FnOnce(X) -> (Left, X),
    ) -> Left {
        replace_with::replace_with_or_abort_and_return(tree, rebuild)
    }

    #[inline]
    pub fn open<T, Node, Via: Way<T, Node>>(self, _: Went<T, Node, Via>, field: T) -> Node {
        Via::open(field)
    }

    #[inline]
    pub fn split<L: Items, const HEAD: usize, const TAIL: usize>(
        self,
        list: L,
    ) -> Parts<L::Item, Vec<L::Item>, HEAD, TAIL> {
        let mut items = list.into_vec();
        let mut tail = core::array::from_fn(|_| items.pop().expect(MATCHED));
        tail.reverse();
        let mut first = Vec::drain(&mut items, ..HEAD);
        let head = core::array::from_fn(|_| first.next().expect(MATCHED));
        drop(first);
        (head, items, tail)
    }

    #[inline]
    pub fn stand_in<T>(self, _: impl Sized, _: &T) {}

    #[inline]
    pub fn stand_ins<T>(self, _: impl Sized, _: &[T]) {}

    #[inline]
    pub fn own<T>(self, (): (), field: T) -> T {
        field
    }

    #[inline]
    pub fn own_rest<T>(self, (): (), rest: Vec<T>) -> Vec<T> {
        rest
    }

    #[inline]
    pub fn left_over<T>(self, field: T) -> T {
        field
    }
}

impl InPlace {
    #[inline]
    pub fn and<Other>(self, _: Other) -> Self {
        self
    }

    #[inline]
    pub fn replace<H: Signature, X: TreeOf<H>, Left>(
        self,
        root: Root<H, X>,
        tree: &mut X,
        rebuild: impl FnOnce(&mut X) -> (Left, X),
    ) -> Left {
        // By value too, so that no unwinding can leave stand-ins in the tree.
        let (left, old) = ByValue.replace(root, tree, |mut old| {
            let (left, new) = rebuild(&mut old);
            ((left, old), new)
        });
        Trees::<H, Itself>::discard(old);
        left
    }

    #[inline]
    pub fn open<'t, T, Node, Via: Way<T, Node> + 't>(
        self,
        _: Went<T, Node, Via>,
        field: &'t mut T,
    ) -> &'t mut Node {
        Via::unshare(field)
    }

    #[inline]
    pub fn split<L: Items, const HEAD: usize, const TAIL: usize>(
        self,
        list: &mut L,
    ) -> Parts<&mut L::Item, &mut [L::Item], HEAD, TAIL> {
        let (head, rest) = list.unshare().split_first_chunk_mut().expect(MATCHED);
        let (rest, tail) = rest.split_last_chunk_mut().expect(MATCHED);
        (head.each_mut(), rest, tail.each_mut())
    }

    #[inline]
    pub fn stand_in<T, How: StandIn<T>>(self, _: How, field: &T) -> T {
        const { How::CHECK };
        How::stand_in(field)
    }

    #[inline]
    pub fn stand_ins<T, How: StandIn<T>>(self, _: How, rest: &[T]) -> Vec<T> {
        const { How::CHECK };
        rest.iter().map(How::stand_in).collect()
    }

    #[inline]
    pub fn own<T>(self, stand_in: T, field: &mut T) -> T {
        core::mem::replace(field, stand_in)
    }

    #[inline]
    pub fn own_rest<T>(self, mut stand_ins: Vec<T>, rest: &mut [T]) -> Vec<T> {
        rest.swap_with_slice(&mut stand_ins);
        stand_ins
    }

    /// It goes with the old node.
    #[inline]
    pub fn left_over<T: ?Sized>(self, _: &mut T) {}
}

/// A tree, or standard containers of trees.
pub trait Trees<H, Via> {
    fn discard(this: Self);
}

impl<H: Signature, X: TreeOf<H>> Trees<H, Itself> for X {
    #[inline]
    fn discard(tree: X) {
        struct EverySort;
        impl Skips for EverySort {}

        let tree = X::IS.to_right(tree);
        // Most of what rules discard are leaves, which need no guard.
        if leads_on::<H, X::Sort>(&tree, &EverySort) {
            H::Trees::discard::<X::Sort>(tree);
        }
    }
}

impl<H, C: Container<Item: Trees<H, Via>> + NeverListed, Via> Trees<H, Inside<Via>> for C {
    #[inline]
    fn discard(items: C) {
        items.drain(Trees::discard);
    }
}

/// The type of a field of a tree of `H`. Its methods come from whichever trait that type allows.
#[derive(Debug)]
pub struct Field<H, T>(PhantomData<fn(H, T)>);

impl<H, X> Root<H, X> {
    #[inline]
    pub fn field<T>(self, _: &T) -> Field<H, T> {
        Field(PhantomData)
    }

    #[inline]
    pub fn item<T>(self, _: &[T]) -> Field<H, T> {
        Field(PhantomData)
    }
}

pub trait DiscardsTrees<T, Via> {
    fn __discard(&self, field: T);
}

impl<H, T: Trees<H, Via>, Via> DiscardsTrees<T, Via> for Field<H, T> {
    #[inline]
    fn __discard(&self, field: T) {
        T::discard(field);
    }
}

pub trait DropsAPayload<T> {
    #[inline]
    fn __discard(&self, _: T) {}
}

impl<H, T> DropsAPayload<T> for &Field<H, T> {}
