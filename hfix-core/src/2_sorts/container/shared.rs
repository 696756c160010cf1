//! `Rc` and `Arc`, which must be copied before what they hold can change.

use alloc::rc::Rc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::edit::{Edit, Progress};
use super::form::{Many, One};
use super::holding::{Holding, Sharing};
use super::lend::{Bare, Lender, OpenList};
use super::memo::{Pointer, edit_a_copy, edit_once};
use super::{Container, ContainerMut, FromForm, IntoForm};
use crate::list::{List, all, each};

/// Runs `own`, which makes its own copy of `this`, unless the pass will change nothing there.
#[inline]
fn edit_shared<P, T: Clone, N: Progress>(
    this: &mut P,
    items: fn(&P) -> &[T],
    state: &mut N,
    edit: impl Edit<N, T>,
    own: impl FnOnce(&mut P, &mut N),
) where
    P: Pointer<Item = T>,
{
    // An empty list has no item to ask about, and such a pass may add to it.
    let is_wanted = |this: &P, state: &mut N| N::EDITS_LISTS || wants_any(items(this), state, edit);
    if state.has_stopped() {
        return;
    }
    if const { N::KEEPS_SHARED } {
        edit_once(this, state, edit, is_wanted, own);
    } else if is_wanted(this, state) {
        edit_a_copy(this, state, edit, own);
    }
}

/// Asks whether any of these shared items will change, and lets the pass meet them again if so.
fn wants_any<N: Progress, T>(items: &[T], state: &mut N, edit: impl Edit<N, T>) -> bool {
    let start = state.position().copied();
    let wanted = !all(items.iter(), |item| !edit.wants(state, item));
    if wanted && let Some((position, start)) = state.position().zip(start) {
        *position = start;
    }
    wanted
}

#[inline]
fn sharing(owners: usize) -> Sharing {
    if owners > 1 { Sharing::Likely } else { Sharing::Never }
}

macro_rules! shared {
    ($shared:ident) => {
        impl<T> Container for $shared<T> {
            type Item = T;
            type Form = One;
            const __HOLDING: Holding = Holding::SHARED;

            #[inline]
            fn __sharing(&self) -> Sharing {
                sharing($shared::strong_count(self))
            }

            #[inline]
            fn try_view<'t, R, E>(
                &'t self,
                mut f: impl FnMut(&'t T) -> Result<R, E>,
            ) -> Result<R, E> {
                f(self)
            }

            #[inline]
            fn drain(self, f: impl FnMut(T)) {
                $shared::into_inner(self).map(f);
            }
        }

        impl<T: Clone> ContainerMut<T> for $shared<T> {
            const BARE: Option<Bare<Self, T>> = Some(Bare {
                unshare: |pointer| {
                    let old = $shared::get_mut(pointer).is_none().then(|| pointer.clone());
                    $shared::make_mut(pointer);
                    old
                },
                unwrap: $shared::unwrap_or_clone,
                wrap: $shared::new,
                drain: |pointer, f| pointer.drain(f),
            });

            fn for_each_mut(&mut self, mut f: impl FnMut(&mut T)) {
                f($shared::make_mut(self));
            }

            #[inline]
            fn __edit_items<N: Progress>(&mut self, state: &mut N, edit: impl Edit<N, T>) {
                let own =
                    |this: &mut Self, state: &mut N| edit.apply(state, $shared::make_mut(this));
                match $shared::get_mut(self) {
                    Some(item) => edit.apply(state, item),
                    None => edit_shared(self, |this| core::slice::from_ref(this), state, edit, own),
                }
            }
        }

        impl<T> FromForm<T> for $shared<T> {
            fn from_form(item: T) -> Self {
                $shared::new(item)
            }
        }

        impl<T: Clone> IntoForm<T> for $shared<T> {
            fn into_form(self) -> T {
                $shared::unwrap_or_clone(self)
            }
        }

        // Nothing can be moved out of a shared slice, so even dropping one takes clones.
        impl<T: Clone> Container for $shared<[T]> {
            type Item = T;
            type Form = Many;
            const __HOLDING: Holding = Holding::SHARED.and(Holding::LIST);

            #[inline]
            fn __sharing(&self) -> Sharing {
                sharing($shared::strong_count(self))
            }

            #[inline]
            fn try_view<'t, R, E>(
                &'t self,
                f: impl FnMut(&'t T) -> Result<R, E>,
            ) -> Result<List<R>, E> {
                List::try_map(self.iter(), f)
            }

            fn drain(self, f: impl FnMut(T)) {
                if $shared::strong_count(&self) == 1 {
                    // The originals go first, so that each clone is the last owner of what it holds.
                    let items = self.to_vec();
                    drop(self);
                    items.into_iter().for_each(f);
                }
            }
        }

        impl<T: Clone> ContainerMut<T> for $shared<[T]> {
            fn for_each_mut(&mut self, f: impl FnMut(&mut T)) {
                each($shared::make_mut(self).iter_mut(), f);
            }

            fn __edit_items<N: Progress>(&mut self, state: &mut N, edit: impl Edit<N, T>) {
                let own = |this: &mut Self, state: &mut N| {
                    let lender: Lender<Self, T> = |list, f| {
                        // It lends clones, so after no change or a panic the list is as it was.
                        let mut items = list.to_vec();
                        if f(&mut items) {
                            *list = items.into();
                        }
                    };
                    let open = &mut OpenList::new(this, Some(lender), state, edit);
                    if open.enters {
                        let items = $shared::make_mut(open.list).iter_mut();
                        each(items, |item| edit.apply(open.state, item));
                    }
                    open.close();
                };
                match $shared::get_mut(self) {
                    Some(_) => own(self, state),
                    None => edit_shared(self, |this| this, state, edit, own),
                }
            }
        }

        impl<T> FromForm<Vec<T>> for $shared<[T]> {
            fn from_form(items: Vec<T>) -> Self {
                items.into()
            }
        }

        impl<T: Clone> IntoForm<Vec<T>> for $shared<[T]> {
            fn into_form(self) -> Vec<T> {
                self.to_vec()
            }
        }
    };
}

shared!(Rc);
#[cfg(target_has_atomic = "ptr")]
shared!(Arc);
