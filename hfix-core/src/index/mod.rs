//! Type indices: sorts, the families indexed by them, and the maps between families.

#[allow(missing_docs)]
pub(crate) mod class;
pub(crate) mod family;
pub(crate) mod held;
pub(crate) mod nat;
#[allow(missing_docs)]
pub(crate) mod position;
pub(crate) mod same;
pub(crate) mod sort;
pub(crate) mod tag;
