//! What ties a scheme's knot: `fix f = f (fix f)`, at every sort and any depth.

pub(crate) mod build;
mod children;
pub(crate) mod held;
pub(crate) mod next;
pub(crate) mod refold;
pub(crate) mod unlink;

use core::marker::PhantomData;

use crate::stack::{Guard, Guarded};

/// The recursive function that `Scheme` makes of a `step` over `H`.
///
/// Each scheme implements [`TryNat`](crate::TryNat) for it, and there hands it to `hfmap` for the children.
pub(crate) struct Recursion<H, Scheme, S> {
    pub step: S,
    pub guard: Guard,
    scheme: PhantomData<fn() -> (H, Scheme)>,
}

impl<H, Scheme, S> Recursion<H, Scheme, S> {
    /// Each level will have `room` bytes of stack.
    #[inline]
    pub(crate) fn new(room: usize, step: S) -> Self {
        Recursion { step, guard: Guard::new(room), scheme: PhantomData }
    }
}

impl<H, Scheme, S> Guarded for Recursion<H, Scheme, S> {
    #[inline]
    fn guard(&self) -> &Guard {
        &self.guard
    }
}
