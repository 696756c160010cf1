//! A variable that the user's code may take. It stays in the old node until it is used, so one that
//! is not used is discarded with that node, and a panic before its use leaves it where it was.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Deref;

use super::stand_in::{Copied, Take};

#[derive(Debug)]
pub struct Slot<'s, T: ?Sized, How>(&'s mut T, PhantomData<How>);

/// The same for a `Copy` type, which may be used many times.
#[derive(Debug)]
pub struct Copyable<'s, T>(&'s T);

/// A call of `__slot` on a way to take a field finds this, unless that way is to copy.
pub trait MakesASlot: Sized {
    #[inline]
    fn __slot<T>(self, field: &mut T) -> Slot<'_, T, Self> {
        Slot(field, PhantomData)
    }

    #[inline]
    fn __slot_of_rest<T>(self, rest: &mut [T]) -> Slot<'_, [T], Self> {
        Slot(rest, PhantomData)
    }
}

impl<How> MakesASlot for How {}

impl<H> Copied<H> {
    #[inline]
    pub fn __slot<T>(self, field: &mut T) -> Copyable<'_, T> {
        Copyable(field)
    }
}

impl<T, How> Slot<'_, T, How> {
    #[inline]
    pub fn __take(self) -> T
    where
        How: Take<T>,
    {
        const { How::CHECK };
        How::take(self.0)
    }
}

impl<T, How> Slot<'_, [T], How> {
    #[inline]
    pub fn __take(self) -> Vec<T>
    where
        How: Take<T>,
    {
        const { How::CHECK };
        self.0.iter_mut().map(How::take).collect()
    }
}

impl<T: Copy> Copyable<'_, T> {
    #[inline]
    pub fn __take(&self) -> T {
        *self.0
    }
}

impl<T: ?Sized, How> Deref for Slot<'_, T, How> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0
    }
}

impl<T> Deref for Copyable<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0
    }
}
