//! Values that combine, for queries that gather something from every node.
//!
//! ```
//! use hfix::monoid::{Max, Monoid, Sum};
//!
//! let total = (Sum(1), Max(Some(4))).combine((Sum(2), Max(Some(3))));
//! assert_eq!(total, (Sum(3), Max(Some(4))));
//! ```

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::{iter, ops};

use derive_more::{Display, From};

/// A type with an associative way to combine two values, and a value that changes nothing.
#[diagnostic::on_unimplemented(
    message = "values of `{Self}` have no one way to combine",
    note = "wrap a number in `Sum`, `Product`, `Min` or `Max`, or a `bool` in `Any` or `All`, all from `hfix::monoid`"
)]
pub trait Monoid: Sized {
    /// The value that [`Self::combine`] ignores.
    #[doc(alias = "mempty")]
    fn empty() -> Self;

    /// `self`, then `other`.
    #[doc(alias = "mappend")]
    #[must_use]
    fn combine(self, other: Self) -> Self;
}

macro_rules! wrapper {
    ($(#[$attr:meta])* $name:ident$(<$param:ident>)?($inner:ty)
        $(where [$($bound:tt)*])?, $empty:expr, |$a:ident, $b:ident| $combine:expr) => {
        $(#[$attr])*
        #[derive(Clone, Copy, Debug, From, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name$(<$param>)?(pub $inner);

        impl$(<$param>)? Monoid for $name$(<$param>)? $(where $($bound)*)? {
            #[inline]
            fn empty() -> Self {
                $name($empty)
            }

            #[inline]
            fn combine(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                $name($combine)
            }
        }
    };
}

wrapper! {
    /// Combines by adding.
    #[derive(Display)]
    Sum<T>(T) where [T: ops::Add<Output = T> + iter::Sum], iter::empty().sum(), |a, b| a + b
}
wrapper! {
    /// Combines by multiplying.
    #[derive(Display)]
    Product<T>(T) where [T: ops::Mul<Output = T> + iter::Product], iter::empty().product(), |a, b| a * b
}
wrapper! {
    /// True if any part is.
    #[derive(Display)]
    Any(bool), false, |a, b| a || b
}
wrapper! {
    /// True if every part is.
    #[derive(Display)]
    All(bool), true, |a, b| a && b
}
wrapper! {
    /// The least value, or `None` if there was none.
    Min<T>(Option<T>) where [T: Ord], None, |a, b| merge(a, b, T::min)
}
wrapper! {
    /// The greatest value, or `None` if there was none.
    Max<T>(Option<T>) where [T: Ord], None, |a, b| merge(a, b, T::max)
}

fn merge<T>(a: Option<T>, b: Option<T>, both: impl FnOnce(T, T) -> T) -> Option<T> {
    match (a, b) {
        (Some(a), Some(b)) => Some(both(a, b)),
        (a, b) => a.or(b),
    }
}

impl<M: Monoid> Monoid for Option<M> {
    fn empty() -> Self {
        None
    }

    fn combine(self, other: Self) -> Self {
        merge(self, other, M::combine)
    }
}

impl Monoid for String {
    fn empty() -> Self {
        String::new()
    }

    fn combine(self, other: Self) -> Self {
        if self.is_empty() { other } else { self + &other }
    }
}

impl<T> Monoid for Vec<T> {
    fn empty() -> Self {
        Vec::new()
    }

    fn combine(mut self, mut other: Self) -> Self {
        if self.is_empty() {
            return other;
        }
        self.append(&mut other);
        self
    }
}

// The smaller set goes into the larger, so that a lopsided tree does not take quadratic time.
macro_rules! set_union {
    () => {
        fn empty() -> Self {
            Self::default()
        }

        fn combine(self, other: Self) -> Self {
            let (mut large, small) =
                if self.len() < other.len() { (other, self) } else { (self, other) };
            large.extend(small);
            large
        }
    };
}

impl<T: Ord> Monoid for BTreeSet<T> {
    set_union!();
}

#[cfg(feature = "std")]
impl<T, S> Monoid for std::collections::HashSet<T, S>
where
    T: Eq + core::hash::Hash,
    S: core::hash::BuildHasher + Default,
{
    set_union!();
}

impl Monoid for () {
    fn empty() {}

    fn combine(self, (): ()) {}
}

macro_rules! tuples {
    ($(($($part:ident $index:tt),*))*) => {$(
        impl<$($part: Monoid),*> Monoid for ($($part,)*) {
            fn empty() -> Self {
                ($($part::empty(),)*)
            }

            fn combine(self, other: Self) -> Self {
                ($(self.$index.combine(other.$index),)*)
            }
        }
    )*};
}

tuples! {
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
}
