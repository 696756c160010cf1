use core::convert::{Infallible, identity};
use core::marker::PhantomData;

use crate::index::nat::never_failed;

/// Whether a step can fail: [`Total`] or [`Fallible`]. A scheme returns as its step does.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say whether a step can fail",
    note = "write `Fallible<E>` here, or nothing; a scheme such as `Lazy` goes to a trait whose name ends in `Step`"
)]
pub trait Outcome: Sized {
    /// How a `T` is returned.
    type Of<T>;

    /// What a failure returns.
    type Error;

    #[doc(hidden)]
    fn into_result<T>(outcome: Self::Of<T>) -> Result<T, Self::Error>;

    #[doc(hidden)]
    fn from_result<T>(result: Result<T, Self::Error>) -> Self::Of<T>;
}

/// The step cannot fail, and returns its value as it is.
#[derive(Debug)]
pub enum Total {}

impl Outcome for Total {
    type Of<T> = T;
    type Error = Infallible;

    #[inline]
    fn into_result<T>(value: T) -> Result<T, Infallible> {
        Ok(value)
    }

    #[inline]
    fn from_result<T>(result: Result<T, Infallible>) -> T {
        never_failed(result)
    }
}

/// The step returns `Result<_, E>`. The scheme stops at the first error and returns it.
#[derive(Debug)]
pub struct Fallible<E>(PhantomData<E>);

impl<E> Outcome for Fallible<E> {
    type Of<T> = Result<T, E>;
    type Error = E;

    #[inline]
    fn into_result<T>(result: Result<T, E>) -> Result<T, E> {
        result
    }

    #[inline]
    fn from_result<T>(result: Result<T, E>) -> Result<T, E> {
        result
    }
}

/// The outcome of two steps in one pass: fallible if either is. Their errors must be one type.
#[diagnostic::on_unimplemented(
    message = "two steps in one pass must fail with the same error type"
)]
#[doc(hidden)]
pub trait Joint<Other: Outcome>: Outcome {
    /// The outcome of the pass.
    type Both: Outcome;

    #[doc(hidden)]
    fn first<T>(outcome: Self::Of<T>) -> Result<T, <Self::Both as Outcome>::Error>;

    #[doc(hidden)]
    fn second<T>(outcome: Other::Of<T>) -> Result<T, <Self::Both as Outcome>::Error>;
}

macro_rules! joint {
    ([$($e:ident)?] $a:ty: $first:ident, $b:ty: $second:ident => $both:ty) => {
        impl$(<$e>)? Joint<$b> for $a {
            type Both = $both;

            #[inline]
            fn first<T>(outcome: Self::Of<T>) -> Result<T, <$both as Outcome>::Error> {
                $first(outcome)
            }

            #[inline]
            fn second<T>(outcome: <$b as Outcome>::Of<T>) -> Result<T, <$both as Outcome>::Error> {
                $second(outcome)
            }
        }
    };
}

joint!([] Total: Ok, Total: Ok => Total);
joint!([E] Total: Ok, Fallible<E>: identity => Fallible<E>);
joint!([E] Fallible<E>: identity, Total: Ok => Fallible<E>);
joint!([E] Fallible<E>: identity, Fallible<E>: identity => Fallible<E>);
