//! The syntax tree, which says where its variables are bound, and how it prints.

use std::fmt::{self, Display};

use hfix::prelude::*;

pub use syntax::*;

#[hfix::ast(#[hfix(derive(PartialEq), payload(Type))] pub Ast)]
mod syntax {
    use super::Type;

    #[derive(Clone, Debug)]
    pub enum Expr {
        Num(i64),
        Var(#[hfix(var)] String),
        Add(Box<Expr>, Box<Expr>),
        Pair(Box<Expr>, Box<Expr>),
        App(Box<Expr>, Box<Expr>),
        Fun(#[hfix(binds(2))] Pat, Type, Box<Expr>),
        Let(#[hfix(binds(2))] Pat, Box<Expr>, Box<Expr>),
        Rec(#[hfix(binds(0, 1))] Vec<Def>, Box<Expr>),
        Match(Box<Expr>, Vec<Arm>),
    }

    #[derive(Clone, Debug)]
    pub struct Def {
        #[hfix(binder)]
        pub name: String,
        pub ty: Type,
        pub value: Expr,
    }

    #[derive(Clone, Debug)]
    pub struct Arm {
        #[hfix(binds(body))]
        pub pat: Pat,
        pub body: Expr,
    }

    #[derive(Clone, Debug)]
    pub enum Pat {
        Num(i64),
        Name(#[hfix(binder)] String),
        Pair(Box<Pat>, Box<Pat>),
    }
}

#[derive(Recursive, Clone, Debug, Default, PartialEq)]
pub enum Type {
    #[default]
    Int,
    Pair(Box<Type>, Box<Type>),
    Fun(Box<Type>, Box<Type>),
}

impl Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.display_with(false, |ty, is_operand, show, f| match ty {
            Type::Int => f.write_str("int"),
            _ if is_operand => write!(f, "({})", show.at(ty, false)),
            Type::Pair(x, y) => write!(f, "{} * {}", show.at(x, true), show.at(y, true)),
            Type::Fun(x, y) => write!(f, "{} -> {}", show.at(x, true), show.at(y, false)),
        });
        text.fmt(f)
    }
}

/// What may stand at a place without parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Atom,
    Call,
    Sum,
    Any,
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Level::*;
        let text = self.display_with(Any, |node, level, show, f| match node {
            AnyAst::Expr(Expr::Num(n)) | AnyAst::Pat(Pat::Num(n)) => n.fmt(f),
            AnyAst::Expr(Expr::Var(name)) | AnyAst::Pat(Pat::Name(name)) => name.fmt(f),
            AnyAst::Pat(Pat::Pair(x, y)) => write!(f, "({}, {})", show.at(x, Any), show.at(y, Any)),
            AnyAst::Arm(Arm { pat, body }) => {
                write!(f, "{} -> {}", show.at(pat, Any), show.at(body, Sum))
            }
            AnyAst::Def(Def { name, ty, value }) => {
                write!(f, "{name} : {ty} = {}", show.at(value, Any))
            }
            AnyAst::Expr(Expr::Pair(x, y)) => {
                write!(f, "({}, {})", show.at(x, Sum), show.at(y, Sum))
            }
            AnyAst::Expr(Expr::App(x, y)) if level >= Call => {
                write!(f, "{} {}", show.at(x, Call), show.at(y, Atom))
            }
            AnyAst::Expr(Expr::Add(x, y)) if level >= Sum => {
                write!(f, "{} + {}", show.at(x, Sum), show.at(y, Call))
            }
            AnyAst::Expr(Expr::Fun(pat, ty, body)) if level == Any => {
                write!(f, "fun ({} : {ty}) -> {}", show.at(pat, Any), show.at(body, Any))
            }
            AnyAst::Expr(Expr::Let(pat, value, body)) if level == Any => {
                write!(
                    f,
                    "let {} = {} in\n{}",
                    show.at(pat, Any),
                    show.at(value, Any),
                    show.at(body, Any)
                )
            }
            AnyAst::Expr(Expr::Rec(defs, body)) if level == Any => {
                write!(f, "let rec {} in\n{}", show.list(defs, Any, "\nand "), show.at(body, Any))
            }
            AnyAst::Expr(Expr::Match(subject, arms)) if level == Any => {
                write!(f, "match {} with {}", show.at(subject, Any), show.list(arms, Any, " | "))
            }
            AnyAst::Expr(loose) => write!(f, "({})", show.at(loose, Any)),
        });
        text.fmt(f)
    }
}
