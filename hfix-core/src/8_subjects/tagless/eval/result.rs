//! Starting a run, and keeping it alive for a result that still refers to its variables.

use core::fmt;

use super::{Eval, EvalError, Fun, Machine, Term};
use crate::tagless::{Lambda, Ty};

impl<A: Ty> Term<A> {
    /// Computes the term's value, and frees everything that the run made.
    ///
    /// ```
    /// # use hfix::tagless::*;
    /// let identity = Eval::lam(|n: Term<i64>| n);
    /// assert_eq!(Eval::app(&identity, &Eval::int(1)).run(), Ok(1));
    /// ```
    ///
    /// The bound `Send` proves that the value holds no variable of the run. For a function, or
    /// any other value that is not `Send`, use [`evaluate`](Term::evaluate).
    ///
    /// ```compile_fail,E0277
    /// # use hfix::tagless::*;
    /// let identity = Eval::lam(|n: Term<i64>| n);
    /// identity.run();
    /// ```
    pub fn run(&self) -> Result<A, EvalError>
    where
        A: Send,
    {
        Machine::start(None).force(self)
    }

    /// Computes the term's value, and keeps the variables it refers to until the result drops.
    ///
    /// ```
    /// # use hfix::tagless::*;
    /// let square = Eval::lam(|n| Eval::mul(&n, &n)).evaluate()?;
    /// assert_eq!(*square.call(&Eval::int(4))?.get(), 16);
    /// assert_eq!(*square.call(&Eval::int(5))?.get(), 25);
    /// # Ok::<(), EvalError>(())
    /// ```
    pub fn evaluate(&self) -> Result<Evaluated<A>, EvalError> {
        Evaluated::on(Machine::start(None), self)
    }
}

/// A value from [`Term::evaluate`], with the run whose variables it may still need.
pub struct Evaluated<A> {
    value: A,
    machine: Machine,
}

impl<A: Ty> Evaluated<A> {
    /// The value. A function or term inside it works for as long as `self` lives, and may fail
    /// with [`EvalError::OutOfScope`] afterwards.
    pub fn get(&self) -> &A {
        &self.value
    }

    fn on(machine: Machine, term: &Term<A>) -> Result<Self, EvalError> {
        Ok(Evaluated { value: machine.force(term)?, machine })
    }
}

impl<A: Ty, B: Ty> Evaluated<Fun<A, B>> {
    /// Calls the function. Calls share the variables that it captured, and what one call makes
    /// for itself is freed with its result. See [`Term::evaluate`] for an example.
    pub fn call(&self, argument: &Term<A>) -> Result<Evaluated<B>, EvalError> {
        let call = Eval::app(&Term::value(self.value.clone()), argument);
        Evaluated::on(Machine::start(Some(&self.machine)), &call)
    }
}

impl<A: fmt::Debug> fmt::Debug for Evaluated<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Evaluated").field(&self.value).finish()
    }
}
