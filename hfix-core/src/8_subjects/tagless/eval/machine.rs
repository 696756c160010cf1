//! One run of the evaluator: it forces terms, and frees what counting alone would leak.
//!
//! Terms only point at older terms, so every cycle passes through a thunk that changed after it
//! was made. That is a recursive binding, or any thunk that remembered a value with pointers in
//! it: in `f = let g = f in \x -> g x`, `g` ends up in a cycle that `f` is no part of. The heap
//! lists both kinds, and empties them when it drops.

use alloc::rc::{Rc, Weak};
use alloc::vec::Vec;
use core::cell::RefCell;
use core::{fmt, mem};

use super::term::Step;
use super::thunk::Thunk;
use super::{EvalError, Term};
use crate::stack::{USER_ROOM, with_room};
use crate::tagless::Ty;
use crate::tagless::shared::Shared;

/// The run in progress, which [`Term::new`] and [`Term::jump`] lend to an operation.
pub struct Machine(Shared<Heap>);

impl Machine {
    /// Computes the value of `term`, at any depth. See [`Term::new`] for an example.
    pub fn force<A: Ty>(&self, term: &Term<A>) -> Result<A, EvalError> {
        self.finish(term.clone())
    }

    /// A variable for `term`: however often it is forced in this run, `term` is computed at most
    /// once. Use it for an operand that is passed to a binder or kept in a lazy value.
    ///
    /// ```
    /// # use hfix::tagless::*;
    /// type Pair<A, B> = (Term<A>, Term<B>);
    ///
    /// fn pair<A: Ty, B: Ty>(x: Term<A>, y: Term<B>) -> Term<Pair<A, B>> {
    ///     Term::new(move |machine| Ok((machine.share(&x), machine.share(&y))))
    /// }
    /// fn first<A: Ty, B: Ty>(pair: Term<Pair<A, B>>) -> Term<A> {
    ///     Term::jump(move |machine| Ok(machine.force(&pair)?.0))
    /// }
    /// let overflow = Eval::neg(&Eval::int(i64::MIN));
    /// assert_eq!(first(pair(Eval::int(1), overflow)).run(), Ok(1));
    /// ```
    pub fn share<A: Ty>(&self, term: &Term<A>) -> Term<A> {
        if term.0.is_shared() {
            return term.clone();
        }
        // A value with nothing to drop owns no pointer, so remembering it closes no cycle.
        let thunk = if mem::needs_drop::<A>() { self.listed_thunk() } else { self.thunk() };
        thunk.define(term.clone());
        thunk.variable()
    }

    /// Takes the term, so that a loop frees each iteration as it leaves it.
    pub(super) fn finish<A: Ty>(&self, mut term: Term<A>) -> Result<A, EvalError> {
        with_room(USER_ROOM, move || {
            loop {
                match term.0.step(self) {
                    Ok(Step::Jump(next)) => term = next,
                    Ok(Step::Done(value)) => return Ok(value),
                    Err(error) => return Err(error),
                }
            }
        })
    }

    /// A new run, which may use the variables of `caller`.
    pub(super) fn start(caller: Option<&Machine>) -> Self {
        let _caller = caller.map(|caller| caller.0.clone());
        Machine(Shared::new(Rc::new(Heap { thunks: RefCell::default(), _caller })))
    }

    pub(super) fn resume(heap: &Weak<Heap>) -> Option<Self> {
        heap.upgrade().map(Shared::new).map(Machine)
    }

    /// A thunk that may safely become part of a cycle.
    pub(super) fn listed_thunk<A: Ty>(&self) -> Rc<Thunk<A>> {
        let thunk = self.thunk();
        self.0.list(Rc::<Thunk<A>>::downgrade(&thunk));
        thunk
    }

    fn thunk<A: Ty>(&self) -> Rc<Thunk<A>> {
        Thunk::undefined(self.heap())
    }

    pub(super) fn heap(&self) -> Weak<Heap> {
        Rc::downgrade(&self.0)
    }
}

impl fmt::Debug for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Machine").finish_non_exhaustive()
    }
}

pub(super) trait Release {
    /// Lets go of every pointer.
    fn release(&self);

    /// Hears of a sweep, at which a recursive binding may forget its definition.
    fn age(&self);
}

pub(super) struct Heap {
    /// Weak, so that a thunk in no cycle is freed as soon as it is unused.
    thunks: RefCell<Vec<Weak<dyn Release>>>,
    _caller: Option<Shared<Heap>>,
}

impl Heap {
    fn list(&self, thunk: Weak<dyn Release>) {
        const LEAST_ROOM: usize = 256;
        let mut thunks = self.thunks.borrow_mut();
        if thunks.len() == thunks.capacity() && thunks.len() >= LEAST_ROOM {
            thunks.iter().filter_map(Weak::upgrade).for_each(|thunk| thunk.age());
            thunks.retain(|thunk| thunk.strong_count() > 0);
            // Leaving half of the list free keeps the sweeps to constant time for each thunk.
            let live = thunks.len();
            thunks.reserve(live);
        }
        thunks.push(thunk);
    }
}

impl Drop for Heap {
    fn drop(&mut self) {
        for thunk in self.thunks.get_mut().iter().filter_map(Weak::upgrade) {
            thunk.release();
        }
    }
}
