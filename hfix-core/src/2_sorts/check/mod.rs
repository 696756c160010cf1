//! What the compiler is asked, to make sure that no payload hides a child. None of it is public API.

pub(crate) mod payloads;
pub(crate) mod probe;
mod standard;
pub(crate) mod unknown;
