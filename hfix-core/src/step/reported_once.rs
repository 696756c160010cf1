//! rustc reports a faulty step at the argument, and again at the call, whose type names the
//! carrier. It remembers where it first worked a type out, and merges equal errors at one place. So
//! these bounds make it work the carrier out at the argument.

use super::{Scheme, Step};
use crate::functor::hfunctor::HFunctor;

/// Has the compiler report a missing case once. Every [`Step`] has it, so callers never write it.
#[doc(hidden)]
pub trait ReportedOnce<H, S, M, Via> {}

impl<H: HFunctor, S: Scheme<H>, M, Via, T: Step<H, S, Via>> ReportedOnce<H, S, M, Via> for T
where
    T::Carrier: Sized,
    M: OnceInferred<T, H, S, Via>,
{
}

/// The carrier is worked out anew when the outcome `Self` is known, and this waits for that.
pub trait OnceInferred<T, H, S, Via> {}

impl<H: HFunctor, S: Scheme<H>, M, Via, T: Step<H, S, Via>> OnceInferred<T, H, S, Via> for M where
    T::Carrier: Sized
{
}
