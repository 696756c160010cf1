//! The standard traits at any depth: for plain types that ask, and for every term.

#[allow(missing_docs)]
pub(crate) mod plain;
mod terms;
