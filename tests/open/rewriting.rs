use hfix::binding::Binding;
use hfix::open::*;
use hfix::prelude::*;
use hfix::rules;

use crate::lang::{AnyExpr, Expr, ExprSig as E, eval, simplify};

#[test]
fn a_rule_holds_at_every_sort() {
    let inner = E::fst(E::pair(E::lit((true, 1_i64)), E::lit(())));
    let mut term = E::pair(E::fst(inner), E::fst(E::pair(E::lit("a"), E::lit(0.5))));
    let before = term.clone();
    assert!(term.rewrite(rules!(Expr<_> { Fst(Pair(a, _)) => a })));
    assert_eq!(term, E::pair(E::fst(E::lit((true, 1_i64))), E::lit("a")));
    assert_eq!(eval(&term), eval(&before));
    assert_eq!(before.node_count(), 10);
    assert!(!term.rewrite(rules!(Expr<_> { Fst(Pair(a, _)) => a })));
}

#[test]
fn a_literal_has_the_type_that_its_place_gives_it() {
    let mut term =
        E::if_(E::lit(true), E::add(E::lit(i64::MAX), E::lit(1)), E::add(E::lit(1), E::lit(2)));
    term.rewrite(rules!(Expr<_> {
        Add(Lit(x), Lit(y)) => Lit(x.checked_add(y)?),
        If(Lit(flag), yes, no) if flag => If(Lit(false), no, yes),
    }));
    assert_eq!(term, E::if_(E::lit(false), E::lit(3), E::add(E::lit(i64::MAX), E::lit(1))));
}

#[test]
fn a_rule_may_build_terms_of_new_sorts() {
    let (double, list) = (E::lit(Fun::new(|n: i64| 2 * n)), E::lit(vec![1, 2]));
    let mut term = E::map(E::lit(Fun::new(|n: i64| n.to_string())), E::map(double, list));
    term.rewrite_top_down(rules!(Expr<_> {
        Map(f, Map(g, list)) => {
            let x = hfix::open::Var::new("x");
            Map(Lam(x.clone(), App(f, App(g, Var(x)))), list)
        }
    }));
    assert_eq!(term.to_string(), "map (|x| <fn> (<fn> x)) [1, 2]");
    assert_eq!(eval(&term), Ok(vec!["2".to_owned(), "4".to_owned()]));
}

#[test]
fn beta_reduction_captures_no_variable() {
    let (x, y) = (Var::<i64>::new("x"), Var::<i64>::new("y"));
    let constant = E::lam(&x, E::lam(&y, E::add(E::var(&x), E::var(&y))));
    let mut any: AnyExpr = E::lam(&y, E::app(constant, E::var(&y))).into();
    assert_eq!(simplify(&mut any), Ok(true));
    assert_eq!(any.to_string(), "|y| |y1| y + y1");
    assert_eq!(any.free_vars().count(), 0);
    let function = eval(&any.downcast::<Fun<i64, Fun<i64, i64>>>().unwrap()).unwrap();
    assert_eq!(function.call(1).call(10), 11);
}

#[test]
fn a_rule_may_fail_and_be_watched() {
    let mut term = E::add(E::add(E::lit(1), E::lit(2)), E::lit(i64::MAX));
    let mut steps = Vec::new();
    let rules = rules!(Expr<_> -> Result<Expr<_>, String> {
        Add(Lit(x), Lit(y)) => Lit(x.checked_add(y).ok_or("overflow")?),
    });
    let result =
        term.rewrite(rules.watch(|step| steps.push(format!("{} = {}", step.before, step.after))));
    assert_eq!((result, steps), (Err("overflow".to_owned()), vec!["1 + 2 = 3".to_owned()]));
    assert_eq!(term, E::add(E::lit(3), E::lit(i64::MAX)));
}

#[test]
fn a_shared_subterm_is_rewritten_once() {
    let mut term = (0..60).fold(E::fst(E::lit((1, ()))), |half, _| E::add(half.clone(), half));
    let rules =
        rules!(Expr<_> { Fst(Lit(pair)) => Lit(pair.0), Add(Lit(x), Lit(y)) => Lit(x + y) });
    assert_eq!(term.rewrite_to_fixpoint(100, rules), Ok(true));
    assert_eq!(term, E::lit(1 << 60));
}

#[test]
fn rules_that_never_end_meet_the_limit() {
    let mut term = E::add(E::lit(1), E::lit(2));
    let error =
        term.rewrite_to_fixpoint(9, rules!(Expr<_> { Add(x, y) => Add(y, x) })).unwrap_err();
    assert!(error.to_string().contains("Add(x, y) => Add(y, x)"), "{error}");
}

#[test]
fn a_constructor_may_be_named_in_capitals() {
    #[derive(HFunctor, HFoldable)]
    enum SqlF<R: OpenFamily, A: Value, X: Value> {
        Lit(A),
        PI(Is<A, f64>),
        IN(Is<A, bool>, R::At<X>, Vec<R::At<X>>),
    }
    const THREE: f64 = 3.0;

    let mut term = SqlSig::in_(SqlSig::lit(1.0), vec![SqlSig::pi(), SqlSig::lit(2.0)]);
    term.rewrite(rules!(Sql<_> { PI() => Lit(THREE), IN(x, [first, _]) => IN(x, vec![first]) }));
    assert_eq!(term, SqlSig::in_(SqlSig::lit(1.0), vec![SqlSig::lit(3.0)]));
}
