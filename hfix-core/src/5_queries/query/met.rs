//! The shared nodes that a walk has met, so that it enters each only once.

use hashbrown::HashMap;

use crate::container::holding::Sharing;

/// What a pointer leads to. It shares its address with its first field, which has another type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Pointee {
    address: usize,
    ty: &'static str,
}

impl Pointee {
    /// `None` if it stands nowhere else, or has no size and so no address of its own.
    #[inline]
    pub(crate) fn of<T>(item: &T, sharing: Sharing) -> Option<Self> {
        let (address, ty) = (core::ptr::from_ref(item).addr(), core::any::type_name::<T>());
        (sharing != Sharing::Never && size_of::<T>() > 0).then_some(Pointee { address, ty })
    }
}

/// What was found below each.
pub(crate) struct Met<T> {
    found: HashMap<Pointee, T>,
    /// The pointers that could not say whether they are shared.
    unknown: usize,
    has_repeats: bool,
}

pub(crate) enum Meeting<T> {
    /// Enter it, and keep nothing.
    Passing,
    /// Enter it, and then [`Met::keep`] what was found.
    First,
    Again(T),
}

impl<T> Met<T> {
    /// A table of all references would slow a tree that shares none. So only one in this many is
    /// looked up, until one comes again. That takes no more samples than there are nodes.
    const SAMPLE: usize = 256;

    pub(crate) fn new() -> Self {
        Met { found: HashMap::new(), unknown: 0, has_repeats: false }
    }

    #[inline]
    pub(crate) fn meet(&mut self, pointee: Pointee, sharing: Sharing) -> Meeting<&mut T> {
        if sharing == Sharing::Unknown && !self.has_repeats {
            self.unknown += 1;
            if !self.unknown.is_multiple_of(Self::SAMPLE) {
                return Meeting::Passing;
            }
        }
        let Some(found) = self.found.get_mut(&pointee) else { return Meeting::First };
        self.has_repeats = true;
        Meeting::Again(found)
    }

    pub(crate) fn keep(&mut self, pointee: Pointee, found: T) {
        self.found.insert(pointee, found);
    }
}
