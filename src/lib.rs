//! Recursion schemes for higher-order functors.
#![no_std]
#![forbid(unsafe_code)]

pub use hfix_core::*;
