//! Plain trees that a scheme holds while it works.
//!
//! An error or a panic drops whatever is held at the time. The compiler's drop of a plain tree
//! recurses without a guard, so these are discarded through their family.

use core::marker::PhantomData;

use crate::index::family::Family;
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};

pub(crate) struct Held<U: Sorts, F: Family<U>, A: Sort<U>>(Option<F::At<A>>);

impl<U: Sorts, F: Family<U>, A: Sort<U>> Held<U, F, A> {
    #[inline]
    pub(crate) fn new(value: F::At<A>) -> Self {
        Held(Some(value))
    }

    pub(crate) fn get(&self) -> &F::At<A> {
        self.0.as_ref().expect("a value is held until it is released")
    }

    #[inline]
    pub(crate) fn release(mut self) -> F::At<A> {
        self.0.take().expect("a value is held until it is released")
    }
}

impl<U: Sorts, F: Family<U>, A: Sort<U>> Drop for Held<U, F, A> {
    #[inline]
    fn drop(&mut self) {
        if let Some(value) = self.0.take() {
            F::discard::<A>(value);
        }
    }
}

pub(crate) struct Holding<F>(PhantomData<F>);

impl<U: Sorts, F: Family<U>> Family<U> for Holding<F> {
    type At<A: Sort<U>> = Held<U, F, A>;
}

pub(crate) struct Hold;

impl<U: Sorts, F: Family<U>> Nat<U, F, Holding<F>> for Hold {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, value: F::At<A>) -> Held<U, F, A> {
        Held::new(value)
    }
}

pub(crate) struct Release;

impl<U: Sorts, F: Family<U>> Nat<U, Holding<F>, F> for Release {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, held: Held<U, F, A>) -> F::At<A> {
        held.release()
    }
}
