//! The stages of the example, as they are written without hfix.

pub mod convert;
pub mod desugar;
pub mod infer;
pub mod resolve;
