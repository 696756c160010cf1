//! The loops over a list of children. A long one makes sure of its stack first.

use alloc::vec::Vec;

use arrayvec::ArrayVec;

use super::{INLINE, Items, List};
use crate::stack;

impl<T> List<T> {
    /// Maps `items` left to right, and stops at the first error.
    #[inline(always)]
    pub(crate) fn try_map<X, E>(
        items: impl ExactSizeIterator<Item = X>,
        mut f: impl FnMut(X) -> Result<T, E>,
    ) -> Result<Self, E> {
        // A vector of nothing allocates nothing.
        if size_of::<T>() == 0 || items.len() > INLINE {
            return Ok(List(Items::Long(try_map_to_vec(items, f)?)));
        }
        let mut short = ArrayVec::new();
        for item in items {
            short.push(f(item)?);
        }
        Ok(List(Items::Short(short)))
    }
}

#[inline(always)]
pub(crate) fn try_map_to_vec<X, T, E>(
    items: impl ExactSizeIterator<Item = X>,
    mut f: impl FnMut(X) -> Result<T, E>,
) -> Result<Vec<T>, E> {
    if stack::must_move_for_list(items.len()) {
        return stack::grow(move || try_map_to_vec(items, f));
    }
    let mut long = Vec::with_capacity(items.len());
    for item in items {
        long.push(f(item)?);
    }
    Ok(long)
}

#[inline]
pub(crate) fn each<X>(items: impl Iterator<Item = X>, mut f: impl FnMut(X)) {
    if stack::must_move_for_list(items.size_hint().0) {
        return stack::grow(move || each(items, f));
    }
    for item in items {
        f(item);
    }
}

/// Whether `f` holds for all `items`. It stops at the first for which it does not.
#[inline(always)]
pub(crate) fn all<X>(items: impl Iterator<Item = X>, mut f: impl FnMut(X) -> bool) -> bool {
    if stack::must_move_for_list(items.size_hint().0) {
        return stack::grow(move || all(items, f));
    }
    for item in items {
        if !f(item) {
            return false;
        }
    }
    true
}
