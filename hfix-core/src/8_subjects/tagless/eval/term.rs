//! Terms as code that can be run, and the function values they compute.

use alloc::rc::Rc;
use core::any::type_name;
use core::fmt;

use super::{EvalError, Machine};
use crate::tagless::Ty;
use crate::tagless::shared::Shared;

/// A term of type `A` as [`Eval`](super::Eval) sees it. Nothing is computed until [`run`] or
/// [`evaluate`], and each of those starts afresh.
///
/// [`run`]: Term::run
/// [`evaluate`]: Term::evaluate
pub struct Term<A>(pub(super) Shared<dyn Code<A>>);

pub(super) trait Code<A> {
    fn step(&self, machine: &Machine) -> Result<Step<A>, EvalError>;

    /// Whether forcing it twice repeats no work, so that it needs no thunk.
    fn is_shared(&self) -> bool;
}

pub(super) enum Step<A> {
    Done(A),
    Jump(Term<A>),
}

struct Constant<A>(A);

impl<A: Ty> Code<A> for Constant<A> {
    fn step(&self, _: &Machine) -> Result<Step<A>, EvalError> {
        Ok(Step::Done(self.0.clone()))
    }

    fn is_shared(&self) -> bool {
        true
    }
}

impl<A, F: Fn(&Machine) -> Result<Step<A>, EvalError>> Code<A> for F {
    fn step(&self, machine: &Machine) -> Result<Step<A>, EvalError> {
        self(machine)
    }

    fn is_shared(&self) -> bool {
        false
    }
}

impl<A: Ty> Term<A> {
    /// The term whose value is `value`: a literal of any type.
    ///
    /// ```
    /// # use hfix::tagless::*;
    /// assert_eq!(Eval::ne(&Term::value("a"), &Term::value("b")).run(), Ok(true));
    /// ```
    pub fn value(value: A) -> Self {
        Term::from_code(Rc::new(Constant(value)))
    }

    /// The term whose value `compute` returns. This is how an operation joins
    /// [`Eval`](super::Eval). It forces the operands that it needs, in the order it likes.
    ///
    /// ```
    /// # use hfix::tagless::*;
    /// fn abs(x: &Term<i64>) -> Term<i64> {
    ///     let x = x.clone();
    ///     Term::new(move |machine| machine.force(&x)?.checked_abs().ok_or(EvalError::Overflow))
    /// }
    /// assert_eq!(abs(&Eval::int(-3)).run(), Ok(3));
    /// ```
    pub fn new(compute: impl Fn(&Machine) -> Result<A, EvalError> + 'static) -> Self {
        Term::from_code(Rc::new(move |machine: &Machine| compute(machine).map(Step::Done)))
    }

    /// The term that continues as the one `choose` returns. It is a tail call, and uses no stack.
    ///
    /// ```
    /// # use hfix::tagless::*;
    /// fn or_else(x: &Term<i64>, fallback: &Term<i64>) -> Term<i64> {
    ///     let (x, fallback) = (x.clone(), fallback.clone());
    ///     Term::jump(move |machine| Ok(machine.force(&x).map_or(fallback.clone(), Term::value)))
    /// }
    /// let overflow = Eval::neg(&Eval::int(i64::MIN));
    /// assert_eq!(or_else(&overflow, &Eval::int(0)).run(), Ok(0));
    /// ```
    pub fn jump(choose: impl Fn(&Machine) -> Result<Term<A>, EvalError> + 'static) -> Self {
        Term::from_code(Rc::new(move |machine: &Machine| choose(machine).map(Step::Jump)))
    }

    pub(super) fn from_code(code: Rc<dyn Code<A>>) -> Self {
        Term(Shared::new(code))
    }
}

impl<A> Clone for Term<A> {
    fn clone(&self) -> Self {
        Term(self.0.clone())
    }
}

impl<A> fmt::Debug for Term<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Term<{}>", type_name::<A>())
    }
}

/// The type of functions from `A` to `B`.
///
/// To most interpreters it is only an index. Its values come from [`Eval`](super::Eval), and
/// [`Evaluated::call`](super::Evaluated::call) calls them.
pub struct Fun<A, B>(pub(super) Shared<Body<A, B>>);

type Body<A, B> = dyn Fn(Term<A>) -> Term<B>;

impl<A, B> Clone for Fun<A, B> {
    fn clone(&self) -> Self {
        Fun(self.0.clone())
    }
}

impl<A, B> fmt::Debug for Fun<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Fun<{}, {}>", type_name::<A>(), type_name::<B>())
    }
}
