//! The loops over a list of children.
//!
//! An unoptimised build calls their bodies through `dyn`. Each loop is then compiled once for each
//! type of result, and not once for each sort, which saves seven functions a list in every fold.

use alloc::vec::Vec;

use arrayvec::ArrayVec;

use super::{INLINE, Items, List};
use crate::functor::visit::{Skips, Visit};
use crate::stack;

impl<T> List<T> {
    /// Maps `items` left to right, and stops at the first error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_map<X, E>(
        items: impl ExactSizeIterator<Item = X>,
        f: impl FnMut(X) -> Result<T, E>,
    ) -> Result<Self, E> {
        #[cfg(debug_assertions)]
        let (items, f) = (
            DynIterator { len: items.len(), source: &mut Mapped { items, f } },
            core::convert::identity,
        );
        Self::try_collect(items, f)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_collect<X, E>(
        items: impl ExactSizeIterator<Item = X>,
        f: impl FnMut(X) -> Result<T, E>,
    ) -> Result<Self, E> {
        if const { size_of::<T>() == 0 } {
            try_count(items, f).map(List::from)
        } else if const { size_of::<T>() <= size_of::<usize>() } {
            Self::try_fill(items, f)
        } else {
            // Large items would swell the frame of every node, whether it has a list or not.
            out_of_line(Self::try_fill, items, f)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_fill<X, E>(
        items: impl ExactSizeIterator<Item = X>,
        mut f: impl FnMut(X) -> Result<T, E>,
    ) -> Result<Self, E> {
        if items.len() > INLINE {
            return out_of_line(try_map_to_vec, items, f).map(List::from);
        }
        let mut short = ArrayVec::new();
        for item in items {
            short.push(f(item)?);
        }
        Ok(List(Items::Short(short)))
    }
}

/// A vector of nothing is a counter, which is all that a query or a drop needs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn try_count<X, T, E>(
    items: impl ExactSizeIterator<Item = X>,
    mut f: impl FnMut(X) -> Result<T, E>,
) -> Result<Vec<T>, E> {
    stack::over_list(items.len(), move || {
        let mut counter = Vec::new();
        for item in items {
            let nothing = f(item)?;
            // Always true. It rules out a call to grow, so an unread counter compiles away.
            if counter.len() < counter.capacity() {
                counter.push(nothing);
            }
        }
        Ok(counter)
    })
}

/// `cold` keeps the loop out of the caller's frame. Unlike `inline(never)`, it leaves the loop in the
/// caller's codegen unit, where a function pointer in `f` becomes a direct call.
#[cold]
#[inline]
fn out_of_line<I, F, T>(map: impl FnOnce(I, F) -> T, items: I, f: F) -> T {
    map(items, f)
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

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn each<X>(mut items: impl Iterator<Item = X>, mut f: impl FnMut(X)) {
    let len = items.size_hint().0;
    #[cfg_attr(not(debug_assertions), expect(unused_mut))]
    let mut body = move || {
        #[expect(clippy::while_let_on_iterator, reason = "`for` compiles two more functions")]
        while let Some(item) = items.next() {
            f(item);
        }
    };
    #[cfg(debug_assertions)]
    run_over_list(len, &mut body);
    #[cfg(not(debug_assertions))]
    stack::over_list(len, body);
}

#[cfg(debug_assertions)]
fn run_over_list(len: usize, body: &mut dyn stack::Job) {
    stack::over_list(len, || body.run());
}

/// A slice pattern, since an unoptimised iterator takes longer than the rest of the step.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn visit_slice<'t, N: Skips, X>(
    mut items: &'t [X],
    state: &mut N,
    visit: Visit<'t, N, X>,
) -> bool {
    if const { N::NEEDS_ROOM_FOR_LISTS } && stack::must_move_for_list(items.len()) {
        return visit_on_a_segment(items, state, visit);
    }
    while let [first, rest @ ..] = items {
        if !visit(state, first) {
            return false;
        }
        items = rest;
    }
    true
}

#[cold]
#[inline(never)]
fn visit_on_a_segment<'t, N: Skips, X>(
    items: &'t [X],
    state: &mut N,
    visit: Visit<'t, N, X>,
) -> bool {
    let mut goes_on = true;
    stack::grow_for(&mut || goes_on = visit_slice(items, state, visit));
    goes_on
}

#[cfg(debug_assertions)]
struct DynIterator<'n, R> {
    len: usize,
    source: &'n mut dyn Source<R>,
}

/// An iterator with one method, since `dyn` compiles them all.
#[cfg(debug_assertions)]
trait Source<R> {
    fn next(&mut self) -> Option<R>;
}

#[cfg(debug_assertions)]
struct Mapped<I, F> {
    items: I,
    f: F,
}

#[cfg(debug_assertions)]
impl<I: Iterator, R, F: FnMut(I::Item) -> R> Source<R> for Mapped<I, F> {
    fn next(&mut self) -> Option<R> {
        match self.items.next() {
            Some(item) => Some((self.f)(item)),
            None => None,
        }
    }
}

#[cfg(debug_assertions)]
impl<R> Iterator for DynIterator<'_, R> {
    type Item = R;

    fn next(&mut self) -> Option<R> {
        self.len = self.len.saturating_sub(1);
        self.source.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

#[cfg(debug_assertions)]
impl<R> ExactSizeIterator for DynIterator<'_, R> {}
