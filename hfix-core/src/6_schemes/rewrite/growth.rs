//! Ends a top-down pass whose rule keeps wrapping its match.

use core::marker::PhantomData;

use super::pass::{Extras, pass};
use super::rewriter::{AnyList, Rewriter};
use crate::container::lend::Moment;
use crate::forest::ForestMut;
use crate::functor::signature::{AnyTreeMut, Mutable, Signature, SubtreesMut, Tree};
use crate::index::family::{Family, K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::query::measure::deepest;
use crate::query::roots::AnyRoot;

/// How many levels a rule may add, unless the caller says.
pub(super) const MOST_LEVELS: usize = 1 << 20;

/// A tree may have any depth of its own. So once a pass is this far down, it measures what is left.
const MEASURED_AT: usize = 1 << 17;

pub(super) struct Growth {
    /// How many of the rule's nodes are open.
    pub depth: usize,
    /// The depth that the subtree which was measured last may grow to.
    ceiling: usize,
    limit: usize,
    /// The depth from which it looks closer. Past the limit that is 0, so that the usual path has one test.
    watched_from: usize,
    /// The depth at which it passed the limit.
    pub ran_away_at: Option<usize>,
}

impl Growth {
    pub(super) fn new(limit: usize) -> Self {
        Growth { depth: 0, ceiling: 0, limit, watched_from: MEASURED_AT, ran_away_at: None }
    }

    /// Returns whether the rule may go on.
    #[inline]
    pub(super) fn enter<H: Signature>(&mut self, tree: &AnyTreeMut<'_, H>) -> bool {
        self.depth += 1;
        self.depth < self.watched_from || self.far_down::<H>(tree)
    }

    /// Panics if the pass over `trees` has run away.
    #[inline]
    pub(super) fn finish<X: Extras<H>, H: Mutable, F: ForestMut<H, Path> + ?Sized, Path>(
        &self,
        trees: &mut F,
        cure: &str,
    ) {
        let Some(depth) = self.ran_away_at else { return };
        if H::Trees::DEEP {
            pass::<H, X, F, Path, _>(trees, Prune::new(depth));
        }
        panic!(
            "a top-down pass has added more than {} levels to one branch, so it probably wraps its match and meets it again inside; {cure}",
            self.limit
        );
    }

    #[cold]
    fn far_down<H: Signature>(&mut self, tree: &AnyTreeMut<'_, H>) -> bool {
        if self.ran_away_at.is_some() {
            return false;
        }
        if self.depth == MEASURED_AT {
            let tree = H::Sorts::borrow::<SubtreesMut<'_, H>>(tree);
            let levels = H::Sorts::open::<Refs<'_, SubtreesMut<'_, H>>, _>(
                tree,
                &mut Levels::<H>(PhantomData),
            );
            self.ceiling = (self.depth + levels).saturating_add(self.limit);
        }
        if self.depth > self.ceiling {
            (self.watched_from, self.ran_away_at) = (0, Some(self.depth));
        }
        self.ran_away_at.is_none()
    }
}

/// Runs the `hooks` of a walk over `trees`, within the limit.
#[inline]
pub(super) fn limited<
    H: Mutable,
    X: Extras<H>,
    F: ForestMut<H, Via> + ?Sized,
    Via,
    R: Rewriter<H>,
>(
    trees: &mut F,
    hooks: R,
) -> R {
    let Limited { hooks, growth } =
        pass::<H, X, F, Via, _>(trees, Limited { hooks, growth: Growth::new(MOST_LEVELS) });
    growth.finish::<X, H, F, Via>(trees, "return `Flow::Skip` after wrapping, or wrap at `Event::Leave`; if the tree is meant to grow so far, use `rewrite_top_down_up_to` or `descend_mut`");
    hooks
}

struct Limited<R> {
    hooks: R,
    growth: Growth,
}

impl<H: Signature, R: Rewriter<H>> Rewriter<H> for Limited<R> {
    #[inline]
    fn enter(&mut self, tree: AnyTreeMut<'_, H>) -> bool {
        self.growth.enter::<H>(&tree) && self.hooks.enter(tree)
    }

    #[inline]
    fn leave(&mut self, tree: AnyTreeMut<'_, H>) {
        self.growth.depth -= 1;
        self.hooks.leave(tree);
    }

    #[inline]
    fn has_stopped(&self) -> bool {
        self.growth.ran_away_at.is_some() || self.hooks.has_stopped()
    }

    #[inline]
    fn offer_list(&mut self, moment: Moment, list: AnyList<'_, H>) -> bool {
        self.hooks.offer_list(moment, list)
    }
}

struct Levels<H>(PhantomData<H>);

impl<'a, 't, H: Signature> Nat<H::Sorts, Refs<'a, SubtreesMut<'t, H>>, K<usize>> for Levels<H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'a &'t mut Tree<H, A>) -> usize {
        deepest(AnyRoot::<H>(A::pack::<Refs<'a, H::Trees>>(tree)))
    }
}

/// Cuts off a branch that is `too_deep`, from its tip up. The panic that follows may drop the tree,
/// and Rust's own drop would abort.
struct Prune<H> {
    too_deep: usize,
    depth: usize,
    cuts: usize,
    has_found: bool,
    signature: PhantomData<H>,
}

impl<H> Prune<H> {
    const KEPT_LEVELS: usize = 256;

    fn new(too_deep: usize) -> Self {
        Prune { too_deep, depth: 0, cuts: 0, has_found: false, signature: PhantomData }
    }
}

impl<H: Signature> Rewriter<H> for Prune<H> {
    fn enter(&mut self, _: AnyTreeMut<'_, H>) -> bool {
        self.depth += 1;
        self.has_found |= self.depth >= self.too_deep;
        !self.has_found
    }

    fn leave(&mut self, tree: AnyTreeMut<'_, H>) {
        self.depth -= 1;
        if self.has_found {
            H::Sorts::open::<SubtreesMut<'_, H>, ()>(tree, self);
        }
    }

    fn has_stopped(&self) -> bool {
        self.has_found && self.depth <= Self::KEPT_LEVELS
    }

    fn changes(&self) -> Option<usize> {
        Some(self.cuts)
    }
}

impl<'t, H: Signature> Nat<H::Sorts, SubtreesMut<'t, H>, K<()>> for Prune<H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t mut Tree<H, A>) {
        if let Some(stand_in) = H::Trees::stand_in::<A>(tree) {
            *tree = stand_in;
            self.cuts += 1;
        }
    }
}
