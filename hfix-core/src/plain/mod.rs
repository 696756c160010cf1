//! What the derives build on. None of it is public API.

pub(crate) mod exists;
pub(crate) mod member;
pub(crate) mod probe;
pub(crate) mod shape;
pub(crate) mod source;
