//! Types that hold children, such as `Vec<Expr>` or your own `Spanned<Expr>`.
//!
//! The standard containers are ready. For a generic struct or enum of your own,
//! `#[derive(Container)]` implements all four traits. Implement them by hand where the fields are
//! not yours to see, and pick the [`Form`] that a node should hold in the container's place:
//!
//! ```
//! use hfix::container::{Container, One};
//! use hfix::prelude::*;
//!
//! struct Handle<T>(Box<T>);
//!
//! impl<T> Container for Handle<T> {
//!     type Item = T;
//!     type Form = One;
//!
//!     fn try_view<'t, R, E>(&'t self, mut f: impl FnMut(&'t T) -> Result<R, E>) -> Result<R, E> {
//!         f(&self.0)
//!     }
//!
//!     fn drain(self, mut f: impl FnMut(T)) {
//!         f(*self.0);
//!     }
//! }
//!
//! #[derive(Recursive)]
//! enum Peano { Zero, Next(Handle<Peano>) }
//!
//! assert_eq!(Peano::Next(Handle(Box::new(Peano::Zero))).depth(), 2);
//! ```
//!
//! # Lists
//!
//! A rule on `&mut Vec<X>` is given the standard lists, those in a derived container, and those that
//! `vector`, `separated` or `only_items` names. It cannot be given a slice behind `&mut` or a foreign
//! pointer, a list of such pointers, any other `list`, or a list that implements these traits by hand.

pub(crate) mod collections;
#[allow(missing_docs)]
pub(crate) mod edit;
#[allow(missing_docs)]
pub(crate) mod foreign;
pub(crate) mod form;
#[allow(missing_docs)]
pub(crate) mod holding;
#[allow(missing_docs)]
pub(crate) mod lend;
pub(crate) mod memo;
mod pointers;
pub(crate) mod separated;
mod shared;
#[allow(missing_docs)]
pub(crate) mod wrapper;

use crate::check::payloads::Payloads;
use edit::{Edit, Progress};
pub use form::{Array, Form, Keyed, Many, Maybe, One};
use holding::{Holding, Sharing};
use lend::Bare;
pub use separated::Separators;

/// A type that holds items, which are children or further containers.
///
/// Every method, here and in the other traits, must meet the items in one
/// order, and a clone and an equal map must keep it. It must hold no children but in its items. Leave `Via` at its default.
#[diagnostic::on_unimplemented(
    message = "hfix cannot reach the children in `{Self}`",
    label = "holds members, but is not a container",
    note = "add `#[derive(hfix::Container)]` to the wrapper, or name a foreign type on the group: `#[hfix(pointer(Name))]`, `list(Name)` or `map(Name)`",
    note = "`HashMap`, `SmallVec` and `IndexMap` need the features `std`, `smallvec` and `indexmap` of hfix",
    note = "to leave these children out, add `#[hfix(skip)]` to the field"
)]
pub trait Container<Via = ()>: Sized {
    /// What it holds.
    type Item;

    /// What a node holds in its place.
    type Form: Form;

    /// Maps the items by reference, and stops at the first error.
    fn try_view<'t, R, E>(
        &'t self,
        f: impl FnMut(&'t Self::Item) -> Result<R, E>,
    ) -> Result<<Self::Form as Form>::View<'t, R>, E>
    where
        Self::Item: 't,
        Self::Form: 't;

    /// Drops the container, and hands `f` each item that it alone owns.
    fn drain(self, f: impl FnMut(Self::Item));

    /// What it holds beside its items. An impl by hand answers for that itself.
    #[doc(hidden)]
    const __PAYLOADS: &'static Payloads = &Payloads::NONE;

    #[doc(hidden)]
    const __HOLDING: Holding = Holding::SHARED.with_lists(Self::Form::LISTS, Self::Form::LISTS);

    #[doc(hidden)]
    #[inline]
    fn __sharing(&self) -> Sharing {
        if Self::__HOLDING.may_share { Sharing::Unknown } else { Sharing::Never }
    }

    /// Whether `f` holds for every item. A list overrides this, so that a walk builds no view.
    #[doc(hidden)]
    #[inline]
    fn __all<'t>(&'t self, mut f: impl FnMut(&'t Self::Item) -> bool) -> bool
    where
        Self::Item: 't,
        Self::Form: 't,
    {
        self.try_view(|item| if f(item) { Ok(()) } else { Err(()) }).is_ok()
    }
}

// The next three have no supertrait. See "Why a bound can hide a type" in the manual.

/// A [`Container`] whose items can be changed in place, as rewrites need.
pub trait ContainerMut<Item, Via = ()>: Sized {
    /// Hands each item to `f`. No other owner may see what `f` does.
    fn for_each_mut(&mut self, f: impl FnMut(&mut Item));

    /// Set for a pointer that holds nothing but its item. A list of those is a list of items.
    #[doc(hidden)]
    const BARE: Option<Bare<Self, Item>> = None;

    /// Lists override this to offer themselves whole, and shared pointers to be copied only if
    /// something will change.
    #[doc(hidden)]
    #[inline]
    fn __edit_items<N: Progress>(&mut self, state: &mut N, edit: impl Edit<N, Item>) {
        self.for_each_mut(move |item| edit.apply(state, item));
    }
}

/// A [`Container`] that can be built, as unfolds need. `Items` is the owned node of its [`Form`].
pub trait FromForm<Items, Via = ()> {
    /// The container of these items.
    fn from_form(items: Items) -> Self;
}

/// A [`Container`] that gives up its `Items`, as folds by value need.
pub trait IntoForm<Items, Via = ()> {
    /// The items, by value.
    fn into_form(self) -> Items;
}

/// The owned node of the container `C`.
#[doc(hidden)]
pub type ItemsOf<C, Via> = <<C as Container<Via>>::Form as Form>::Node<<C as Container<Via>>::Item>;

/// The way into a container, and then `Via`.
#[doc(hidden)]
#[derive(Debug)]
pub struct Inside<Via>(core::marker::PhantomData<Via>);
