//! What `#[derive(Recursive)]` and `group!` build on. None of it is public API.

#[allow(missing_debug_implementations)]
pub(crate) mod arity;
pub(crate) mod by_id;
pub(crate) mod columns;
pub(crate) mod deep;
pub(crate) mod group;
pub(crate) mod member;
pub(crate) mod payloads;
pub(crate) mod pile;
pub(crate) mod probe;
pub(crate) mod single;
mod standard;
pub(crate) mod trees;
pub(crate) mod unknown;
