//! Types beside a tree, which hold its members and take nothing from it.
#![allow(dead_code, reason = "the helpers are only declared")]

use hfix::prelude::*;

use super::sorts;

#[hfix::ast(Ast)]
mod syntax {
    use std::cell::RefCell;
    use std::collections::BTreeMap;

    #[derive(Debug, PartialEq)]
    pub enum Expr {
        Num(i64, Cache),
        Neg(Box<Expr>),
    }

    #[derive(Debug, Default, PartialEq)]
    pub struct Cache(#[hfix(skip)] pub Option<Box<Expr>>);

    pub struct Program(pub Vec<Expr>);

    pub struct Pretty<'a>(pub &'a Expr);
    pub struct Cursor<'a>(pub &'a mut Expr);
    pub struct Parsed<E>(pub Expr, pub Vec<E>);
    pub struct Both(pub Parsed<u8>, pub Expr);
    pub struct Environment(pub RefCell<Vec<Expr>>);
    pub struct Counts(pub BTreeMap<Expr, usize>);
    pub struct Lent<'a, T>(pub &'a T);
    pub struct Wrapped<'a>(pub Lent<'a, Expr>);

    pub struct Memo(pub std::rc::Rc<Expr>);
    pub struct Shared(pub std::sync::Arc<[Expr]>);
    pub struct Rest(pub std::vec::IntoIter<Expr>);

    pub struct Guard(pub Expr);
    impl Drop for Guard {
        fn drop(&mut self) {}
    }

    #[hfix(skip)]
    pub struct Scope<'a>(pub Option<&'a Scope<'a>>, pub Vec<&'a Expr>);

    pub mod parser {
        struct State(super::Expr, std::process::Command);
    }
}
use syntax::*;

#[test]
fn the_group_has_only_the_tree_and_what_owns_it() {
    assert_eq!(sorts::<Ast>(), "Expr Program");
}

#[test]
fn the_tree_keeps_every_pass() {
    let num = |n| Expr::Num(n, Cache::default());
    let mut expr = Expr::Neg(Box::new(num(1)));
    expr.rewrite(|expr: &Expr| matches!(expr, Expr::Num(..)).then(|| num(2)));
    assert_eq!(Expr::from_node(expr.into_node()), Expr::Neg(Box::new(num(2))));
}

#[test]
fn a_helper_with_a_derive_is_a_member() {
    #[hfix::ast(Ast)]
    mod local {
        pub struct Tree(pub Vec<Tree>);

        #[derive(hfix::Recursive)]
        pub struct Parsed<E>(pub Tree, pub Vec<E>);
    }
    assert_eq!(local::Parsed(local::Tree(vec![]), vec!['e']).node_count(), 2);
}

#[test]
fn a_helper_may_hold_the_tree_at_other_arguments() {
    #[hfix::ast(Ast)]
    mod local {
        pub struct Tree<'a, T, #[cfg(any())] Absent>(pub &'a str, pub T, pub Vec<Tree<'a, T>>);
        pub struct Forest<'a, T>(pub Vec<Tree<'a, T>>);
        pub struct Typed<'a>(pub Tree<'a, u32>);
        pub struct Builtin<T: 'static>(pub Tree<'static, T>);
    }
    assert_eq!(sorts::<local::Ast<'_, ()>>(), "Tree Forest");
}

#[test]
fn a_shared_tree_that_can_be_cloned_is_held_by_a_member() {
    #[hfix::ast(Ast)]
    mod local {
        #[derive(Clone)]
        pub struct Tree(pub Vec<Tree>);
        pub struct Memo(pub std::rc::Rc<Tree>);
    }
    assert_eq!(sorts::<local::Ast>(), "Tree Memo");
}

#[test]
fn the_group_has_the_parameters_of_all_its_members() {
    #[hfix::ast(Ast)]
    mod local {
        pub struct Trie<V>(pub V, pub Vec<Trie<V>>);
        pub struct Scope<'a>(pub Option<&'a Scope<'a>>);
    }
    assert_eq!(sorts::<local::Ast<'_, ()>>(), "Trie Scope");
}
