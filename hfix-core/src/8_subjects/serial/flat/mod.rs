//! The form that lists nodes, children first, and names each child by its position in the list.
//!
//! It works at any depth and keeps the sharing of a [`Store`](crate::store::Store). Trees and stores use one form, so
//! either can read what the other wrote, but a tree refuses a node that is shared.
//!
//! On a field that holds a tree or an `AnyTerm`, write `#[serde(with = "hfix::serial::flat")]`.

mod read;
#[cfg(target_has_atomic = "ptr")]
mod stores;
mod write;

use serde::{Deserializer, Serialize, Serializer};

use super::layer::{Layout, Style};
use super::root::Root;
use super::{HDeserialize, HSerialize, ReadError};
use crate::functor::signature::{Buildable, Signature};
use crate::stack::DROPPABLE_DEPTH;
use read::Listing;
#[cfg(target_has_atomic = "ptr")]
pub use stores::{of_store, read_into};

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
/// Rust's own drop of a deep tree would abort the process. So a plain tree of more than 8,192 levels is
/// [refused](super::Problem::TooDeepToDrop), unless `#[hfix(deep(Drop))]` guards it. See [`read_up_to`].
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
    read_up_to(DROPPABLE_DEPTH, deserializer)
}

/// [`read()`], with another limit on the `depth` of a plain tree. Give a deep one to
/// [`dismantle`](crate::dismantle) in the end.
pub fn read_up_to<'de, X, H, Via, D>(
    depth: usize,
    deserializer: D,
) -> Result<X, ReadError<D::Error>>
where
    X: Root<H, Via>,
    H: Buildable + HDeserialize<'de>,
    D: Deserializer<'de>,
{
    Listing::<H>::read(deserializer)?.into_tree(depth)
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
