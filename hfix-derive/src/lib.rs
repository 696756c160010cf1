//! The macros behind `hfix`.
#![forbid(unsafe_code)]
