//! Type indices: sorts, the families indexed by them, and the maps between families.

#[allow(missing_docs)]
pub(crate) mod at_sort;
#[allow(missing_docs)]
pub(crate) mod class;
pub(crate) mod family;
pub(crate) mod held;
#[allow(missing_docs)]
pub(crate) mod member;
pub(crate) mod nat;
pub(crate) mod plain;
#[allow(missing_docs)]
pub(crate) mod position;
pub(crate) mod same;
#[allow(missing_docs)]
pub(crate) mod single;
pub(crate) mod sort;
pub(crate) mod tag;
