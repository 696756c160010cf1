//! Recursive bindings.
//!
//! A definition holds the variables that it uses, which is a cycle, and nothing can look inside a
//! closure to see whether that is still in use. But a definition is only code. So a thunk forgets
//! its own now and then, which frees what is not in use, and the rest is defined again on demand.

use alloc::rc::{Rc, Weak};
use core::cell::Cell;

use super::machine::Heap;
use super::term::{Code, Step};
use super::thunk::Thunk;
use super::{Eval, EvalError, Machine, Term};
use crate::tagless::bindings::sealed::Revisit;
use crate::tagless::{Binder, Bindings, Ty};

/// Makes the bindings of `scope`, and returns its body.
pub(super) fn tie<Bs: Bindings<Eval>, R: Ty>(
    machine: &Machine,
    scope: Rc<impl Fn(Bs) -> (Bs, Term<R>) + 'static>,
) -> Term<R> {
    let (thunks, _) = Bs::declare_all(&mut Thunks(machine.heap()));
    Rc::new(Knot::<Bs, R> { thunks, scope, is_defining: Cell::new(false) }).define()
}

/// The bindings of one `let_rec`.
struct Knot<Bs: Bindings<Eval>, R> {
    thunks: Bs::Slots<Thunks>,
    scope: Rc<dyn Fn(Bs) -> (Bs, Term<R>)>,
    is_defining: Cell<bool>,
}

impl<Bs: Bindings<Eval>, R: Ty> Knot<Bs, R> {
    /// Defines each binding that has no definition.
    fn define(self: &Rc<Self>) -> Term<R> {
        let knot: Rc<dyn Redefine> = self.clone();
        let (thunks, variables) = Bs::declare_again(&self.thunks, &knot);
        self.is_defining.set(true);
        let (definitions, body) = (self.scope)(variables);
        self.is_defining.set(false);
        definitions.define_all(thunks, &mut Thunks(Weak::new()));
        body
    }
}

trait Redefine {
    fn redefine(self: Rc<Self>) -> Result<(), EvalError>;
}

impl<Bs: Bindings<Eval>, R: Ty> Redefine for Knot<Bs, R> {
    fn redefine(self: Rc<Self>) -> Result<(), EvalError> {
        if self.is_defining.get() {
            return Err(EvalError::Cycle);
        }
        self.define();
        Ok(())
    }
}

struct Variable<A> {
    thunk: Rc<Thunk<A>>,
    knot: Rc<dyn Redefine>,
}

impl<A: Ty> Code<A> for Variable<A> {
    fn step(&self, machine: &Machine) -> Result<Step<A>, EvalError> {
        while self.thunk.is_undefined() {
            self.knot.clone().redefine()?;
        }
        self.thunk.step(machine)
    }

    fn is_shared(&self) -> bool {
        true
    }
}

/// Gives each binding a thunk in this heap. Defining one needs no heap.
struct Thunks(Weak<Heap>);

impl Binder<Eval> for Thunks {
    type Slot<A: Ty> = Rc<Thunk<A>>;

    fn declare<A: Ty>(&mut self) -> (Rc<Thunk<A>>, Term<A>) {
        let thunk = Machine::resume(&self.0).expect("its run is going on").listed_thunk();
        (thunk.clone(), thunk.variable())
    }

    fn define<A: Ty>(&mut self, thunk: Rc<Thunk<A>>, definition: Term<A>) {
        thunk.define_for_a_while(definition);
    }
}

impl Revisit<Eval, Thunks> for Rc<dyn Redefine> {
    fn declare<A: Ty>(&self, thunk: &Rc<Thunk<A>>) -> (Rc<Thunk<A>>, Term<A>) {
        let variable = Variable { thunk: thunk.clone(), knot: self.clone() };
        (thunk.clone(), Term::from_code(Rc::new(variable)))
    }
}
