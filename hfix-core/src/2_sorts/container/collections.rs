//! Lists and maps. All that is asked of them is the standard iterator traits.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::edit::{Edit, Progress};
use super::form::{Keyed, Many, view_entries};
use super::holding::Holding;
use super::lend::{Lender, OpenList, collecting};
use super::{Container, ContainerMut, FromForm, IntoForm};
use crate::check::payloads::Payloads;
use crate::list::{List, all, each};
use crate::stack;

macro_rules! list {
    (impl[$($generics:tt)*] $list:ty, via $via:ty, $holding:expr, convert by $convert:path $(; view if [$($view:tt)*], build if [$($build:tt)*])?) => {
        impl<$($generics)*> Container<$via> for $list $(where $($view)*)? {
            type Item = T;
            type Form = Many;
            const __HOLDING: Holding = $holding;

            #[inline]
            fn try_view<'t, R, E>(&'t self, f: impl FnMut(&'t T) -> Result<R, E>) -> Result<List<R>, E> where T: 't {
                List::try_map(IntoIterator::into_iter(self), f)
            }

            #[inline]
            fn drain(self, f: impl FnMut(T)) {
                IntoIterator::into_iter(self).for_each(f);
            }

            #[inline]
            fn __all<'t>(&'t self, f: impl FnMut(&'t T) -> bool) -> bool where T: 't, Many: 't {
                all(IntoIterator::into_iter(self), f)
            }
        }

        impl<$($generics)*> FromForm<Vec<T>, $via> for $list $(where $($build)*)? {
            #[inline]
            fn from_form(items: Vec<T>) -> Self {
                $convert(items)
            }
        }

        impl<$($generics)*> IntoForm<Vec<T>, $via> for $list $(where $($view)*)? {
            #[inline]
            fn into_form(self) -> Vec<T> {
                $convert(self)
            }
        }
    };
}

/// A standard list, which a pass may also be offered whole.
macro_rules! standard_list {
    (impl[$($generics:tt)*] $list:ty, convert by $convert:path) => {
        list!(impl[$($generics)*] $list, via (), Holding::LIST, convert by $convert);

        impl<$($generics)*> ContainerMut<T> for $list {
            #[inline]
            fn for_each_mut(&mut self, f: impl FnMut(&mut T)) {
                each(self.iter_mut(), f);
            }

            #[inline]
            fn __edit_items<N: Progress>(&mut self, state: &mut N, edit: impl Edit<N, T>) {
                if edit.is_idle(state) {
                    return;
                }
                if stack::must_move_for_list(self.len()) {
                    return stack::grow(move || ContainerMut::<T>::__edit_items(self, state, edit));
                }
                // In a constant, so that a pass which has no use for it does not compile it.
                let lender = const { if N::EDITS_LISTS { Some(collecting as Lender<Self, T>) } else { None } };
                let open = &mut OpenList::<Self, T, N, _>::new(self, lender, state, edit);
                if open.enters {
                    for item in open.list.iter_mut() {
                        edit.apply(open.state, item);
                    }
                }
                open.close();
            }
        }
    };
}

macro_rules! map {
    (impl[$($generics:tt)*] $map:ty, via $via:ty, $holding:expr, view if [$($view:tt)*], change if [$($change:tt)*], build if [$($build:tt)*]) => {
        impl<$($generics)*> Container<$via> for $map where $($view)* {
            type Item = T;
            type Form = Keyed<K>;
            const __HOLDING: Holding = $holding;

            const __PAYLOADS: &'static Payloads = &Payloads::OF_A_MAP;

            fn try_view<'t, R, E>(&'t self, f: impl FnMut(&'t T) -> Result<R, E>) -> Result<List<(&'t K, R)>, E>
            where
                T: 't,
                Keyed<K>: 't,
            {
                view_entries(IntoIterator::into_iter(self), f)
            }

            fn drain(self, mut f: impl FnMut(T)) {
                IntoIterator::into_iter(self).for_each(|(_, item)| f(item));
            }
        }

        impl<$($generics)*> ContainerMut<T, $via> for $map where $($change)* {
            fn for_each_mut(&mut self, mut f: impl FnMut(&mut T)) {
                each(IntoIterator::into_iter(self), |(_, item)| f(item));
            }
        }

        impl<$($generics)*> FromForm<Vec<(K, T)>, $via> for $map where $($build)* {
            fn from_form(entries: Vec<(K, T)>) -> Self {
                entries.into_iter().collect()
            }
        }

        impl<$($generics)*> IntoForm<Vec<(K, T)>, $via> for $map where $($view)* {
            fn into_form(self) -> Vec<(K, T)> {
                IntoIterator::into_iter(self).collect()
            }
        }
    };
}

standard_list!(impl[T] Vec<T>, convert by From::from);
standard_list!(impl[T] VecDeque<T>, convert by From::from);
standard_list!(impl[T] Box<[T]>, convert by From::from);
#[cfg(feature = "smallvec")]
standard_list!(impl[T, const LEN: usize] smallvec::SmallVec<[T; LEN]>, convert by FromIterator::from_iter);

map!(impl[K, T] BTreeMap<K, T>, via (), Holding::OWNED, view if [], change if [], build if [K: Ord]);
#[cfg(feature = "std")]
map! {
    impl[K, T, S] std::collections::HashMap<K, T, S>, via (), Holding::UNORDERED,
    view if [], change if [], build if [Self: FromIterator<(K, T)>]
}
#[cfg(feature = "indexmap")]
map! {
    impl[K, T, S] indexmap::IndexMap<K, T, S>, via (), Holding::UNORDERED,
    view if [], change if [], build if [Self: FromIterator<(K, T)>]
}

/// `#[hfix(list(T))]`: any collection of `T`.
#[derive(Debug)]
pub struct AsList<T>(PhantomData<T>);

list! {
    impl[C, T] C, via AsList<T>, Holding::SHARED, convert by FromIterator::from_iter;
    view if [C: IntoIterator<Item = T>, for<'a> &'a C: IntoIterator<Item = &'a T, IntoIter: ExactSizeIterator>],
    build if [C: FromIterator<T>]
}

impl<C, T> ContainerMut<T, AsList<T>> for C
where
    for<'a> &'a mut C: IntoIterator<Item = &'a mut T>,
{
    #[inline]
    fn for_each_mut(&mut self, f: impl FnMut(&mut T)) {
        each(IntoIterator::into_iter(self), f);
    }
}

/// `#[hfix(map(K, T))]`: any map from `K` to `T`.
#[derive(Debug)]
pub struct AsMap<K, T>(PhantomData<(K, T)>);

map! {
    impl[C, K, T] C, via AsMap<K, T>, Holding::SHARED,
    view if [C: IntoIterator<Item = (K, T)>, for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T), IntoIter: ExactSizeIterator>,],
    change if [for<'a> &'a mut C: IntoIterator<Item = (&'a K, &'a mut T)>],
    build if [C: FromIterator<(K, T)>]
}
