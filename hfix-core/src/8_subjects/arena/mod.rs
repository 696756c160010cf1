//! Trees whose children are indices into an arena.
//!
//! Say which type is the id of a member with `#[hfix(id = ExprId)]`: on the type, or on its entry
//! in a group. [`tree`] then takes the arena and a root, and has the folds, queries and walks.
//!
//! ```
//! use hfix::prelude::*;
//!
//! type Id = usize;
//!
//! #[derive(Recursive)]
//! #[hfix(id = Id)]
//! enum Expr { Num(i64), Add(Id, Id) }
//!
//! let arena = vec![Expr::Num(3), Expr::Add(0, 0), Expr::Add(1, 0)];
//! let value = hfix::arena::tree(&arena, &2_usize)?.fold::<i64>(|node| match node {
//!     ExprF::Num(n) => *n,
//!     ExprF::Add(x, y) => x + y,
//! });
//! assert_eq!(value, 9);
//! # Ok::<(), hfix::arena::Cycle>(())
//! ```

#[allow(missing_docs)]
pub(crate) mod ids;

use alloc::vec;
use core::fmt;
use core::marker::PhantomData;

use derive_more::{Display, Error};
use hashbrown::{HashMap, HashSet};

use crate::flow::{Event, Flow};
use crate::functor::hfoldable::HFoldable;
use crate::functor::signature::AnyView;
use crate::index::class::{CloneFamily, EachSort, OneType};
use crate::index::family::{K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Exists, Sort, Sorts};
use crate::methods::closure;
use crate::monoid::Monoid;
use crate::scheme::looping::{Agenda, Graph, fold_looping};
use crate::scheme::memo::fold_each_once;
use crate::scheme::{Fallible, Fold, Outcome, Total};
use crate::step::{At, ByHand, Step};
pub use ids::{Entries, FindsIn, IdIn, NodeIn};
use ids::{Entry, InArenas, Vertex, open};

/// The tree below `root`, whose nodes are in `arenas`.
///
/// `arenas` is a reference to anything with `Index`. For a group with several types of id, it either
/// has `Index` for each, or is a tuple with a reference for each, in the group's order.
///
/// This meets each node once, with a hash table, so keep the result for several passes.
///
/// # Errors
///
/// If a node is among its own descendants.
///
/// # Panics
///
/// Where the arena's `Index` does, as on an id that is out of range.
pub fn tree<'t, U: FindsIn<'t, Arenas>, Arenas: Copy, Id: IdIn<U>>(
    arenas: Arenas,
    root: &'t Id,
) -> Result<Tree<'t, U, Arenas, Id::Sort>, Cycle> {
    let root = Id::IS.in_ref().to_right(root);
    let mut tree = Tree { arenas, root, shares: false, set: PhantomData };
    let (graph, mut is_open) = (tree.graph(), HashMap::new());
    let key = <InArenas<'t, U, Arenas> as Graph<'t, U>>::key;
    let mut agenda = Agenda::new(vec![tree.vertex()]);
    while let Some(vertex) = agenda.pending.pop() {
        match key(&vertex).map(|key| (key, is_open.get(&key))) {
            Some(((sort, _), Some(true))) => return Err(Cycle { sort: U::NAMES[sort] }),
            Some((_, Some(false))) => tree.shares = true,
            first => {
                is_open.extend(first.map(|(key, _)| (key, true)));
                agenda.enter(&graph, vertex);
            }
        }
        while let Some((vertex, _)) = agenda.leave() {
            is_open.extend(key(&vertex).map(|key| (key, false)));
        }
    }
    Ok(tree)
}

/// A node is among its own descendants.
#[derive(Clone, Copy, Debug, Display, Error, PartialEq, Eq)]
#[display("a node of the sort `{sort}` is among its own descendants")]
#[non_exhaustive]
pub struct Cycle {
    /// The name of that node's sort.
    pub sort: &'static str,
}

