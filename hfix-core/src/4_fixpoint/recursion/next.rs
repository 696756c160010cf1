use crate::index::family::Family;
use crate::index::sort::{Sort, Sorts};

/// A child in an [`hapo`](crate::Unfolds::hapo). `Next<F, G>` of two families is the family of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Next<Tree, Seed> {
    /// A finished tree, which is used as it is and never visited.
    Done(Tree),
    /// A seed to unfold.
    Seed(Seed),
}

impl<U: Sorts, F: Family<U>, G: Family<U>> Family<U> for Next<F, G> {
    type At<A: Sort<U>> = Next<F::At<A>, G::At<A>>;

    const DEEP: bool = F::DEEP || G::DEEP;

    fn discard<A: Sort<U>>(next: Self::At<A>) {
        match next {
            Next::Done(tree) => F::discard::<A>(tree),
            Next::Seed(seed) => G::discard::<A>(seed),
        }
    }
}
