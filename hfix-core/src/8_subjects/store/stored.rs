use core::fmt;
use core::marker::PhantomData;

use super::to_tree::{Limits, ToTree, UnguardedLevels};
use super::{Id, Ids, Store, StoreError};
use crate::functor::hfoldable::{Copied, HFoldable};
use crate::functor::higher_order::HClone;
use crate::functor::signature::{AnyView, Buildable, Tree};
use crate::index::class::{CloneFamily, Cloner, EachSort, OneType};
use crate::index::family::K;
use crate::index::sort::{Only, Sort};
use crate::methods::closure;
use crate::scheme::looping::fold_looping;
use crate::scheme::memo::fold_each_once;
use crate::scheme::{Fallible, Fold, Outcome, Total};
use crate::step::{At, ByHand, Step};

/// A term of the sort `A` in a [`Store`], made by [`Store::get`].
///
/// Its folds take the steps and closures that folds of a tree take, and call them in the same
/// order. They are loops, and need no stack.
pub struct Stored<'s, H: HFoldable, A = Only> {
    pub(super) store: &'s Store<H>,
    pub(super) id: Id<H, A>,
}

/// Opens an example in which `term` is `Sum([5, Neg(2)])` in a store.
macro_rules! stored_example {
    () => {
        concat!(
            plain_example!(),
            "
# let mut store = hfix::store::Store::new();
# let id = store.insert(&Sum(vec![Num(5), Neg(Box::new(Num(2)))])).unwrap();
# let term = store.get(id).unwrap();"
        )
    };
}

impl<'s, H: HFoldable, A: Sort<H::Sorts>> Stored<'s, H, A> {
    /// The id of this term.
    pub fn id(self) -> Id<H, A> {
        self.id
    }

