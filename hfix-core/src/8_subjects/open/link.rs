//! An `Arc` whose chains drop at any length.

use alloc::sync::Arc;
use core::ops::Deref;

use crate::stack::{OWN_ROOM, with_room};

/// Values own each other through closures and the user's types, which no loop can take apart.
pub(super) struct Link<T: ?Sized>(Option<Arc<T>>);

const TAKEN: &str = "only the end of a link takes its pointer";

impl<T: ?Sized> Link<T> {
    #[inline]
    pub(super) fn new(pointer: Arc<T>) -> Self {
        Link(Some(pointer))
    }

    #[inline]
    pub(super) fn into_arc(mut self) -> Arc<T> {
        self.0.take().expect(TAKEN)
    }

    pub(super) fn is(&self, other: &Self) -> bool {
        core::ptr::addr_eq(&**self, &**other)
    }
}

impl<T: ?Sized> Clone for Link<T> {
    #[inline]
    fn clone(&self) -> Self {
        Link(self.0.clone())
    }
}

impl<T: ?Sized> Deref for Link<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.as_ref().expect(TAKEN)
    }
}

impl<T: ?Sized> Drop for Link<T> {
    #[inline]
    fn drop(&mut self) {
        #[inline(never)]
        fn let_go<T: ?Sized>(pointer: Arc<T>) {
            if Arc::strong_count(&pointer) == 1 {
                with_room(OWN_ROOM, || drop(pointer));
            }
        }
        if let Some(pointer) = self.0.take() {
            let_go(pointer);
        }
    }
}
