mod loops;

use alloc::vec::{self, Vec};
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};
use core::{fmt, slice};

use arrayvec::ArrayVec;

pub(crate) use loops::{all, each, try_map_to_vec};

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
    #[inline]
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

    #[inline]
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
#[doc(hidden)]
pub struct ListIntoIter<T>(Items<arrayvec::IntoIter<T, INLINE>, vec::IntoIter<T>>);

impl<T> Iterator for ListIntoIter<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        either!(&mut self.0, items => items.next())
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        either!(&self.0, items => items.size_hint())
    }

    #[inline]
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
