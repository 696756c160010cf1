//! A language with every form of binder and two namespaces, and short ways to write its terms.

use hfix::prelude::*;

hfix::group! {
    #[hfix(derive(PartialEq, Hash), ignore(Span))]
    pub Ast { Expr, Kind, Def, Stmt, Arm, Pat, Type }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span(pub u8);

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
pub struct Expr {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
pub enum Kind {
    Num(u8),
    Var(#[hfix(var)] String),
    App(Box<Expr>, Box<Expr>),
    Lam {
        #[hfix(binds(body))]
        names: Vec<String>,
        body: Box<Expr>,
    },
    Let(#[hfix(binds(2))] String, Box<Expr>, Box<Expr>),
    Rec {
        #[hfix(binds(defs, body))]
        defs: Vec<Def>,
        body: Box<Expr>,
    },
    Block {
        #[hfix(binds(tail), sequential)]
        stmts: Vec<Stmt>,
        tail: Box<Expr>,
    },
    Match(Box<Expr>, Vec<Arm>),
    Generic(#[hfix(binds(1), namespace = Type)] String, Box<Expr>),
    Cast(Box<Expr>, Type),
}

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
pub struct Def {
    #[hfix(binder)]
    pub name: String,
    pub value: Expr,
}

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
pub enum Stmt {
    Let(Pat, Expr),
    Alias(#[hfix(binder, namespace = Type)] String, Type),
    Set(#[hfix(var)] String, Expr),
}

/// Its pattern comes last, so that the uses stand before their binders.
#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
pub struct Arm {
    pub body: Expr,
    #[hfix(binds(body))]
    pub pat: Pat,
}

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
pub enum Pat {
    Any,
    Name(#[hfix(binder)] String),
    Pair(Box<Pat>, Box<Pat>),
}

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
pub enum Type {
    Var(#[hfix(var, namespace = Type)] String),
    Arrow(Box<Type>, Box<Type>),
    Forall(#[hfix(binds(1), namespace = Type)] String, Box<Type>),
}

pub fn expr(kind: Kind) -> Expr {
    Expr { span: Span(0), kind }
}

pub fn var(name: &str) -> Expr {
    expr(Kind::Var(name.into()))
}

pub fn app(function: Expr, argument: Expr) -> Expr {
    expr(Kind::App(function.into(), argument.into()))
}

/// Each of these names, applied to the next.
pub fn uses(names: &str) -> Expr {
    names.split(' ').map(var).reduce(app).unwrap()
}

pub fn lam(names: &str, body: Expr) -> Expr {
    expr(Kind::Lam { names: names.split(' ').map(Into::into).collect(), body: body.into() })
}

pub fn let_(name: &str, value: Expr, body: Expr) -> Expr {
    expr(Kind::Let(name.into(), value.into(), body.into()))
}

pub fn rec<'n>(defs: impl IntoIterator<Item = (&'n str, Expr)>, body: Expr) -> Expr {
    let defs = defs.into_iter().map(|(name, value)| Def { name: name.into(), value });
    expr(Kind::Rec { defs: defs.collect(), body: body.into() })
}

pub fn block(stmts: impl IntoIterator<Item = Stmt>, tail: Expr) -> Expr {
    expr(Kind::Block { stmts: stmts.into_iter().collect(), tail: tail.into() })
}

pub fn match_(subject: Expr, arms: impl IntoIterator<Item = (Pat, Expr)>) -> Expr {
    let arms = arms.into_iter().map(|(pat, body)| Arm { pat, body });
    expr(Kind::Match(subject.into(), arms.collect()))
}

/// Each of these names, paired with the next.
pub fn pat(names: &str) -> Pat {
    let names = names.split(' ').map(|name| Pat::Name(name.into()));
    names.reduce(|left, right| Pat::Pair(left.into(), right.into())).unwrap()
}

pub fn generic(name: &str, body: Expr) -> Expr {
    expr(Kind::Generic(name.into(), body.into()))
}

pub fn cast(value: Expr, ty: Type) -> Expr {
    expr(Kind::Cast(value.into(), ty))
}

pub fn ty(name: &str) -> Type {
    Type::Var(name.into())
}
