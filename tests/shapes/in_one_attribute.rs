use hfix::prelude::*;

use super::sorts;

#[hfix::ast(pub Ast)]
#[hfix(derive(PartialEq), ignore(Span))]
mod syntax {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Span(pub u32);

    #[derive(Clone, Debug, PartialEq)]
    pub struct At<T> {
        pub span: Span,
        pub node: T,
    }

    /// It holds one wrapper inside another.
    #[derive(Clone, Debug, PartialEq)]
    pub struct Braced<T>(pub Vec<At<T>>);

    #[derive(Clone, Debug, PartialEq)]
    pub struct Keyword<T>(pub Span, pub T);

    pub type P<T> = Box<At<T>>;
    pub type Sub = P<Term>;

    #[derive(Clone, Debug, PartialEq)]
    pub enum Term {
        Num(Literal, At<String>),
        Binary(Sub, Op, Sub),
        Block(Braced<stmt::Stmt>),
        Return(Keyword<Option<Box<Self>>>),
        Cached(#[hfix(skip)] Box<Term>),
        #[cfg(false)]
        Gone(Gone),
    }

    /// It looks like a plain operator.
    #[derive(Clone, Debug, PartialEq)]
    pub enum Op {
        Add,
        Bind(stmt::Pat),
    }

    #[derive(Clone, Debug, PartialEq)]
    pub struct Literal(pub i64);

    #[cfg(false)]
    pub struct Gone(Box<Term>);

    pub mod stmt {
        use super::Sub;

        #[derive(Clone, Debug, PartialEq)]
        pub enum Stmt {
            Do(Sub),
        }

        #[derive(Clone, Debug, PartialEq)]
        pub struct Pat(pub Vec<Sub>);
    }

    pub fn at<T>(span: u32, node: T) -> At<T> {
        At { span: Span(span), node }
    }

    impl Term {
        pub fn num(n: i64) -> Self {
            Term::Num(Literal(n), at(0, n.to_string()))
        }
    }
}

fn sample(start: u32) -> syntax::Term {
    use syntax::{stmt::*, *};
    let num = |n| Box::new(at(start + n as u32, Term::num(n)));
    let bind = Term::Binary(num(1), Op::Bind(Pat(vec![num(2)])), num(3));
    let returned = Term::Return(Keyword(Span(start), Some(Box::new(bind))));
    let cached = Term::Cached(Box::new(Term::Binary(num(0), Op::Add, num(0))));
    let stmts =
        [returned, cached].map(|term| at(start + 9, Stmt::Do(Box::new(at(start + 8, term)))));
    Term::Block(Braced(stmts.into()))
}

#[test]
fn it_finds_the_members_the_wrappers_and_the_aliases() {
    use syntax::*;
    assert_eq!(sorts::<Ast>(), "Term Op Stmt Pat AtTerm BracedStmt KeywordOptionBoxTerm AtStmt");
    let mut term = sample(0);
    assert_eq!(term.descendants::<Term>().count(), 7);
    term.rewrite(|term: &mut At<Term>| term.span.0 *= 10);
    assert!(term.descendants::<At<Term>>().map(|term| term.span.0).eq([80, 10, 20, 30, 80]));
    assert_eq!(term.descendants::<At<stmt::Stmt>>().count(), 2);
    assert_eq!(term.clone().into_fold(|_| 0), 0);
}

#[test]
fn its_options_reach_every_member_and_wrapper() {
    let [first, second] = [0, 50].map(|start| {
        let mut term = sample(start);
        term.rewrite(|term: &syntax::Term| {
            matches!(term, syntax::Term::Cached(_)).then(|| syntax::Term::num(0))
        });
        term
    });
    assert!(first != second && first.comparable() == second.comparable());
}

#[test]
fn it_takes_leaves_and_renames() {
    #[hfix::ast(Ast { #[hfix(leaf)] Name, List<Expr> as Exprs })]
    mod local {
        pub type Name = String;
        pub struct Path(pub Vec<Name>);
        pub struct List<T>(pub Vec<T>);
        pub struct Settings(pub String);
        pub enum Expr {
            Call(Path, List<Expr>),
        }
    }
    use local::*;

    assert_eq!(sorts::<Ast>(), "Path Expr Name Exprs");
    let call = |name: &str, arguments| Expr::Call(Path(vec![name.into()]), List(arguments));
    let expr = call("f", vec![call("g", vec![])]);
    assert!(expr.descendants::<String>().eq([&Settings("f".into()).0, "g"]));
}

#[test]
fn parameters_are_the_groups_under_any_name() {
    #[hfix::ast(Ast)]
    mod local {
        pub struct Pair<A, B>(pub A, pub B);
        pub enum Expr<'src, T: Copy> {
            Name(&'src str, T),
            Let(Box<Pair<Stmt<'src, T>, Expr<'src, T>>>),
        }
        pub struct Stmt<'s, Extra: Copy>(pub Vec<Expr<'s, Extra>>);
    }
    use local::*;

    let text = String::from("x");
    let expr = Expr::Let(Box::new(Pair(Stmt(vec![Expr::Name(&text, 1)]), Expr::Name(&text, 2))));
    assert_eq!(expr.node_count(), 5);
}

#[test]
fn namesakes_get_the_names_of_their_modules() {
    #[hfix::ast(Ast)]
    mod local {
        pub mod types {
            pub struct Item(pub Vec<super::values::Item>);
        }
        pub mod values {
            pub struct Item(pub Vec<super::types::Item>);
        }
    }
    use local::*;

    assert_eq!(sorts::<Ast>(), "TypesItem ValuesItem");
    assert_eq!(types::Item(vec![values::Item(vec![])]).node_count(), 2);
}

#[test]
fn it_may_shadow_another_group() {
    #[hfix::ast(Ast)]
    mod inner {
        use super::syntax::*;

        #[hfix(deep(Clone))]
        pub struct Toy(pub Literal, pub Vec<Toy>);
    }
    assert_eq!(inner::Toy(syntax::Literal(1), vec![]).clone().node_count(), 1);
}
