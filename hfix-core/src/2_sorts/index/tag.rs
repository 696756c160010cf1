use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::family::{Family, I, K, Refs};
use super::nat::Nat;
use super::sort::{Sort, Sorts};

/// A sort of `U`, as a value. Tags are ordered as their sorts were declared.
///
#[doc = typed_example!()]
/// use hfix::Tag;
///
/// assert_eq!(Tag::<Ty>::of::<bool>().name(), "Bool");
/// assert!(Tag::<Ty>::of::<i64>() < Tag::of::<bool>());
/// assert_eq!(Tag::<Ty>::all().count(), 2);
/// ```
pub struct Tag<U> {
    pub(crate) index: usize,
    sorts: PhantomData<fn() -> U>,
}

impl<U: Sorts> Tag<U> {
    /// The tag of the sort `A`.
    pub const fn of<A: Sort<U>>() -> Self {
        Tag { index: A::INDEX, sorts: PhantomData }
    }

    pub(crate) const fn at(index: usize) -> Self {
        Tag { index, sorts: PhantomData }
    }

    /// Every tag, in order.
    pub fn all() -> impl Iterator<Item = Self> {
        (0..U::NAMES.len()).map(Tag::at)
    }

    /// The name under which the sort was declared.
    pub fn name(self) -> &'static str {
        U::NAMES[self.index]
    }

    /// The sort as a type, for a `match` or for `match_any!`.
    ///
    #[doc = typed_example!()]
    /// # use std::marker::PhantomData;
    /// fn size<A: Sort<Ty>>(_: PhantomData<A>) -> usize { size_of::<A>() }
    ///
    /// let tag = hfix::Tag::<Ty>::of::<i64>();
    /// assert_eq!(hfix::match_any!(tag.open(), AnyTy(sort) => size(sort)), 8);
    /// ```
    pub fn open(self) -> U::Any<PhantomData<I>> {
        find_sort::<U>(|index, _| index == self.index).expect("a tag is that of a sort")
    }
}

/// The sort that is `wanted`, given its index and where it is stored.
pub(crate) fn find_sort<U: Sorts>(
    wanted: impl Fn(usize, usize) -> bool,
) -> Option<U::Any<PhantomData<I>>> {
    struct Find<U: Sorts, F>(F, Option<U::Any<PhantomData<I>>>);
    impl<U: Sorts, F: Fn(usize, usize) -> bool> Nat<U, K<()>, K<()>> for Find<U, F> {
        #[inline]
        fn apply<A: Sort<U>>(&mut self, (): ()) {
            if self.0(A::INDEX, A::STORED_AT) {
                self.1 = Some(A::pack::<PhantomData<I>>(PhantomData));
            }
        }
    }
    let mut find = Find::<U, _>(wanted, None);
    U::tabulate::<K<()>>(&mut find);
    find.1
}

/// The tag of whichever sort `any` holds.
pub fn tag_of<U: Sorts, F: Family<U>>(any: &U::Any<F>) -> Tag<U> {
    struct TagOf;
    impl<U: Sorts, F: Family<U>> Nat<U, F, K<Tag<U>>> for TagOf {
        fn apply<A: Sort<U>>(&mut self, _: F::At<A>) -> Tag<U> {
            Tag::of::<A>()
        }
    }
    U::open::<Refs<'_, F>, _>(U::borrow::<F>(any), &mut TagOf)
}

impl<U> Clone for Tag<U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U> Copy for Tag<U> {}

impl<U> PartialEq for Tag<U> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl<U> Eq for Tag<U> {}

impl<U> PartialOrd for Tag<U> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<U> Ord for Tag<U> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.index.cmp(&other.index)
    }
}

impl<U> Hash for Tag<U> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        self.index.hash(state);
    }
}

impl<U: Sorts> fmt::Debug for Tag<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl<U: Sorts> fmt::Display for Tag<U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
