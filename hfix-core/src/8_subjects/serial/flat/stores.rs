//! A store in the flat form.

use alloc::vec::Vec;

use serde::ser::SerializeSeq;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::read::{Listing, Positions, error};
use super::write::{NodeList, write_all};
use crate::functor::hfoldable::HFoldable;
use crate::index::family::{K, Refs};
use crate::index::nat::Nat;
use crate::index::sort::{Exists, Sort, Sorts};
use crate::serial::{HDeserialize, HSerialize, Problem, ReadError};
use crate::store::arrays::{Flat, OnNode};
use crate::store::{Id, Ids, Store, StoreError};

/// Every node of `store`, and the ids that [`read_into`] is to give back.
///
/// # Errors
///
/// [`StoreError::ForeignId`] if another store made one of `roots`.
///
#[doc = plain_example!()]
/// use hfix::serial::flat;
/// use hfix::store::Store;
///
/// let mut store = Store::<Expr>::new();
/// let one = store.push::<Expr>(ExprOwned::Num(1))?;
/// let sum = store.push::<Expr>(ExprOwned::Sum(vec![one, one]))?;
/// let text = serde_json::to_string(&flat::of_store(&store, [sum])?)?;
///
/// let mut other = Store::<Expr>::new();
/// let roots = flat::read_into(&mut other, &mut serde_json::Deserializer::from_str(&text))?;
/// assert_eq!(other.len(), 2);
/// assert_eq!(other.get(roots[0])?.to_tree(), Sum(vec![Num(1), Num(1)]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn of_store<H: HSerialize>(
    store: &Store<H>,
    roots: impl IntoIterator<Item = Exists<H::Sorts, Ids<H>>>,
) -> Result<impl Serialize, StoreError> {
    OfStore::new(store, roots)
}

/// Adds the nodes to `store`, and returns the ids of the roots. A store that interns does so
/// here too. After an error the store is as it was. See [`of_store`] for an example.
///
/// A few nodes can share their way to a term of any size. Fold a term from untrusted data with
/// [`fold_memo`](crate::store::Stored::fold_memo).
pub fn read_into<'de, H: HFoldable + HDeserialize<'de>, D: Deserializer<'de>>(
    store: &mut Store<H>,
    deserializer: D,
) -> Result<Vec<Exists<H::Sorts, Ids<H>>>, ReadError<D::Error>> {
    Listing::<H>::read(deserializer)?.add_to(store)
}

/// The flat form, with no roots.
impl<H: HSerialize> Serialize for Store<H> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        of_store(self, []).map_err(serde::ser::Error::custom)?.serialize(serializer)
    }
}

/// A new store that does not intern. Its [`ids`](Store::ids) are in the order that was written.
impl<'de, H: HFoldable + HDeserialize<'de>> Deserialize<'de> for Store<H> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut store = Store::new();
        read_into(&mut store, deserializer).map_err(ReadError::into_format)?;
        Ok(store)
    }
}

impl<H: HFoldable> Listing<H> {
    fn add_to<E>(
        self,
        store: &mut Store<H>,
    ) -> Result<Vec<Exists<H::Sorts, Ids<H>>>, ReadError<E>> {
        let positions = store.undoing_on_failure(|store| {
            let mut added = Added { store, positions: Vec::with_capacity(self.nodes.len()) };
            for (index, node) in self.nodes.into_iter().enumerate() {
                if !H::Sorts::open::<Positions<H>, bool>(node, &mut added) {
                    return Err(error(Problem::Store(added.store.full()), "nodes", index));
                }
            }
            Ok(added.positions)
        })?;
        store.note_read(positions.iter().copied().zip(self.weights));
        Ok(self.roots.iter().map(|root| store.id_at(positions[*root as usize])).collect())
    }
}

struct Added<'s, H: HFoldable> {
    store: &'s mut Store<H>,
    /// Where the store put each node.
    positions: Vec<u32>,
}

/// Whether there was room.
impl<H: HFoldable> Nat<H::Sorts, Positions<H>, K<bool>> for Added<'_, H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, node: Flat<H, A>) -> bool {
        let node =
            H::hfmap::<K<u32>, K<u32>, A>(node, &mut |child: u32| self.positions[child as usize]);
        self.store.append::<A>(node).map(|position| self.positions.push(position)).is_ok()
    }
}

struct OfStore<'s, H: HSerialize> {
    store: &'s Store<H>,
    roots: Vec<u64>,
}

impl<'s, H: HSerialize> OfStore<'s, H> {
    fn new(
        store: &'s Store<H>,
        roots: impl IntoIterator<Item = Exists<H::Sorts, Ids<H>>>,
    ) -> Result<Self, StoreError> {
        let mut all = OfStore { store, roots: Vec::new() };
        roots.into_iter().try_for_each(|root| H::Sorts::open::<Ids<H>, _>(root, &mut all))?;
        Ok(all)
    }
}

impl<H: HSerialize> Nat<H::Sorts, Ids<H>, K<Result<(), StoreError>>> for OfStore<'_, H> {
    fn apply<A: Sort<H::Sorts>>(&mut self, root: Id<H, A>) -> Result<(), StoreError> {
        self.store.get(root).map(|_| self.roots.push(root.position.into()))
    }
}

impl<H: HSerialize> Serialize for OfStore<'_, H> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        write_all(StoreNodes(self.store), &self.roots, out)
    }
}

struct StoreNodes<'s, H: HSerialize>(&'s Store<H>);

impl<H: HSerialize> Serialize for StoreNodes<'_, H> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut list = NodeList { out: out.serialize_seq(Some(self.0.len()))?, len: 0 };
        while (list.len as usize) < self.0.len() {
            self.0.arrays.at(list.len, &mut list)?;
        }
        list.out.end()
    }
}

impl<'s, H: HSerialize + 's, Seq: SerializeSeq> OnNode<'s, H> for &mut NodeList<Seq> {
    type Out = Result<u32, Seq::Error>;

    fn on<A: Sort<H::Sorts>>(&mut self, node: &'s Flat<H, A>) -> Self::Out {
        self.push::<H, A>(H::view::<K<u32>, K<u32>, A>(node, &mut CopyPosition))
    }
}

struct CopyPosition;

impl<'s, U: Sorts + 's> Nat<U, Refs<'s, K<u32>>, K<u32>> for CopyPosition {
    fn apply<A: Sort<U>>(&mut self, position: &'s u32) -> u32 {
        *position
    }
}
