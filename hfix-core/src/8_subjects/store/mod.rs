//! Terms in contiguous arrays, named by ids that know their sort.
//!
//! A [`Store`] holds the terms of any signature, and takes the folds that were written for its
//! trees. Everything here is a loop, and is safe at any depth without the `stacker` feature.
//!
#![doc = plain_example!()]
//! use hfix::store::Store;
//!
//! let expr = Sum(vec![Neg(Box::new(Num(2))), Neg(Box::new(Num(2)))]);
//! let mut store = Store::new();
//! let id = store.insert(&expr)?;
//!
//! let value = store.get(id)?.fold::<i64>(|node| match node {
//!     ExprF::Num(n) => *n,
//!     ExprF::Neg(x) => -x,
//!     ExprF::Sum(xs) => xs.into_iter().sum(),
//! });
//! assert_eq!(value, -4);
//! assert_eq!(store.get(id)?.to_tree(), expr);
//! # Ok::<(), hfix::store::StoreError>(())
//! ```

pub(crate) mod arrays;
mod error;
mod id;
mod intern;
mod stored;
mod to_tree;

use core::fmt;

use hashbrown::HashMap;

pub use error::{Refused, StoreError};
pub use id::{Id, Ids};
pub use stored::Stored;
pub use to_tree::Limits;

use crate::functor::hfoldable::HFoldable;
use crate::functor::higher_order::{HClone, HEq, HHash};
use crate::functor::signature::{RootOf, Signature, Subtrees, TreeOf, as_tree};
use crate::index::class::OneType;
use crate::index::family::{K, Refs};
use crate::index::nat::{Nat, TryNat};
use crate::index::sort::{Exists, Sort};
use crate::scheme::looping::{Linked, fold_looping};
use crate::scheme::memo::fold_each_once;
use crate::scheme::{Fallible, Fold};
use crate::step::{ByHand, Step};
use arrays::{Arrays, Flat, OnNode};
use id::Brand;
use intern::Interner;

/// The terms of the signature `H`, with one array for each sort. Nodes are added and never
/// changed, so an [`Id`] stays good for as long as its store.
#[doc(alias = "Arena")]
pub struct Store<H: HFoldable> {
    brand: Brand,
    pub(crate) arrays: Arrays<H>,
    interner: Option<Interner<H>>,
    limit: u32,
    /// Whether the depth of its terms may be another's choice.
    has_read_data: bool,
    /// For a node that was read with large payloads, how many small nodes those are worth.
    weights: HashMap<u32, usize>,
}

impl<H: HFoldable> Store<H> {
    /// An empty store that keeps every node it is given.
    pub fn new() -> Self {
        Store {
            brand: Brand::fresh(),
            arrays: Arrays::new(),
            interner: None,
            limit: u32::MAX,
            has_read_data: false,
            weights: HashMap::new(),
        }
    }

    /// An empty store that keeps one copy of equal subterms, so that two terms are equal exactly
    /// when their ids are.
    ///
    #[doc = typed_example!()]
    /// use ExprSig as E;
    ///
    /// let mut store = hfix::store::Store::interning();
    /// let sum = store.insert(&E::add(E::int(1), E::int(1)))?;
    /// assert_eq!(store.insert(&E::add(E::int(1), E::int(1)))?, sum);
    /// assert_eq!(store.len(), 2);
    /// # Ok::<(), hfix::store::StoreError>(())
    /// ```
    #[doc(alias = "hash_consing")]
    pub fn interning() -> Self
    where
        H: HEq + HHash,
    {
        Store { interner: Some(Interner::new()), ..Store::new() }
    }

    /// This store, refusing to grow past `limit` nodes. The limit is otherwise `u32::MAX`.
    ///
    #[doc = plain_example!()]
    /// use hfix::store::{Store, StoreError};
    ///
    /// let mut store = Store::new().with_limit(1);
    /// assert_eq!(store.insert(&Neg(Box::new(Num(1)))), Err(StoreError::Full { limit: 1 }));
    /// assert!(store.is_empty());
    /// ```
    #[must_use]
    pub fn with_limit(self, limit: u32) -> Self {
        Store { limit, ..self }
    }

    /// The number of nodes of every sort.
    pub fn len(&self) -> usize {
        self.arrays.len()
    }

