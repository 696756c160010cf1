//! Names in containers and span wrappers, and trees that share.

use std::collections::BTreeMap;
use std::rc::Rc;

use hfix::binding::*;
use hfix::prelude::*;
use proptest::collection::vec;
use proptest::prelude::*;

#[hfix::ast(#[hfix(derive(PartialEq, Hash), ignore(Span))] pub Ast)]
mod syntax {
    use super::*;

    #[derive(Clone, Debug, PartialEq, Hash)]
    pub struct Span(pub u8);

    #[derive(Clone, Debug, PartialEq, Hash)]
    pub struct At<T>(pub Span, pub T);

    #[derive(Clone, Debug, PartialEq)]
    pub struct Ident {
        pub span: Span,
        #[hfix(binder)]
        pub text: String,
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Expr {
        Var(#[hfix(var)] At<String>),
        Record(BTreeMap<u8, At<Expr>>),
        Fun {
            #[hfix(binds(body))]
            own_name: Option<At<String>>,
            #[hfix(binds(body))]
            parameters: Vec<(String, Option<Expr>)>,
            body: Box<At<Expr>>,
        },
        For(#[hfix(binds(1))] Ident, Box<Expr>),
        LetStar(#[hfix(binds(1), sequential)] Vec<(String, Expr)>, Box<Expr>),
    }
}
use syntax::{At, Expr, Ident, Span};

fn at<T>(value: T) -> At<T> {
    At(Span(0), value)
}

fn var(name: &str) -> Expr {
    Expr::Var(at(name.into()))
}

fn uses(names: &[&str]) -> Expr {
    Expr::Record((0..).zip(names.iter().map(|name| at(var(name)))).collect())
}

#[track_caller]
fn check(term: impl Fn(&str, &str) -> Expr, free: &[&str]) {
    let mut substituted = term("x", "y");
    assert_eq!(Vec::from_iter(substituted.free_vars()), free);
    assert!(substituted.alpha_eq(&term("x", "z")) && !substituted.alpha_eq(&term("w", "y")));
    substituted.substitute(&"x".to_owned(), &var("y")).unwrap();
    assert_eq!(substituted, term("y", "y1"));
}

#[test]
fn names_in_options_tuples_and_wrappers() {
    let fun = |own: &str, parameter: &str, x: &str| Expr::Fun {
        own_name: Some(at(own.into())),
        parameters: vec![("a".into(), None), (parameter.into(), Some(var("a")))],
        body: at(uses(&[x, "a", own, parameter])).into(),
    };
    check(|x, y| fun(y, "p", x), &["a", "x"]);
    check(|x, y| fun("f", y, x), &["a", "x"]);
}

#[test]
fn a_struct_with_a_binder_and_no_children() {
    let ident = |text: &str| Ident { span: Span(3), text: text.into() };
    check(|x, y| Expr::For(ident(y), uses(&[x, y]).into()), &["x"]);
}

#[test]
fn a_sequence_of_pairs() {
    let term = |x: &str, y: &str| {
        let pairs = vec![(y.into(), var("b")), ("b".into(), uses(&[x, y]))];
        Expr::LetStar(pairs, uses(&["b", y]).into())
    };
    check(term, &["b", "x"]);
}

#[test]
fn the_span_of_a_name_is_ignored() {
    assert!(Expr::Var(At(Span(1), "x".into())).alpha_eq(&var("x")));
}

#[test]
fn a_subtree_without_the_name_stays_shared() {
    #[derive(Recursive, Clone, Debug, PartialEq)]
    enum Term {
        Var(#[hfix(var)] String),
        Lam(#[hfix(binds(1))] String, Rc<Term>),
        App(Rc<Term>, Rc<Term>),
    }
    let var = |name: &str| Rc::new(Term::Var(name.into()));
    let closed = Rc::new(Term::Lam("x".into(), Rc::new(Term::App(var("x"), var("y")))));
    let open = Rc::new(Term::App(closed.clone(), var("x")));
    let mut term = Term::App(open.clone(), closed.clone());
    term.substitute(&"x".to_owned(), &*var("y")).unwrap();

    let Term::App(left, right) = &term else { panic!("the root is no variable") };
    let Term::App(inner, replaced) = &**left else { panic!("nor is this") };
    assert!(Rc::ptr_eq(right, &closed) && Rc::ptr_eq(inner, &closed));
    assert_eq!((replaced, &*open), (&var("y"), &Term::App(closed.clone(), var("x"))));
}

fn exprs() -> impl Strategy<Value = Expr> {
    let name = || prop::sample::select(&["x", "y", "y1"][..]).prop_map(String::from);
    name().prop_map(|name| var(&name)).prop_recursive(5, 40, 2, move |e| {
        let parameters = vec((name(), prop::option::of(e.clone())), 0..3);
        prop_oneof![
            vec(e.clone().prop_map(at), 0..3)
                .prop_map(|all| Expr::Record((0..).zip(all).collect())),
            (prop::option::of(name().prop_map(at)), parameters, e.clone()).prop_map(
                |(own_name, parameters, body)| Expr::Fun {
                    own_name,
                    parameters,
                    body: at(body).into()
                }
            ),
            (name(), e.clone())
                .prop_map(|(text, body)| Expr::For(Ident { span: Span(0), text }, body.into())),
            (vec((name(), e.clone()), 0..4), e)
                .prop_map(|(all, body)| Expr::LetStar(all, body.into())),
        ]
    })
}

proptest! {
    #![proptest_config(crate::seeded())]

    /// With one name and one namespace the walk passes over what cannot matter. With two names it
    /// goes the way that is compared with the de Bruijn form.
    #[test]
    fn the_short_way_gives_the_same_tree(term in exprs(), value in exprs()) {
        let (mut short, mut long) = (term.clone(), term);
        let (x, absent) = ("x".to_owned(), "absent".to_owned());
        short.substitute(&x, &value).unwrap();
        long.substitute_all([(&x, &value), (&absent, &value)]).unwrap();
        prop_assert_eq!(short, long);
    }
}
