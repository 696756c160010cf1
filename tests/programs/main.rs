//! The examples on plain types.

mod compiling;
mod interpreting;
