//! The standard traits for one layer of a tree.
//!
//! `HFix` cannot ask that its node be `Clone`: the node holds `HFix`, and the bound would be
//! cyclic. These traits speak of a node without its children, and the core supplies the rest.

use core::cmp::Ordering;
use core::fmt::{self, Debug};
use core::hash::Hasher;

use super::hfoldable::HFoldable;
use crate::index::family::{Family, K};
use crate::index::sort::Sort;
use crate::layer::likeness::Comparing;

/// A view with nothing where its children were. It keeps the constructor, the payloads and the
/// number of children.
pub type Shell<'t, H, A> = <H as HFoldable>::View<'t, K<()>, A>;

/// Nodes whose payloads are all `Clone`. The derives implement this wherever that holds.
#[diagnostic::on_unimplemented(message = "a payload of `{Self}` is not `Clone`")]
pub trait HClone: HFoldable {
    /// A node with clones of the payloads that `view` borrows, and with its children.
    fn hclone<'t, R: Family<Self::Sorts>, A: Sort<Self::Sorts>>(
        view: Self::View<'t, R, A>,
    ) -> Self::Node<R, A>
    where
        Self: 't;
}

/// Nodes whose payloads are all `PartialEq`.
///
/// Indexed enums have this wherever it holds. Plain types need `#[hfix(derive(PartialEq))]`.
#[diagnostic::on_unimplemented(
    message = "the nodes of `{Self}` cannot be compared",
    note = "every payload must be `PartialEq`, and plain types need `#[hfix(derive(PartialEq))]`"
)]
pub trait HPartialEq: HFoldable {
    /// Whether two nodes are equal, their children aside.
    fn heq<'t, A: Sort<Self::Sorts>>(
        shell: &Shell<'t, Self, A>,
        other: &Shell<'t, Self, A>,
    ) -> bool
    where
        Self: 't;
}

/// Nodes whose payloads are all `Eq`.
///
/// Indexed enums have this wherever it holds. Plain types need `#[hfix(derive(Eq))]`.
#[diagnostic::on_unimplemented(
    message = "the nodes of `{Self}` are not `Eq`",
    note = "every payload must be `Eq`, and plain types need `#[hfix(derive(PartialEq, Eq))]`"
)]
pub trait HEq: HPartialEq {}

/// Nodes whose payloads are all `Ord`.
///
/// Indexed enums have this wherever it holds. Plain types need `#[hfix(derive(Ord))]`.
#[diagnostic::on_unimplemented(
    message = "the nodes of `{Self}` have no order",
    note = "every payload must be `Ord`, and plain types need `#[hfix(derive(PartialEq, Eq, PartialOrd, Ord))]`"
)]
pub trait HOrd: HEq {
    /// Orders two nodes, their children aside.
    fn hcmp<'t, A: Sort<Self::Sorts>>(
        shell: &Shell<'t, Self, A>,
        other: &Shell<'t, Self, A>,
    ) -> Ordering
    where
        Self: 't;
}

/// Nodes whose payloads are all `Hash`.
///
/// Indexed enums have this wherever it holds. Plain types need `#[hfix(derive(Hash))]`.
#[diagnostic::on_unimplemented(
    message = "the nodes of `{Self}` cannot be hashed",
    note = "every payload must be `Hash`, and plain types need `#[hfix(derive(Hash))]`"
)]
pub trait HHash: HFoldable {
    /// Hashes a node, its children aside.
    fn hhash<'t, A: Sort<Self::Sorts>>(shell: &Shell<'t, Self, A>, state: &mut impl Hasher)
    where
        Self: 't;
}

/// Nodes whose payloads are all `Debug`. The derives implement this wherever that holds.
#[diagnostic::on_unimplemented(message = "a payload of `{Self}` is not `Debug`")]
pub trait HDebug: HFoldable {
    /// Prints a node as `#[derive(Debug)]` would.
    fn hdebug<'t, A: Sort<Self::Sorts>>(
        view: &Self::View<'t, K<&'t dyn Debug>, A>,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result
    where
        Self: 't;
}

/// Nodes whose payloads all have the standard trait `C`, but for those that are ignored. The derives
/// implement this.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "the nodes of `{Self}` cannot be compared or hashed",
    note = "every payload must be ignored or have the trait, and plain types need it in `#[hfix(derive(PartialEq, Eq, Hash))]`, which a group can give all its members",
    note = "an ignored type cannot be left out inside a key, a set, a `HashMap` or another crate's type; put `#[hfix(ignore)]` on such a field"
)]
pub trait HAlike<C, const WITHOUT_NAMES: bool = false>: HFoldable {
    fn halike<'t, A: Sort<Self::Sorts>>(
        shell: &Shell<'t, Self, A>,
        other: &Shell<'t, Self, A>,
        comparing: &mut Comparing<'_>,
    ) -> bool
    where
        Self: 't;
}
