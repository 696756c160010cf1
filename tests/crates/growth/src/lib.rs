//! A library that derives and uses nothing.
#![allow(missing_docs)]

use hfix::Recursive;

hfix::group!(pub Ast { Expr, Stmt });

#[derive(Recursive)]
#[hfix(group = Ast)]
pub enum Expr {
    Var(#[hfix(var)] String),
    Lambda(#[hfix(binder)] String, #[hfix(binds(0))] Box<Expr>),
    Block(Vec<Stmt>, Option<Box<Expr>>),
}

#[derive(Recursive)]
#[hfix(group = Ast)]
pub struct Stmt(pub Expr);

#[derive(Recursive)]
pub enum Alone {
    Leaf,
    Fork(Box<Alone>, Box<Alone>),
}

#[inline(never)]
pub fn its_own_function() {}
