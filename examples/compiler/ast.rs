//! The syntax tree: ordinary types, with two lines added to each.

use hfix::prelude::*;

hfix::group!(pub Ast { Expr, Stmt, Block });

#[derive(Recursive, Clone, Debug)]
#[hfix(group = Ast)]
pub enum Expr {
    Num(i64),
    Var(String),
    Binary(Op, Box<Expr>, Box<Expr>),
    /// The first block if the condition is not zero, and otherwise the second.
    If(Box<Expr>, Block, Block),
}

#[derive(Recursive, Clone, Debug)]
#[hfix(group = Ast)]
pub enum Stmt {
    Assign(String, Expr),
    Print(Expr),
}

/// Its value is that of its tail, or zero.
#[derive(Recursive, Clone, Debug, Default)]
#[hfix(group = Ast)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub tail: Option<Box<Expr>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Add,
    Mul,
    Less,
}

impl Op {
    /// Arithmetic wraps in this language.
    pub fn compute(self, x: i64, y: i64) -> i64 {
        match self {
            Op::Add => x.wrapping_add(y),
            Op::Mul => x.wrapping_mul(y),
            Op::Less => (x < y).into(),
        }
    }
}
