//! Drops linked nodes at any depth.

use crate::index::family::{Family, K};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::stack::{Guard, Guarded, OWN_ROOM};

pub(crate) trait Unlink<U: Sorts>: Family<U> {
    /// Drops one node, and hands its children to `children`.
    fn unlink<A: Sort<U>>(link: Self::At<A>, children: &mut Unlinker);
}

pub(crate) struct Unlinker(Guard);

impl Unlinker {
    pub(crate) fn run<U: Sorts, F: Unlink<U>, A: Sort<U>>(link: F::At<A>) {
        Unlinker(Guard::new(OWN_ROOM)).start(|children| F::unlink::<A>(link, children));
    }
}

impl Guarded for Unlinker {
    fn guard(&mut self) -> &mut Guard {
        &mut self.0
    }
}

impl<U: Sorts, F: Unlink<U>> Nat<U, F, K<()>> for Unlinker {
    fn apply<A: Sort<U>>(&mut self, link: F::At<A>) {
        if self.0.is_spent() {
            return self.renew(|children| Nat::<U, F, K<()>>::apply::<A>(children, link));
        }
        F::unlink::<A>(link, self);
    }
}
