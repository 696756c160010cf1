//! What follows from the [`Summary`] of each member.

use super::hfoldable::HFoldable;
use super::higher_order::Shell;
use crate::index::family::K;
use crate::index::sort::Sort;
use crate::layer::layout::SortKeys;
use crate::member::summary::Summary;

pub(crate) const fn summary<H: HFoldable>(sort: usize) -> Summary {
    if sort < H::__SUMMARIES.len() { H::__SUMMARIES[sort] } else { Summary::UNKNOWN }
}

/// Whether equal nodes of the sort `A` may have their children in different orders.
pub(crate) const fn is_unordered<H: HFoldable, A: Sort<H::Sorts>>() -> bool {
    let Some(mut holdings) = summary::<H>(A::INDEX).holdings else { return false };
    while let [holding, rest @ ..] = holdings {
        if holding.has_unordered_map {
            return true;
        }
        holdings = rest;
    }
    false
}

/// Hands `each` the children of `view`, those of a map by their keys, and returns the rest.
pub(crate) fn in_key_order<'t, H: HFoldable + 't, A: Sort<H::Sorts>, R>(
    mut view: H::View<'t, K<R>, A>,
    mut each: impl FnMut(R),
) -> Shell<'t, H, A> {
    H::__lay_out::<R, A, _>(&mut view, &mut SortKeys);
    H::map_view::<K<R>, K<()>, A>(view, &mut each)
}

/// The levels in a row that Rust's own drop of a tree recurses through without a guard.
#[cfg(any(feature = "serde", target_has_atomic = "ptr"))]
#[derive(Clone, Copy, Default)]
pub(crate) struct Unguarded {
    from_root: usize,
    pub most: usize,
}

#[cfg(any(feature = "serde", target_has_atomic = "ptr"))]
impl Unguarded {
    pub(crate) fn beside(self, other: Self) -> Self {
        Unguarded {
            from_root: self.from_root.max(other.from_root),
            most: self.most.max(other.most),
        }
    }

    /// That of a node of the sort `A`, from that of its children.
    pub(crate) fn under<H: super::signature::Signature, A: Sort<H::Sorts>>(self) -> Self {
        use crate::index::family::Family;
        let is_guarded =
            !H::Trees::DEEP || cfg!(feature = "stacker") && summary::<H>(A::INDEX).guards_drop;
        let from_root = if is_guarded { 0 } else { self.from_root + 1 };
        Unguarded { from_root, most: self.most.max(from_root) }
    }
}
