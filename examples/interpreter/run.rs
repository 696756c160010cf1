//! The interpreter is a lazy fold: it chooses which children to run, how often, and in what scope.

use std::collections::HashMap;
use std::rc::Rc;

use hfix::prelude::*;

use super::ast::{AstStep, Error, Expr, ExprF, Op, Stmt, StmtF, fail};

/// The names that `let` has bound, innermost first. It is the fold's environment.
pub type Scope<'t> = Option<Rc<Binding<'t>>>;

pub struct Binding<'t> {
    name: &'t str,
    value: i64,
    outer: Scope<'t>,
}

/// What outlives a subtree is kept in the step.
#[derive(Default)]
pub struct Run<'t> {
    variables: HashMap<&'t str, i64>,
    pub printed: Vec<i64>,
}

impl<'t> AstStep<Lazy<'t, Scope<'t>, Fallible<Error>>> for Run<'t> {
    /// A checked program uses 0 and 1 as its booleans.
    type Expr = i64;
    type Stmt = ();

    fn expr(&mut self, (node, scope): (ExprF<'t, &'t Expr>, Scope<'t>)) -> Result<i64, Error> {
        match node {
            ExprF::Num(_, n) => Ok(*n),
            ExprF::Var(span, name) => {
                let mut bound =
                    std::iter::successors(scope.as_ref(), |binding| binding.outer.as_ref());
                let local =
                    bound.find(|binding| binding.name == name).map(|binding| &binding.value);
                let value = local.or(self.variables.get(name.as_str()));
                value.map_or_else(
                    || fail(span, format!("`{name}` has no value")),
                    |value| Ok(*value),
                )
            }
            ExprF::Binary(span, op, x, y) => {
                let x = hlazy(x, scope.clone(), self)?;
                if let (Op::Or, 1) | (Op::And, 0) = (op, x) {
                    return Ok(x);
                }
                let y = hlazy(y, scope, self)?;
                let value = match op {
                    Op::Or | Op::And => Some(y),
                    Op::Equal => Some((x == y).into()),
                    Op::Less => Some((x < y).into()),
                    Op::Add => x.checked_add(y),
                    Op::Sub => x.checked_sub(y),
                    Op::Mul => x.checked_mul(y),
                    Op::Div if y == 0 => return fail(span, "division by zero"),
                    Op::Div => x.checked_div(y),
                };
                value.map_or_else(|| fail(span, "overflow"), Ok)
            }
            ExprF::If(_, test, then, otherwise) => {
                let taken = if hlazy(test, scope.clone(), self)? == 1 { then } else { otherwise };
                hlazy(taken, scope, self)
            }
            ExprF::Let(_, name, value, body) => {
                let value = hlazy(value, scope.clone(), self)?;
                hlazy(body, Some(Rc::new(Binding { name, value, outer: scope })), self)
            }
        }
    }

    fn stmt(&mut self, (node, _): (StmtF<'t, &'t Expr, &'t Stmt>, Scope<'t>)) -> Result<(), Error> {
        match node {
            StmtF::Assign(name, value) => {
                let value = hlazy(value, None, self)?;
                self.variables.insert(name, value);
            }
            StmtF::Print(value) => {
                let value = hlazy(value, None, self)?;
                self.printed.push(value);
            }
            StmtF::While(test, body) => {
                while hlazy(test, None, self)? == 1 {
                    hlazy(body, None, self)?;
                }
            }
            StmtF::Block(stmts) => {
                stmts.into_iter().try_for_each(|stmt| hlazy(stmt, None, self))?
            }
        }
        Ok(())
    }
}
