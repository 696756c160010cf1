//! The one loop behind the folds that keep their stack on the heap: those over a store, the
//! memoised fold and the parallel fold.

use alloc::vec::Vec;
use core::hash::Hash;
use core::marker::PhantomData;
use core::slice::IterMut;

use super::{Fold, Outcome};
use crate::functor::any_tree::{OnTree, SortAndAddress, at_its_sort};
use crate::functor::hfoldable::HFoldable;
use crate::functor::signature::{AnyTree, Signature, Tree, view_of};
use crate::index::family::Family;
use crate::index::nat::Nat;
use crate::index::sort::{Exists, Sort, Sorts};
use crate::step::{At, Step};

/// Nodes that know their children.
pub(crate) trait Graph<'t, H: HFoldable + 't> {
    /// A node of any sort.
    type Vertex;
    /// What two vertices have in common when they are one node.
    type Key: Hash + Eq;

    /// `None` if the vertex cannot be told from others, and so counts as a node of its own.
    fn key(vertex: &Self::Vertex) -> Option<Self::Key>;

    /// Pushes the children of `vertex` so that they pop left to right.
    fn push_children(&self, vertex: &Self::Vertex, stack: &mut Vec<Self::Vertex>);

    /// Replaces the last `arity` results, which are its children's, with that of `vertex`.
    fn reduce<S: Step<H, Fold<'t, M>, Via>, M: Outcome, Via>(
        &self,
        vertex: &Self::Vertex,
        arity: usize,
        results: &mut Results<'t, H, S, M, Via>,
    ) -> Result<(), M::Error>;
}

/// A walk in post-order, driven by its caller.
pub(crate) struct Agenda<V> {
    /// The subtrees not yet entered, the next one last.
    pub(crate) pending: Vec<V>,
    open: Vec<Unfinished<V>>,
}

struct Unfinished<V> {
    vertex: V,
    arity: usize,
    pending_before: usize,
}

impl<V> Agenda<V> {
    pub(crate) fn new(pending: Vec<V>) -> Self {
        Agenda { pending, open: Vec::new() }
    }

    #[inline]
    pub(crate) fn enter<'t, H: HFoldable + 't>(
        &mut self,
        graph: &impl Graph<'t, H, Vertex = V>,
        vertex: V,
    ) {
        let pending_before = self.pending.len();
        graph.push_children(&vertex, &mut self.pending);
        self.open.push(Unfinished {
            vertex,
            arity: self.pending.len() - pending_before,
            pending_before,
        });
    }

    /// The next vertex whose children are all done, and their number.
    #[inline]
    pub(crate) fn leave(&mut self) -> Option<(V, usize)> {
        let open = self.open.pop_if(|open| open.pending_before == self.pending.len())?;
        Some((open.vertex, open.arity))
    }
}

#[cfg(feature = "rayon")]
impl<V> Agenda<V> {
    /// How many pending subtrees, from the one at `index` up, have one parent.
    pub(crate) fn siblings_from(&self, index: usize) -> usize {
        let above = self.open.partition_point(|open| open.pending_before <= index);
        self.open.get(above).map_or(self.pending.len(), |open| open.pending_before) - index
    }

    /// How many of the subtrees that the walk began with have not been entered.
    pub(crate) fn roots_pending(&self) -> usize {
        self.open.first().map_or(self.pending.len(), |root| root.pending_before)
    }
}

/// A step, and those of its results that wait for their parent.
pub(crate) struct Results<'t, H: HFoldable + 't, S: Step<H, Fold<'t, M>, Via>, M: Outcome, Via> {
    pub(crate) step: S,
    /// A slot is empty only while its parent is reduced. `Vec::drain` would cost a call a node.
    stack: Vec<Option<Exists<H::Sorts, S::Carrier>>>,
    scheme: PhantomData<fn() -> (&'t H, M, Via)>,
}

const IN_STEP: &str = "a node has the same children each time it is opened";

