//! The nodes of a store. A node's *position* is its place in the order of arrival, where children
//! come before their parents.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use crate::functor::hfoldable::{HFoldable, shell};
use crate::functor::hfunctor::{Node, Nodes};
use crate::index::family::{Family, K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Exists, Sort, Sorts};
use crate::scheme::looping::{Graph, Results, Shortcut};
use crate::scheme::{Fold, Outcome};
use crate::step::Step;

/// A node as it is stored, with the position of each child.
pub(crate) type Flat<H, A> = Node<H, K<u32>, A>;

pub(crate) struct Arrays<H: HFoldable> {
    /// One array for each sort, so that a small node does not take the room of a large one.
    nodes: <H::Sorts as Sorts>::Each<Vec<Nodes<H, K<u32>>>>,
    order: Vec<Entry<H::Sorts>>,
    /// Where each subtree starts, if it fills the positions from there to its root in post-order.
    starts: Vec<u32>,
}

/// No node has this position.
const SCATTERED: u32 = u32::MAX;

struct Entry<U: Sorts> {
    /// The sort, and the index in its array.
    place: Exists<U, K<u32>>,
    arity: u32,
}

/// Work on a node of any sort. A closure could not be generic over it.
pub(crate) trait OnNode<'s, H: HFoldable + 's> {
    type Out;

    fn on<A: Sort<H::Sorts>>(&mut self, node: &'s Flat<H, A>) -> Self::Out;
}

impl<H: HFoldable> Arrays<H> {
    pub(super) fn new() -> Self {
        Arrays { nodes: H::Sorts::tabulate(&mut Empty), order: Vec::new(), starts: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.order.len()
    }

    /// The node at `position`, if it has the sort `A`.
    pub(crate) fn node<A: Sort<H::Sorts>>(&self, position: u32) -> Option<&Flat<H, A>> {
        let place = H::Sorts::borrow::<K<u32>>(&self.order[position as usize].place);
        Some(&self.of_sort::<A>()[*A::unpack::<Refs<'_, K<u32>>>(place).ok()? as usize])
    }

    pub(crate) fn at<'s, W: OnNode<'s, H>>(&'s self, position: u32, work: W) -> W::Out {
        self.open(&self.order[position as usize], work)
    }

    #[inline]
    fn open<'s, W: OnNode<'s, H>>(&'s self, entry: &'s Entry<H::Sorts>, work: W) -> W::Out {
        let place = H::Sorts::borrow::<K<u32>>(&entry.place);
        H::Sorts::open::<Refs<'s, K<u32>>, W::Out>(place, &mut InArrays(self, work))
    }

    #[inline]
    fn of_sort<A: Sort<H::Sorts>>(&self) -> &[Flat<H, A>] {
        A::select::<Vec<Nodes<H, K<u32>>>>(&self.nodes)
    }

    fn of_sort_mut<A: Sort<H::Sorts>>(&mut self) -> &mut Vec<Flat<H, A>> {
        A::select_mut::<Vec<Nodes<H, K<u32>>>>(&mut self.nodes)
    }

    /// Adds `node` and returns its position, unless a count would not fit in 32 bits.
    #[inline]
    pub(super) fn push<A: Sort<H::Sorts>>(&mut self, node: Flat<H, A>) -> Result<u32, Flat<H, A>> {
        let (mut arity, mut start, mut next, mut in_order) = (0_usize, None, None, true);
        shell::<H, A>(&node, |child| {
            let child_start = self.starts[child as usize];
            in_order &= child_start != SCATTERED && next.is_none_or(|next| next == child_start);
            start.get_or_insert(child_start);
            (arity, next) = (arity + 1, Some(child + 1));
        });
        let (Ok(position), Ok(arity)) = (u32::try_from(self.len()), u32::try_from(arity)) else {
            return Err(node);
        };
        in_order &= next.is_none_or(|next| next == position);
        let nodes = self.of_sort_mut::<A>();
        // No sort has more nodes than the store.
        let place = A::pack::<K<u32>>(nodes.len() as u32);
        nodes.push(node);
        self.order.push(Entry { place, arity });
        self.starts.push(if in_order { start.unwrap_or(position) } else { SCATTERED });
        Ok(position)
    }

    /// Takes back the last node, which has the sort `A`.
    pub(super) fn pop<A: Sort<H::Sorts>>(&mut self) -> Flat<H, A> {
        self.order.pop();
        self.starts.pop();
        self.of_sort_mut::<A>().pop().expect("the last node has this sort")
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.starts.truncate(len);
        for entry in self.order.split_off(len) {
            H::Sorts::open::<K<u32>, ()>(entry.place, &mut Shorten(self));
        }
    }

    /// The positions of the subtree at `root`, if they are all in a row. It shares nothing then.
    pub(super) fn run(&self, root: u32) -> Option<RangeInclusive<usize>> {
        let start = self.starts[root as usize];
        (start != SCATTERED).then_some(start as usize..=root as usize)
    }

    /// Out of line, so that the step has one caller and the loop has the registers.
    #[inline(never)]
    fn reduce_all<'s, S: Step<H, Fold<'s, M>, Via>, M: Outcome, Via>(
        &'s self,
        positions: RangeInclusive<usize>,
        results: &mut Results<'s, H, S, M, Via>,
    ) -> Result<(), M::Error> {
        for entry in &self.order[positions] {
            self.open(entry, (entry.arity as usize, &mut *results))?;
        }
        Ok(())
    }
}

struct Empty;

impl<U: Sorts, F: Family<U>> Nat<U, K<()>, Vec<F>> for Empty {
    fn apply<A: Sort<U>>(&mut self, (): ()) -> Vec<F::At<A>> {
        Vec::new()
    }
}

struct Shorten<'s, H: HFoldable>(&'s mut Arrays<H>);

impl<H: HFoldable> Nat<H::Sorts, K<u32>, K<()>> for Shorten<'_, H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, index: u32) {
        self.0.of_sort_mut::<A>().truncate(index as usize);
    }
}

struct InArrays<'s, H: HFoldable, W>(&'s Arrays<H>, W);

