//! What `#[derive(Recursive)]` and `group!` build on. None of it is public API.

#[allow(missing_debug_implementations)]
pub(crate) mod arity;
pub(crate) mod by_id;
pub(crate) mod columns;
pub(crate) mod group;
