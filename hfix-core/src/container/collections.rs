//! Lists and maps. All that is asked of them is the standard iterator traits.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::edit::{Edit, Progress};
use super::form::{Keyed, Many, view_entries};
use super::lend::{Lender, edit_list};
use super::{Container, ContainerMove, ContainerMut};
use crate::functor::visit::{Skips, Visit};
use crate::list::{List, each, visit_slice};
use crate::plain::payloads::Payloads;

macro_rules! list {
    (impl[$($generics:tt)*] $list:ty, via $via:ty, convert by $convert:path $(, visit by $visit:path)? $(; view if [$($view:tt)*], change if [$($change:tt)*])?) => {
        impl<$($generics)*> Container<$via> for $list $(where $($view)*)? {
            type Item = T;
            type Form = Many;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn try_view<'t, R, E>(&'t self, f: impl FnMut(&'t T) -> Result<R, E>) -> Result<List<R>, E> where T: 't {
                List::try_map(IntoIterator::into_iter(self), f)
            }

            #[inline]
            fn drain(self, f: impl FnMut(T)) {
                IntoIterator::into_iter(self).for_each(f);
            }

            $(#[cfg_attr(not(debug_assertions), inline(always))]
            fn __visit<'t, N: Skips>(&'t self, state: &mut N, item: Visit<'t, N, T>) -> bool where Many: 't {
                $visit(self, state, item)
            })?
        }

        impl<$($generics)*> ContainerMut<$via> for $list $(where $($view)*, $($change)*)? {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn for_each_mut(&mut self, f: impl FnMut(&mut T)) {
                each(IntoIterator::into_iter(self), f);
            }

            #[inline]
            fn from_form(items: Vec<T>) -> Self {
                $convert(items)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn edit<N: Progress>(&mut self, state: &mut N, edit: impl Edit<N, T>) {
                if const { N::EDITS_LISTS } {
                    edit_list(self, Lender::collecting(), state, edit, |list, state| {
                        if const { N::NEEDS_ROOM_FOR_LISTS } {
                            each(IntoIterator::into_iter(list), move |item| edit.edit(state, item));
                        } else {
                            for item in list {
                                edit.edit(state, item);
                            }
                        }
                    });
                } else if const { cfg!(debug_assertions) } || !edit.is_idle(state) {
                    each(IntoIterator::into_iter(self), move |item| edit.edit(state, item));
                }
            }
        }

        impl<$($generics)*> ContainerMove<$via> for $list $(where $($view)*)? {
            #[inline]
            fn into_form(self) -> Vec<T> {
                $convert(self)
            }
        }
    };
}

macro_rules! map {
    (impl[$($generics:tt)*] $map:ty, via $via:ty, view if [$($view:tt)*], change if [$($change:tt)*]) => {
        impl<$($generics)*> Container<$via> for $map where $($view)* {
            type Item = T;
            type Form = Keyed<K>;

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

        impl<$($generics)*> ContainerMut<$via> for $map where $($view)* $($change)* {
            fn for_each_mut(&mut self, mut f: impl FnMut(&mut T)) {
                each(IntoIterator::into_iter(self), |(_, item)| f(item));
            }

            fn from_form(entries: Vec<(K, T)>) -> Self {
                entries.into_iter().collect()
            }
        }

        impl<$($generics)*> ContainerMove<$via> for $map where $($view)* {
            fn into_form(self) -> Vec<(K, T)> {
                IntoIterator::into_iter(self).collect()
            }
        }
    };
}

list!(impl[T] Vec<T>, via (), convert by From::from, visit by visit_slice);
list!(impl[T] VecDeque<T>, via (), convert by From::from);
list!(impl[T] Box<[T]>, via (), convert by From::from);
#[cfg(feature = "smallvec")]
list!(impl[T, const LEN: usize] smallvec::SmallVec<[T; LEN]>, via (), convert by FromIterator::from_iter);

map!(impl[K, T] BTreeMap<K, T>, via (), view if [], change if [K: Ord]);
#[cfg(feature = "std")]
map! {
    impl[K, T, S] std::collections::HashMap<K, T, S>, via (),
    view if [], change if [Self: FromIterator<(K, T)>]
}
#[cfg(feature = "indexmap")]
map! {
    impl[K, T, S] indexmap::IndexMap<K, T, S>, via (),
    view if [], change if [Self: FromIterator<(K, T)>]
}

/// `#[hfix(list(T))]`: any collection of `T`.
#[derive(Debug)]
pub struct AsList<T>(PhantomData<T>);

list! {
    impl[C, T] C, via AsList<T>, convert by FromIterator::from_iter;
    view if [C: IntoIterator<Item = T>, for<'a> &'a C: IntoIterator<Item = &'a T, IntoIter: ExactSizeIterator>],
    change if [C: FromIterator<T>, for<'a> &'a mut C: IntoIterator<Item = &'a mut T>]
}

/// `#[hfix(map(K, T))]`: any map from `K` to `T`.
#[derive(Debug)]
pub struct AsMap<K, T>(PhantomData<(K, T)>);

map! {
    impl[C, K, T] C, via AsMap<K, T>,
    view if [C: IntoIterator<Item = (K, T)>, for<'a> &'a C: IntoIterator<Item = (&'a K, &'a T), IntoIter: ExactSizeIterator>,],
    change if [C: FromIterator<(K, T)>, for<'a> &'a mut C: IntoIterator<Item = (&'a K, &'a mut T)>]
}
