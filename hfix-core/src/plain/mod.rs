//! What the derives build on. None of it is public API.

pub(crate) mod at_sort;
pub(crate) mod deep;
pub(crate) mod exists;
pub(crate) mod member;
pub(crate) mod probe;
pub(crate) mod shape;
pub(crate) mod single;
pub(crate) mod source;
pub(crate) mod trees;
