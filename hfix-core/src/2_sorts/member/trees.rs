//! The family of a group's own types.

use core::marker::PhantomData;

use super::Member;
use crate::index::family::Family;
use crate::index::sort::{Sort, Sorts};

/// The user's own types, as a family.
#[derive(Debug)]
pub struct Plain<U>(PhantomData<U>);

impl<U: Sorts> Family<U> for Plain<U> {
    type At<A: Sort<U>> = A::Tree;

    const DEEP: bool = true;

    fn discard<A: Sort<U>>(tree: A::Tree) {
        super::pile::discard::<U, A>(tree);
    }

    #[inline]
    fn stand_in<A: Sort<U>>(like: &A::Tree) -> Option<A::Tree> {
        A::Member::STAND_IN.map(|make| make(like))
    }
}
