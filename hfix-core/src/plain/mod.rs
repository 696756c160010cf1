//! What `#[derive(Recursive)]` and `group!` build on. None of it is public API.

#[allow(missing_debug_implementations)]
pub(crate) mod arity;
pub(crate) mod by_id;
pub(crate) mod columns;
pub(crate) mod deep;
pub(crate) mod group;
pub(crate) mod member;
mod pile;
pub(crate) mod probe;
pub(crate) mod single;
pub(crate) mod strict;
pub(crate) mod trees;