    /// Whether there are no nodes.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether this store was made by [`interning`](Self::interning).
    pub fn is_interning(&self) -> bool {
        self.interner.is_some()
    }

    /// The id of every node in the order in which they were added, so children come first.
    ///
    #[doc = plain_example!()]
    /// let mut store = hfix::store::Store::new();
    /// let root = store.insert(&Neg(Box::new(Num(1)))).unwrap();
    /// assert_eq!(store.ids().last(), Some(root));
    /// ```
    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = Exists<H::Sorts, Ids<H>>> + ExactSizeIterator {
        // The limit keeps the length within 32 bits.
        (0..self.len() as u32).map(|position| self.id_at(position))
    }

    /// The term that `id` names.
    ///
    /// # Errors
    ///
    /// [`StoreError::ForeignId`] if another store made `id`.
    pub fn get<A: Sort<H::Sorts>>(&self, id: Id<H, A>) -> Result<Stored<'_, H, A>, StoreError> {
        if id.brand == self.brand {
            Ok(Stored { store: self, id })
        } else {
            Err(StoreError::ForeignId)
        }
    }

    /// Adds a copy of `tree`: an `HFix` term or a value of your own type.
    ///
    /// # Errors
    ///
    /// [`StoreError::Full`] if it does not fit. None of it is added then.
    pub fn insert<X: RootOf<H>>(&mut self, tree: &X) -> Result<Id<H, X::Sort>, StoreError>
    where
        H: Signature + HClone,
    {
        let root = X::Sort::pack::<Subtrees<'_, H>>(as_tree::<H, X>(tree));
        self.all_or_nothing(|step| {
            fold_looping::<H, X::Sort, _, _, Fallible<_>, ByHand>(&Linked, root, step, ())
        })
    }

    /// [`insert`](Self::insert), where a node that `tree` shares through `Rc`, `Arc` or `&` is
    /// copied once and stays shared.
    ///
    /// # Errors
    ///
    /// As for `insert`.
    ///
    /// ```
    /// use std::rc::Rc;
    ///
    /// #[derive(hfix::Recursive)]
    /// enum Expr { One, Add(Rc<Expr>, Rc<Expr>) }
    ///
    /// let tower = (0..64).fold(Rc::new(Expr::One), |e, _| Rc::new(Expr::Add(e.clone(), e)));
    /// let mut store = hfix::store::Store::new();
    /// store.insert_shared(&*tower).unwrap();
    /// assert_eq!(store.len(), 65);
    /// ```
    pub fn insert_shared<X: RootOf<H>>(&mut self, tree: &X) -> Result<Id<H, X::Sort>, StoreError>
    where
        H: Signature + HClone,
    {
        let root = || X::Sort::pack::<Subtrees<'_, H>>(as_tree::<H, X>(tree));
        self.all_or_nothing(|step| {
            fold_each_once::<OneType, H, X::Sort, _, _, Fallible<_>, ByHand>(&Linked, root, step)
        })
    }

    /// Adds one node of a tree of the type `X`, whose children are in this store. It clones nothing.
    ///
    /// # Errors
    ///
    /// Gives the node back if a child belongs to another store, or if this one is full.
    ///
    #[doc = group_example!()]
    /// let mut store = hfix::store::Store::<Ast>::new();
    /// let one = store.push::<Expr>(ExprOwned::Num(1))?;
    /// let print = store.push::<Stmt>(StmtOwned::Print(one))?;
    /// assert_eq!(store.get(print)?.to_tree(), Print(Num(1)));
    /// # Ok::<(), hfix::store::StoreError>(())
    /// ```
    pub fn push<X: TreeOf<H>>(
        &mut self,
        node: H::Node<Ids<H>, X::Sort>,
    ) -> Result<Id<H, X::Sort>, Refused<H::Node<Ids<H>, X::Sort>>>
    where
        H: Signature,
    {
        if let Some(error) = H::try_view::<Ids<H>, K<()>, X::Sort, _>(&node, &mut Own(self)).err() {
            return Err(Refused { error, node });
        }
        let node = H::hfmap::<Ids<H>, K<u32>, X::Sort>(node, &mut Unbrand);
        match self.undoing_on_failure(|store| store.append::<X::Sort>(node)) {
            Ok(position) => Ok(self.brand.id(position)),
            Err(node) => Err(Refused {
                error: self.full(),
                node: H::hfmap::<K<u32>, Ids<H>, X::Sort>(node, &mut self.brand),
            }),
        }
    }

    /// The position of `node`, or `node` again if there is no room. The caller vouches that each
    /// child is the position of a node of that child's sort.
    #[inline]
    pub(crate) fn append<A: Sort<H::Sorts>>(
        &mut self,
        node: Flat<H, A>,
    ) -> Result<u32, Flat<H, A>> {
        // The limit is checked last, as a full store still knows the nodes that it has.
        let position = self.arrays.push::<A>(node)?;
        let found = self.interner.as_mut().map(|interner| interner.find(&self.arrays, position));
        if let Some(Ok(earlier)) = found {
            self.arrays.pop::<A>();
            return Ok(earlier);
        }
        if position >= self.limit {
            return Err(self.arrays.pop::<A>());
        }
        if let (Some(interner), Some(Err(hash))) = (&mut self.interner, found) {
            interner.remember(hash, position);
        }
        Ok(position)
    }

    fn all_or_nothing<A>(
        &mut self,
        insert: impl FnOnce(Append<'_, H>) -> Result<u32, StoreError>,
    ) -> Result<Id<H, A>, StoreError> {
        let root = self.undoing_on_failure(|store| insert(Append(store)))?;
        Ok(self.brand.id(root))
    }

    /// Runs `add`, and takes back what it added if it fails or a payload panics.
    pub(crate) fn undoing_on_failure<T, E>(
        &mut self,
        add: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut undo = Undo { keep: self.len(), store: self };
        let added = add(undo.store)?;
        undo.keep = undo.store.len();
        Ok(added)
    }

    pub(crate) fn id_at(&self, position: u32) -> Exists<H::Sorts, Ids<H>> {
        self.arrays.at(position, (self.brand, position))
    }

    pub(crate) fn full(&self) -> StoreError {
        StoreError::Full { limit: self.limit }
    }
}

