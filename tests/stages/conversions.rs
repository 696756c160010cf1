//! A conversion is said once, and reaches each value once.

use std::collections::BTreeSet;

#[derive(hfix::Container, Clone, Debug)]
pub struct At<T>(u8, T);

#[hfix::ast(pub Ast)]
mod old {
    use super::*;

    #[derive(Clone, Debug)]
    pub enum Op {
        Not,
        Neg,
    }
    #[derive(Clone, Debug)]
    pub enum Expr {
        Var(Option<String>),
        Bare(String),
        Late(Option<String>),
        Field(String, Box<At<Expr>>),
        Record(Vec<(String, Expr)>),
        Unary(At<Op>, At<String>, BTreeSet<String>),
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbol(String);

impl std::fmt::Debug for Symbol {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

#[hfix::ast(#[hfix(payload(Symbol))] pub Ast)]
mod new {
    use super::*;

    #[derive(Debug)]
    pub enum Op {
        Neg,
    }
    #[derive(Debug)]
    pub enum Expr {
        Var(Option<Symbol>),
        Record(Vec<(Symbol, Expr)>),
        Unary(At<Op>, At<Symbol>, BTreeSet<Symbol>),
        Paren(Box<At<Expr>>),
    }
}

hfix::lower! {
    fn mangle(old::Expr) -> new::Expr {
        |name: String| -> Symbol { Symbol(format!("_{name}")) }
        Not => Neg,
        Bare(name) => Var(Some(name)),
        Late(name) => {
            let name = mangle(name);
            Var(name)
        }
        Field(name, _) => Record([(name, Var(None))]),
    }
}

#[test]
fn each_value_is_converted_once() {
    use old::{Expr::*, Op};
    let (x, shown) = (|| "x".to_owned(), |expr| format!("{:?}", mangle(expr)));
    for expr in [Var(Some(x())), Bare(x()), Late(Some(x()))] {
        assert_eq!(shown(expr), r#"Var(Some("_x"))"#);
    }
    for expr in [Record(vec![(x(), Var(None))]), Field(x(), At(0, Var(None)).into())] {
        assert_eq!(shown(expr), r#"Record([("_x", Var(None))])"#);
    }
    for op in [Op::Not, Op::Neg] {
        assert_eq!(
            shown(Unary(At(1, op), At(2, x()), [x()].into())),
            r#"Unary(At(1, Neg), At(2, "_x"), {"_x"})"#
        );
    }
}

#[test]
fn a_wrapper_that_the_case_has_taken_out_can_be_lowered() {
    #[derive(hfix::Recursive, Debug)]
    enum Tree<T> {
        Leaf(T),
        Up(Box<At<Tree<T>>>),
    }

    hfix::lower! {
        fn shout(Tree<char>) -> Tree<String> {
            |letter: char| -> String { letter.to_uppercase().collect() }
            Up(child) => {
                let taken = child;
                Up(shout(taken))
            }
        }
    }
    let tree = shout(Tree::Up(At(1, Tree::Leaf('x')).into()));
    assert_eq!(format!("{tree:?}"), r#"Up(At(1, Leaf("X")))"#);
}
