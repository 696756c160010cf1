//! The one recursion behind every fold of a borrowed tree.

use core::marker::PhantomData;

use crate::functor::signature::{Signature, Subtrees, Tree};
use crate::index::family::Family;
use crate::index::nat::TryNat;
use crate::index::sort::Sort;
use crate::stack::{Guard, Guarded, USER_ROOM};
use crate::step::At;

pub(crate) trait BottomUp<'t, H: Signature + 't> {
    type Out: Family<H::Sorts>;
    type Error;

    const ROOM: usize = USER_ROOM;

    fn at<A: Sort<H::Sorts>>(
        &mut self,
        tree: &'t Tree<H, A>,
        view: H::View<'t, Self::Out, A>,
    ) -> Result<At<H, Self::Out, A>, Self::Error>;
}

#[inline]
pub(crate) fn bottom_up<'t, H, W, A>(
    tree: &'t Tree<H, A>,
    work: W,
) -> Result<At<H, W::Out, A>, W::Error>
where
    H: Signature + 't,
    W: BottomUp<'t, H>,
    A: Sort<H::Sorts>,
{
    let mut run = Run { guard: Guard::new(W::ROOM), work, signature: PhantomData::<H> };
    run.start(|run| run.try_apply::<A>(tree))
}

struct Run<H, W> {
    guard: Guard,
    work: W,
    signature: PhantomData<H>,
}

impl<H, W> Guarded for Run<H, W> {
    fn guard(&mut self) -> &mut Guard {
        &mut self.guard
    }
}

impl<'t, H: Signature + 't, W: BottomUp<'t, H>> TryNat<H::Sorts, Subtrees<'t, H>, W::Out>
    for Run<H, W>
{
    type Error = W::Error;

    fn try_apply<A: Sort<H::Sorts>>(
        &mut self,
        tree: &'t Tree<H, A>,
    ) -> Result<At<H, W::Out, A>, W::Error> {
        if self.guard.is_spent() {
            return self.renew(|run| run.try_apply::<A>(tree));
        }
        let view = H::unroll::<W::Out, A, Self>(tree, self)?;
        self.work.at::<A>(tree, view)
    }
}
