//! rustc reports a faulty step at the argument, and again at the call, whose type names the
//! carrier. It remembers where it first worked a type out, and merges equal errors at one place. So
//! these bounds make it work the carrier out at the argument.

use core::ops::DerefMut;

use super::{Scheme, Step};
use crate::functor::hfunctor::HFunctor;
use crate::index::class::CloneFamily;

/// Has the compiler report a missing case once. Every [`Step`] has it, so callers never write it.
pub trait ReportedOnce<H, S, M, Via> {}

impl<H: HFunctor, S: Scheme<H>, M, Via, T: Step<H, S, Via>> ReportedOnce<H, S, M, Via> for T
where
    T::Carrier: Sized,
    M: OnceInferred<T, H, S, Via>,
{
}

/// A [`Step`] whose results are `Clone` at every sort. Generic code may write
/// `Step<.., Carrier: CloneFamily<..>>` instead, which reports a missing case twice.
pub trait ClonesResults<H: HFunctor, S: Scheme<H>, M, Via>:
    Step<H, S, Via, Carrier: CloneFamily<H::Sorts>>
{
}

impl<H: HFunctor, S: Scheme<H>, M, Via, T> ClonesResults<H, S, M, Via> for T where
    T: Step<H, S, Via, Carrier: CloneFamily<H::Sorts>> + ReportedOnce<H, S, M, Via>
{
}

/// The carrier is worked out anew when the outcome `Self` is known, and this waits for that.
pub trait OnceInferred<T, H, S, Via> {}

impl<H: HFunctor, S: Scheme<H>, M, Via, T: Step<H, S, Via>> OnceInferred<T, H, S, Via> for M where
    T::Carrier: Sized
{
}

/// With a bound on `T` itself, rustc would report a faulty `&mut step` at `step` as well.
pub trait PointsToStep<H: HFunctor, S: Scheme<H>, Via, C>:
    DerefMut<Target: Step<H, S, Via, Carrier = C>>
{
}

impl<H: HFunctor, S: Scheme<H>, Via, C, P> PointsToStep<H, S, Via, C> for P where
    P: DerefMut<Target: Step<H, S, Via, Carrier = C>>
{
}
