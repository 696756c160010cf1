use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::erased::convert;
use super::term::{Term, Untyped};
use super::value::Value;
use crate::index::family::{I, K};

/// A type for each [`Value`]: the [`Family`](crate::Family) of a language whose sorts are not listed.
///
/// [`I`], [`K<T>`], [`Compiled`](super::Compiled) and [`Terms`] are such families, and so are pairs, `Option`,
/// `Vec` and `Result` of them. One of your own says how a result is moved to another name for its sort:
///
/// ```
/// use hfix::open::{Cast, OpenFamily, Value};
///
/// struct PerRow;
/// impl OpenFamily for PerRow {
///     type At<A: Value> = Box<dyn Fn(usize) -> A>;
///
///     fn cast<A: Value, B: Value>(cell: Self::At<A>, cast: Cast<A, B>) -> Self::At<B> {
///         Box::new(move |row| cast.value(cell(row)))
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give a type for each `Value`",
    note = "write `K<{Self}>` for this type at every sort, or `I` for the sort itself"
)]
pub trait OpenFamily {
    /// The type at the sort `A`.
    type At<A: Value>;

    /// The same at `B`, which is that sort with more or less of it hidden.
    fn cast<A: Value, B: Value>(value: Self::At<A>, cast: Cast<A, B>) -> Self::At<B>;
}

/// Says that `A` and `B` stand for one sort. Only hfix makes one.
pub struct Cast<A, B>(PhantomData<fn(A) -> B>);

impl<A: Value, B: Value> Cast<A, B> {
    pub(super) const TRUSTED: Self = Cast(PhantomData);

    /// The same value at `B`.
    #[inline]
    pub fn value(self, value: A) -> B {
        convert(value)
    }

    /// The cast back, as the argument of a function needs.
    #[inline]
    pub fn flip(self) -> Cast<B, A> {
        Cast::TRUSTED
    }
}

impl<A, B> Clone for Cast<A, B> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A, B> Copy for Cast<A, B> {}

impl<A, B> fmt::Debug for Cast<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad("Cast")
    }
}

/// The family of the terms whose untyped nodes are `N`, as in `Terms<ExprNode>`.
#[derive(Debug)]
pub struct Terms<N>(PhantomData<N>);

macro_rules! families {
    ($([$($generics:tt)*] $family:ty => $at:ty, |$value:pat_param, $cast:pat_param| $body:expr;)*) => {$(
        impl<$($generics)*> OpenFamily for $family {
            type At<A: Value> = $at;

            #[inline]
            fn cast<A: Value, B: Value>($value: $at, $cast: Cast<A, B>) -> Self::At<B> {
                $body
            }
        }
    )*};
}

families! {
    [] I => A, |value, cast| cast.value(value);
    [T] K<T> => T, |value, _| value;
    [N: Untyped] Terms<N> => Term<N, A>, |term, _| term.at();
    [F: OpenFamily, G: OpenFamily] (F, G) => (F::At<A>, G::At<A>), |(f, g), cast| (F::cast(f, cast), G::cast(g, cast));
    [F: OpenFamily] Option<F> => Option<F::At<A>>, |option, cast| option.map(|value| F::cast(value, cast));
    [F: OpenFamily] Vec<F> => Vec<F::At<A>>, |all, cast| all.into_iter().map(|value| F::cast(value, cast)).collect();
    [F: OpenFamily, E] Result<F, E> => Result<F::At<A>, E>, |result, cast| result.map(|value| F::cast(value, cast));
}
