//! Compares and hashes trees node by node.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::order::{Child, PushChildren, numbered};
use super::roots::Root;
use crate::functor::any_tree::{OnTree, at_its_sort};
use crate::functor::hfunctor::HFunctor;
use crate::functor::higher_order::{HAlike, HPartialEq, Shell};
use crate::functor::signature::{AnyTree, Recursive, Signature, Subtrees, Tree, as_tree};
use crate::functor::summary::in_key_order;
use crate::index::class::{EqClass, HashClass, PartialEqClass};
use crate::index::family::K;
use crate::index::nat::Nat;
use crate::index::sort::{Sort, Sorts};
use crate::layer::likeness::Comparing;
use crate::path::Path;

/// A borrowed tree that is compared and hashed without the payloads marked `#[hfix(ignore)]`.
/// [`comparable`](crate::Queries::comparable) makes one.
pub struct Comparable<'t, H, X>(pub(super) &'t X, pub(super) PhantomData<fn() -> H>);

impl<'t, H, X> Comparable<'t, H, X> {
    /// The tree.
    pub fn get(self) -> &'t X {
        self.0
    }
}

impl<H: Signature + HAlike<PartialEqClass>, X: Recursive<H>> PartialEq for Comparable<'_, H, X> {
    fn eq(&self, other: &Self) -> bool {
        compare::<H, X::Sort, _>(as_tree::<H, X>(self.0), as_tree::<H, X>(other.0), &mut Alike)
            .is_eq()
    }
}

impl<H: Signature + HAlike<PartialEqClass> + HAlike<EqClass>, X: Recursive<H>> Eq
    for Comparable<'_, H, X>
{
}

impl<H: Signature + HAlike<HashClass>, X: Recursive<H>> Hash for Comparable<'_, H, X> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        each_shell::<H, X::Sort>(as_tree::<H, X>(self.0), HashAlike(state));
    }
}

impl<H, X> Clone for Comparable<'_, H, X> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H, X> Copy for Comparable<'_, H, X> {}

impl<H, X: fmt::Debug> fmt::Debug for Comparable<'_, H, X> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

pub(super) fn first_difference<H: Signature + HAlike<PartialEqClass>, A: Sort<H::Sorts>>(
    left: &Tree<H, A>,
    right: &Tree<H, A>,
) -> Option<Path<H::Sorts>> {
    // Only trees that differ pay for the ancestors, in a second walk.
    let mut compared = Counted(0);
    if compare::<H, A, _>(left, right, &mut compared).is_eq() {
        return None;
    }
    let (mut pending, mut positions) = (Vec::new(), alloc::vec![0]);
    let mut tree = A::pack::<Subtrees<'_, H>>(left);
    for _ in 1..compared.0 {
        let children = at_its_sort::<H, _>(&tree, ChildrenByKey).into_iter().rev();
        pending.extend(children.map(|child| (positions.len(), child)));
        let (depth, child) = pending.pop()?;
        positions.truncate(depth);
        positions.push(child.position);
        tree = child.tree;
    }
    Some(Path::along(Root::<H, A>(left), &positions))
}

/// Two subtrees of one sort: `(&Expr, &Expr)` for a lone type, and for a group a variant of `AnyAst` that holds that.
pub type AnyPair<'t, H> =
    <<H as HFunctor>::Sorts as Sorts>::Any<(Subtrees<'t, H>, Subtrees<'t, H>)>;

pub(super) fn zip_children<'t, H: Signature + HAlike<PartialEqClass> + 't, A: Sort<H::Sorts>>(
    left: &'t Tree<H, A>,
    right: &'t Tree<H, A>,
) -> Option<impl DoubleEndedIterator<Item = AnyPair<'t, H>> + ExactSizeIterator> {
    let (mut lefts, mut rights) = (Vec::new(), Vec::new());
    let left = PushChildren::<H>::by_key::<A>(left, &mut lefts);
    let right = PushChildren::<H>::by_key::<A>(right, &mut rights);
    let pair =
        |(left, right)| H::Sorts::open::<Subtrees<'t, H>, _>(left, &mut PairWith::<H>(Some(right)));
    H::halike::<A>(&left, &right, &mut Comparing::new(None))
        .then(|| lefts.into_iter().zip(rights).rev().map(pair))
}

struct PairWith<'t, H: Signature + 't>(Option<AnyTree<'t, H>>);

impl<'t, H: Signature> Nat<H::Sorts, Subtrees<'t, H>, K<AnyPair<'t, H>>> for PairWith<'t, H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, left: &'t Tree<H, A>) -> AnyPair<'t, H> {
        A::pack::<(Subtrees<'t, H>, Subtrees<'t, H>)>((left, counterpart::<H, A>(self.0.take())))
    }
}

fn counterpart<'t, H: Signature + 't, A: Sort<H::Sorts>>(
    child: Option<AnyTree<'t, H>>,
) -> &'t Tree<H, A> {
    let child = child.and_then(|child| A::unpack::<Subtrees<'t, H>>(child).ok());
    child.expect("equal nodes have children of the same sorts")
}

struct ChildrenByKey;

