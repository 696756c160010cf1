use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use crate::functor::hfunctor::HFunctor;
use crate::index::family::{Family, K};
use crate::index::nat::Nat;
use crate::index::sort::{Only, Sort};

/// Names a term of the sort `A` in one [`Store`](super::Store).
///
/// Two ids are equal when they name one node of one store. In a store that interns, that is when
/// their terms are equal. An id is greater than the ids of its children.
pub struct Id<H, A = Only> {
    pub(super) brand: Brand,
    pub(crate) position: u32,
    types: PhantomData<fn() -> (H, A)>,
}

/// The family of the ids of `H`.
#[derive(Debug)]
pub struct Ids<H>(PhantomData<H>);

impl<H: HFunctor> Family<H::Sorts> for Ids<H> {
    type At<A: Sort<H::Sorts>> = Id<H, A>;
}

/// Tells one store from every other that the program has made.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Brand(usize);

impl Brand {
    pub(super) fn fresh() -> Self {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        let brand = NEXT.fetch_update(Relaxed, Relaxed, |brand| brand.checked_add(1));
        Brand(brand.expect("a program can make at most `usize::MAX` stores"))
    }

    pub(super) fn id<H, A>(self, position: u32) -> Id<H, A> {
        Id { brand: self, position, types: PhantomData }
    }
}

impl<H: HFunctor> Nat<H::Sorts, K<u32>, Ids<H>> for Brand {
    fn apply<A: Sort<H::Sorts>>(&mut self, position: u32) -> Id<H, A> {
        self.id(position)
    }
}

impl<H, A> Clone for Id<H, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H, A> Copy for Id<H, A> {}

impl<H, A> PartialEq for Id<H, A> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<H, A> Eq for Id<H, A> {}

impl<H, A> PartialOrd for Id<H, A> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<H, A> Ord for Id<H, A> {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.brand, self.position).cmp(&(other.brand, other.position))
    }
}

impl<H, A> Hash for Id<H, A> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        self.position.hash(state);
    }
}

impl<H, A> fmt::Debug for Id<H, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Id({})", self.position)
    }
}
