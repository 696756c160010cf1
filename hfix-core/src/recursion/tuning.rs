//! What makes the recursion quick once it is optimised. None of it changes a result.

use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use super::{Level, Recurs, Recursion, Waiting};
use crate::functor::signature::{Signature, Tree};
use crate::index::family::{Family, K};
use crate::index::nat::TryNat;
use crate::index::sort::{Sort, Sorts};

/// The recursive function of an optimised build.
///
/// rustc compiles a trait's provided method in the codegen unit of `Self`. With a step's type
/// there, the step's methods can be inlined without `#[inline]`, and their `match` merges with the
/// one that built the view.
#[cfg_attr(debug_assertions, expect(dead_code))]
pub(crate) trait Beside {
    fn recur<U: Sorts, F: Family<U>, G: Family<U>, A: Sort<U>, L: Level<U, F, G>>(
        recursion: &mut Recursion<L>,
        input: F::At<A>,
    ) -> Result<G::At<A>, L::Error> {
        if recursion.guard.is_spent() {
            return Self::when_spent::<U, F, G, A, L>(recursion, input);
        }
        match L::holds_a_list::<A>(&input) {
            Some(true) => Self::in_its_own_frame::<U, F, G, A, L>(recursion, input),
            Some(false) => L::level::<A>(&mut NoLists(recursion), input),
            None => L::level::<A>(recursion, input),
        }
    }

    #[cold]
    #[inline(never)]
    fn when_spent<U: Sorts, F: Family<U>, G: Family<U>, A: Sort<U>, L: Level<U, F, G>>(
        recursion: &mut Recursion<L>,
        input: F::At<A>,
    ) -> Result<G::At<A>, L::Error> {
        recursion.with_more_stack(&mut Waiting::<U, F, G, A>(Some(input), PhantomData))
    }

    #[inline(never)]
    fn in_its_own_frame<U: Sorts, F: Family<U>, G: Family<U>, A: Sort<U>, L: Level<U, F, G>>(
        recursion: &mut Recursion<L>,
        input: F::At<A>,
    ) -> Result<G::At<A>, L::Error> {
        L::level::<A>(recursion, input)
    }
}

impl<Home> Beside for Home {}

/// Once inlined, this asks only which constructor the node has.
///
/// Room for a list of results would triple the frame of every node, and a deep tree's time goes to
/// touching new stack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn holds_a_list<H: Signature, A: Sort<H::Sorts>>(tree: &Tree<H, A>) -> bool {
    H::unroll::<K<()>, A, _>(tree, &mut StopAtList).is_err()
}

struct StopAtList;

impl<U: Sorts, F: Family<U>> TryNat<U, F, K<()>> for StopAtList {
    type Error = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_apply<A: Sort<U>>(&mut self, _: F::At<A>) -> Result<(), ()> {
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn before_list(&mut self) -> Result<(), ()> {
        Err(())
    }
}

/// Tells the compiler that the code for lists is dead here.
struct NoLists<'r, L>(&'r mut Recursion<L>);

impl<U: Sorts, F: Family<U>, G: Family<U>, L: Level<U, F, G>> TryNat<U, F, G> for NoLists<'_, L> {
    type Error = L::Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_apply<A: Sort<U>>(&mut self, child: F::At<A>) -> Result<G::At<A>, L::Error> {
        TryNat::<U, F, G>::try_apply::<A>(self.0, child)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn before_list(&mut self) -> Result<(), L::Error> {
        unreachable!("a container showed other items the second time that it was borrowed")
    }
}

impl<U: Sorts, F: Family<U>, G: Family<U>, L: Level<U, F, G>> Recurs<U, F, G, L>
    for NoLists<'_, L>
{
    #[inline]
    fn recursion(&mut self) -> &mut Recursion<L> {
        self.0
    }
}

impl<L> Deref for NoLists<'_, L> {
    type Target = L;

    #[inline]
    fn deref(&self) -> &L {
        self.0
    }
}

impl<L> DerefMut for NoLists<'_, L> {
    #[inline]
    fn deref_mut(&mut self) -> &mut L {
        self.0
    }
}
