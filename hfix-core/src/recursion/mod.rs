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

use core::convert::Infallible;
use core::ops::{Deref, DerefMut};

use crate::index::family::Family;
use crate::index::nat::{Nat, TryNat, never_failed};
use crate::index::sort::{Sort, Sorts};
use crate::stack::{self, Guard, Job};

/// One level of a recursive function from `F` to `G`. `Self` is the state that all levels share.
pub(crate) trait Level<U: Sorts, F: Family<U>, G: Family<U>>: Sized {
    type Error;

    /// The type beside whose methods the recursion is compiled. See [`tuning::Beside`].
    type Home;

    fn level<A: Sort<U>>(
        recursion: &mut impl Recurs<U, F, G, Self>,
        input: F::At<A>,
    ) -> Result<G::At<A>, Self::Error>;

    /// A level that gathers a list of results says so, to be given a frame of its own for that.
    /// See [`tuning::holds_a_list`].
    #[inline]
    fn holds_a_list<A: Sort<U>>(_: &F::At<A>) -> Option<bool> {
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
    guard: Guard,
    state: L,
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

    /// Runs a level that may be too near the end of the stack.
    #[cold]
    #[inline(never)]
    fn with_more_stack<U, F, G, A>(&mut self, input: F::At<A>) -> Result<G::At<A>, L::Error>
    where
        U: Sorts,
        F: Family<U>,
        G: Family<U>,
        A: Sort<U>,
        L: Level<U, F, G>,
    {
        if self.guard.settle() {
            return TryNat::<U, F, G>::try_apply::<A>(self, input);
        }
        let outer = self.guard;
        let mut job = Moved::<U, F, G, A, L> { recursion: self, input: Some(input), result: None };
        stack::grow_for(&mut job);
        let Some(result) = job.result else { unreachable!("the job has run") };
        self.guard.return_to(outer);
        result
    }
}

/// A level on a new segment. As a closure, it would take twice the functions for each sort.
struct Moved<'r, U: Sorts, F: Family<U>, G: Family<U>, A: Sort<U>, L: Level<U, F, G>> {
    recursion: &'r mut Recursion<L>,
    input: Option<F::At<A>>,
    result: Option<Result<G::At<A>, L::Error>>,
}

impl<U: Sorts, F: Family<U>, G: Family<U>, A: Sort<U>, L: Level<U, F, G>> Job
    for Moved<'_, U, F, G, A, L>
{
    fn run(&mut self) {
        if let Some(input) = self.input.take() {
            self.recursion.guard.settle();
            self.result = Some(TryNat::<U, F, G>::try_apply::<A>(self.recursion, input));
        }
    }
}

impl<U: Sorts, F: Family<U>, G: Family<U>, L: Level<U, F, G>> TryNat<U, F, G> for Recursion<L> {
    type Error = L::Error;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_apply<A: Sort<U>>(&mut self, input: F::At<A>) -> Result<G::At<A>, L::Error> {
        #[cfg(not(debug_assertions))]
        return <L::Home as tuning::Beside>::recur::<U, F, G, A, L>(self, input);
        #[cfg(debug_assertions)]
        if self.guard.is_spent() {
            self.with_more_stack::<U, F, G, A>(input)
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
