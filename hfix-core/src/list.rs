use alloc::vec::{self, Vec};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};
use core::{fmt, slice};

use arrayvec::ArrayVec;

use crate::stack;

const INLINE: usize = 8;

/// What a borrowed node holds where the tree holds a list of children.
///
/// Use it as a slice, or move out of it with `into_iter`. Up to eight items are kept in place, so
/// folding short lists allocates nothing.
///
#[doc = plain_example!()]
/// let widest = Sum(vec![Num(1), Num(2)]).fold::<usize>(|node| match node {
///     ExprF::Num(_) => 0,
///     ExprF::Neg(below) => below,
///     ExprF::Sum(list) => list.iter().copied().fold(list.len(), usize::max),
/// });
/// assert_eq!(widest, 2);
/// ```
#[derive(Clone)]
pub struct List<T>(Items<ArrayVec<T, INLINE>, Vec<T>>);

#[derive(Clone, Debug)]
enum Items<Short, Long> {
    Short(Short),
    Long(Long),
}

macro_rules! either {
    ($items:expr, $name:ident => $body:expr) => {
        match $items {
            Items::Short($name) => $body,
            Items::Long($name) => $body,
        }
    };
}

impl<T> List<T> {
    /// Maps `items` left to right, and stops at the first error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_map<X, E>(
        items: impl ExactSizeIterator<Item = X>,
        f: impl FnMut(X) -> Result<T, E>,
    ) -> Result<Self, E> {
        if const { size_of::<T>() == 0 } {
            Self::try_count(items, f)
        } else if const { size_of::<T>() <= size_of::<usize>() } {
            Self::try_fill(items, f)
        } else {
            // Large items would swell the frame of every node, whether it has a list or not.
            out_of_line(move || Self::try_fill(items, f))
        }
    }

    /// A vector of nothing is a counter, which is all that a query needs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_count<X, E>(
        items: impl ExactSizeIterator<Item = X>,
        mut f: impl FnMut(X) -> Result<T, E>,
    ) -> Result<Self, E> {
        stack::over_list(items.len(), move || {
            let mut counter = Vec::new();
            for item in items {
                let nothing = f(item)?;
                // Always true. It rules out a call to grow, so an unread counter compiles away.
                if counter.len() < counter.capacity() {
                    counter.push(nothing);
                }
            }
            Ok(List::from(counter))
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_fill<X, E>(
        items: impl ExactSizeIterator<Item = X>,
        mut f: impl FnMut(X) -> Result<T, E>,
    ) -> Result<Self, E> {
        if items.len() > INLINE {
            return out_of_line(move || try_map_to_vec(items, f)).map(List::from);
        }
        let mut short = ArrayVec::new();
        for item in items {
            short.push(f(item)?);
        }
        Ok(List(Items::Short(short)))
    }
}

#[inline(never)]
fn out_of_line<T>(body: impl FnOnce() -> T) -> T {
    body()
}

#[inline]
pub(crate) fn try_map_to_vec<X, T, E>(
    items: impl ExactSizeIterator<Item = X>,
    mut f: impl FnMut(X) -> Result<T, E>,
) -> Result<Vec<T>, E> {
    stack::over_list(items.len(), move || {
        let mut long = Vec::with_capacity(items.len());
        for item in items {
            long.push(f(item)?);
        }
        Ok(long)
    })
}

impl<T> Default for List<T> {
    fn default() -> Self {
        List(Items::Short(ArrayVec::new()))
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        either!(&self.0, items => items)
    }
}

impl<T> DerefMut for List<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        either!(&mut self.0, items => items)
    }
}

impl<T> Extend<T> for List<T> {
    #[inline]
    fn extend<Iter: IntoIterator<Item = T>>(&mut self, items: Iter) {
        for item in items {
            match &mut self.0 {
                Items::Long(long) => long.push(item),
                Items::Short(short) if short.is_full() => {
                    self.0 = Items::Long(short.drain(..).chain([item]).collect());
                }
                Items::Short(short) => short.push(item),
            }
        }
    }
}

impl<T> FromIterator<T> for List<T> {
    fn from_iter<Iter: IntoIterator<Item = T>>(items: Iter) -> Self {
        let mut list = List::default();
        list.extend(items);
        list
    }
}

impl<T> From<Vec<T>> for List<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from(items: Vec<T>) -> Self {
        List(Items::Long(items))
    }
}

impl<T> From<List<T>> for Vec<T> {
    fn from(list: List<T>) -> Self {
        match list.0 {
            Items::Short(short) => short.into_iter().collect(),
            Items::Long(long) => long,
        }
    }
}

impl<T> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = ListIntoIter<T>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_iter(self) -> ListIntoIter<T> {
        ListIntoIter(match self.0 {
            Items::Short(short) => Items::Short(short.into_iter()),
            Items::Long(long) => Items::Long(long.into_iter()),
        })
    }
}

impl<'a, T> IntoIterator for &'a List<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T> IntoIterator for &'a mut List<T> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

impl<T: PartialEq> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Eq> Eq for List<T> {}

impl<T: PartialOrd> PartialOrd for List<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (**self).partial_cmp(other)
    }
}

impl<T: Ord> Ord for List<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        (**self).cmp(other)
    }
}

impl<T: Hash> Hash for List<T> {
    fn hash<S: Hasher>(&self, state: &mut S) {
        (**self).hash(state);
    }
}

/// Moves the items out of a [`List`].
#[derive(Clone, Debug)]
pub struct ListIntoIter<T>(Items<arrayvec::IntoIter<T, INLINE>, vec::IntoIter<T>>);

impl<T> Iterator for ListIntoIter<T> {
    type Item = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<T> {
        either!(&mut self.0, items => items.next())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        either!(&self.0, items => items.size_hint())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fold<B, F: FnMut(B, T) -> B>(self, init: B, f: F) -> B {
        either!(self.0, items => items.fold(init, f))
    }
}

impl<T> DoubleEndedIterator for ListIntoIter<T> {
    fn next_back(&mut self) -> Option<T> {
        either!(&mut self.0, items => items.next_back())
    }
}

impl<T> ExactSizeIterator for ListIntoIter<T> {}

impl<T> FusedIterator for ListIntoIter<T> {}
