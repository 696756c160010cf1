//! A variable at run time: computed when first needed, and then remembered.

use alloc::rc::{Rc, Weak};
use core::cell::{Cell, RefCell};

use super::machine::{Heap, Release};
use super::term::{Code, Step};
use super::{EvalError, Machine, Term};
use crate::tagless::Ty;

pub(super) struct Thunk<A> {
    state: RefCell<State<A>>,
    /// The thunk runs on the machine that made it, whichever one asks. What it remembers then
    /// lives as long as it does, and not just as long as the call that first needed it.
    home: Weak<Heap>,
    /// How many sweeps it has seen, while its state can be had again from its [knot](super::knot).
    age: Cell<Option<usize>>,
}

enum State<A> {
    Undefined,
    Waiting(Term<A>),
    /// Being computed. To be needed now is to need itself.
    Busy,
    Finished(Result<A, EvalError>),
}

impl<A: Ty> Thunk<A> {
    pub(super) fn undefined(home: Weak<Heap>) -> Rc<Self> {
        Rc::new(Thunk { state: RefCell::new(State::Undefined), home, age: Cell::new(None) })
    }

    pub(super) fn define(&self, definition: Term<A>) {
        self.state.replace(State::Waiting(definition));
    }

    /// Defines it if it is undefined, until a sweep.
    pub(super) fn define_for_a_while(&self, definition: Term<A>) {
        if self.is_undefined() {
            self.age.set(self.age.get().or(Some(0)));
            self.define(definition);
        }
    }

    pub(super) fn is_undefined(&self) -> bool {
        matches!(*self.state.borrow(), State::Undefined)
    }

    pub(super) fn variable(self: &Rc<Self>) -> Term<A> {
        Term::from_code(self.clone())
    }

    fn compute(&self, definition: Term<A>) -> Result<A, EvalError> {
        // What takes work is never forgotten. A function that is written as a `lam` takes none.
        if !definition.0.is_shared() {
            self.age.set(None);
        }
        Machine::resume(&self.home).ok_or(EvalError::OutOfScope)?.finish(definition)
    }
}

impl<A: Ty> Code<A> for Thunk<A> {
    fn step(&self, _: &Machine) -> Result<Step<A>, EvalError> {
        let result = match self.state.replace(State::Busy) {
            State::Waiting(definition) => self.compute(definition),
            State::Undefined | State::Busy => return Err(EvalError::Cycle),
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

    fn age(&self) {
        self.age.update(|age| age.map(|age| age + 1));
        // Ever more seldom, so that one which stays in use is defined only a few times.
        if self.age.get().is_some_and(usize::is_power_of_two)
            && !matches!(*self.state.borrow(), State::Busy)
        {
            self.state.replace(State::Undefined);
        }
    }
}
