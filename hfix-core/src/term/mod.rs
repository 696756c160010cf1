//! `HFix`, which ties any signature into trees, and the terms built on it.

pub(crate) mod annotated;
pub(crate) mod any_term;
pub(crate) mod fix;
pub(crate) mod holes;
pub(crate) mod std_traits;
pub(crate) mod unlink;
