//! A walk that knows the ancestors of each subtree.

use alloc::vec::Vec;
use core::cell::OnceCell;
use core::fmt;

use super::roots::Roots;
use super::walk::{Visitor, walk};
use crate::flow::{Event, Flow};
use crate::functor::signature::{AnyTree, Signature};
use crate::index::sort::Sorts;
use crate::layer::layout::Slot;
use crate::path::{Ancestor, Outline, Path, count_roots};
use crate::stack::USER_ROOM;

/// Where the subtree stands that [`walk_with_place`](crate::Queries::walk_with_place) is at.
pub struct Place<'t, H: Signature + 't> {
    above: Vec<Entered<'t, H>>,
    position: usize,
    roots: usize,
}

struct Entered<'t, H: Signature + 't> {
    tree: AnyTree<'t, H>,
    /// Among its own siblings.
    position: usize,
    /// Kept, or a path to each item of a list would count the list each time.
    outline: OnceCell<(Outline<H::Sorts>, Vec<Slot>)>,
}

impl<'t, H: Signature> Place<'t, H> {
    /// The subtrees above this one, its parent first and the root last.
    pub fn ancestors(&self) -> impl DoubleEndedIterator<Item = AnyTree<'t, H>> + ExactSizeIterator {
        self.above.iter().rev().map(|open| H::Sorts::copy::<H::Trees>(&open.tree))
    }

    /// The first of the ancestors. A root has none.
    pub fn parent(&self) -> Option<AnyTree<'t, H>> {
        self.ancestors().next()
    }

    /// How many of the parent's children come before this one, whatever their sort.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The way here, to follow later.
    pub fn path(&self) -> Path<H::Sorts> {
        let mut position = self.position;
        let upwards = self.above.iter().rev().map(|open| {
            let (outline, slots) = open.outline.get_or_init(|| Outline::of_any::<H>(&open.tree));
            let position = core::mem::replace(&mut position, open.position);
            Ancestor { outline: *outline, position, slot: slots.get(position).copied() }
        });
        let root = self.above.first().map_or(self.position, |root| root.position);
        Path::new(upwards, root, self.roots)
    }
}

impl<H: Signature> fmt::Debug for Place<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path().fmt(f)
    }
}

pub(super) fn walk_with_place<'t, H: Signature + 't, R: Roots<'t, H, Via>, Via, B>(
    roots: R,
    hook: impl FnMut(Event<AnyTree<'t, H>>, &Place<'t, H>) -> Flow<B>,
) -> Option<B> {
    let place = Place { above: Vec::new(), position: 0, roots: count_roots(R::again(&roots)) };
    walk(USER_ROOM, roots, Placed { hook, place, stop: None }).stop
}

struct Placed<'t, H: Signature + 't, F, B> {
    hook: F,
    place: Place<'t, H>,
    stop: Option<B>,
}

impl<'t, H: Signature, F, B> Visitor<'t, H> for Placed<'t, H, F, B>
where
    F: FnMut(Event<AnyTree<'t, H>>, &Place<'t, H>) -> Flow<B>,
{
    #[inline]
    fn enter(&mut self, tree: AnyTree<'t, H>) -> Flow {
        let flow = (self.hook)(Event::Enter(H::Sorts::copy::<H::Trees>(&tree)), &self.place);
        let position = core::mem::take(&mut self.place.position);
        self.place.above.push(Entered { tree, position, outline: OnceCell::new() });
        flow.leaving_value_in(&mut self.stop)
    }

    #[inline]
    fn leave(&mut self, tree: AnyTree<'t, H>) -> bool {
        self.place.position = self.place.above.pop().map_or(0, |open| open.position);
        let flow = (self.hook)(Event::Leave(tree), &self.place);
        self.place.position += 1;
        flow.leaving_value_in(&mut self.stop) != Flow::Stop(())
    }
}
