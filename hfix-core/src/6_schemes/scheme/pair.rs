//! Two folds in one pass.

use core::marker::PhantomData;

use super::{Fold, Joint, Outcome};
use crate::functor::hfoldable::HFoldable;
use crate::index::family::Family;
use crate::index::sort::Sort;
use crate::step::{At, Step};

/// Each half has its carrier, since `S1::Carrier` would be one more place to report a faulty step.
#[derive(Debug)]
pub struct Paired<First, Second>(PhantomData<(First, Second)>);

impl<'t, H, S1, M1, Via1, C1, S2, M2, Via2, C2, M>
    Step<H, Fold<'t, M>, Paired<(M1, Via1, C1), (M2, Via2, C2)>> for (S1, S2)
where
    H: HFoldable + 't,
    S1: Step<H, Fold<'t, M1>, Via1, Carrier = C1>,
    S2: Step<H, Fold<'t, M2>, Via2, Carrier = C2>,
    C1: Family<H::Sorts>,
    C2: Family<H::Sorts>,
    M1: Joint<M2, Both = M>,
    M2: Outcome,
    M: Outcome,
{
    type Carrier = (C1, C2);

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        view: H::View<'t, Self::Carrier, A>,
    ) -> M::Of<At<H, Self::Carrier, A>> {
        let (first, second) = H::hfunzip::<C1, C2, A>(view);
        M::from_result(
            M1::first(self.0.at_node::<A>(first))
                .and_then(|first| Ok((first, M1::second(self.1.at_node::<A>(second))?))),
        )
    }
}
