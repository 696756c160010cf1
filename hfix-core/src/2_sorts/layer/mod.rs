//! What generated code calls to reach the children in one field. None of it is public API.

pub(crate) mod abilities;
pub(crate) mod debug;
pub(crate) mod fields;
pub(crate) mod keys;
pub(crate) mod layout;
pub(crate) mod likeness;
