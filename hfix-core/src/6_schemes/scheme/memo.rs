//! Folds that visit a shared node once.
//!
//! A first pass counts the places where each node stands. The second keeps the result of a node
//! that has several, until the last of them takes it.

use alloc::vec;

use hashbrown::hash_map::{Entry, HashMap};

use super::{Fold, Outcome};
use crate::functor::hfoldable::HFoldable;
use crate::functor::signature::{RootOf, Signature, Subtrees, as_tree};
use crate::index::at_sort::any_clone_by;
use crate::index::class::{CloneFamily, Cloner, EachSort};
use crate::index::sort::{Exists, Sort};
use crate::scheme::looping::{Graph, Linked, Results, Shortcut, fold_looping};
use crate::step::{At, Step};

/// [`hcata`](crate::hcata) for trees that share nodes through `Rc`, `Arc` or `&`. The step sees each
/// node once, where `hcata` would first meet it, and its result is cloned for the other places.
///
/// Nodes are told apart by address, so equal copies are each folded, and so is a member of size
/// zero at each place where it stands. This takes a hash table with an entry for each node;
/// on a tree that shares nothing, `hcata` is several times faster.
///
/// ```
/// use hfix::prelude::*;
/// use std::rc::Rc;
///
/// hfix::group!(Ast { Expr });
///
/// #[derive(Recursive)]
/// #[hfix(group = Ast)]
/// enum Expr { One, Add(Rc<Expr>, Rc<Expr>) }
///
/// struct Eval;
/// impl AstStep<Fold<'_>> for Eval {
///     type Expr = u128;
///
///     fn expr(&mut self, node: ExprF<u128>) -> u128 {
///         if let ExprF::Add(x, y) = node { x + y } else { 1 }
///     }
/// }
///
/// let tower = (0..64).fold(Rc::new(Expr::One), |e, _| Rc::new(Expr::Add(e.clone(), e)));
/// assert_eq!(hfix::hcata_memo(&*tower, Eval), 1 << 64);
/// ```
#[doc(alias = "fold_memo")]
pub fn hcata_memo<'t, H, X, S, M, Via>(tree: &'t X, step: S) -> M::Of<At<H, S::Carrier, X::Sort>>
where
    H: Signature + 't,
    X: RootOf<H>,
    S: Step<H, Fold<'t, M>, Via, Carrier: CloneFamily<H::Sorts>>,
    M: Outcome,
{
    memoised::<EachSort, H, X, S, M, Via>(tree, step)
}

pub(crate) fn memoised<'t, By, H, X, S, M, Via>(
    tree: &'t X,
    step: S,
) -> M::Of<At<H, S::Carrier, X::Sort>>
where
    By: Cloner<H::Sorts, S::Carrier>,
    H: Signature + 't,
    X: RootOf<H>,
    S: Step<H, Fold<'t, M>, Via>,
    M: Outcome,
{
    let root = || X::Sort::pack::<Subtrees<'t, H>>(as_tree::<H, X>(tree));
    M::from_result(fold_each_once::<By, H, X::Sort, _, S, M, Via>(&Linked, root, step))
}

pub(crate) fn fold_each_once<'t, By, H, A, G, S, M, Via>(
    graph: &G,
    root: impl Fn() -> G::Vertex,
    step: S,
) -> Result<At<H, S::Carrier, A>, M::Error>
where
    By: Cloner<H::Sorts, S::Carrier>,
    H: HFoldable + 't,
    A: Sort<H::Sorts>,
    G: Graph<'t, H>,
    S: Step<H, Fold<'t, M>, Via>,
    M: Outcome,
{
    let mut repeats = HashMap::new();
    let mut pending = vec![root()];
    while let Some(vertex) = pending.pop() {
        match G::key(&vertex).map(|key| repeats.entry(key)) {
            Some(Entry::Occupied(mut seen)) => *seen.get_mut() += 1,
            first => {
                first.map(|entry| entry.insert(0));
                graph.push_children(&vertex, &mut pending);
            }
        }
    }
    let shared = repeats.into_iter().filter(|(_, repeats)| *repeats > 0);
    let shared = shared.map(|(key, repeats)| (key, Shared { repeats, result: None })).collect();
    let memo = Memo { key: G::key, clone: any_clone_by::<H::Sorts, S::Carrier, By>, shared };
    fold_looping::<H, A, G, S, M, Via>(graph, root(), step, memo)
}

struct Memo<KeyOf, Key, T> {
    key: KeyOf,
    clone: fn(&T) -> T,
    shared: HashMap<Key, Shared<T>>,
}

struct Shared<T> {
    /// How many places after the first have yet to take the result.
    repeats: usize,
    result: Option<T>,
}

impl<'t, H, S, M, Via, V, KeyOf, Key> Shortcut<V, Results<'t, H, S, M, Via>, M::Error>
    for Memo<KeyOf, Key, Exists<H::Sorts, S::Carrier>>
where
    H: HFoldable + 't,
    S: Step<H, Fold<'t, M>, Via>,
    M: Outcome,
    KeyOf: Fn(&V) -> Option<Key>,
    Key: core::hash::Hash + Eq,
{
    fn take(
        &mut self,
        vertex: &V,
        results: &mut Results<'t, H, S, M, Via>,
    ) -> Option<Result<(), M::Error>> {
        let shared = self.shared.get_mut(&(self.key)(vertex)?)?;
        results.push(match shared.repeats {
            1 => shared.result.take()?,
            _ => (self.clone)(shared.result.as_ref()?),
        });
        shared.repeats -= 1;
        Some(Ok(()))
    }

    fn note(&mut self, vertex: &V, results: &Results<'t, H, S, M, Via>) {
        if let Some(shared) = (self.key)(vertex).and_then(|key| self.shared.get_mut(&key)) {
            shared.result = results.last().map(self.clone);
        }
    }
}
