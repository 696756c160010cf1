//! The syntax tree. Each expression knows where it stands in the source.

use std::fmt;
use std::ops::Range;

use hfix::prelude::*;

hfix::group!(pub Ast { Expr, Stmt });

pub type Span = Range<usize>;

#[derive(Recursive, Debug)]
#[hfix(group = Ast)]
pub enum Expr {
    Num(Span, i64),
    Var(Span, String),
    Binary(Span, Op, Box<Expr>, Box<Expr>),
    If(Span, Box<Expr>, Box<Expr>, Box<Expr>),
    /// The name is bound in the second expression only.
    Let(Span, String, Box<Expr>, Box<Expr>),
}

#[derive(Recursive, Debug)]
#[hfix(group = Ast)]
pub enum Stmt {
    /// Variables that are assigned hold integers.
    Assign(String, Expr),
    Print(Expr),
    While(Expr, Box<Stmt>),
    Block(Vec<Stmt>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Or,
    And,
    Equal,
    Less,
    Add,
    Sub,
    Mul,
    Div,
}

#[derive(Debug, PartialEq)]
pub struct Error {
    pub span: Span,
    pub message: String,
}

pub fn fail<T>(span: &Span, message: impl fmt::Display) -> Result<T, Error> {
    Err(Error { span: span.clone(), message: message.to_string() })
}
