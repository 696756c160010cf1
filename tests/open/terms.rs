use hfix::binding::Binding;
use hfix::open::{Fun, Var};
use hfix::prelude::*;

use crate::lang::{Expr, ExprNode, ExprSig as E, ExprView, eval};

#[test]
fn a_term_evaluates_to_its_sort() {
    let flags = E::cons(E::less(E::lit("a"), E::lit("b")), E::lit(vec![false]));
    let term: Expr<(i64, Vec<bool>)> = E::pair(E::fst(E::lit((1, 'x'))), flags);
    assert_eq!(eval(&term), Ok((1, vec![true, false])));
}

#[test]
fn any_ordered_sort_compares_as_rust_does() {
    let values = [(None, vec![]), (None, vec![0_u8]), (Some(-1_i64), vec![9]), (Some(2), vec![])];
    for (x, y) in values.iter().flat_map(|x| values.iter().map(move |y| (x, y))) {
        assert_eq!(eval(&E::less(E::lit(x.clone()), E::lit(y.clone()))), Ok(x < y));
    }
}

#[test]
fn closures_go_in_and_come_out() {
    let (f, x) = (Var::new("f"), Var::new("x"));
    let twice = E::lam(&f, E::lam(&x, E::app(E::var(&f), E::app(E::var(&f), E::var(&x)))));
    let swap = Fun::new(|(a, b): (String, String)| (b + "!", a));
    let term = E::app(twice.clone(), E::lit(swap.clone()));

    let pair = || ("a".to_owned(), "b".to_owned());
    let expected = ("a!".to_owned(), "b!".to_owned());
    assert_eq!(eval(&term).unwrap().call(pair()), expected);
    assert_eq!(eval(&twice).unwrap().call(swap).call(pair()), expected);
}

#[test]
fn a_lambda_keeps_the_values_that_it_saw() {
    let (x, y) = (Var::new("x"), Var::new("y"));
    let adder = E::lam(&x, E::lam(&y, E::add(E::var(&x), E::var(&y))));
    let adders = eval(&E::map(adder, E::lit(vec![1, 2]))).unwrap();
    assert!(adders.iter().map(|add| add.call(10)).eq([11, 12]));

    let get = Var::new("get");
    let inner = E::let_(&x, E::lit(2), E::app(E::var(&get), E::lit(0)));
    let term = E::let_(&x, E::lit(1), E::let_(&get, E::lam(&y, E::var(&x)), inner));
    assert_eq!(eval(&term), Ok(1));
}

#[test]
fn an_unbound_variable_is_an_error_wherever_it_stands() {
    let (x, namesake) = (Var::<i64>::new("x"), Var::<i64>::new("x"));
    let terms = [
        E::var(&x),
        E::if_(E::lit(true), E::lit(1), E::var(&x)),
        E::let_(&x, E::var(&x), E::lit(1)),
        E::let_(&namesake, E::lit(1), E::var(&x)),
        E::add(E::let_(&x, E::lit(1), E::var(&x)), E::var(&x)),
    ];
    for term in terms {
        assert_eq!(eval(&term).unwrap_err().to_string(), "the variable `x` is not bound");
        assert!(term.free_vars().eq([&x]));
    }
    assert!(eval(&E::lam(&namesake, E::var(&x))).is_err());
}

#[test]
fn a_term_has_a_size_a_picture_and_the_standard_traits() {
    let term = E::fst(E::pair(E::lit(1_i64), E::lit(Some("two"))));
    assert_eq!((term.node_count(), term.depth()), (4, 3));
    assert_eq!(format!("{term:?}"), r#"Fst(Pair(Lit(1), Lit(Some("two"))))"#);
    assert_eq!(term.to_string(), r#"fst (1, Some("two"))"#);
    assert_eq!(
        term.picture().to_string(),
        "Fst(_)\n└─ Pair(_, _)\n   ├─ Lit(1)\n   └─ Lit(Some(\"two\"))\n"
    );
    assert_eq!(
        term.descendants::<ExprNode>().filter(|it| matches!(it, ExprNode::Lit(_))).count(),
        2
    );
    assert_eq!(term.fold::<usize>(|node| if let ExprView::Fst(x) = node { x + 1 } else { 0 }), 1);

    assert_eq!(term, term.clone());
    assert_eq!(term, E::fst(E::pair(E::lit(1), E::lit(Some("two")))));
    assert_ne!(term, E::fst(E::pair(E::lit(1), E::lit(Some("three")))));
    assert_ne!(E::fst(E::lit((1, 2_u8))), E::fst(E::lit((1, 2_u16))));
}

#[test]
fn bound_variables_differ_but_for_alpha_equality() {
    let identity = |var: Var<i64>| E::lam(&var, E::var(&var));
    let (first, second) = (identity(Var::new("x")), identity(Var::new("x")));
    assert_ne!(first, second);
    assert!(first.alpha_eq(&second));
}

#[test]
fn terms_and_their_values_cross_threads() {
    let x = Var::new("x");
    let term = E::lam(&x, E::add(E::var(&x), E::lit(1)));
    let function = std::thread::spawn(move || eval(&term)).join().unwrap();
    assert_eq!(function.unwrap().call(1), 2);
}
