//! What a strict group cannot check by spelling alone.

use alloc::borrow::{Cow, ToOwned};
use core::marker::PhantomData;

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the standard type of that name, and this strict group was not told of it",
    label = "list it as a member, or in `payload(..)` on the group"
)]
pub trait Standard {}

impl<T> Standard for core::ops::Range<T> {}
impl<T> Standard for core::ops::RangeInclusive<T> {}
impl<T: ?Sized> Standard for core::cell::Cell<T> {}
impl<T: ToOwned + ?Sized> Standard for Cow<'_, T> {}
impl<T, E> Standard for Result<T, E> {}
impl Standard for core::time::Duration {}

pub fn expect_standard<T: Standard + ?Sized>() {}

/// The group `Self` has `T` among its payloads. `NAME` is the hash of the name of `T`.
#[diagnostic::on_unimplemented(
    message = "this container has a field of the type `{T}`, and this strict group was not told of it",
    label = "if `{T}` holds no members, list it in `payload(..)` on the group"
)]
pub trait Declares<const NAME: u64, T: ?Sized> {}

/// `Group` was told of each type that the container `Self` holds beside its items.
#[diagnostic::on_unimplemented(
    message = "a strict group cannot see the fields of `{Self}`",
    label = "if it holds members only as its items, list it in `payload(..)` on the group"
)]
pub trait Declared<Group> {}

pub fn expect_declared<T: Declared<Group>, Group>(_: PhantomData<Group>) {}
