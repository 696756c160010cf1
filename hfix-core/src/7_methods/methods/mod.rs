//! The schemes as methods that take closures.
//!
//! A closure is not generic, so all results have one type, and a node of any sort comes in one
//! enum. Each method only makes a step of its closure.

pub(crate) mod folds;
pub(crate) mod unfolds;

use core::marker::PhantomData;

/// A closure as a step whose carrier is `K<T>`.
pub(crate) struct Closure<F, T>(F, PhantomData<fn() -> T>);

impl<F: Clone, T> Clone for Closure<F, T> {
    fn clone(&self) -> Self {
        closure(self.0.clone())
    }
}

pub(crate) fn closure<F, T>(f: F) -> Closure<F, T> {
    Closure(f, PhantomData)
}
