//! What each operation computes.

use alloc::rc::Rc;

use super::{EvalError, Fun, Term, knot};
use crate::tagless::shared::Shared;
use crate::tagless::{
    Bindings, Booleans, Conditional, Cons, Equality, Fix, Integers, Interpreter, Lambda, Let,
    LetRec, Multiplication, Nil, Ty,
};

/// Runs terms. A term of type `A` computes a Rust value of type `A`, with no tag to check.
///
/// Arguments and bindings are computed when first needed, and at most once. Operands are computed
/// from left to right, and tail calls use no stack.
///
/// A loop may enter a `fix` or `let_rec` on each turn. Now and then the run forgets their definitions, and calls
/// the binder again for those still in use. A recursive function that is computed, and not written as a `lam`, is
/// kept to the end of the run, since to forget it would repeat work. Each `call` is a run of its own.
///
/// A loop that runs just at the end of a stack segment moves to a new one on each turn, which is slow.
///
/// ```
/// # use hfix::tagless::*;
/// let overflow = Eval::add(&Eval::int(i64::MAX), &Eval::int(1));
/// assert_eq!(overflow.run(), Err(EvalError::Overflow));
/// assert_eq!(Eval::let_(&overflow, |_unused| Eval::int(1)).run(), Ok(1));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Eval;

impl Interpreter for Eval {
    type Repr<A: Ty> = Term<A>;
}

/// An operation that needs both operands, and returns `None` on overflow.
fn strict<A: Ty, B: Ty>(
    x: &Term<A>,
    y: &Term<A>,
    combine: impl Fn(A, A) -> Option<B> + 'static,
) -> Term<B> {
    let (x, y) = (x.clone(), y.clone());
    Term::new(move |machine| {
        combine(machine.force(&x)?, machine.force(&y)?).ok_or(EvalError::Overflow)
    })
}

impl Integers for Eval {
    fn int(n: i64) -> Term<i64> {
        Term::value(n)
    }

    fn neg(x: &Term<i64>) -> Term<i64> {
        let x = x.clone();
        Term::new(move |machine| machine.force(&x)?.checked_neg().ok_or(EvalError::Overflow))
    }

    fn add(x: &Term<i64>, y: &Term<i64>) -> Term<i64> {
        strict(x, y, i64::checked_add)
    }

    fn sub(x: &Term<i64>, y: &Term<i64>) -> Term<i64> {
        strict(x, y, i64::checked_sub)
    }
}

impl Multiplication for Eval {
    fn mul(x: &Term<i64>, y: &Term<i64>) -> Term<i64> {
        strict(x, y, i64::checked_mul)
    }
}

impl Booleans for Eval {
    fn bool(b: bool) -> Term<bool> {
        Term::value(b)
    }

    fn not(x: &Term<bool>) -> Term<bool> {
        let x = x.clone();
        Term::new(move |machine| Ok(!machine.force(&x)?))
    }

    fn and(x: &Term<bool>, y: &Term<bool>) -> Term<bool> {
        Eval::if_(x, y, &Term::value(false))
    }

    fn or(x: &Term<bool>, y: &Term<bool>) -> Term<bool> {
        Eval::if_(x, &Term::value(true), y)
    }
}

impl Equality for Eval {
    fn eq<A: Ty + PartialEq>(x: &Term<A>, y: &Term<A>) -> Term<bool> {
        strict(x, y, |x, y| Some(x == y))
    }

    fn ne<A: Ty + PartialEq>(x: &Term<A>, y: &Term<A>) -> Term<bool> {
        strict(x, y, |x, y| Some(x != y))
    }
}

impl Conditional for Eval {
    fn if_<A: Ty>(condition: &Term<bool>, yes: &Term<A>, no: &Term<A>) -> Term<A> {
        let (condition, yes, no) = (condition.clone(), yes.clone(), no.clone());
        Term::jump(move |machine| Ok(if machine.force(&condition)? { &yes } else { &no }.clone()))
    }
}

impl Lambda for Eval {
    fn lam<A: Ty, B: Ty>(body: impl Fn(Term<A>) -> Term<B> + 'static) -> Term<Fun<A, B>> {
        Term::value(Fun(Shared::new(Rc::new(body))))
    }

    fn app<A: Ty, B: Ty>(function: &Term<Fun<A, B>>, argument: &Term<A>) -> Term<B> {
        let (function, argument) = (function.clone(), argument.clone());
        Term::jump(move |machine| Ok((machine.force(&function)?.0)(machine.share(&argument))))
    }
}

impl Fix for Eval {
    fn fix<A: Ty>(definition: impl Fn(Term<A>) -> Term<A> + 'static) -> Term<A> {
        Eval::let_rec(move |Cons(this, Nil): Cons<Eval, A, Nil>| {
            (Cons(definition(this.clone()), Nil), this)
        })
    }
}

impl Let for Eval {
    fn let_<A: Ty, B: Ty>(value: &Term<A>, body: impl Fn(Term<A>) -> Term<B> + 'static) -> Term<B> {
        let value = value.clone();
        Term::jump(move |machine| Ok(body(machine.share(&value))))
    }
}

impl LetRec for Eval {
    fn let_rec<Bs: Bindings<Self>, R: Ty>(
        scope: impl Fn(Bs) -> (Bs, Term<R>) + 'static,
    ) -> Term<R> {
        let scope = Rc::new(scope);
        Term::jump(move |machine| Ok(knot::tie(machine, scope.clone())))
    }
}
