//! The lists that a slice pattern matches, and that `[a, ..rest]` builds.

use alloc::boxed::Box;
use alloc::rc::Rc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::vec::Vec;

#[diagnostic::on_unimplemented(
    message = "this is a list, but its place holds a `{Self}`",
    note = "rules know `Vec`, `SmallVec`, arrays, and slices in a `Box`, an `Rc` or an `Arc`"
)]
pub trait Items {
    type Item;

    fn items(&self) -> &[Self::Item];
    fn unshare(&mut self) -> &mut [Self::Item];
    fn into_vec(self) -> Vec<Self::Item>;
}

macro_rules! lists {
    ($($(#[$cfg:meta])* [$($generics:tt)*] $list:ty: $unshare:expr, $into_vec:expr;)*) => {$(
        $(#[$cfg])*
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Items for $list {
            type Item = T;

            #[inline]
            fn items(&self) -> &[T] {
                self
            }

            #[inline]
            fn unshare(&mut self) -> &mut [T] {
                $unshare(self)
            }

            #[inline]
            fn into_vec(self) -> Vec<T> {
                $into_vec(self)
            }
        }
    )*};
}

lists! {
    [T] Vec<T>: Vec::as_mut_slice, Vec::from;
    [T] Box<[T]>: Box::as_mut, Vec::from;
    [T, const N: usize] [T; N]: <[T; N]>::as_mut_slice, Vec::from;
    [T: Clone] Rc<[T]>: Rc::make_mut, |list: Self| list.to_vec();
    #[cfg(target_has_atomic = "ptr")]
    [T: Clone] Arc<[T]>: Arc::make_mut, |list: Self| list.to_vec();
    #[cfg(feature = "smallvec")]
    [T, A: smallvec::Array<Item = T>] smallvec::SmallVec<A>: Self::as_mut_slice, Self::into_vec;
}

/// A list that can have `N` items.
#[diagnostic::on_unimplemented(message = "this is a list of {N}, but its place holds a `{Self}`")]
pub trait HasLength<const N: usize, Via>: Items {
    fn of(items: [Self::Item; N]) -> Self;
}

#[diagnostic::do_not_recommend]
impl<L: Items + FromIterator<L::Item>, const N: usize> HasLength<N, usize> for L {
    #[inline]
    fn of(items: [L::Item; N]) -> L {
        L::from_iter(items)
    }
}

#[diagnostic::do_not_recommend]
impl<T, const N: usize> HasLength<N, ()> for [T; N] {
    #[inline]
    fn of(items: Self) -> Self {
        items
    }
}

#[inline]
pub fn list<L: HasLength<N, Via>, const N: usize, Via>(items: [L::Item; N]) -> L {
    L::of(items)
}

/// A list with a `..rest` in it.
#[inline]
pub fn joined<L: Items + FromIterator<L::Item>, const N: usize>(parts: [Vec<L::Item>; N]) -> L {
    let mut parts = parts.into_iter();
    let mut all = parts.next().unwrap_or_default();
    parts.for_each(|mut part| all.append(&mut part));
    L::from_iter(all)
}

/// The items of a `..rest`, each fitted to its new list.
#[inline]
pub fn spread<L: Items, T>(list: L, fit: impl FnMut(L::Item) -> T) -> Vec<T> {
    list.into_vec().into_iter().map(fit).collect()
}

#[inline]
pub fn collected<I: IntoIterator>(items: I) -> Vec<I::Item> {
    Vec::from_iter(items)
}
