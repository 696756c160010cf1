//! A variable at run time: computed when first needed, and then remembered.

use alloc::rc::{Rc, Weak};
use core::cell::RefCell;

use super::machine::{Heap, Release};
use super::term::{Code, Step};
use super::{EvalError, Machine, Term};
use crate::tagless::Ty;

pub(super) struct Thunk<A> {
    state: RefCell<State<A>>,
    /// The thunk runs on the machine that made it, whichever one asks. What it remembers then
    /// lives as long as it does, and not just as long as the call that first needed it.
    home: Weak<Heap>,
}

enum State<A> {
    Waiting(Term<A>),
    /// Being defined or being computed. To be needed now is to need itself.
    Busy,
    Finished(Result<A, EvalError>),
}

impl<A: Ty> Thunk<A> {
    pub(super) fn undefined(home: Weak<Heap>) -> Rc<Self> {
        Rc::new(Thunk { state: RefCell::new(State::Busy), home })
    }

    pub(super) fn define(&self, definition: Term<A>) {
        self.state.replace(State::Waiting(definition));
    }

    pub(super) fn variable(self: &Rc<Self>) -> Term<A> {
        Term::from_code(self.clone())
    }

    fn compute(&self, definition: Term<A>) -> Result<A, EvalError> {
        Machine::resume(&self.home).ok_or(EvalError::OutOfScope)?.finish(definition)
    }
}

impl<A: Ty> Code<A> for Thunk<A> {
    fn step(&self, _: &Machine) -> Result<Step<A>, EvalError> {
        let result = match self.state.replace(State::Busy) {
            State::Waiting(definition) => self.compute(definition),
            State::Busy => return Err(EvalError::Cycle),
            State::Finished(result) => result,
        };
        self.state.replace(State::Finished(result.clone()));
        result.map(Step::Done)
    }

    fn is_shared(&self) -> bool {
        true
    }
}

impl<A> Release for Thunk<A> {
    fn release(&self) {
        self.state.replace(State::Finished(Err(EvalError::OutOfScope)));
    }
}
