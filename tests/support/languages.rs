//! The trees that several suites share: a typed language, a group and a single type.
#![allow(dead_code, reason = "each suite uses a part")]

use std::collections::BTreeMap;

use hfix::prelude::*;
use serde::{Deserialize, Serialize};

hfix::sorts!(pub Ty { Int: i64, Bool: bool });

#[derive(HFunctor, HFoldable)]
pub enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Int(Is<A, i64>, i64),
    Add(Is<A, i64>, R::At<i64>, R::At<i64>),
    IsZero(Is<A, bool>, R::At<i64>),
    If { test: R::At<bool>, then: R::At<A>, otherwise: R::At<A> },
    Sum(Is<A, i64>, Vec<R::At<i64>>),
    True(Is<A, bool>),
    Same(Is<A, bool>, Exists<Ty, (R, R)>),
    Lit(A),
    Call { is: Is<A, i64>, name: String, with: Option<(String, [R::At<i64>; 2])> },
}

pub use ExprSig as E;

hfix::group!(#[hfix(derive(PartialEq, Eq, Hash))] pub Ast { Value, Stmt, Block });

#[derive(Recursive, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[hfix(group = Ast)]
pub enum Value {
    Num(i64),
    Record(BTreeMap<String, Value>),
    Do(Box<Block>),
}

#[derive(Recursive, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[hfix(group = Ast)]
pub enum Stmt {
    Pass,
    Print(Spanned<Value>),
}

#[derive(Recursive, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[hfix(group = Ast)]
pub struct Block {
    pub stmts: Vec<Stmt>,
    pub tail: Option<Value>,
}

#[derive(Container, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[hfix(derive(PartialEq, Eq, Hash))]
pub struct Spanned<T> {
    pub line: u32,
    pub node: T,
}

pub fn block() -> Block {
    let record = Value::Record([("a".into(), Value::Num(1)), ("b".into(), Value::Num(2))].into());
    let stmts = vec![Stmt::Pass, Stmt::Print(Spanned { line: 7, node: record })];
    Block { stmts, tail: Some(Value::Num(3)) }
}

#[derive(Recursive, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[hfix(derive(PartialEq, Eq, Hash))]
pub enum Rose {
    Leaf(i64),
    Wrap(Box<Rose>),
    Fork(Vec<Rose>),
}

pub fn chain(depth: usize) -> Rose {
    (1..depth).fold(Rose::Leaf(0), |rose, _| Rose::Wrap(Box::new(rose)))
}
