//! The ways a run can fail.

use alloc::string::String;

use derive_more::{Display, Error};

/// Why a term has no value.
///
/// ```
/// # use hfix::tagless::*;
/// assert_eq!(Eval::neg(&Eval::int(i64::MIN)).run(), Err(EvalError::Overflow));
/// assert_eq!(Eval::fix(|n| Eval::neg(&n)).run(), Err(EvalError::Cycle));
/// ```
#[derive(Clone, Debug, Display, Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum EvalError {
    /// The result of an integer operation does not fit in an `i64`.
    #[display("integer overflow")]
    Overflow,
    /// A recursive binding needs its own value.
    #[display("a recursive binding needs its own value")]
    Cycle,
    /// A variable was used after the run that bound it had ended. That takes a binder with a side
    /// effect, or a value cloned out of an [`Evaluated`](super::Evaluated) that has been dropped.
    #[display("a variable outlived the run that bound it")]
    OutOfScope,
    /// An operation defined outside this library failed, with this message.
    #[display("{_0}")]
    Custom(#[error(not(source))] String),
}