impl<'s, H: HFoldable, W: OnNode<'s, H>> Nat<H::Sorts, Refs<'s, K<u32>>, K<W::Out>>
    for InArrays<'s, H, W>
{
    // Unoptimised, the locals of every sort would add up in one frame.
    #[inline]
    fn apply<A: Sort<H::Sorts>>(&mut self, index: &'s u32) -> W::Out {
        self.1.on::<A>(&self.0.of_sort::<A>()[*index as usize])
    }
}

impl<'s, H: HFoldable> Graph<'s, H> for &'s Arrays<H> {
    type Vertex = u32;
    type Key = u32;

    fn key(position: &u32) -> Option<u32> {
        Some(*position)
    }

    fn push_children(&self, position: &u32, stack: &mut Vec<u32>) {
        let start = stack.len();
        self.at(*position, &mut *stack);
        stack[start..].reverse();
    }

    fn reduce<S: Step<H, Fold<'s, M>, Via>, M: Outcome, Via>(
        &self,
        position: &u32,
        _: usize,
        results: &mut Results<'s, H, S, M, Via>,
    ) -> Result<(), M::Error> {
        self.reduce_all(*position as usize..=*position as usize, results)
    }
}

/// A subtree whose nodes are in a row is folded by going along it.
impl<'s, H: HFoldable, S: Step<H, Fold<'s, M>, Via>, M: Outcome, Via>
    Shortcut<u32, Results<'s, H, S, M, Via>, M::Error> for &'s Arrays<H>
{
    #[inline]
    fn take(
        &mut self,
        root: &u32,
        results: &mut Results<'s, H, S, M, Via>,
    ) -> Option<Result<(), M::Error>> {
        Some(self.reduce_all(self.run(*root)?, results))
    }
}

/// Pushes the children's positions, left to right.
impl<'s, H: HFoldable + 's> OnNode<'s, H> for &mut Vec<u32> {
    type Out = ();

    fn on<A: Sort<H::Sorts>>(&mut self, node: &'s Flat<H, A>) {
        shell::<H, A>(node, |child| self.push(child));
    }
}

/// Reduces a node with this many children.
impl<'s, H: HFoldable + 's, S: Step<H, Fold<'s, M>, Via>, M: Outcome, Via> OnNode<'s, H>
    for (usize, &mut Results<'s, H, S, M, Via>)
{
    type Out = Result<(), M::Error>;

    #[inline]
    fn on<A: Sort<H::Sorts>>(&mut self, node: &'s Flat<H, A>) -> Self::Out {
        self.1.apply::<A>(self.0, |children| H::view::<K<u32>, S::Carrier, A>(node, children))
    }
}
