//! The form that lists nodes, children first, and names each child by its position in the list.
//!
//! It works at any depth and keeps the sharing of a [`Store`]. Trees and stores use one form, so
//! either can read what the other wrote, but a tree refuses a node that is shared.
//!
//! On a field that holds a tree or an `AnyTerm`, write `#[serde(with = "hfix::serial::flat")]`.

mod read;
mod write;

use alloc::vec::Vec;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::layer::{Layout, Style};
use super::root::Root;
use super::{HDeserialize, HSerialize, ReadError};
use crate::functor::hfoldable::HFoldable;
use crate::functor::signature::{Buildable, Signature};
use crate::index::sort::Exists;
use crate::store::{Ids, Store, StoreError};
use read::Listing;

/// The version that is written. Every later release will read it.
pub const VERSION: u32 = 1;

/// The names are in alphabetical order, so a format that sorts keys still gives the version first.
const LAYOUT: &Layout = &Layout {
    name: "Flat",
    is_enum: false,
    constructors: &["Flat"],
    styles: &[Style::Named(&["hfix_version", "nodes", "roots"])],
};

/// A tree or an `AnyTerm`, to be written in the flat form.
///
#[doc = plain_example!()]
/// let text = serde_json::to_string(&hfix::serial::flat::of(&Neg(Box::new(Num(7)))))?;
/// let nodes = r#"[{"Expr":{"Num":7}},{"Expr":{"Neg":0}}]"#;
/// assert_eq!(text, format!(r#"{{"hfix_version":1,"nodes":{nodes},"roots":[1]}}"#));
/// # Ok::<(), serde_json::Error>(())
/// ```
pub fn of<X: Root<H, Via>, H: Signature + HSerialize, Via>(tree: &X) -> impl Serialize + Copy {
    write::OfTree::<X, H, Via>::new(tree)
}

/// Reads a tree or an `AnyTerm`. The data must have one root, and no shared node.
///
#[doc = plain_example!()]
/// let text = r#"{"hfix_version":1,"nodes":[{"Expr":{"Num":7}}],"roots":[0]}"#;
/// let mut json = serde_json::Deserializer::from_str(text);
/// let expr: Expr = hfix::serial::flat::read(&mut json)?;
/// json.end()?;
/// assert_eq!(expr, Num(7));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read<'de, X, H, Via, D>(deserializer: D) -> Result<X, ReadError<D::Error>>
where
    X: Root<H, Via>,
    H: Buildable + HDeserialize<'de>,
    D: Deserializer<'de>,
{
    Listing::<H>::read(deserializer)?.into_tree()
}

/// [`of`], for `#[serde(with = "hfix::serial::flat")]`.
pub fn serialize<X, H, Via, S>(tree: &X, serializer: S) -> Result<S::Ok, S::Error>
where
    X: Root<H, Via>,
    H: Signature + HSerialize,
    S: Serializer,
{
    of(tree).serialize(serializer)
}

/// [`read()`], for `#[serde(with = "hfix::serial::flat")]`.
pub fn deserialize<'de, X, H, Via, D>(deserializer: D) -> Result<X, D::Error>
where
    X: Root<H, Via>,
    H: Buildable + HDeserialize<'de>,
    D: Deserializer<'de>,
{
    read(deserializer).map_err(ReadError::into_format)
}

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
    write::OfStore::new(store, roots)
}

/// Adds the nodes to `store`, and returns the ids of the roots. A store that interns does so
/// here too. After an error the store is as it was. See [`of_store`] for an example.
///
/// A few nodes can share their way to a term of any size. Fold a term from untrusted data with
/// [`fold_memo`](crate::store::Stored::fold_memo), or count it that way before you copy it out.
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
