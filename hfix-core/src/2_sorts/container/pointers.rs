//! Containers of at most one item, and arrays.

use alloc::boxed::Box;

use super::form::{Array, Form, Many, Maybe, One};
use super::holding::Holding;
use super::lend::Bare;
use super::{Container, ContainerMut, FromForm, IntoForm};
use crate::list::List;

macro_rules! pointer {
    ($pointer:ty, $holding:ident, |$this:ident| $owned:expr) => {
        impl<T> Container for $pointer {
            type Item = T;
            type Form = One;
            const __HOLDING: Holding = Holding::$holding;

            #[inline]
            fn try_view<'t, R, E>(
                &'t self,
                mut f: impl FnMut(&'t T) -> Result<R, E>,
            ) -> Result<R, E> {
                f(self)
            }

            #[inline]
            fn drain(self, f: impl FnMut(T)) {
                let $this = self;
                $owned.map(f);
            }
        }
    };
}

pointer!(Box<T>, OWNED, |boxed| Some(*boxed));
pointer!(&T, SHARED, |_borrowed| None::<T>);

impl<T> ContainerMut<T> for Box<T> {
    const BARE: Option<Bare<Self, T>> = Some(Bare {
        unshare: |_| None,
        unwrap: |boxed| *boxed,
        wrap: Box::new,
        drain: |boxed, f| f(*boxed),
    });

    #[inline]
    fn for_each_mut(&mut self, mut f: impl FnMut(&mut T)) {
        f(self);
    }
}

impl<T> FromForm<T> for Box<T> {
    #[inline]
    fn from_form(item: T) -> Self {
        Box::new(item)
    }
}

impl<T> IntoForm<T> for Box<T> {
    #[inline]
    fn into_form(self) -> T {
        *self
    }
}

impl<T> Container for &[T] {
    type Item = T;
    type Form = Many;

    #[inline]
    fn try_view<'t, R, E>(&'t self, f: impl FnMut(&'t T) -> Result<R, E>) -> Result<List<R>, E> {
        List::try_map(self.iter(), f)
    }

    fn drain(self, _: impl FnMut(T)) {}
}

/// A container that is its own form.
macro_rules! own_form {
    (impl[$($generics:tt)*] $container:ty: $form:ty) => {
        impl<$($generics)*> Container for $container {
            type Item = T;
            type Form = $form;
            const __HOLDING: Holding = Holding::OWNED;

            #[inline]
            fn try_view<'t, R, E>(&'t self, f: impl FnMut(&'t T) -> Result<R, E>) -> Result<<$form as Form>::View<'t, R>, E> {
                <$form>::view(self, f)
            }

            #[inline]
            fn drain(self, f: impl FnMut(T)) {
                self.into_iter().for_each(f);
            }
        }

        impl<$($generics)*> ContainerMut<T> for $container {
            #[inline]
            fn for_each_mut(&mut self, mut f: impl FnMut(&mut T)) {
                for item in self.iter_mut() {
                    f(item);
                }
            }
        }

        impl<$($generics)*> FromForm<Self> for $container {
            #[inline]
            fn from_form(items: Self) -> Self {
                items
            }
        }

        impl<$($generics)*> IntoForm<Self> for $container {
            #[inline]
            fn into_form(self) -> Self {
                self
            }
        }
    };
}

own_form!(impl[T] Option<T>: Maybe);
own_form!(impl[T, const N: usize] [T; N]: Array<N>);
