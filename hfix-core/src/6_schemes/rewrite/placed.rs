//! The hooks behind `walk_mut_with_place`, which keep a trail of the nodes that they are in.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::growth::limited;
use super::pass::WholeLists;
use super::place::PlaceMut;
use super::rewriter::{AnyList, Rewriter};
use super::splice::{Item, Splices};
use crate::container::lend::Moment;
use crate::flow::{Event, Flow};
use crate::forest::ForestMut;
use crate::functor::signature::{AnyTreeMut, Mutable, Signature, SubtreesMut, Tree};
use crate::index::family::{K, Muts, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::index::tag::tag_of;
use crate::layer::layout::Slot;
use crate::path::{Ancestor, Outline, count_roots};

#[inline]
pub(super) fn walk<H: Mutable, F: ForestMut<H, Via> + ?Sized, Via, B>(
    trees: &mut F,
    hook: impl FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
) -> Option<B> {
    let roots = Outline::of_roots(count_roots::<H, _, _>(&*trees));
    let trail = Trail {
        parent: Ancestor { outline: roots, position: 0, slot: None },
        above: Vec::new(),
        slots: Vec::new(),
        first_slot: 0,
        lists: Vec::new(),
        nearest: alloc::vec![None; H::Sorts::NAMES.len()],
        splices: Splices::new(),
    };
    limited::<H, WholeLists<true>, F, Via, _>(trees, Placed { hook, trail, stop: None }).stop
}

pub(super) struct Trail<H: Signature> {
    /// The parent of the current node. That of a root stands for no node.
    pub parent: Ancestor<H::Sorts>,
    /// One for each ancestor.
    pub above: Vec<Outer<H>>,
    /// Those of the children of each ancestor. The parent's are the last, from `first_slot`.
    slots: Vec<Slot>,
    first_slot: usize,
    /// The lists that are open: the depth of each, and the position of its first item.
    lists: Vec<(usize, usize)>,
    /// For each sort, the item that its nearest node is, if it is one.
    pub nearest: Vec<Option<Item>>,
    pub splices: Splices<H>,
}

/// How the trail was before a node was entered.
pub(super) struct Outer<H: Signature> {
    pub parent: Ancestor<H::Sorts>,
    first_slot: usize,
    /// Of that node's sort.
    nearest: Option<Item>,
}

impl<H: Signature> Trail<H> {
    #[inline]
    fn current_item(&self) -> Option<Item> {
        let (depth, first) = *self.lists.last()?;
        let item = Item { list: self.lists.len(), index: self.parent.position.wrapping_sub(first) };
        (depth == self.above.len()).then_some(item)
    }
}

struct Placed<H: Signature, F, B> {
    hook: F,
    trail: Trail<H>,
    stop: Option<B>,
}

impl<H: Signature, F, B> Rewriter<H> for Placed<H, F, B>
where
    F: FnMut(Event<AnyTreeMut<'_, H>>, &mut PlaceMut<'_, H>) -> Flow<B>,
{
    #[inline]
    fn enter(&mut self, mut tree: AnyTreeMut<'_, H>) -> bool {
        let (trail, sort) = (&mut self.trail, tag_of::<H::Sorts, SubtreesMut<'_, H>>(&tree).index);
        let item = trail.current_item();
        let nearest = core::mem::replace(&mut trail.nearest[sort], item);
        trail.parent.slot = trail.slots.get(trail.first_slot + trail.parent.position).copied();
        let flow = (self.hook)(Event::Enter(reborrow::<H>(&mut tree)), &mut PlaceMut(trail));
        // Only now, since the hook may have changed the node.
        let first_slot = core::mem::replace(&mut trail.first_slot, trail.slots.len());
        trail.above.push(Outer { parent: trail.parent, first_slot, nearest });
        trail.parent =
            Ancestor { outline: outline::<H>(&tree, &mut trail.slots), position: 0, slot: None };
        flow.leaving_value_in(&mut self.stop) == Flow::Continue
    }

    #[inline]
    fn leave(&mut self, tree: AnyTreeMut<'_, H>) {
        let (trail, sort) = (&mut self.trail, tag_of::<H::Sorts, SubtreesMut<'_, H>>(&tree).index);
        let Some(Outer { parent, first_slot, nearest }) = trail.above.pop() else { return };
        trail.slots.truncate(trail.first_slot);
        (trail.parent, trail.first_slot) = (parent, first_slot);
        (self.hook)(Event::Leave(tree), &mut PlaceMut(trail)).leaving_value_in(&mut self.stop);
        trail.nearest[sort] = nearest;
        trail.parent.position += 1;
    }

    #[inline]
    fn has_stopped(&self) -> bool {
        self.stop.is_some()
    }

    fn offer_list(&mut self, moment: Moment, list: AnyList<'_, H>) -> bool {
        let Trail { parent, above, lists, splices, .. } = &mut self.trail;
        if moment == Moment::BeforeItems {
            lists.push((above.len(), parent.position));
        } else {
            splices.apply(lists.len(), list);
            lists.pop();
        }
        true
    }
}

#[inline]
fn reborrow<'a, 't: 'a, H: Signature>(tree: &'a mut AnyTreeMut<'t, H>) -> AnyTreeMut<'a, H> {
    struct Reborrow<H>(PhantomData<H>);
    impl<'a, 't, H: Signature> Nat<H::Sorts, Muts<'a, SubtreesMut<'t, H>>, K<AnyTreeMut<'a, H>>>
        for Reborrow<H>
    {
        #[inline]
        fn apply<A: Sort<H::Sorts>>(
            &mut self,
            tree: &'a mut &'t mut Tree<H, A>,
        ) -> AnyTreeMut<'a, H> {
            A::pack::<SubtreesMut<'a, H>>(tree)
        }
    }
    let tree = H::Sorts::borrow_mut::<SubtreesMut<'t, H>>(tree);
    H::Sorts::open::<Muts<'a, SubtreesMut<'t, H>>, _>(tree, &mut Reborrow::<H>(PhantomData))
}

#[inline]
fn outline<H: Signature>(tree: &AnyTreeMut<'_, H>, slots: &mut Vec<Slot>) -> Outline<H::Sorts> {
    struct Describe<'s, H>(&'s mut Vec<Slot>, PhantomData<H>);
    impl<'a, 't, H: Signature> Nat<H::Sorts, Refs<'a, SubtreesMut<'t, H>>, K<Outline<H::Sorts>>>
        for Describe<'_, H>
    {
        #[inline]
        fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'a &'t mut Tree<H, A>) -> Outline<H::Sorts> {
            Outline::of::<H, A>(tree, self.0)
        }
    }
    let tree = H::Sorts::borrow::<SubtreesMut<'_, H>>(tree);
    H::Sorts::open::<Refs<'_, SubtreesMut<'_, H>>, _>(tree, &mut Describe::<H>(slots, PhantomData))
}
