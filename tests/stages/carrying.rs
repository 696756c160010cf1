//! What needs no case.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

use hfix::prelude::*;

#[derive(Container, Clone, Debug, PartialEq)]
pub struct NonEmpty<T>(T, Vec<T>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbol(usize);

#[derive(Recursive, Clone, Debug, PartialEq)]
pub enum Type {
    Int,
    List(Box<Type>),
}

#[hfix::ast(pub Ast)]
#[hfix(payload(Type))]
mod old {
    use super::*;

    #[derive(Clone)]
    pub enum Op {
        Add,
        Mul,
    }
    #[derive(Clone)]
    pub struct Param {
        pub name: String,
        pub ty: Option<Type>,
    }
    #[derive(Clone)]
    pub enum Expr {
        Var(String),
        Text(String),
        Binary { op: Op, left: Box<Expr>, right: Rc<Expr> },
        Lists(Vec<Expr>, Rc<[Expr]>, Option<Box<Expr>>, [Box<Expr>; 2]),
        Record(BTreeMap<String, Expr>, Vec<(u8, Vec<String>, Stmt)>),
        Lambda(Vec<Param>, Box<NonEmpty<Stmt>>),
    }
    #[derive(Clone)]
    pub enum Stmt {
        Do(Expr),
    }
}

#[hfix::ast(pub Ast)]
#[hfix(payload(Type))]
mod new {
    use super::*;

    #[derive(Clone, Debug, PartialEq)]
    #[allow(dead_code)]
    pub enum Op {
        Mul,
        Div,
        Add,
    }
    #[derive(Clone, Debug, PartialEq)]
    pub struct Param {
        pub ty: Option<Type>,
        pub name: Symbol,
    }
    #[derive(Clone, Debug, PartialEq)]
    pub enum Expr {
        Var(Symbol),
        Text(String),
        Binary { left: Arc<Expr>, op: Op, right: Box<Expr> },
        Lists(VecDeque<Box<Expr>>, Box<[Expr]>, Option<Rc<Expr>>, [Rc<Expr>; 2]),
        Record(BTreeMap<Symbol, Expr>, Vec<(u8, Vec<Symbol>, Statement)>),
        Lambda(Vec<Param>, Box<NonEmpty<Statement>>),
    }
    #[derive(Clone, Debug, PartialEq)]
    pub enum Statement {
        Do(Expr),
    }
}

hfix::lower! {
    fn by_value(Vec<old::Expr>) -> Vec<new::Expr> {
        |name: String| -> Symbol { Symbol(name.len()) }
    }
}

hfix::lower! {
    fn by_reference(&[old::Expr]) -> Vec<new::Expr> {
        |name: &String| -> Symbol { Symbol(name.len()) }
    }
}

/// One of each constructor. It serves both trees, since `into` makes any pointer.
macro_rules! sample {
    ($tree:ident, $stmt:ident, $name:expr) => {{
        use $tree::{Expr::*, Op, Param, $stmt::Do};
        let var = |text| Var($name(text));
        let ty = Some(Type::List(Type::Int.into()));
        vec![
            Text("text".into()),
            Binary { op: Op::Add, left: var("a").into(), right: var("bb").into() },
            Binary { op: Op::Mul, left: var("a").into(), right: var("a").into() },
            Lists(
                FromIterator::from_iter([var("a").into()]),
                [var("bb"), var("a")].into(),
                Some(var("a").into()),
                [var("a").into(), var("bb").into()],
            ),
            Record([($name("a"), var("bb"))].into(), vec![(7, vec![$name("bb")], Do(var("a")))]),
            Lambda(
                vec![Param { name: $name("a"), ty }],
                NonEmpty(Do(var("a")), vec![Do(var("bb"))]).into(),
            ),
        ]
    }};
}

#[test]

fn everything_goes_by_name_through_any_container() {
    let (old, new) = (
        sample!(old, Stmt, String::from),
        sample!(new, Statement, |text: &str| Symbol(text.len())),
    );
    assert_eq!(by_reference(&old), new);
    assert_eq!(by_value(old), new);
}

#[test]
#[should_panic(expected = "two keys of a map into one")]
fn no_entry_of_a_map_is_lost() {
    let entry = |key: &str| (key.to_owned(), old::Expr::Text(String::new()));
    by_value(vec![old::Expr::Record([entry("a"), entry("b")].into(), vec![])]);
}

#[test]
fn lone_types_need_no_clone_and_may_borrow() {
    #[derive(Debug, PartialEq)]
    struct Unique(u8);

    #[derive(Recursive)]
    enum Surface<'s, T> {
        Leaf(&'s str, T),
        Sum(Vec<Self>),
    }

    #[derive(Recursive, Debug, PartialEq)]
    enum Core<'s, T> {
        Leaf(&'s str, T),
        Sum(Box<[Self]>),
    }

    hfix::lower! {
        fn lower<'s, T>(Surface<'s, T>) -> Core<'s, T> {}
    }
    assert_eq!(
        lower(Surface::Sum(vec![Surface::Leaf("x", Unique(1))])),
        Core::Sum([Core::Leaf("x", Unique(1))].into())
    );
}

mod in_files {
    hfix::group!(pub Ast { Expr, Stmt, #[hfix(guest)] super::Type });

    pub use {expr::*, stmt::*};

    mod expr {
        #[derive(hfix::Recursive, Debug, PartialEq)]
        #[hfix(group = super::Ast)]
        pub enum Expr {
            Cast(super::super::Type),
            Block(Vec<super::Stmt>),
        }
    }

    mod stmt {
        #[derive(hfix::Recursive, Debug, PartialEq)]
        #[hfix(group = super::Ast)]
        pub struct Stmt(pub super::Expr);
    }
}

#[test]
fn a_group_may_span_several_files() {
    use in_files::{Expr::*, Stmt};

    #[hfix::ast(#[hfix(payload(Type))] pub Ast)]
    mod flat {
        use super::Type;

        #[derive(Debug, PartialEq)]
        pub enum Expr {
            Cast(Type),
            Block(Vec<Expr>),
        }
    }

    hfix::lower! {
        fn unnest(in_files::Expr) -> flat::Expr {
            Block([Stmt(only)]) => only,
            Stmt(expr) => expr,
        }
    }
    let block = |exprs: Vec<_>| Block(exprs.into_iter().map(Stmt).collect());
    assert_eq!(
        unnest(block(vec![block(vec![Cast(Type::Int)]), block(vec![])])),
        flat::Expr::Block(vec![flat::Expr::Cast(Type::Int), flat::Expr::Block(vec![])])
    );
}

#[test]
fn the_source_may_be_in_another_crate() {
    use hfix_test_guest::stages::{plain, surface};

    #[hfix::ast(pub Ast)]
    mod local {
        #[derive(Debug, PartialEq)]
        pub enum Expr {
            Leaf(u16),
            Block(Vec<Stmt>),
        }
        #[derive(Debug, PartialEq)]
        pub struct Stmt(pub Option<Box<Expr>>);
    }

    hfix::lower! {
        fn import(surface::Expr<u16>) -> local::Expr {
            Paren(_) => Leaf(0),
        }
    }

    let leaf = surface::Expr::Paren(surface::Expr::Leaf(7).into());
    assert_eq!(
        import(plain(surface::Expr::Block(vec![surface::Stmt(Some(leaf))]))),
        local::Expr::Block(vec![local::Stmt(Some(local::Expr::Leaf(7).into()))])
    );
}
