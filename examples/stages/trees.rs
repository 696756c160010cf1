//! The four trees. Each is nearly the one before.

use hfix::prelude::*;

#[derive(Container, Clone, Debug, PartialEq)]
pub struct At<T> {
    pub line: u32,
    pub node: T,
}

/// A variable, which no other shares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub usize);

#[derive(Recursive, Clone, Debug, PartialEq)]
pub enum Type {
    Int,
    Bool,
    Pair(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
    Unknown(usize),
}

/// As it is parsed.
#[hfix::ast(pub Ast)]
pub mod surface {
    use super::At;

    pub type Sub = Box<At<Expr>>;

    #[derive(Clone, Debug, PartialEq)]
    pub enum Expr {
        Int(i64),
        Bool(bool),
        Var(String),
        Neg(Sub),
        Not(Sub),
        Add(Sub, Sub),
        Subtract(Sub, Sub),
        Multiply(Sub, Sub),
        Min(Sub, Sub),
        Less(Sub, Sub),
        Equal(Sub, Sub),
        And(Sub, Sub),
        If(Sub, Sub, Sub),
        Pair(Sub, Sub),
        First(Sub),
        Second(Sub),
        Lambda(String, Sub),
        Call(Sub, Sub),
        Block(Vec<At<Stmt>>, Sub),
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Stmt {
        Let(String, At<Expr>),
        Print(At<Expr>),
        When(At<Expr>, Vec<At<Stmt>>),
        Assert(At<Expr>),
        Fail(String),
    }
}

/// Without `Subtract`, `And` and `Assert`.
#[hfix::ast(pub Ast)]
pub mod basic {
    use super::At;

    pub type Sub = Box<At<Expr>>;

    #[derive(Clone, Debug, PartialEq)]
    pub enum Expr {
        Int(i64),
        Bool(bool),
        Var(String),
        Neg(Sub),
        Not(Sub),
        Add(Sub, Sub),
        Multiply(Sub, Sub),
        Min(Sub, Sub),
        Less(Sub, Sub),
        Equal(Sub, Sub),
        If(Sub, Sub, Sub),
        Pair(Sub, Sub),
        First(Sub),
        Second(Sub),
        Lambda(String, Sub),
        Call(Sub, Sub),
        Block(Vec<At<Stmt>>, Sub),
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Stmt {
        Let(String, At<Expr>),
        Print(At<Expr>),
        When(At<Expr>, Vec<At<Stmt>>),
        Fail(String),
    }
}

/// With symbols for names, and a `T` at each binder: first `()`, and then its type.
#[hfix::ast(pub Ast)]
pub mod named {
    use super::{At, Symbol};

    pub type Sub<T> = Box<At<Expr<T>>>;

    #[derive(Clone, Debug, PartialEq)]
    pub enum Expr<T> {
        Int(i64),
        Bool(bool),
        Var(#[hfix(var)] Symbol),
        Neg(Sub<T>),
        Not(Sub<T>),
        Add(Sub<T>, Sub<T>),
        Multiply(Sub<T>, Sub<T>),
        Min(Sub<T>, Sub<T>),
        Less(Sub<T>, Sub<T>),
        Equal(Sub<T>, Sub<T>),
        If(Sub<T>, Sub<T>, Sub<T>),
        Pair(Sub<T>, Sub<T>),
        First(Sub<T>),
        Second(Sub<T>),
        Lambda(#[hfix(binds(2))] Symbol, T, Sub<T>),
        Call(Sub<T>, Sub<T>),
        Block(#[hfix(binds(1), sequential)] Vec<At<Stmt<T>>>, Sub<T>),
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Stmt<T> {
        Let(#[hfix(binder)] Symbol, T, At<Expr<T>>),
        Print(At<Expr<T>>),
        When(At<Expr<T>>, #[hfix(binds(), sequential)] Vec<At<Stmt<T>>>),
        Fail(String),
    }
}

/// With no lambdas. A closure is the number of a function, and what that takes from around it.
#[hfix::ast(pub Ast)]
#[hfix(payload(Type))]
pub mod flat {
    use super::{At, Symbol, Type};

    pub type Sub = Box<At<Expr>>;

    #[derive(Clone, Debug, PartialEq)]
    pub enum Expr {
        Int(i64),
        Bool(bool),
        Var(Symbol),
        Neg(Sub),
        Not(Sub),
        Add(Sub, Sub),
        Multiply(Sub, Sub),
        Min(Sub, Sub),
        Less(Sub, Sub),
        Equal(Sub, Sub),
        If(Sub, Sub, Sub),
        Pair(Sub, Sub),
        First(Sub),
        Second(Sub),
        Closure(usize, Vec<Symbol>),
        Call(Sub, Sub),
        Block(Vec<At<Stmt>>, Sub),
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Stmt {
        Let(Symbol, Type, At<Expr>),
        Print(At<Expr>),
        When(At<Expr>, Vec<At<Stmt>>),
        Fail(String),
    }

    #[derive(Clone, Debug, PartialEq)]
    pub struct Function {
        pub captured: Vec<Symbol>,
        pub parameter: (Symbol, Type),
        pub body: At<Expr>,
    }
}
