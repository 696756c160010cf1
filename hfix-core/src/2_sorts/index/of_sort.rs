//! The standard traits for a value whose type is a sort that generic code does not know.

use core::cmp::Ordering;
use core::fmt::{self, Debug, Display};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::class::{
    CloneFamily, DebugClass, DisplayClass, EqClass, HasClass, HashClass, OrdClass, PartialEqClass,
    PartialOrdClass,
};
use super::family::I;
use super::sort::{Sort, Sorts};

/// Lets code that is generic over the sort print, compare, hash or clone an `A`, if every sort of
/// the set can be.
///
#[doc = typed_example!()]
/// use hfix::of_sort;
///
/// fn describe<A: Sort<Ty>>(x: &A, y: &A) -> (String, bool, A) {
///     (of_sort(x).to_string(), of_sort(x) == of_sort(y), of_sort(y).cloned())
/// }
/// assert_eq!(describe(&1, &2), ("1".to_owned(), false, 2));
/// ```
#[inline]
pub fn of_sort<U: Sorts, A: Sort<U>>(value: &A) -> OfSort<'_, U, A> {
    OfSort(value, PhantomData)
}

/// What [`of_sort`] returns.
pub struct OfSort<'a, U, A>(&'a A, PhantomData<fn() -> U>);

impl<U: Sorts, A: Sort<U>> OfSort<'_, U, A> {
    /// A clone of the value.
    pub fn cloned(self) -> A
    where
        I: CloneFamily<U>,
    {
        <I as CloneFamily<U>>::clone_at::<A>(self.0)
    }
}

macro_rules! forward {
    ($($name:ident by $($class:ident),* { $($method:tt)* })*) => {$(
        impl<U: Sorts, A: Sort<U>> $name for OfSort<'_, U, A> where $(I: HasClass<U, $class>,)* { $($method)* }
    )*};
}

forward! {
    Debug by DebugClass {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { I::run::<A>(self.0, self.0, f) }
    }
    Display by DisplayClass {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { I::run::<A>(self.0, self.0, f) }
    }
    PartialEq by PartialEqClass {
        fn eq(&self, other: &Self) -> bool { I::run::<A>(self.0, other.0, ()) }
    }
    Eq by PartialEqClass, EqClass {}
    PartialOrd by PartialEqClass, PartialOrdClass {
        fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
            <I as HasClass<U, PartialOrdClass>>::run::<A>(self.0, other.0, ())
        }
    }
    Ord by PartialEqClass, EqClass, PartialOrdClass, OrdClass {
        fn cmp(&self, other: &Self) -> Ordering { <I as HasClass<U, OrdClass>>::run::<A>(self.0, other.0, ()) }
    }
    Hash by HashClass {
        fn hash<S: Hasher>(&self, state: &mut S) { I::run::<A>(self.0, self.0, state) }
    }
}
