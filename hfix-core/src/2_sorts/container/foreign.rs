//! Containers that cannot implement the traits, and that an option describes instead.
//!
//! An arena's box or vector cannot be made without its allocator, so these ask only for what each
//! scheme uses.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use super::collections::AsList;
use super::edit::{Edit, Progress};
use super::holding::Sharing;
use super::lend::{Lender, OpenList};
use super::{Container, ContainerMut};
use crate::list::{List, all, each};
use crate::member::visit::Skips;

/// What `#[hfix(pointer(..))]` or `&mut` leads to. An impl of `Container` for all that derefs would
/// make the methods of `Box` ambiguous.
#[inline]
pub fn target<T: ?Sized>(pointer: &impl Deref<Target = T>) -> &T {
    pointer
}

#[inline]
pub fn view_slice<'t, T, R, E>(
    items: &'t [T],
    f: impl FnMut(&'t T) -> Result<R, E>,
) -> Result<List<R>, E> {
    List::try_map(items.iter(), f)
}

#[inline]
pub fn visit_target<'t, T, N: Skips>(
    items: &'t [T],
    sharing: Sharing,
    state: &mut N,
    mut f: impl FnMut(&mut N, &'t T) -> bool,
) -> bool {
    !N::STOPS_AT_LISTS
        && all(items.iter(), |item| state.behind(sharing, item, |state| f(state, item)))
}

/// A pointer to a `T`, or to a slice of them, that can give them up and keep defaults.
pub trait GivesUp<T, const IS_SLICE: bool> {
    fn take(pointer: Self) -> T;
}

impl<C: DerefMut<Target = T>, T: Default> GivesUp<T, false> for C {
    #[inline]
    fn take(mut pointer: C) -> T {
        core::mem::take(&mut *pointer)
    }
}

impl<C: DerefMut<Target = [T]>, T: Default> GivesUp<Vec<T>, true> for C {
    #[inline]
    fn take(mut slice: C) -> Vec<T> {
        slice.iter_mut().map(core::mem::take).collect()
    }
}

/// `(&Taking(..)).take(pointer)` is `Some` if the pointer has [`GivesUp`]. See `check/probe.rs`.
#[derive(Debug)]
pub struct Taking<C, T, const IS_SLICE: bool>(pub PhantomData<(C, T)>);

pub trait Takes<C, T> {
    fn take(&self, pointer: C) -> Option<T>;
}

impl<C: GivesUp<T, IS_SLICE>, T, const IS_SLICE: bool> Takes<C, T> for Taking<C, T, IS_SLICE> {
    #[inline]
    fn take(&self, pointer: C) -> Option<T> {
        Some(C::take(pointer))
    }
}

impl<C, T, const IS_SLICE: bool> Takes<C, T> for &Taking<C, T, IS_SLICE> {
    #[inline]
    fn take(&self, _: C) -> Option<T> {
        None
    }
}

/// The edit of a pointer to a `T`, or to a slice of them, from the edit of a `T`.
#[derive(Debug)]
pub struct EditTarget<Item, T, const IS_SLICE: bool>(pub Item, pub PhantomData<T>);

impl<Item: Copy, T, const IS_SLICE: bool> Clone for EditTarget<Item, T, IS_SLICE> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Item: Copy, T, const IS_SLICE: bool> Copy for EditTarget<Item, T, IS_SLICE> {}

impl<N, C: DerefMut<Target = T>, T, Item: Edit<N, T>> Edit<N, C> for EditTarget<Item, T, false> {
    #[inline]
    fn apply(self, state: &mut N, pointer: &mut C) {
        self.0.apply(state, pointer);
    }

    fn wants(self, state: &mut N, pointer: &C) -> bool {
        self.0.wants(state, pointer)
    }
}

impl<N, C: DerefMut<Target = [T]>, T, Item: Edit<N, T>> Edit<N, C> for EditTarget<Item, T, true> {
    #[inline]
    fn apply(self, state: &mut N, slice: &mut C) {
        each(slice.iter_mut(), move |item| self.0.apply(state, item));
    }

    fn wants(self, state: &mut N, slice: &C) -> bool {
        slice.iter().any(|item| self.0.wants(state, item))
    }
}

/// The edit of a foreign list, which is offered whole if it has a lender.
#[derive(Debug)]
pub struct EditList<Item, C, T>(pub Item, pub Option<Lender<C, T>>);

impl<Item: Copy, C, T> Clone for EditList<Item, C, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Item: Copy, C, T> Copy for EditList<Item, C, T> {}

impl<N: Progress, C, T, Item: Edit<N, T>> Edit<N, C> for EditList<Item, C, T>
where
    C: Container<AsList<T>, Item = T> + ContainerMut<T, AsList<T>>,
{
    #[inline]
    fn apply(self, state: &mut N, list: &mut C) {
        let open = &mut OpenList::new(list, self.1, state, self.0);
        if open.enters {
            open.list.__edit_items(open.state, self.0);
        }
        open.close();
    }

    fn wants(self, state: &mut N, list: &C) -> bool {
        !list.__all(|item| !self.0.wants(state, item))
    }

    fn discard(self, list: C) {
        list.drain(|item| self.0.discard(item));
    }
}

/// For the lender of a list that has `drain` and `extend`, and so keeps its allocator. A derive calls
/// those as methods, since they may come through `DerefMut`.
#[inline]
pub fn to_vec<T>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect()
}