impl<'t, H: Signature + 't> OnTree<'t, H> for ChildrenByKey {
    type Out = Vec<Child<'t, H>>;

    fn on<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) -> Self::Out {
        let mut children = Vec::new();
        in_key_order::<H, A, _>(numbered::<H, A>(tree), |child| children.push(child));
        children
    }
}

/// Orders two nodes, their children aside.
pub(crate) trait CompareShells<H: Signature> {
    fn compare<'t, A: Sort<H::Sorts>>(
        &mut self,
        left: &Shell<'t, H, A>,
        right: &Shell<'t, H, A>,
    ) -> Ordering
    where
        H: 't;
}

#[derive(Debug, Default)]
pub struct ByEq;

impl<H: Signature + HPartialEq> CompareShells<H> for ByEq {
    fn compare<'t, A: Sort<H::Sorts>>(
        &mut self,
        left: &Shell<'t, H, A>,
        right: &Shell<'t, H, A>,
    ) -> Ordering
    where
        H: 't,
    {
        if H::heq::<A>(left, right) { Ordering::Equal } else { Ordering::Less }
    }
}

/// Equality without what is ignored.
struct Alike;

impl<H: Signature + HAlike<PartialEqClass>> CompareShells<H> for Alike {
    fn compare<'t, A: Sort<H::Sorts>>(
        &mut self,
        left: &Shell<'t, H, A>,
        right: &Shell<'t, H, A>,
    ) -> Ordering
    where
        H: 't,
    {
        if H::halike::<A>(left, right, &mut Comparing::new(None)) {
            Ordering::Equal
        } else {
            Ordering::Less
        }
    }
}

struct Counted(usize);

impl<H: Signature + HAlike<PartialEqClass>> CompareShells<H> for Counted {
    fn compare<'t, A: Sort<H::Sorts>>(
        &mut self,
        left: &Shell<'t, H, A>,
        right: &Shell<'t, H, A>,
    ) -> Ordering
    where
        H: 't,
    {
        self.0 += 1;
        CompareShells::<H>::compare::<A>(&mut Alike, left, right)
    }
}

/// Walks two trees in step, in pre-order, until two nodes differ.
pub(crate) fn compare<H: Signature, A: Sort<H::Sorts>, By: CompareShells<H>>(
    left: &Tree<H, A>,
    right: &Tree<H, A>,
    by: &mut By,
) -> Ordering {
    let mut pending = InStep::<H, By> { left: Vec::new(), right: Vec::new(), by };
    let mut order = pending.open::<A>(left, right);
    while let (Ordering::Equal, Some(left)) = (order, pending.left.pop()) {
        order = H::Sorts::open::<Subtrees<'_, H>, _>(left, &mut pending);
    }
    order
}

struct InStep<'t, H: Signature + 't, By> {
    left: Vec<AnyTree<'t, H>>,
    right: Vec<AnyTree<'t, H>>,
    by: &'t mut By,
}

impl<'t, H: Signature, By: CompareShells<H>> InStep<'t, H, By> {
    fn open<A: Sort<H::Sorts>>(&mut self, left: &'t Tree<H, A>, right: &'t Tree<H, A>) -> Ordering {
        let left = PushChildren::<H>::by_key::<A>(left, &mut self.left);
        self.by.compare::<A>(&left, &PushChildren::<H>::by_key::<A>(right, &mut self.right))
    }
}

impl<'t, H: Signature, By: CompareShells<H>> Nat<H::Sorts, Subtrees<'t, H>, K<Ordering>>
    for InStep<'t, H, By>
{
    fn apply<A: Sort<H::Sorts>>(&mut self, left: &'t Tree<H, A>) -> Ordering {
        let right = counterpart::<H, A>(self.right.pop());
        self.open::<A>(left, right)
    }
}

/// Work on a node, its children aside.
pub(crate) trait OnShell<H: Signature> {
    fn on<'t, A: Sort<H::Sorts>>(&mut self, shell: &Shell<'t, H, A>)
    where
        H: 't;
}

/// Meets the nodes in the order in which they are compared.
pub(crate) fn each_shell<H: Signature, A: Sort<H::Sorts>>(
    tree: &Tree<H, A>,
    work: impl OnShell<H>,
) {
    struct Pending<'t, H: Signature + 't, W>(Vec<AnyTree<'t, H>>, W);

    impl<'t, H: Signature, W: OnShell<H>> Nat<H::Sorts, Subtrees<'t, H>, K<()>> for Pending<'t, H, W> {
        fn apply<A: Sort<H::Sorts>>(&mut self, tree: &'t Tree<H, A>) {
            self.1.on::<A>(&PushChildren::<H>::by_key::<A>(tree, &mut self.0));
        }
    }

    let mut pending = Pending::<H, _>(Vec::new(), work);
    pending.apply::<A>(tree);
    while let Some(next) = pending.0.pop() {
        H::Sorts::open::<Subtrees<'_, H>, ()>(next, &mut pending);
    }
}

/// Hashes without what is ignored.
struct HashAlike<'s>(&'s mut dyn Hasher);

impl<H: Signature + HAlike<HashClass>> OnShell<H> for HashAlike<'_> {
    fn on<'t, A: Sort<H::Sorts>>(&mut self, shell: &Shell<'t, H, A>)
    where
        H: 't,
    {
        H::halike::<A>(shell, shell, &mut Comparing::new(Some(self.0)));
    }
}
