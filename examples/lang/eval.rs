//! The evaluation algebra. An `Expr<i64>` gives an `i64` and an `Expr<bool>` a `bool`, so no value
//! has a tag to check.

use std::fmt;

use hfix::prelude::*;

use super::{Expr, ExprAlgebra, Ty};

/// An operation whose result does not fit in an `i64`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overflow(pub i64, pub char, pub i64);

impl fmt::Display for Overflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Overflow(left, operator, right) = self;
        write!(f, "{left} {operator} {right} overflows a 64-bit integer")
    }
}

impl std::error::Error for Overflow {}

pub type Value<A> = Result<A, Overflow>;

/// The family that is `Value<A>` at the sort `A`.
pub type Values = Result<I, Overflow>;

/// Overflow is a value here and does not stop the fold, so that `cond` can ignore it in the arm
/// that is not taken.
pub struct Eval;

impl ExprAlgebra<'_> for Eval {
    type Carrier = Values;

    fn int(&mut self, n: &i64) -> Value<i64> {
        Ok(*n)
    }

    fn add(&mut self, x: Value<i64>, y: Value<i64>) -> Value<i64> {
        let (x, y) = (x?, y?);
        x.checked_add(y).ok_or(Overflow(x, '+', y))
    }

    fn mul(&mut self, x: Value<i64>, y: Value<i64>) -> Value<i64> {
        let (x, y) = (x?, y?);
        x.checked_mul(y).ok_or(Overflow(x, '*', y))
    }

    fn is_eq(&mut self, x: Value<i64>, y: Value<i64>) -> Value<bool> {
        Ok(x? == y?)
    }

    fn cond<A: Sort<Ty>>(&mut self, test: Value<bool>, yes: Value<A>, no: Value<A>) -> Value<A> {
        if test? { yes } else { no }
    }
}

pub fn eval<A: Sort<Ty>>(term: &Expr<A>) -> Value<A> {
    hcata(term, Eval)
}
