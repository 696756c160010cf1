//! Type indices: sorts, the families indexed by them, and the maps between families.

#[allow(missing_docs)]
pub(crate) mod at_sort;
#[allow(missing_docs)]
pub(crate) mod class;
pub(crate) mod family;
pub(crate) mod fan_out;
pub(crate) mod nat;
pub(crate) mod of_sort;
#[allow(missing_docs)]
pub(crate) mod position;
pub(crate) mod same;
pub(crate) mod sort;
#[allow(missing_docs)]
pub(crate) mod table;
pub(crate) mod tag;
pub(crate) mod with;
