//! The first language, with a printer and an evaluator. It knows nothing of what comes later.

use std::fmt;

use hfix::prelude::*;
use hfix::sum::*;

pub enum Expr {}
pub enum Binding {}

#[derive(Fragment)]
#[hfix(sort = Expr)]
pub struct Lit(pub i64);

#[derive(Fragment)]
#[hfix(sort = Expr)]
pub struct Var(pub String);

#[derive(Fragment)]
#[hfix(sort = Expr)]
pub struct Add<E = Expr>(pub E, pub E);

#[derive(Fragment)]
#[hfix(sort = Expr)]
pub struct Let<B = Binding, E = Expr>(pub B, pub E);

#[derive(Fragment)]
#[hfix(sort = Binding)]
pub struct Bound<E = Expr>(pub String, pub E);

hfix::language!(pub Calc {
    Expr: Lit | Var | Add | Let,
    Binding: Bound,
});

/// One term, for every language that has these fragments.
pub fn doubled<L>() -> HFix<L, Expr>
where
    L: Has<Lit> + Has<Var> + Has<Add> + Has<Let> + Has<Bound>,
{
    let_(bound("foo", lit(42)), add(var("foo"), lit(42)))
}

pub struct Print;

impl<A> Carrier<A> for Print {
    type Result = String;
}

impl<'t> Case<Lit, Fold<'t>> for Print {
    fn case(&mut self, LitF(n): LitF<'t>) -> String {
        n.to_string()
    }
}

impl<'t> Case<Var, Fold<'t>> for Print {
    fn case(&mut self, VarF(name): VarF<'t>) -> String {
        name.clone()
    }
}

impl Case<Add, Fold<'_>> for Print {
    fn case(&mut self, AddF(x, y): AddF<String>) -> String {
        format!("({x} + {y})")
    }
}

impl Case<Let, Fold<'_>> for Print {
    fn case(&mut self, LetF(binding, body): LetF<String, String>) -> String {
        format!("let {binding} in {body}")
    }
}

impl<'t> Case<Bound, Fold<'t>> for Print {
    fn case(&mut self, BoundF(name, value): BoundF<'t, String>) -> String {
        format!("{name} = {value}")
    }
}

#[derive(Debug, PartialEq)]
pub enum Error {
    Unbound(String),
    Overflow,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Unbound(name) => write!(f, "`{name}` is not bound"),
            Error::Overflow => f.write_str("the result does not fit in 64 bits"),
        }
    }
}

/// Evaluates. It holds the variables in scope, the innermost last.
#[derive(Default)]
pub struct Eval {
    scope: Vec<(String, i64)>,
}

/// The body of a `let` must wait for its binding, so the cases choose when to fold their children.
pub type Run<'t> = Lazy<'t, (), Fallible<Error>>;

impl Carrier<Expr> for Eval {
    type Result = i64;
}

impl Carrier<Binding> for Eval {
    type Result = (String, i64);
}

impl<'t> Case<Lit, Run<'t>> for Eval {
    fn case(&mut self, (LitF(n), ()): Input<Self, Lit, Run<'t>>) -> Result<i64, Error> {
        Ok(*n)
    }
}

impl<'t> Case<Var, Run<'t>> for Eval {
    fn case(&mut self, (VarF(name), ()): Input<Self, Var, Run<'t>>) -> Result<i64, Error> {
        let found = self.scope.iter().rfind(|(bound, _)| bound == name);
        found.map(|(_, value)| *value).ok_or_else(|| Error::Unbound(name.clone()))
    }
}

impl<'t> Case<Add, Run<'t>> for Eval {
    fn case(&mut self, (AddF(x, y), ()): Input<Self, Add, Run<'t>>) -> Result<i64, Error> {
        x.fold((), self)?.checked_add(y.fold((), self)?).ok_or(Error::Overflow)
    }
}

impl<'t> Case<Let, Run<'t>> for Eval {
    fn case(&mut self, (LetF(binding, body), ()): Input<Self, Let, Run<'t>>) -> Result<i64, Error> {
        let variable = binding.fold((), self)?;
        self.scope.push(variable);
        let value = body.fold((), self);
        self.scope.pop();
        value
    }
}

impl<'t> Case<Bound, Run<'t>> for Eval {
    fn case(
        &mut self,
        (BoundF(name, value), ()): Input<Self, Bound, Run<'t>>,
    ) -> Result<(String, i64), Error> {
        Ok((name.clone(), value.fold((), self)?))
    }
}