/// A root of the sort `A` and its arenas, which are known to hold no cycle below it.
///
/// Its methods are those of [`Folds`](crate::Folds) and [`Queries`](crate::Queries). They keep their
/// stack on the heap. `find`, `depth`, `node_count` and the memoised folds take time linear in the
/// distinct nodes. The others meet a node once for each place where its id stands.
pub struct Tree<'t, U: Sorts, Arenas, A: Sort<U>> {
    arenas: Arenas,
    root: &'t A::Tree,
    /// Whether a node stands in several places.
    shares: bool,
    set: PhantomData<&'t U>,
}

impl<'t, U: FindsIn<'t, Arenas>, Arenas: Copy, A: Sort<U>> Tree<'t, U, Arenas, A> {
    /// See [`hcata`](crate::hcata).
    pub fn hcata<S, M, Via>(self, step: S) -> M::Of<At<U, S::Carrier, A>>
    where
        S: Step<U, Fold<'t, M>, Via>,
        M: Outcome,
    {
        M::from_result(fold_looping::<U, A, _, S, M, Via>(&self.graph(), self.vertex(), step, ()))
    }

    /// See [`hcata_memo`](crate::hcata_memo). The step sees each id once.
    pub fn hcata_memo<S, M, Via>(self, step: S) -> M::Of<At<U, S::Carrier, A>>
    where
        S: Step<U, Fold<'t, M>, Via, Carrier: CloneFamily<U>>,
        M: Outcome,
    {
        let root = || self.vertex();
        M::from_result(fold_each_once::<EachSort, U, A, _, S, M, Via>(&self.graph(), root, step))
    }

    /// See [`Folds::fold`](crate::Folds::fold).
    pub fn fold<T>(self, f: impl FnMut(AnyView<'t, U, T>) -> T) -> T {
        self.hcata::<_, Total, ByHand>(closure::<_, T>(f))
    }

    /// See [`Folds::try_fold`](crate::Folds::try_fold).
    pub fn try_fold<T, E>(self, f: impl FnMut(AnyView<'t, U, T>) -> Result<T, E>) -> Result<T, E> {
        self.hcata::<_, Fallible<E>, ByHand>(closure::<_, T>(f))
    }

    /// See [`Folds::fold_memo`](crate::Folds::fold_memo).
    pub fn fold_memo<T: Clone>(self, mut f: impl FnMut(AnyView<'t, U, T>) -> T) -> T {
        let Ok(result) = self.try_fold_memo(|node| Ok::<T, core::convert::Infallible>(f(node)));
        result
    }

    /// See [`Folds::try_fold_memo`](crate::Folds::try_fold_memo).
    pub fn try_fold_memo<T: Clone, E>(
        self,
        f: impl FnMut(AnyView<'t, U, T>) -> Result<T, E>,
    ) -> Result<T, E> {
        let (root, step) = (|| self.vertex(), closure::<_, T>(f));
        fold_each_once::<OneType, U, A, _, _, Fallible<E>, ByHand>(&self.graph(), root, step)
    }

    /// Each node with its id, before its children. A member that is held by value is its own id.
    pub fn preorder(self) -> impl Iterator<Item = Exists<U, Entries<'t, U>>> {
        let (graph, mut pending) = (self.graph(), vec![self.vertex()]);
        core::iter::from_fn(move || {
            let vertex = pending.pop()?;
            graph.push_children(&vertex, &mut pending);
            Some(vertex)
        })
    }

    /// See [`Queries::node_count`](crate::Queries::node_count).
    pub fn node_count(self) -> usize {
        if self.shares { self.measure(usize::saturating_add) } else { self.preorder().count() }
    }

    /// See [`Queries::depth`](crate::Queries::depth).
    pub fn depth(self) -> usize {
        self.measure(usize::max)
    }

    /// One more than what `combine` makes of the children's measures.
    fn measure(self, combine: fn(usize, usize) -> usize) -> usize {
        let (graph, root, step) = (self.graph(), || self.vertex(), Measure(combine));
        let Ok(measure) = match self.shares {
            true => fold_each_once::<OneType, U, A, _, _, Total, ByHand>(&graph, root, step),
            false => fold_looping::<U, A, _, _, Total, ByHand>(&graph, root(), step, ()),
        };
        measure
    }

    /// See [`Queries::descendants`](crate::Queries::descendants).
    pub fn descendants<X: NodeIn<U> + 't>(self) -> impl Iterator<Item = &'t X> {
        let entries = self.preorder().filter_map(|any| X::Sort::unpack::<Entries<'t, U>>(any).ok());
        entries.map(|(_, node)| X::IS.in_ref().to_left(node))
    }

    /// See [`Queries::find`](crate::Queries::find).
    pub fn find<X: NodeIn<U>>(self, mut accept: impl FnMut(&'t X) -> bool) -> Option<&'t X> {
        let (graph, mut pending, mut seen) = (self.graph(), vec![self.vertex()], HashSet::new());
        while let Some(vertex) = pending.pop() {
            let key = <InArenas<'t, U, Arenas> as Graph<'t, U>>::key;
            if self.shares && key(&vertex).is_some_and(|key| !seen.insert(key)) {
                continue;
            }
            graph.push_children(&vertex, &mut pending);
            if let Ok((_, node)) = X::Sort::unpack::<Entries<'t, U>>(vertex)
                && let node = X::IS.in_ref().to_left(node)
                && accept(node)
            {
                return Some(node);
            }
        }
        None
    }

    /// See [`Queries::query`](crate::Queries::query).
    pub fn query<X: NodeIn<U> + 't, M: Monoid>(self, f: impl FnMut(&'t X) -> M) -> M {
        self.descendants::<X>().map(f).fold(M::empty(), M::combine)
    }

    /// See [`Queries::walk`](crate::Queries::walk). Each node comes as in [`preorder`](Self::preorder).
    pub fn walk<B>(
        self,
        mut hook: impl FnMut(Event<Exists<U, Entries<'t, U>>>) -> Flow<B>,
    ) -> Option<B> {
        let (graph, mut agenda) = (self.graph(), Agenda::new(vec![self.vertex()]));
        let mut walk = || {
            while let Some(vertex) = agenda.pending.pop() {
                if hook(Event::Enter(open::<U, _>(&vertex, Again))).descends()? {
                    agenda.enter(&graph, vertex);
                } else {
                    hook(Event::Leave(vertex)).descends()?;
                }
                while let Some((vertex, _)) = agenda.leave() {
                    hook(Event::Leave(vertex)).descends()?;
                }
            }
            Ok(())
        };
        walk().err()
    }

    fn graph(self) -> InArenas<'t, U, Arenas> {
        InArenas(self.arenas, PhantomData)
    }

    fn vertex(self) -> Vertex<'t, U> {
        self.graph().vertex::<A>(self.root)
    }
}

struct Measure(fn(usize, usize) -> usize);

impl<'t, H: HFoldable + 't> Step<H, Fold<'t>> for Measure {
    type Carrier = K<usize>;

    fn at_node<A: Sort<H::Sorts>>(&mut self, view: H::View<'t, K<usize>, A>) -> usize {
        let mut below = 0;
        H::map_view::<K<usize>, K<()>, A>(view, &mut |child| below = (self.0)(below, child));
        below.saturating_add(1)
    }
}

struct Again;

impl<'a, 't, U: Sorts> Nat<U, Refs<'a, Entries<'t, U>>, K<Vertex<'t, U>>> for Again {
    fn apply<A: Sort<U>>(&mut self, entry: &'a Entry<'t, U, A>) -> Vertex<'t, U> {
        A::pack::<Entries<'t, U>>(*entry)
    }
}

impl<U: Sorts, Arenas: Copy, A: Sort<U>> Clone for Tree<'_, U, Arenas, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U: Sorts, Arenas: Copy, A: Sort<U>> Copy for Tree<'_, U, Arenas, A> {}

impl<U: Sorts, Arenas, A: Sort<U, Tree: fmt::Debug>> fmt::Debug for Tree<'_, U, Arenas, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree").field("root", self.root).finish_non_exhaustive()
    }
}
