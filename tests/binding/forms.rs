//! Each form of binder: what is free in it, and what `y` in the place of `x` makes of it.

use hfix::binding::*;

use crate::language::*;

#[track_caller]
fn check(mut term: Expr, free: &[&str], expected: Expr) {
    assert_eq!(Vec::from_iter(term.free_vars()), free);
    term.substitute(&"x".to_owned(), &var("y")).unwrap();
    assert_eq!(term, expected);
}

#[test]
fn lambda() {
    check(lam("y", uses("x y")), &["x"], lam("y1", uses("y y1")));
    check(lam("x", uses("x y")), &["y"], lam("x", uses("x y")));
    check(app(var("x"), lam("y", var("y"))), &["x"], app(var("y"), lam("y", var("y"))));
}

#[test]
fn several_parameters() {
    check(lam("a y y1", uses("x a y y1")), &["x"], lam("a y2 y1", uses("y a y2 y1")));
}

#[test]
fn let_does_not_see_itself() {
    check(let_("x", var("x"), var("x")), &["x"], let_("x", var("y"), var("x")));
    check(let_("y", uses("y x"), var("y")), &["y", "x"], let_("y", uses("y y"), var("y")));
}

#[test]
fn recursive_definitions_see_each_other() {
    let term = |x, y| rec([("f", app(var(y), var(x))), (y, var("f"))], uses("f g"));
    check(term("x", "y"), &["x", "g"], term("y", "y1"));
}

#[test]
fn a_statement_sees_those_before_it() {
    let term = |x, y| {
        let stmts = [
            Stmt::Let(pat("a"), uses("a y")),
            Stmt::Let(pat(y), var("a")),
            Stmt::Set(y.into(), var(x)),
            Stmt::Let(pat("x"), var(x)),
        ];
        block(stmts, app(var("x"), var(y)))
    };
    check(term("x", "y"), &["a", "y", "x"], term("y", "y1"));
}

#[test]
fn a_pattern_binds_in_its_own_arm() {
    let term = |x, y| {
        let first = (pat(&format!("a {y} b")), app(uses("a b"), app(var(x), var(y))));
        match_(var(x), [first, (pat("x y"), uses("x y a"))])
    };
    check(term("x", "y"), &["x", "a"], term("y", "y1"));
}

#[test]
fn equal_parameters_are_one_and_an_inner_binder_shadows_an_outer_one() {
    assert!(lam("a a", var("a")).alpha_eq(&lam("b b", var("b"))));
    assert!(!lam("a a", var("a")).alpha_eq(&lam("a b", var("b"))));
    check(lam("y", lam("y", uses("x y"))), &["x"], lam("y1", lam("y1", uses("y y1"))));

    let mut term = app(lam("a", lam("a", var("a"))), uses("a1 a"));
    term.make_binders_distinct();
    assert_eq!(term, app(lam("a2", lam("a3", var("a3"))), uses("a1 a")));
}

#[test]
fn namespaces_are_apart() {
    let term = |x, y| generic(y, cast(lam("y", cast(var("x"), ty(x))), ty(y)));
    let mut substituted = term("x", "y");
    assert!(substituted.free_vars().eq(["x"]) && substituted.free_vars_in::<Type>().eq(["x"]));
    substituted.substitute(&"x".to_owned(), &ty("y")).unwrap();
    assert_eq!(substituted, term("y", "y1"));
}

#[test]
fn a_term_brings_its_type_variables() {
    let mut term = generic("t", var("x"));
    term.substitute(&"x".to_owned(), &cast(var("z"), ty("t"))).unwrap();
    assert_eq!(term, generic("t1", cast(var("z"), ty("t"))));
}

#[test]
fn several_names_are_replaced_at_once() {
    let (mut term, x, y) = (uses("x y"), "x".to_owned(), "y".to_owned());
    term.substitute_all([(&x, &var("y")), (&y, &var("x"))]).unwrap();
    assert_eq!(term, uses("y x"));
}

#[test]
fn the_type_of_the_value_says_whose_span_is_kept() {
    let (at, x) = (|span, name: &str| Expr { span: Span(span), ..var(name) }, "x".to_owned());
    let (mut whole, mut kind) = (at(1, "x"), at(1, "x"));
    whole.substitute(&x, &at(2, "y")).unwrap();
    kind.substitute(&x, &at(2, "y").kind).unwrap();
    assert_eq!([&whole, &kind], [&at(2, "y"), &at(1, "y")]);
    assert!(whole.alpha_eq(&kind));
}

#[test]
fn unused_undefined_and_go_to_definition() {
    let at = |span, expr| Expr { span: Span(span), ..expr };
    let term = at(1, lam("a b", app(at(2, var("b")), at(3, var("c")))));
    let span = |mention: &Mention<'_, Ast, String>| match mention.tree {
        AnyAst::Expr(expr) => expr.span.0,
        _ => panic!("a name is reported at the expression around it"),
    };
    let names = term.resolve();
    let unused = names.binders.iter().filter(|binder| binder.uses.is_empty());
    assert!(unused.map(|binder| binder.declared.name).eq(["a"]));
    assert!(names.free.iter().map(span).eq([3]));

    let used = &names.binders[1].uses[0];
    let declared = &names.binder_of(used.name).unwrap().declared;
    assert_eq!((span(used), span(declared), &**declared.name), (2, 1, "b"));
    assert!(names.binder_of(names.free[0].name).is_none());
}

#[test]
fn a_binder_that_the_root_leaves_open_keeps_its_name() {
    let def = |name: &str, inner| Def { name: name.into(), value: lam(inner, var(inner)) };
    assert!(def("f", "a").alpha_eq(&def("f", "b")) && !def("f", "a").alpha_eq(&def("g", "a")));
    let mut clash = def("f", "f");
    clash.make_binders_distinct();
    assert_eq!(clash, def("f", "f1"));
}
