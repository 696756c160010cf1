//! The standard traits of [`HFix`](crate::HFix), and the terms built on it.

pub(crate) mod annotated;
pub(crate) mod any_term;
pub(crate) mod holes;
