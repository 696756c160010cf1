use super::roots::{Root, Roots};
use super::walk::{Once, Sums, Visitor, walk};
use crate::flow::Flow;
use crate::functor::signature::{AnyTree, Signature, Tree};
use crate::index::sort::Sort;
use crate::stack::OWN_ROOM;

pub(crate) fn node_count<H: Signature, A: Sort<H::Sorts>>(tree: &Tree<H, A>) -> usize {
    count(Root::<H, A>(tree))
}

pub(super) fn count<'t, H: Signature + 't, Via>(roots: impl Roots<'t, H, Via>) -> usize {
    walk(OWN_ROOM, roots, Once::new(Count { entered: 0, repeated: 0 })).visitor.total()
}

struct Count {
    entered: usize,
    /// The nodes at the further places of a shared one. Only these can overflow.
    repeated: usize,
}

impl Count {
    fn total(&self) -> usize {
        self.entered.saturating_add(self.repeated)
    }
}

impl Sums for Count {
    fn start(&mut self) -> usize {
        self.total()
    }

    fn end(&mut self, start: usize) -> usize {
        self.total() - start
    }

    fn repeat(&mut self, nodes: usize) {
        self.repeated = self.repeated.saturating_add(nodes);
    }
}

impl<'t, H: Signature + 't> Visitor<'t, H> for Count {
    #[inline]
    fn enter(&mut self, _: AnyTree<'t, H>) -> Flow {
        self.entered += 1;
        Flow::Continue
    }
}

pub(crate) fn depth<H: Signature, A: Sort<H::Sorts>>(tree: &Tree<H, A>) -> usize {
    deepest(Root::<H, A>(tree))
}

pub(crate) fn deepest<'t, H: Signature + 't, Via>(roots: impl Roots<'t, H, Via>) -> usize {
    walk(OWN_ROOM, roots, Once::new(Depth { now: 0, most: 0 })).visitor.most
}

struct Depth {
    now: usize,
    most: usize,
}

impl Sums for Depth {
    fn start(&mut self) -> usize {
        core::mem::replace(&mut self.most, self.now)
    }

    fn end(&mut self, most_before: usize) -> usize {
        let levels = self.most - self.now;
        self.most = self.most.max(most_before);
        levels
    }

    fn repeat(&mut self, levels: usize) {
        self.most = self.most.max(self.now + levels);
    }
}

impl<'t, H: Signature + 't> Visitor<'t, H> for Depth {
    #[inline]
    fn enter(&mut self, _: AnyTree<'t, H>) -> Flow {
        self.now += 1;
        self.most = self.most.max(self.now);
        Flow::Continue
    }

    #[inline]
    fn leave(&mut self, _: AnyTree<'t, H>) -> bool {
        self.now -= 1;
        true
    }
}

/// Whether `tree` has enough nodes to be worth a new stack segment. It looks at no more than that.
#[cold]
pub(crate) fn is_large<H: Signature, A: Sort<H::Sorts>>(tree: &Tree<H, A>) -> bool {
    has_many_nodes(Root::<H, A>(tree))
}

#[cold]
pub(crate) fn has_many_nodes<'t, H: Signature + 't, Via>(roots: impl Roots<'t, H, Via>) -> bool {
    count_up_to(roots, 64).is_none()
}

/// The number of nodes, unless there are more than `limit`. It looks at no more than that.
pub(crate) fn count_up_to<'t, H: Signature + 't, Via>(
    roots: impl Roots<'t, H, Via>,
    limit: usize,
) -> Option<usize> {
    let seen = walk(OWN_ROOM * 3 / 4, roots, UpTo { limit, seen: 0 }).seen;
    (seen <= limit).then_some(seen)
}

struct UpTo {
    limit: usize,
    seen: usize,
}

impl<'t, H: Signature + 't> Visitor<'t, H> for UpTo {
    fn enter(&mut self, _: AnyTree<'t, H>) -> Flow {
        self.seen += 1;
        if self.seen > self.limit { Flow::Stop(()) } else { Flow::Continue }
    }
}