impl<'t, H: HFoldable, S: Step<H, Fold<'t, M>, Via>, M: Outcome, Via> Results<'t, H, S, M, Via> {
    pub(crate) fn new(step: S) -> Self {
        Results { step, stack: Vec::new(), scheme: PhantomData }
    }

    /// Applies the step to the view that `fill` makes of the last `arity` results.
    #[inline]
    pub(crate) fn apply<A: Sort<H::Sorts>>(
        &mut self,
        arity: usize,
        fill: impl FnOnce(&mut HandOut<'_, H::Sorts, S::Carrier>) -> H::View<'t, S::Carrier, A>,
    ) -> Result<(), M::Error> {
        let first = self.stack.len() - arity;
        let view = fill(&mut HandOut(self.stack[first..].iter_mut()));
        let result = M::into_result(self.step.at_node::<A>(view))?;
        self.stack.truncate(first);
        self.push(A::pack::<S::Carrier>(result));
        Ok(())
    }

    #[inline]
    pub(crate) fn push(&mut self, result: Exists<H::Sorts, S::Carrier>) {
        self.stack.push(Some(result));
    }

    pub(crate) fn last(&self) -> Option<&Exists<H::Sorts, S::Carrier>> {
        self.stack.last()?.as_ref()
    }

    /// The results, oldest first.
    pub(crate) fn into_all(self) -> impl Iterator<Item = Exists<H::Sorts, S::Carrier>> {
        self.stack.into_iter().flatten()
    }

    pub(crate) fn into_root<A: Sort<H::Sorts>>(self) -> At<H, S::Carrier, A> {
        self.into_all().next().and_then(|any| A::unpack::<S::Carrier>(any).ok()).expect(IN_STEP)
    }
}

/// Gives each child of a node its result.
pub(crate) struct HandOut<'r, U: Sorts, C: Family<U>>(IterMut<'r, Option<U::Any<C>>>);

impl<U: Sorts, F: Family<U>, C: Family<U>> Nat<U, F, C> for HandOut<'_, U, C> {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, _: F::At<A>) -> C::At<A> {
        self.0.next().and_then(|slot| A::unpack::<C>(slot.take()?).ok()).expect(IN_STEP)
    }
}

/// A way to get the result of a subtree without entering it.
pub(crate) trait Shortcut<V, R, E> {
    /// Pushes the result of `vertex`, if this is a way to it.
    fn take(&mut self, vertex: &V, results: &mut R) -> Option<Result<(), E>>;

    /// Hears that the result of `vertex` was reached the long way, and is the last of `results`.
    fn note(&mut self, _vertex: &V, _results: &R) {}
}

impl<V, R, E> Shortcut<V, R, E> for () {
    #[inline]
    fn take(&mut self, _: &V, _: &mut R) -> Option<Result<(), E>> {
        None
    }
}

/// Folds the tree below `root`, which has the sort `A`.
pub(crate) fn fold_looping<'t, H, A, G, S, M, Via>(
    graph: &G,
    root: G::Vertex,
    step: S,
    mut shortcut: impl Shortcut<G::Vertex, Results<'t, H, S, M, Via>, M::Error>,
) -> Result<At<H, S::Carrier, A>, M::Error>
where
    H: HFoldable + 't,
    A: Sort<H::Sorts>,
    G: Graph<'t, H>,
    S: Step<H, Fold<'t, M>, Via>,
    M: Outcome,
{
    let (mut agenda, mut results) = (Agenda::new(Vec::new()), Results::new(step));
    let mut next = Some(root);
    while let Some(vertex) = next {
        match shortcut.take(&vertex, &mut results) {
            Some(outcome) => outcome?,
            None => agenda.enter(graph, vertex),
        }
        while let Some((vertex, arity)) = agenda.leave() {
            graph.reduce(&vertex, arity, &mut results)?;
            shortcut.note(&vertex, &results);
        }
        next = agenda.pending.pop();
    }
    Ok(results.into_root::<A>())
}

/// Trees whose children are behind pointers.
pub(crate) struct Linked;

impl<'t, H: Signature + 't> Graph<'t, H> for Linked {
    type Vertex = AnyTree<'t, H>;
    type Key = (usize, usize);

    #[inline]
    fn key(tree: &AnyTree<'t, H>) -> Option<(usize, usize)> {
        at_its_sort::<H, _>(tree, SortAndAddress)
    }

    #[inline]
    fn push_children(&self, tree: &AnyTree<'t, H>, stack: &mut Vec<AnyTree<'t, H>>) {
        at_its_sort::<H, _>(tree, stack);
    }

    #[inline]
    fn reduce<S: Step<H, Fold<'t, M>, Via>, M: Outcome, Via>(
        &self,
        tree: &AnyTree<'t, H>,
        arity: usize,
        results: &mut Results<'t, H, S, M, Via>,
    ) -> Result<(), M::Error> {
        at_its_sort::<H, _>(tree, (arity, results))
    }
}

impl<'t, H: Signature + 't, S: Step<H, Fold<'t, M>, Via>, M: Outcome, Via> OnTree<'t, H>
    for (usize, &mut Results<'t, H, S, M, Via>)
{
    type Out = Result<(), M::Error>;

    #[inline]
    fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Self::Out {
        self.1.apply::<A>(self.0, |children| view_of::<H, S::Carrier, A>(tree, children))
    }
}
