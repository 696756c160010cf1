//! The recursions that schemes and terms are built on.

pub(crate) mod bottom_up;
pub(crate) mod build;
pub(crate) mod next;
pub(crate) mod refold;
