//! The one recursion behind the schemes, and the only place where a level meets the stack guard.
//!
//! A scheme says what one [`Level`] does, and is handed the recursion as a function to apply to
//! the children: `fix f = f (fix f)`, at every sort.

pub(crate) mod build;
pub(crate) mod held;
pub(crate) mod machine;
pub(crate) mod next;
pub(crate) mod refold;
pub(crate) mod tuning;
pub(crate) mod unlink;

use core::cell::Cell;
use core::convert::Infallible;
use core::ops::{Deref, DerefMut};

use crate::index::family::Family;
use crate::index::nat::{Nat, TryNat, never_failed};
use crate::index::sort::{Sort, Sorts};
use crate::stack::{self, Guard};

/// One level of a recursive function from `F` to `G`. `Self` is the state that all levels share.
pub(crate) trait Level<U: Sorts, F: Family<U>, G: Family<U>>: Sized {
    type Error;

    /// The type beside whose methods the recursion is compiled. See [`tuning::Beside`].
    type Home;

    fn level<A: Sort<U>>(
        recursion: &mut impl Recurs<U, F, G, Self>,
        input: F::At<A>,
    ) -> Result<G::At<A>, Self::Error>;

    /// Whether an optimised build must look at the stack before this level. A level that says no
    /// goes to its children through [`tuning::Beside::below`], or is on no cycle without one that does.
    #[inline]
    fn checks_first<A: Sort<U>>(&self) -> bool {
        true
    }

    /// A level that gathers its children's results says what it has, to be given a frame to fit.
    #[inline]
    fn children<A: Sort<U>>(_: &F::At<A>) -> Option<tuning::Children> {
        None
    }
}

/// What a level is handed: the function to apply to children. It derefs to the levels' state.
pub(crate) trait Recurs<U: Sorts, F: Family<U>, G: Family<U>, L: Level<U, F, G>>:
    TryNat<U, F, G, Error = L::Error> + DerefMut<Target = L>
{
    fn recursion(&mut self) -> &mut Recursion<L>;
}

impl<U: Sorts, F: Family<U>, G: Family<U>, L: Level<U, F, G>> Recurs<U, F, G, L> for Recursion<L> {
    #[inline]
    fn recursion(&mut self) -> &mut Self {
        self
    }
}

/// The function that `L` is a level of.
pub(crate) struct Recursion<L> {
    pub(crate) guard: Guard,
    pub(crate) state: L,
}

impl<L> Recursion<L> {
    /// Each level will have `room` bytes of stack.
    #[inline]
    pub(crate) fn new(room: usize, state: L) -> Self {
        Recursion { guard: Guard::new(room), state }
    }

    #[inline]
    pub(crate) fn into_state(self) -> L {
        self.state
    }

    /// Runs `body` with room for a level that does not look at the stack itself.
    #[inline]
    pub(crate) fn with_room<T>(&mut self, body: impl FnOnce(&mut Self) -> T) -> T {
        if self.guard.is_spent() {
            tuning::when_spent(self, body, |this, body| body(this))
        } else {
            body(self)
        }
    }

    /// A call, so that the test is not compiled at each sort.
    #[cfg(debug_assertions)]
    fn must_wait(&self) -> bool {
        self.guard.is_spent()
    }

    /// Runs a level that may be too near the end of the stack.
    #[cold]
    pub(crate) fn with_more_stack<T>(&mut self, level: &mut dyn Resume<L, T>) -> T {
        stack::with_more_stack(
            self,
            |this| Cell::from_mut(&mut this.guard),
            |this| level.resume(this),
        )
    }
}

/// A level that waits for stack. Behind `dyn`, it costs each sort one small function to compile.
pub(crate) trait Resume<L, T> {
    fn resume(&mut self, recursion: &mut Recursion<L>) -> T;
}

/// The one way to [`Resume`]: the function to call again, and what it was given. In a debug build
/// `F` is a pointer, since a function's own type would compile a shim at each sort.
pub(crate) struct Waiting<F, X> {
    pub(crate) level: F,
    pub(crate) input: Option<X>,
}

impl<L, X, T, F: Fn(&mut Recursion<L>, X) -> T> Resume<L, T> for Waiting<F, X> {
    fn resume(&mut self, recursion: &mut Recursion<L>) -> T {
        let Some(input) = self.input.take() else { panic!("a level is resumed once") };
        (self.level)(recursion, input)
    }
}

impl<U: Sorts, F: Family<U>, G: Family<U>, L: Level<U, F, G>> TryNat<U, F, G> for Recursion<L> {
    type Error = L::Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_apply<A: Sort<U>>(&mut self, input: F::At<A>) -> Result<G::At<A>, L::Error> {
        #[cfg(not(debug_assertions))]
        return <L::Home as tuning::Beside>::recur::<U, F, G, A, L>(self, input);
        #[cfg(debug_assertions)]
        if self.must_wait() {
            let level: fn(&mut Self, _) -> _ = <Self as TryNat<U, F, G>>::try_apply::<A>;
            self.with_more_stack(&mut Waiting { level, input: Some(input) })
        } else {
            L::level::<A>(self, input)
        }
    }
}

impl<U: Sorts, F: Family<U>, G: Family<U>, L: Level<U, F, G, Error = Infallible>> Nat<U, F, G>
    for Recursion<L>
{
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn apply<A: Sort<U>>(&mut self, input: F::At<A>) -> G::At<A> {
        never_failed(TryNat::<U, F, G>::try_apply::<A>(self, input))
    }
}

impl<L> Deref for Recursion<L> {
    type Target = L;

    #[inline]
    fn deref(&self) -> &L {
        &self.state
    }
}

impl<L> DerefMut for Recursion<L> {
    #[inline]
    fn deref_mut(&mut self) -> &mut L {
        &mut self.state
    }
}
