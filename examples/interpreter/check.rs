//! The checker is a plain fold. `hannotate` keeps its result at every node.

use hfix::With;
use hfix::prelude::*;

use super::ast::{Ast, AstStep, Error, Expr, ExprF, Op, Span, Stmt, StmtF, fail};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    Int,
    Bool,
}

#[derive(Clone, Debug)]
pub struct Typed {
    pub ty: Type,
    pub span: Span,
}

impl Typed {
    fn expect(&self, wanted: Type) -> Result<(), Error> {
        if self.ty == wanted {
            Ok(())
        } else {
            fail(&self.span, format!("expected {wanted:?}, found {:?}", self.ty))
        }
    }
}

/// Checks a program, and returns a copy with a type on each expression.
pub fn check(program: &Stmt) -> Result<Annotated<Ast, With<Expr, Typed>, Stmt>, Error> {
    hannotate(program, Check).map(Annotated::recast)
}

struct Check;

impl<'t> AstStep<Fold<'t, Fallible<Error>>> for Check {
    type Expr = Typed;
    type Stmt = ();

    fn expr(&mut self, node: ExprF<'t, Typed>) -> Result<Typed, Error> {
        let (span, ty) = match node {
            ExprF::Num(span, _) | ExprF::Var(span, _) => (span, Type::Int),
            ExprF::Binary(span, op, x, y) => {
                let (operand, result) = match op {
                    Op::Or | Op::And => (Type::Bool, Type::Bool),
                    Op::Equal | Op::Less => (Type::Int, Type::Bool),
                    Op::Add | Op::Sub | Op::Mul | Op::Div => (Type::Int, Type::Int),
                };
                x.expect(operand).and(y.expect(operand))?;
                (span, result)
            }
            ExprF::If(span, test, then, otherwise) => {
                test.expect(Type::Bool).and(otherwise.expect(then.ty))?;
                (span, then.ty)
            }
            ExprF::Let(span, _, value, body) => {
                value.expect(Type::Int)?;
                (span, body.ty)
            }
        };
        Ok(Typed { ty, span: span.clone() })
    }

    fn stmt(&mut self, node: StmtF<'t, Typed, ()>) -> Result<(), Error> {
        match node {
            StmtF::Assign(_, value) | StmtF::Print(value) => value.expect(Type::Int),
            StmtF::While(test, ()) => test.expect(Type::Bool),
            StmtF::Block(_) => Ok(()),
        }
    }
}
