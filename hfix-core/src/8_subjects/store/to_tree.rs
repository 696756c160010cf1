//! Copying a term out of a store.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::Store;
use crate::functor::hfoldable::HFoldable;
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
    /// 2⁶¹. The default is 2²⁴, or some 16 million. A node that was read through serde counts once more
    /// for each 64 bytes of its payloads.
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

impl<H: HFoldable> Store<H> {
    /// Hears of the nodes that serde has added, with the bytes that the payloads of each take.
    #[cfg(feature = "serde")]
    pub(crate) fn note_read(&mut self, nodes: impl Iterator<Item = (u32, usize)>) {
        const SMALL_NODE: usize = 64;
        self.has_read_data = true;
        let weights = nodes.map(|(position, bytes)| (position, bytes / SMALL_NODE));
        self.weights.extend(weights.filter(|(_, weight)| *weight > 0));
    }

    /// What [`Limits::copies`] limits, for the term at `root`.
    pub(super) fn copies(&self, root: u32) -> usize {
        if self.arrays.run(root).is_some() {
            return 0;
        }
        // Parents come after their children, so the last node has been counted from all its parents.
        let mut places = BTreeMap::from([(root, 1_usize)]);
        let (mut copies, mut children) = (0_usize, Vec::new());
        while let Some((position, count)) = places.pop_last() {
            let weight = 1 + self.weights.get(&position).unwrap_or(&0);
            copies = copies.saturating_add((count - 1).saturating_mul(weight));
            self.arrays.at(position, &mut children);
            for child in children.drain(..) {
                let so_far = places.entry(child).or_default();
                *so_far = so_far.saturating_add(count);
            }
        }
        copies
    }
}

pub(super) struct UnguardedLevels;

impl<'s, H: Signature + 's> Step<H, Fold<'s>> for UnguardedLevels {
    type Carrier = K<Unguarded>;

    fn at_node<A: Sort<H::Sorts>>(&mut self, view: H::View<'s, K<Unguarded>, A>) -> Unguarded {
        let mut below = Unguarded::default();
        H::map_view::<K<Unguarded>, K<()>, A>(view, &mut |child| below = below.beside(child));
        below.under::<H, A>()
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
