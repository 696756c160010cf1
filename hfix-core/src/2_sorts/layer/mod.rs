//! What generated code calls to reach the children in one field. None of it is public API.

pub(crate) mod debug;
pub(crate) mod fields;
