//! One layer of a tree: how to map it, look at it and compare it, and how layers tie into trees.

pub(crate) mod any_tree;
#[allow(missing_docs)]
pub(crate) mod graph;
pub(crate) mod hfoldable;
pub(crate) mod hfunctor;
pub(crate) mod higher_order;
#[allow(missing_docs)]
pub(crate) mod parameter;
#[allow(missing_docs)]
pub(crate) mod route;
pub(crate) mod signature;
pub(crate) mod summary;
