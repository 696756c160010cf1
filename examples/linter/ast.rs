//! The syntax tree, and how it prints.

use std::ops::Range;

use hfix::prelude::*;

hfix::group!(#[hfix(derive(PartialEq), ignore(Span))] pub Ast { Expr, Kind, Stmt, Name });

pub type Span = Range<usize>;

/// A variable, where it is declared or used.
#[derive(Recursive, Clone, Debug)]
#[hfix(group = Ast)]
pub struct Name {
    pub span: Span,
    pub text: String,
}

#[derive(Recursive, Clone, Debug)]
#[hfix(group = Ast)]
pub struct Expr {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Recursive, Clone, Debug)]
#[hfix(group = Ast)]
pub enum Kind {
    Num(i64),
    Var(Name),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    List(Vec<Expr>),
    /// Only a call has an effect.
    Call(String, Vec<Expr>),
    Lambda(Name, Box<Expr>),
}

#[derive(Recursive, Clone, Debug)]
#[hfix(group = Ast)]
pub enum Stmt {
    /// The name is in scope for the rest of its block.
    Let(Name, Expr),
    Do(Expr),
    If(Expr, Box<Stmt>, Option<Box<Stmt>>),
    While(Expr, Box<Stmt>),
    Block(Vec<Stmt>),
}

pub fn print(stmt: &Stmt) -> String {
    stmt.fold::<String>(|node| match node {
        AnyAst::Name(name) => name.text.clone(),
        AnyAst::Expr(expr) => expr.kind,
        AnyAst::Kind(KindF::Num(n)) => n.to_string(),
        AnyAst::Kind(KindF::Var(name)) => name,
        AnyAst::Kind(KindF::Neg(x)) => format!("-{x}"),
        AnyAst::Kind(KindF::Add(x, y)) => format!("({x} + {y})"),
        AnyAst::Kind(KindF::List(items)) => format!("[{}]", items.join(", ")),
        AnyAst::Kind(KindF::Call(name, arguments)) => format!("{name}({})", arguments.join(", ")),
        AnyAst::Kind(KindF::Lambda(name, body)) => format!("(|{name}| {body})"),
        AnyAst::Stmt(StmtF::Let(name, value)) => format!("let {name} = {value};"),
        AnyAst::Stmt(StmtF::Do(expr)) => format!("{expr};"),
        AnyAst::Stmt(StmtF::If(test, then, None)) => format!("if {test} {then}"),
        AnyAst::Stmt(StmtF::If(test, then, Some(other))) => {
            format!("if {test} {then} else {other}")
        }
        AnyAst::Stmt(StmtF::While(test, body)) => format!("while {test} {body}"),
        AnyAst::Stmt(StmtF::Block(stmts)) => {
            let lines = stmts.iter().flat_map(|stmt| stmt.lines());
            lines.fold("{\n".to_owned(), |block, line| block + "    " + line + "\n") + "}"
        }
    })
}
