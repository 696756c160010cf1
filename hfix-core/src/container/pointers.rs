//! Containers of at most one item, and arrays.

use alloc::boxed::Box;
use alloc::rc::Rc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::edit::{Edit, Progress};
use super::form::{Array, Form, Many, Maybe, One};
use super::{Container, ContainerMove, ContainerMut};
use crate::list::{List, each};

macro_rules! pointer {
    ($pointer:ty, |$this:ident| $owned:expr) => {
        impl<T> Container for $pointer {
            type Item = T;
            type Form = One;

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

pointer!(Box<T>, |boxed| Some(*boxed));
pointer!(&T, |_borrowed| None::<T>);

impl<T> ContainerMut for Box<T> {
    #[inline]
    fn for_each_mut(&mut self, mut f: impl FnMut(&mut T)) {
        f(self);
    }

    #[inline]
    fn from_form(item: T) -> Self {
        Box::new(item)
    }
}

impl<T> ContainerMove for Box<T> {
    #[inline]
    fn into_form(self) -> T {
        *self
    }
}

/// Asks whether any of these shared items will change, and lets the pass meet them again if so.
fn wants_any<N: Progress, T>(items: &[T], state: &mut N, edit: impl Edit<N, T>) -> bool {
    let start = *state.position();
    let wanted =
        crate::stack::over_list(items.len(), || items.iter().any(|item| edit.wants(state, item)));
    if wanted {
        *state.position() = start;
    }
    wanted
}

macro_rules! shared {
    ($shared:ident) => {
        pointer!($shared<T>, |shared| $shared::into_inner(shared));

        impl<T: Clone> ContainerMut for $shared<T> {
            fn for_each_mut(&mut self, mut f: impl FnMut(&mut T)) {
                f($shared::make_mut(self));
            }

            fn from_form(item: T) -> Self {
                $shared::new(item)
            }

            #[inline]
            fn edit<N: Progress>(&mut self, state: &mut N, edit: impl Edit<N, T>) {
                if $shared::get_mut(self).is_some()
                    || wants_any(core::slice::from_ref(&**self), state, edit)
                {
                    edit.edit(state, $shared::make_mut(self));
                }
            }
        }

        impl<T: Clone> ContainerMove for $shared<T> {
            fn into_form(self) -> T {
                $shared::unwrap_or_clone(self)
            }
        }

        // Nothing can be moved out of a shared slice, so even dropping one takes clones.
        impl<T: Clone> Container for $shared<[T]> {
            type Item = T;
            type Form = Many;

            #[inline]
            fn try_view<'t, R, E>(
                &'t self,
                f: impl FnMut(&'t T) -> Result<R, E>,
            ) -> Result<List<R>, E> {
                List::try_map(self.iter(), f)
            }

            fn drain(self, f: impl FnMut(T)) {
                if $shared::strong_count(&self) == 1 {
                    self.iter().cloned().for_each(f);
                }
            }
        }

        impl<T: Clone> ContainerMut for $shared<[T]> {
            fn for_each_mut(&mut self, f: impl FnMut(&mut T)) {
                each($shared::make_mut(self).iter_mut(), f);
            }

            fn from_form(items: Vec<T>) -> Self {
                items.into()
            }

            fn edit<N: Progress>(&mut self, state: &mut N, edit: impl Edit<N, T>) {
                if $shared::get_mut(self).is_some() || wants_any(self, state, edit) {
                    each($shared::make_mut(self).iter_mut(), |item| edit.edit(state, item));
                }
            }
        }

        impl<T: Clone> ContainerMove for $shared<[T]> {
            fn into_form(self) -> Vec<T> {
                self.to_vec()
            }
        }
    };
}

shared!(Rc);
#[cfg(target_has_atomic = "ptr")]
shared!(Arc);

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

            #[inline]
            fn try_view<'t, R, E>(&'t self, f: impl FnMut(&'t T) -> Result<R, E>) -> Result<<$form as Form>::View<'t, R>, E> {
                <$form>::view(self, f)
            }

            #[inline]
            fn drain(self, f: impl FnMut(T)) {
                self.into_iter().for_each(f);
            }
        }

        impl<$($generics)*> ContainerMut for $container {
            #[inline]
            fn for_each_mut(&mut self, mut f: impl FnMut(&mut T)) {
                for item in self.iter_mut() {
                    f(item);
                }
            }

            #[inline]
            fn from_form(items: Self) -> Self {
                items
            }
        }

        impl<$($generics)*> ContainerMove for $container {
            #[inline]
            fn into_form(self) -> Self {
                self
            }
        }
    };
}

own_form!(impl[T] Option<T>: Maybe);
own_form!(impl[T, const N: usize] [T; N]: Array<N>);
