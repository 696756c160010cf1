//! The sorts at which the compiler checks a rule, and at which a checker spells what a constructor takes.

use core::cmp::Ordering;
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use super::erased::Erased;
use super::sort::Type;
use super::value::{Known, Value};

/// A sort that a pattern of `rules!` leaves open, as it appears in the compiler's messages. It is the `PARAMETER`
/// with this number, of the constructor `At` one place in one rule. So it differs from all others.
pub struct Hidden<At, const PARAMETER: usize, const IS_ORDERED: bool>(
    Erased,
    PhantomData<fn() -> At>,
);

impl<At, const N: usize, const IS_ORDERED: bool> Clone for Hidden<At, N, IS_ORDERED> {
    fn clone(&self) -> Self {
        Hidden(self.0.clone(), PhantomData)
    }
}

impl<At, const N: usize, const IS_ORDERED: bool> PartialEq for Hidden<At, N, IS_ORDERED> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<At, const N: usize, const IS_ORDERED: bool> Debug for Hidden<At, N, IS_ORDERED> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<At: 'static, const N: usize, const IS_ORDERED: bool> Value for Hidden<At, N, IS_ORDERED> {
    fn __erase(self) -> Erased {
        self.0
    }

    fn __restore(erased: Erased) -> Self {
        Hidden(erased, PhantomData)
    }
}

impl<At, const N: usize> Eq for Hidden<At, N, true> {}

impl<At, const N: usize> PartialOrd for Hidden<At, N, true> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<At, const N: usize> Ord for Hidden<At, N, true> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

/// What a checker writes for the parameter of a constructor with this number.
pub type Wildcard<const PARAMETER: usize> = Hidden<Type, PARAMETER, true>;

impl<const PARAMETER: usize> Known for Wildcard<PARAMETER> {
    fn __type() -> Type {
        Type::wildcard(PARAMETER)
    }
}
