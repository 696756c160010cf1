//! One type for uses, binders and properties, each with its span.

use hfix::binding::*;
use hfix::prelude::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Span(usize);

#[hfix::ast(pub Ast)]
#[hfix(derive(PartialEq, Hash), ignore(Span))]
mod syntax {
    use super::Span;

    #[derive(Clone, Debug, PartialEq)]
    pub struct Ident(pub Span, #[hfix(name)] pub String);

    #[derive(Clone, Debug, PartialEq)]
    pub struct Param(pub Span, pub Ident);

    #[derive(Clone, Debug, PartialEq)]
    pub enum Pat {
        Name(#[hfix(binder)] Ident),
        Field(Ident, Box<Pat>),
    }

    #[derive(Clone, Debug, PartialEq)]
    pub enum Expr {
        Var(#[hfix(var)] Ident),
        Member(Box<Expr>, Ident),
        Assign(#[hfix(var)] Ident, Box<Expr>),
        Export(#[hfix(var)] Vec<Ident>),
        Lambda(#[hfix(binds(1))] Vec<Param>, Vec<Expr>),
        Let(#[hfix(binds(1))] Pat, Vec<Expr>),
        Loop(#[hfix(binds(1), namespace = Span)] Ident, Vec<Expr>),
        Break(#[hfix(var, namespace = Span)] Option<Ident>),
        Goto(#[hfix(var, namespace = Span)] Ident),
    }
}
use syntax::{Expr::*, *};

/// `|a| { let { a: b }; 'label: loop { a.b; b = free; export a, free; break 'label } }`, where the
/// properties are always `a` and `b`.
fn program([a, b, label, free]: [&str; 4], first_span: usize) -> Expr {
    let mut spans = (first_span..).map(Span);
    let mut id = |text: &str| Ident(spans.next().unwrap(), text.into());
    let body = vec![
        Member(Var(id(a)).into(), id("b")),
        Assign(id(b), Var(id(free)).into()),
        Export(vec![id(a), id(free)]),
        Break(Some(id(label))),
    ];
    let pat = Pat::Field(id("a"), Pat::Name(id(b)).into());
    Lambda(vec![Param(Span(0), id(a))], vec![Let(pat, vec![Loop(id(label), body)])])
}

const NAMES: [&str; 4] = ["a", "b", "x", "x"];

#[test]
fn the_field_says_what_an_identifier_is() {
    let term = program(NAMES, 0);
    assert!(term.free_vars().eq(["x"]));
    let binders = term.resolve().binders;
    let uses = binders.iter().map(|binder| (&**binder.declared.name, binder.uses.len()));
    assert!(uses.eq([("a", 2), ("b", 1), ("x", 1)]));
    let mentions = binders.iter().flat_map(|binder| binder.uses.iter().chain([&binder.declared]));
    for Mention { name, tree, .. } in mentions {
        assert!(matches!(tree, AnyAst::Ident(ident) if std::ptr::eq(&ident.1, *name)));
    }
}

#[test]
fn renaming_keeps_spans_and_properties() {
    let mut term = program(NAMES, 0);
    term.rename_binders(|number| ["x", "p", "q", "r"][number].to_owned());
    assert_eq!(term, program(["p", "q", "r", "x"], 0));
}

#[test]
fn substitution_replaces_whole_variables_and_renames_other_uses() {
    let (mut term, value) = (program(NAMES, 0), Var(Ident(Span(3), "a".into())));
    term.substitute(&"x".to_owned(), &value).unwrap();
    let mut expected = program(["a1", "b", "x", "a"], 0);
    expected.rewrite(|expr: &mut Expr| {
        if let Assign(_, free) = expr {
            **free = value.clone();
        }
    });
    assert_eq!(term, expected);

    let mut assignment = Assign(Ident(Span(0), "x".into()), Export(vec![]).into());
    assignment.substitute(&"x".to_owned(), &value).unwrap();
    assert!(matches!(assignment, Assign(Ident(_, name), _) if name == "a"));
}

#[test]
fn an_identifier_as_the_value_renames_every_free_use_and_is_not_captured() {
    let (mut term, x) = (program(NAMES, 0), "x".to_owned());
    term.substitute(&x, &Ident(Span(0), "a".into())).unwrap();
    assert!(term.comparable() == program(["a1", "b", "x", "a"], 0).comparable());

    let mut label = Goto(Ident(Span(0), x.clone()));
    label.substitute(&x, &Ident(Span(0), "a".into())).unwrap();
    assert!(label.free_vars_in::<Span>().eq([&x]));
}

#[test]
fn properties_count_in_a_comparison_and_spans_do_not() {
    let (term, mut other) = (program(NAMES, 0), program(["p", "q", "r", "x"], 100));
    assert!(term.alpha_eq(&other));
    other.rewrite(|expr: &mut Expr| {
        if let Member(_, property) = expr {
            property.1 = "q".into();
        }
    });
    assert!(!term.alpha_eq(&other));
}

#[test]
fn the_type_of_the_names_can_be_chosen() {
    #[derive(Recursive)]
    struct Lambda(#[hfix(binds(1), name_type = char)] (u8, char), #[hfix(var)] Vec<char>);
    assert!(Lambda((0, 'x'), vec!['x', 'y']).free_vars().eq(&['y']));
}
