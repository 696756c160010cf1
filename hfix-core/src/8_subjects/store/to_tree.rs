//! Copying a term out of a store.

use crate::functor::higher_order::HClone;
use crate::functor::signature::{Buildable, Signature};
use crate::functor::summary::Unguarded;
use crate::index::family::K;
use crate::index::sort::Sort;
use crate::recursion::held::{Held, Holding, Release};
use crate::scheme::Fold;
use crate::stack::DROPPABLE_DEPTH;
use crate::step::Step;

/// How large a tree [`try_to_tree`](super::Stored::try_to_tree) may make.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// How many nodes it may have beyond the term's distinct ones, since 61 shared nodes can stand for
    /// 2⁶¹. The default is 2²⁴, or some 16 million. Each clones its payloads, so lower it if those may
    /// be large.
    pub copies: usize,
    /// How many levels a plain tree without `#[hfix(deep(Drop))]` may have, if the store has read
    /// data through serde. The default is 8,192.
    pub depth: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { copies: 1 << 24, depth: DROPPABLE_DEPTH }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub nodes: usize,
    pub unguarded: Unguarded,
}

/// It counts its calls.
pub(super) struct Measure<'c>(pub &'c mut usize);

impl<'s, H: Signature + 's> Step<H, Fold<'s>> for Measure<'_> {
    type Carrier = K<Size>;

    fn at_node<A: Sort<H::Sorts>>(&mut self, view: H::View<'s, K<Size>, A>) -> Size {
        *self.0 += 1;
        let (mut nodes, mut below) = (1_usize, Unguarded::default());
        H::map_view::<K<Size>, K<()>, A>(view, &mut |child: Size| {
            (nodes, below) = (nodes.saturating_add(child.nodes), below.beside(child.unguarded));
        });
        Size { nodes, unguarded: below.under::<H, A>() }
    }
}

pub(super) struct ToTree;

impl<'s, H: Buildable + HClone + 's> Step<H, Fold<'s>> for ToTree {
    type Carrier = Holding<H::Trees>;

    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        view: H::View<'s, Self::Carrier, A>,
    ) -> Held<H::Sorts, H::Trees, A> {
        let node = H::hclone::<Self::Carrier, A>(view);
        Held::new(H::roll::<A>(H::hfmap::<Self::Carrier, H::Trees, A>(node, &mut Release)))
    }
}
