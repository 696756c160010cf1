use core::convert::Infallible;

use super::family::{Family, K};
use super::sort::{Sort, Sorts};

/// A function from `F` to `G` that works at every sort and keeps the sort.
///
/// A closure cannot be generic over the sort, so this is a trait. Between constant families there
/// is nothing to be generic about, and any `FnMut(X) -> Y` is a `Nat<U, K<X>, K<Y>>`.
///
#[doc = typed_example!()]
/// struct Wrap;
/// impl Nat<Ty, I, Option<I>> for Wrap {
///     fn apply<A: Sort<Ty>>(&mut self, value: A) -> Option<A> {
///         Some(value)
///     }
/// }
///
/// let node = ExprF::<I, i64>::Add(Is::NEW, 1, 2);
/// assert!(matches!(ExprSig::hfmap(node, &mut Wrap), ExprF::Add(_, Some(1), Some(2))));
/// ```
#[doc(alias = "NaturalTransformation")]
pub trait Nat<U: Sorts, F: Family<U>, G: Family<U>> {
    /// The function at the sort `A`.
    fn apply<A: Sort<U>>(&mut self, value: F::At<A>) -> G::At<A>;
}

impl<U: Sorts, X, Y, Function: FnMut(X) -> Y> Nat<U, K<X>, K<Y>> for Function {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, value: X) -> Y {
        self(value)
    }
}

/// A [`Nat`] that can fail. Any `FnMut(X) -> Result<Y, E>` is one from `K<X>` to `K<Y>`.
pub trait TryNat<U: Sorts, F: Family<U>, G: Family<U>> {
    /// What a failure returns.
    type Error;

    /// The function at the sort `A`.
    fn try_apply<A: Sort<U>>(&mut self, value: F::At<A>) -> Result<G::At<A>, Self::Error>;

    /// Called as a list of children is borrowed.
    #[doc(hidden)]
    #[inline]
    fn before_list(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Ends the arm of a constructor of another sort, so that the rest of that arm is not compiled.
    #[doc(hidden)]
    #[inline]
    fn at_impossible_node(&mut self) -> Self::Error {
        unreachable!("a node holds a proof of its sort")
    }
}

impl<U: Sorts, X, Y, E, Function: FnMut(X) -> Result<Y, E>> TryNat<U, K<X>, K<Y>> for Function {
    type Error = E;

    #[inline]
    fn try_apply<A: Sort<U>>(&mut self, value: X) -> Result<Y, E> {
        self(value)
    }
}

/// A [`Nat`] where a [`TryNat`] is wanted.
pub(crate) struct NeverFails<'n, N>(pub &'n mut N);

impl<U: Sorts, F: Family<U>, G: Family<U>, N: Nat<U, F, G>> TryNat<U, F, G> for NeverFails<'_, N> {
    type Error = Infallible;

    #[inline]
    fn try_apply<A: Sort<U>>(&mut self, value: F::At<A>) -> Result<G::At<A>, Infallible> {
        Ok(self.0.apply::<A>(value))
    }
}

#[inline]
pub(crate) fn never_failed<T>(result: Result<T, Infallible>) -> T {
    let Ok(value) = result;
    value
}

/// The [`Nat`] that changes nothing.
pub(crate) struct Keep;

impl<U: Sorts, F: Family<U>> Nat<U, F, F> for Keep {
    #[inline]
    fn apply<A: Sort<U>>(&mut self, value: F::At<A>) -> F::At<A> {
        value
    }
}
