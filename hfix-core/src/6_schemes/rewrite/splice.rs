//! Changes to a list that wait until a walk has left it, so that it is rebuilt once.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::rewriter::{AnyList, Lists};
use crate::container::lend::Lend;
use crate::functor::signature::{Signature, Tree};
use crate::index::family::{Family, K};
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};

pub(super) enum Change<X> {
    InsertBefore(X),
    InsertAfter(X),
    Remove,
}

/// An item of one of the lists that are open.
#[derive(Clone, Copy)]
pub(super) struct Item {
    /// Tells the list from the others that are open.
    pub list: usize,
    pub index: usize,
}

/// For each sort, the changes in the order asked. Each is to the innermost open list of its sort,
/// so those to a list that closes are the last.
pub(super) struct Splices<H: Signature>(Option<<H::Sorts as Sorts>::Each<Queues<H>>>);

struct Queues<H>(PhantomData<H>);

impl<H: Signature> Family<H::Sorts> for Queues<H> {
    type At<A: Sort<H::Sorts>> = Vec<(Item, Change<Tree<H, A>>)>;
}

impl<H: Signature> Nat<H::Sorts, K<()>, Self> for Queues<H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, (): ()) -> Vec<(Item, Change<Tree<H, A>>)> {
        Vec::new()
    }
}

impl<H: Signature> Splices<H> {
    pub(super) fn new() -> Self {
        Splices(None)
    }

    pub(super) fn push<A: Sort<H::Sorts>>(&mut self, item: Item, change: Change<Tree<H, A>>) {
        let queues = self.0.get_or_insert_with(|| H::Sorts::tabulate(&mut Queues(PhantomData)));
        A::select_mut::<Queues<H>>(queues).push((item, change));
    }

    /// Makes the changes that wait for the list with this `id`.
    #[inline]
    pub(super) fn apply(&mut self, id: usize, list: AnyList<'_, H>) {
        if let Some(queues) = &mut self.0 {
            H::Sorts::open::<Lists<'_, H>, ()>(list, &mut Closing::<H> { queues, id });
        }
    }
}

struct Closing<'q, H: Signature> {
    queues: &'q mut <H::Sorts as Sorts>::Each<Queues<H>>,
    id: usize,
}

impl<'t, H: Signature> Nat<H::Sorts, Lists<'t, H>, K<()>> for Closing<'_, H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, list: &'t mut dyn Lend<Tree<H, A>>) {
        let queue = A::select_mut::<Queues<H>>(self.queues);
        if queue.last().is_some_and(|(item, _)| item.list == self.id) {
            splice(queue, self.id, list, H::Trees::discard::<A>);
        }
    }
}

fn splice<X>(
    queue: &mut Vec<(Item, Change<X>)>,
    id: usize,
    list: &mut dyn Lend<X>,
    discard: fn(X),
) {
    let first = queue.iter().rposition(|(item, _)| item.list != id).map_or(0, |other| other + 1);
    let (mut changes, mut removed) = (queue.drain(first..).peekable(), Vec::new());
    list.lend(&mut |items| {
        let old = core::mem::replace(items, Vec::with_capacity(items.len() + changes.len()));
        let mut after = Vec::new();
        for (index, item) in old.into_iter().enumerate() {
            let mut stays = true;
            while let Some((_, change)) = changes.next_if(|(item, _)| item.index == index) {
                match change {
                    Change::InsertBefore(new) => items.push(new),
                    Change::InsertAfter(new) => after.push(new),
                    Change::Remove => stays = false,
                }
            }
            if stays {
                items.push(item)
            } else {
                removed.push(item)
            }
            items.append(&mut after);
        }
        true
    });
    // Last, so that a payload whose `Drop` panics finds the list whole.
    removed.into_iter().for_each(discard);
}
