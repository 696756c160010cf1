//! A counted pointer whose chains drop at any length.

use alloc::rc::Rc;
use core::ops::Deref;

use crate::stack::{OWN_ROOM, with_room};

/// Terms own each other through closures, which cannot be taken apart in a loop. So the drop
/// recurses, and each link checks the stack.
pub(super) struct Shared<T: ?Sized>(Option<Rc<T>>);

impl<T: ?Sized> Shared<T> {
    pub(super) fn new(pointer: Rc<T>) -> Self {
        Shared(Some(pointer))
    }
}

impl<T: ?Sized> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Shared(self.0.clone())
    }
}

impl<T: ?Sized> Deref for Shared<T> {
    type Target = Rc<T>;

    fn deref(&self) -> &Rc<T> {
        self.0.as_ref().expect("only `drop` takes the pointer")
    }
}

impl<T: ?Sized> Drop for Shared<T> {
    fn drop(&mut self) {
        if let Some(last) = self.0.take_if(|pointer| Rc::strong_count(pointer) == 1) {
            with_room(OWN_ROOM, || drop(last));
        }
    }
}
