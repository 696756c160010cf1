//! Compares and hashes trees node by node.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::convert::Infallible;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::order::PushChildren;
use super::place::walk_with_place;
use super::roots::Root;
use crate::flow::{Event, Flow};
use crate::functor::higher_order::{HEq, HHash, HPartialEq, Shell};
use crate::functor::signature::{AnyTree, Recursive, Signature, Subtrees, Tree, as_tree};
use crate::index::family::K;
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Sort, Sorts};
use crate::path::Path;
use crate::recursion::Recursion;
use crate::stack::{Guarded, OWN_ROOM};

/// A borrowed tree that is compared and hashed without the payloads marked `#[hfix(ignore)]`.
/// [`comparable`](crate::Queries::comparable) makes one.
pub struct Comparable<'t, H, X>(pub(super) &'t X, pub(super) PhantomData<fn() -> H>);

impl<'t, H, X> Comparable<'t, H, X> {
    /// The tree.
    pub fn get(self) -> &'t X {
        self.0
    }
}

impl<H: Signature + HPartialEq, X: Recursive<H>> PartialEq for Comparable<'_, H, X> {
    fn eq(&self, other: &Self) -> bool {
        compare::<H, X::Sort, _>(as_tree::<H, X>(self.0), as_tree::<H, X>(other.0), &mut ByEq)
            .is_eq()
    }
}

impl<H: Signature + HEq, X: Recursive<H>> Eq for Comparable<'_, H, X> {}

impl<H: Signature + HHash, X: Recursive<H>> Hash for Comparable<'_, H, X> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        hash::<H, X::Sort>(as_tree::<H, X>(self.0), state);
    }
}

impl<H, X> Clone for Comparable<'_, H, X> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H, X> Copy for Comparable<'_, H, X> {}

impl<H, X: fmt::Debug> fmt::Debug for Comparable<'_, H, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

pub(super) fn first_difference<H: Signature + HPartialEq, A: Sort<H::Sorts>>(
    left: &Tree<H, A>,
    right: &Tree<H, A>,
) -> Option<Path<H::Sorts>> {
    // Only trees that differ pay for the ancestors, in a second walk.
    let mut compared = Counted(0);
    if compare::<H, A, _>(left, right, &mut compared).is_eq() {
        return None;
    }
    walk_with_place(Root::<H, A>(left), |event, place| {
        compared.0 -= usize::from(matches!(event, Event::Enter(_)));
        if compared.0 == 0 { Flow::Stop(place.path()) } else { Flow::Continue }
    })
}

/// Orders two nodes, their children aside.
pub(crate) trait CompareShells<H: Signature> {
    fn compare<'t, A: Sort<H::Sorts>>(
        &mut self,
        left: &Shell<'t, H, A>,
        right: &Shell<'t, H, A>,
    ) -> Ordering
    where
        H: 't;
}

#[derive(Debug, Default)]
pub struct ByEq;

impl<H: Signature + HPartialEq> CompareShells<H> for ByEq {
    fn compare<'t, A: Sort<H::Sorts>>(
        &mut self,
        left: &Shell<'t, H, A>,
        right: &Shell<'t, H, A>,
    ) -> Ordering
    where
        H: 't,
    {
        if H::heq::<A>(left, right) { Ordering::Equal } else { Ordering::Less }
    }
}

struct Counted(usize);

impl<H: Signature + HPartialEq> CompareShells<H> for Counted {
    fn compare<'t, A: Sort<H::Sorts>>(
        &mut self,
        left: &Shell<'t, H, A>,
        right: &Shell<'t, H, A>,
    ) -> Ordering
    where
        H: 't,
    {
        self.0 += 1;
        CompareShells::<H>::compare::<A>(&mut ByEq, left, right)
    }
}

/// Walks two trees in step, in pre-order, until two nodes differ.
pub(crate) fn compare<H: Signature, A: Sort<H::Sorts>, By: CompareShells<H>>(
    left: &Tree<H, A>,
    right: &Tree<H, A>,
    by: &mut By,
) -> Ordering {
    let mut pending = InStep::<H, By> { left: Vec::new(), right: Vec::new(), by };
    let mut order = pending.open::<A>(left, right);
    while let (Ordering::Equal, Some(left)) = (order, pending.left.pop()) {
        order = H::Sorts::open::<Subtrees<'_, H>, _>(left, &mut pending);
    }
    order
}

struct InStep<'t, H: Signature + 't, By> {
    left: Vec<AnyTree<'t, H>>,
    right: Vec<AnyTree<'t, H>>,
    by: &'t mut By,
}

impl<'t, H: Signature, By: CompareShells<H>> InStep<'t, H, By> {
    fn open<A: Sort<H::Sorts>>(&mut self, left: &'t Tree<H, A>, right: &'t Tree<H, A>) -> Ordering {
        let left = PushChildren::<H>::of::<A>(left, &mut self.left);
        self.by.compare::<A>(&left, &PushChildren::<H>::of::<A>(right, &mut self.right))
    }
}

impl<'t, H: Signature, By: CompareShells<H>> Nat<H::Sorts, Subtrees<'t, H>, K<Ordering>>
    for InStep<'t, H, By>
{
    fn apply<A: Sort<H::Sorts>>(&mut self, left: &'t Tree<H, A>) -> Ordering {
        let right = self.right.pop().and_then(|right| A::unpack::<Subtrees<'t, H>>(right).ok());
        self.open::<A>(left, right.expect("equal nodes have children of the same sorts"))
    }
}

#[inline]
pub(crate) fn hash<H: Signature + HHash, A: Sort<H::Sorts>>(
    tree: &Tree<H, A>,
    state: &mut impl Hasher,
) {
    let mut hashing = Recursion::<H, Hashing, _>::new(OWN_ROOM, state);
    let Ok(()) = hashing.with_room(|hashing| hashing.try_apply::<A>(tree));
}

enum Hashing {}

impl<'t, H: Signature + HHash + 't, S: Hasher> TryNat<H::Sorts, Subtrees<'t, H>, K<()>>
    for Recursion<H, Hashing, &mut S>
{
    type Error = Infallible;

    fn try_apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Result<(), Infallible> {
        self.after_children::<K<()>, A, _>(tree, |state, shell| {
            H::hhash::<A>(&shell, state);
            Ok(())
        })
    }
}