impl<H: HFoldable> Default for Store<H> {
    fn default() -> Self {
        Store::new()
    }
}

impl<H: HFoldable> fmt::Debug for Store<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Store")
            .field("len", &self.len())
            .field("limit", &self.limit)
            .field("interning", &self.is_interning())
            .finish()
    }
}

/// Takes back the nodes after the first `keep`, whose ids have not been given out.
struct Undo<'s, H: HFoldable> {
    store: &'s mut Store<H>,
    keep: usize,
}

impl<H: HFoldable> Drop for Undo<'_, H> {
    fn drop(&mut self) {
        if self.store.len() > self.keep {
            self.store.interner.iter_mut().for_each(|interner| interner.truncate(self.keep));
            self.store.arrays.truncate(self.keep);
        }
    }
}

struct Append<'s, H: HFoldable>(&'s mut Store<H>);

impl<'t, H: HClone + 't> Step<H, Fold<'t, Fallible<StoreError>>> for Append<'_, H> {
    type Carrier = K<u32>;

    #[inline]
    fn at_node<A: Sort<H::Sorts>>(
        &mut self,
        view: H::View<'t, K<u32>, A>,
    ) -> Result<u32, StoreError> {
        self.0.append::<A>(H::hclone::<K<u32>, A>(view)).map_err(|_| self.0.full())
    }
}

/// Checks that each child is in this store.
struct Own<'s, H: HFoldable>(&'s Store<H>);

impl<'t, H: HFoldable> TryNat<H::Sorts, Refs<'t, Ids<H>>, K<()>> for Own<'_, H> {
    type Error = StoreError;

    fn try_apply<A: Sort<H::Sorts>>(&mut self, id: &'t Id<H, A>) -> Result<(), StoreError> {
        self.0.get(*id).map(drop)
    }
}

struct Unbrand;

impl<H: HFoldable> Nat<H::Sorts, Ids<H>, K<u32>> for Unbrand {
    fn apply<A: Sort<H::Sorts>>(&mut self, id: Id<H, A>) -> u32 {
        id.position
    }
}

/// The id of the node at this position.
impl<'s, H: HFoldable + 's> OnNode<'s, H> for (Brand, u32) {
    type Out = Exists<H::Sorts, Ids<H>>;

    fn on<A: Sort<H::Sorts>>(&mut self, _: &'s Flat<H, A>) -> Self::Out {
        A::pack::<Ids<H>>(self.0.id(self.1))
    }
}
