//! Terms and stores in any [serde] format. This module needs the feature `serde`.
//!
//! | Form | For | Depth | Sharing |
//! |---|---|---|---|
//! | [`nested`] | `HFix`, annotated terms and `AnyTerm`, as their `Serialize` and `Deserialize` | 512 | none |
//! | [`flat`] | any tree on request, and a `Store` as its `Serialize` and `Deserialize` | any | kept |
//!
#![doc = typed_example!()]
//! let text = serde_json::to_string(&ExprSig::is_zero(ExprSig::int(1)))?;
//! assert_eq!(text, r#"{"IsZero":{"Int":1}}"#);
//! assert!(serde_json::from_str::<Expr<bool>>(&text).is_ok());
//! assert!(serde_json::from_str::<Expr<i64>>(&text).is_err());
//! # Ok::<(), serde_json::Error>(())
//! ```

mod annotated;
pub mod deep;
mod error;
pub mod flat;
#[allow(missing_docs, missing_debug_implementations)]
pub(crate) mod layer;
pub mod nested;
mod root;

use serde::{Deserializer, Serializer};

pub use error::{Problem, ReadError};
pub use root::Root;

use crate::functor::hfoldable::{HFoldable, Views};
use crate::functor::hfunctor::{HFunctor, Nodes};
use crate::index::sort::Sort;
use layer::{Reader, Reads, Writes};

/// Nodes whose payloads are all `Serialize`. The derives implement this wherever that holds.
#[diagnostic::on_unimplemented(message = "a payload of `{Self}` is not `Serialize`")]
pub trait HSerialize: HFoldable {
    #[doc(hidden)]
    fn hserialize<'t, R: Writes<Self::Sorts>, A: Sort<Self::Sorts>, S: Serializer>(
        view: &Self::View<'t, R, A>,
        serializer: S,
    ) -> Result<S::Ok, S::Error>
    where
        Self: 't;
}

/// Nodes whose payloads are all `Deserialize`, and whose maps of children have keys that are
/// `Ord`. The derives implement this wherever that holds.
#[diagnostic::on_unimplemented(
    message = "a payload of `{Self}` is not `Deserialize`",
    note = "the keys of a map of children must also be `Ord`"
)]
pub trait HDeserialize<'de>: HFunctor {
    #[doc(hidden)]
    fn hdeserialize<R: Reads<'de, Self::Sorts>, A: Sort<Self::Sorts>, D: Deserializer<'de>>(
        input: (&Reader, D),
    ) -> Result<Self::Node<R, A>, D::Error>;
}

impl<'t, H: HSerialize, R: Writes<H::Sorts>> Writes<H::Sorts> for Views<'t, H, R> {
    fn write<A: Sort<H::Sorts>, S: Serializer>(
        view: &H::View<'t, R, A>,
        out: S,
    ) -> Result<S::Ok, S::Error> {
        H::hserialize::<R, A, S>(view, out)
    }
}

impl<'de, H: HDeserialize<'de>, R: Reads<'de, H::Sorts>> Reads<'de, H::Sorts> for Nodes<H, R> {
    fn read<A: Sort<H::Sorts>, D: Deserializer<'de>>(
        reader: &Reader,
        input: D,
    ) -> Result<H::Node<R, A>, D::Error> {
        H::hdeserialize::<R, A, D>((reader, input))
    }
}