    /// The root node, with the id of each child.
    ///
    #[doc = stored_example!()]
    /// let ExprF::Sum(terms) = term.as_view() else { unreachable!() };
    /// assert!(matches!(store.get(terms[0]).unwrap().as_view(), ExprF::Num(5)));
    /// ```
    pub fn as_view(self) -> H::View<'s, Ids<H>, A> {
        let node =
            self.store.arrays.node::<A>(self.id.position).expect("an id has its node's sort");
        H::view::<K<u32>, Ids<H>, A>(node, &mut Copied(self.id.brand, PhantomData))
    }

    /// A copy of this term as a tree: an `HFix` term or a value of your own type. It shares
    /// nothing, so a node is copied for each place where it stands.
    ///
    /// # Panics
    ///
    /// Where [`try_to_tree`](Self::try_to_tree) fails with the default [`Limits`].
    ///
    #[doc = stored_example!()]
    /// assert_eq!(term.to_tree(), Sum(vec![Num(5), Neg(Box::new(Num(2)))]));
    /// ```
    pub fn to_tree(self) -> Tree<H, A>
    where
        H: Buildable + HClone,
    {
        self.try_to_tree(Limits::default()).unwrap_or_else(|error| panic!("{error}"))
    }

    /// [`to_tree`](Self::to_tree) within `limits`. Before it copies anything it measures the term, in
    /// time linear in its distinct nodes.
    ///
    /// # Errors
    ///
    /// [`StoreError::TooManyCopies`] or [`StoreError::TooDeepToDrop`].
    pub fn try_to_tree(self, limits: Limits) -> Result<Tree<H, A>, StoreError>
    where
        H: Buildable + HClone,
    {
        if self.store.copies(self.id.position) > limits.copies {
            return Err(StoreError::TooManyCopies { limit: limits.copies });
        }
        if self.store.has_read_data {
            let depth = self.memoised::<OneType, _, Total, ByHand>(UnguardedLevels).most;
            if depth > limits.depth {
                return Err(StoreError::TooDeepToDrop { depth, limit: limits.depth });
            }
        }
        Ok(self.hcata::<_, Total, ByHand>(ToTree).release())
    }

    /// [`hcata`](crate::hcata) over this term. A node is folded for each place where it stands.
    ///
    #[doc = typed_example!()]
    /// struct Eval;
    /// impl ExprAlgebra<'_> for Eval {
    ///     type Carrier = I;
    ///     fn int(&mut self, n: &i64) -> i64 { *n }
    ///     fn add(&mut self, x: i64, y: i64) -> i64 { x + y }
    ///     fn is_zero(&mut self, x: i64) -> bool { x == 0 }
    /// }
    ///
    /// let mut store = hfix::store::Store::new();
    /// let id = store.insert(&ExprSig::is_zero(ExprSig::int(0)))?;
    /// assert!(store.get(id)?.hcata(Eval));
    /// assert!(store.get(id)?.hcata_memo(Eval));
    /// # Ok::<(), hfix::store::StoreError>(())
    /// ```
    pub fn hcata<S, M, Via>(self, step: S) -> M::Of<At<H, S::Carrier, A>>
    where
        S: Step<H, Fold<'s, M>, Via>,
        M: Outcome,
    {
        let arrays = &self.store.arrays;
        M::from_result(fold_looping::<H, A, _, S, M, Via>(&arrays, self.id.position, step, arrays))
    }

    /// [`hcata`](Self::hcata), where the step sees each distinct node once. Its result is cloned
    /// for the other places where the node stands.
    pub fn hcata_memo<S, M, Via>(self, step: S) -> M::Of<At<H, S::Carrier, A>>
    where
        S: Step<H, Fold<'s, M>, Via, Carrier: CloneFamily<H::Sorts>>,
        M: Outcome,
    {
        self.memoised::<EachSort, S, M, Via>(step)
    }

    fn memoised<By, S, M, Via>(self, step: S) -> M::Of<At<H, S::Carrier, A>>
    where
        By: Cloner<H::Sorts, S::Carrier>,
        S: Step<H, Fold<'s, M>, Via>,
        M: Outcome,
    {
        let (arrays, root) = (&self.store.arrays, self.id.position);
        if arrays.run(root).is_some() {
            return self.hcata(step);
        }
        M::from_result(fold_each_once::<By, H, A, _, S, M, Via>(&arrays, || root, step))
    }

    /// [`Folds::fold`](crate::Folds::fold) over this term. A node is folded for each place where
    /// it stands.
    ///
    #[doc = stored_example!()]
    /// let value = term.fold::<i64>(|node| match node {
    ///     ExprF::Num(n) => *n,
    ///     ExprF::Neg(x) => -x,
    ///     ExprF::Sum(xs) => xs.into_iter().sum(),
    /// });
    /// assert_eq!(value, 3);
    /// ```
    pub fn fold<T>(self, f: impl FnMut(AnyView<'s, H, T>) -> T) -> T {
        self.hcata::<_, Total, ByHand>(closure::<_, T>(f))
    }

    /// [`fold`](Self::fold), stopping at the first error.
    ///
    #[doc = stored_example!()]
    /// let first = term.try_fold::<(), i64>(|node| match node {
    ///     ExprF::Num(n) => Err(*n),
    ///     _ => Ok(()),
    /// });
    /// assert_eq!(first, Err(5));
    /// ```
    pub fn try_fold<T, E>(self, f: impl FnMut(AnyView<'s, H, T>) -> Result<T, E>) -> Result<T, E> {
        self.hcata::<_, Fallible<E>, ByHand>(closure::<_, T>(f))
    }

    /// [`fold`](Self::fold), where the closure sees each distinct node once.
    ///
    #[doc = plain_example!()]
    /// let mut store = hfix::store::Store::<Expr>::new();
    /// let mut tower = store.push::<Expr>(ExprOwned::Num(1))?;
    /// for _ in 0..64 {
    ///     tower = store.push::<Expr>(ExprOwned::Sum(vec![tower, tower]))?;
    /// }
    /// let leaves = store.get(tower)?.fold_memo::<u128>(|node| match node {
    ///     ExprF::Sum(xs) => xs.into_iter().sum(),
    ///     _ => 1,
    /// });
    /// assert_eq!(leaves, 1 << 64);
    /// # Ok::<(), hfix::store::StoreError>(())
    /// ```
    pub fn fold_memo<T>(self, f: impl FnMut(AnyView<'s, H, T>) -> T) -> T
    where
        T: Clone,
    {
        self.memoised::<OneType, _, Total, ByHand>(closure::<_, T>(f))
    }

    /// [`fold_memo`](Self::fold_memo), stopping at the first error.
    pub fn try_fold_memo<T, E>(
        self,
        f: impl FnMut(AnyView<'s, H, T>) -> Result<T, E>,
    ) -> Result<T, E>
    where
        T: Clone,
    {
        self.memoised::<OneType, _, Fallible<E>, ByHand>(closure::<_, T>(f))
    }
}

impl<H: HFoldable, A> Clone for Stored<'_, H, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: HFoldable, A> Copy for Stored<'_, H, A> {}

impl<H: HFoldable, A> fmt::Debug for Stored<'_, H, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Stored").field(&self.id).finish()
    }
}
