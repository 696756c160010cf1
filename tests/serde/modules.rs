//! Modules under `#[hfix::ast]`, as they were declared when their samples were stored.
#![allow(dead_code, reason = "the helpers are here for the positions that they take")]

/// Wrappers, leaves, and helpers that stand between the members.
#[hfix::ast(pub Ast { #[hfix(leaf)] String, At<Stmt> as Located })]
#[hfix(derive(PartialEq))]
pub mod wrapped {
    #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    pub struct Span(pub u32, pub u32);

    #[derive(Debug, PartialEq)]
    pub struct At<T> {
        pub span: Span,
        pub node: T,
    }

    #[derive(Debug, PartialEq)]
    pub struct Braced<T>(pub Span, pub T);

    /// A generic helper, whose wrapper comes before the others.
    pub struct Parsed<E> {
        pub first: At<Path>,
        pub tree: Expr,
        pub errors: Vec<E>,
    }

    pub type Sub = Box<At<Expr>>;

    #[derive(Debug, PartialEq)]
    pub enum Expr {
        Num(i64),
        Var(At<Path>),
        Binary(Op, Sub, Sub),
        Block(Braced<Vec<At<Stmt>>>),
    }

    pub struct Both<E>(pub Parsed<E>, pub Stmt);

    #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    pub enum Op {
        Add,
        Mul,
    }

    #[derive(Debug, PartialEq)]
    pub struct Path(pub Vec<String>);

    #[derive(Debug, PartialEq)]
    pub enum Stmt {
        Let(String, Sub),
        Do(Expr),
    }

    #[derive(Debug, PartialEq)]
    pub struct Program(pub Vec<Stmt>);

    pub fn sample() -> Program {
        fn at<T>(start: u32, node: T) -> At<T> {
            At { span: Span(start, start + 1), node }
        }
        let var = Expr::Var(at(1, Path(vec!["a".into(), "b".into()])));
        let product = Expr::Binary(Op::Mul, Box::new(at(2, var)), Box::new(at(3, Expr::Num(7))));
        let body = vec![at(4, Stmt::Let("x".into(), Box::new(at(5, product))))];
        Program(vec![Stmt::Do(Expr::Block(Braced(Span(0, 9), body)))])
    }
}

/// Types whose names say one thing, and whose scopes another.
#[hfix::ast(pub Ast)]
pub mod misnamed {
    use self::Expr as Term;

    /// It holds a member under another name.
    #[derive(Debug, PartialEq)]
    pub struct Script(pub Vec<Plain>, pub Renamed);

    #[derive(Debug, PartialEq)]
    pub struct Renamed(pub Option<Box<Term>>);

    #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    pub struct Plain(pub u8);

    /// It holds a member only in a variant that is left out.
    #[derive(Debug, PartialEq)]
    pub enum Flag {
        On,
        #[cfg(false)]
        When(Box<Expr>),
    }

    /// It holds a standard type of its own name.
    #[derive(Debug, PartialEq)]
    pub struct Duration(pub std::time::Duration);

    pub mod token {
        /// It has the name of a member, and holds none.
        #[derive(Debug, PartialEq)]
        pub struct Literal(pub char);
    }

    #[derive(Debug, PartialEq)]
    pub struct Literal(pub Vec<Expr>);

    #[derive(Debug, PartialEq)]
    pub struct Tagged<T>(pub u8, pub T);

    #[derive(Debug, PartialEq)]
    pub enum Expr {
        Token(token::Literal, Flag, Duration),
        List(Tagged<Literal>),
    }

    pub fn sample() -> Expr {
        let wait = Duration(std::time::Duration::from_secs(3));
        Expr::List(Tagged(1, Literal(vec![Expr::Token(token::Literal('x'), Flag::On, wait)])))
    }
}

/// A child that only scopes reveal, and that was therefore stored as a payload.
#[hfix::ast(pub Ast)]
pub mod revealed {
    pub mod stmt {
        use super::Expr as E;

        #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        pub struct Stmt(pub Box<E>);
    }

    #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    pub enum Expr {
        Num(i64),
        Neg(Box<Expr>),
        Do(#[hfix(skip)] stmt::Stmt),
    }

    pub fn sample() -> Expr {
        Expr::Neg(Box::new(Expr::Do(stmt::Stmt(Box::new(Expr::Num(1))))))
    }
}

/// The types of `wrapped` again, with a helper that is asked for, since a file starts at it.
#[hfix::ast(pub Ast { #[hfix(leaf)] String, At<Stmt> as Located })]
pub mod with_a_helper {
    use super::wrapped::{Op, Span};

    #[derive(Debug, PartialEq)]
    pub struct At<T> {
        pub span: Span,
        pub node: T,
    }

    #[derive(Debug, PartialEq)]
    pub struct Braced<T>(pub Span, pub T);

    #[derive(hfix::Recursive, Debug, PartialEq)]
    pub struct Parsed<E> {
        pub first: At<Path>,
        pub tree: Expr,
        pub errors: Vec<E>,
    }

    #[derive(Debug, PartialEq)]
    pub enum Expr {
        Num(i64),
        Var(At<Path>),
        Binary(Op, Box<At<Expr>>, Box<At<Expr>>),
        Block(Braced<Vec<At<Stmt>>>),
    }

    pub struct Both<E>(pub Parsed<E>, pub Stmt);

    #[derive(Debug, PartialEq)]
    pub struct Path(pub Vec<String>);

    #[derive(Debug, PartialEq)]
    pub enum Stmt {
        Let(String, Box<At<Expr>>),
        Do(Expr),
    }

    pub struct Program(pub Vec<Stmt>);
}
