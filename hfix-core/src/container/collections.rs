//! Lists and maps. All that is asked of them is the standard iterator traits.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::edit::{Edit, Progress};
use super::form::{Keyed, Many, view_entries};
use super::lend::{Lender, OpenList};
use super::{Container, ContainerMove, ContainerMut};
use crate::list::{List, all, each};
use crate::plain::payloads::Payloads;
use crate::stack;

macro_rules! list {
    (impl[$($generics:tt)*] $list:ty, via $via:ty, convert by $convert:path $(; view if [$($view:tt)*], change if [$($change:tt)*])?) => {
        impl<$($generics)*> Container<$via> for $list $(where $($view)*)? {
            type Item = T;
            type Form = Many;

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

        impl<$($generics)*> ContainerMut<$via> for $list $(where $($view)*, $($change)*)? {
            #[inline]
            fn for_each_mut(&mut self, f: impl FnMut(&mut T)) {
                each(IntoIterator::into_iter(self), f);
            }

            #[inline]
            fn from_form(items: Vec<T>) -> Self {
                $convert(items)
            }

            #[inline]
            fn __edit_items<N: Progress>(&mut self, state: &mut N, edit: impl Edit<N, T>) {
                if edit.is_idle(state) {
                    return;
                }
                if stack::must_move_for_list(IntoIterator::into_iter(&*self).len()) {
                    return stack::grow(move || ContainerMut::<$via>::__edit_items(self, state, edit));
                }
                let open = &mut OpenList::new(self, Lender::collecting(), state, edit);
                if open.enters {
                    for item in &mut *open.list {
                        edit.apply(open.state, item);
                    }
                }
                open.close();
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

list!(impl[T] Vec<T>, via (), convert by From::from);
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
