use hfix::open::*;

use crate::check::{Syntax::*, check};
use crate::lang::{AnyExpr, ExprCheck as Check, ExprSig as E, eval};

fn b<T>(value: T) -> Box<T> {
    Box::new(value)
}

#[test]
fn a_checked_term_has_the_sort_that_was_found() {
    let int = Type::of::<i64>;
    let pair_up = Lam("x", int(), b(Pair(b(Name("x")), b(Less(b(Name("x")), b(Int(2)))))));
    let any = check(&Map(b(pair_up), b(List(int(), vec![Int(1), Int(2)])))).unwrap();
    assert_eq!(any.sort().to_string(), "Vec<(i64, bool)>");

    let any = any.downcast::<Vec<(bool, i64)>>().unwrap_err();
    assert_eq!(
        format!("{:?}", hfix::hcata(&any, crate::lang::Compile).run().unwrap()),
        "[(1, true), (2, false)]"
    );
    assert_eq!(eval(&any.downcast::<Vec<(i64, bool)>>().unwrap()), Ok(vec![(1, true), (2, false)]));
}

#[test]
fn an_error_names_the_constructor_and_both_sorts() {
    let int = Type::of::<i64>;
    let identity = || b(Lam("x", int(), b(Name("x"))));
    let cases = [
        (Add(b(Int(1)), b(Bool(true))), "`Add` expected `i64`, and found `bool`"),
        (If(b(Bool(true)), b(Int(1)), b(Bool(true))), "`If` expected `i64`, and found `bool`"),
        (App(identity(), b(Bool(true))), "`App` expected `i64`, and found `bool`"),
        (App(b(Int(1)), b(Int(1))), "`App` expected `Fun<_, _>`, and found `i64`"),
        (List(int(), vec![Bool(true)]), "`Cons` expected `Vec<bool>`, and found `Vec<i64>`"),
        (
            Less(identity(), identity()),
            "`Less` needs an order, which `Fun<i64, i64>` does not have",
        ),
        (Let("x", b(Name("x")), b(Int(1))), "`x` is not bound"),
    ];
    for (program, message) in cases {
        assert_eq!(check(&program).unwrap_err().to_string(), message);
    }
}

#[test]
fn an_error_says_which_operand_is_wrong() {
    let [flag, text] = [Check::lit(true), Check::lit("text")].map(Result::unwrap);
    let error = Check::if_(flag.clone(), flag, text).unwrap_err();
    assert!(matches!(error, TypeError::Mismatch { field: 2, .. }));
    assert_eq!(error.to_string(), "`If` expected `bool`, and found `&str`");
}

#[test]
fn typed_and_checked_terms_mix() {
    let x = Var::<i64>::new("x");
    let body: AnyExpr = E::add(E::var(&x), E::lit(1)).into();
    let function = Check::lam(&AnyVar::from(&x), body.clone()).unwrap();
    assert_eq!(eval(&function.downcast::<Fun<i64, i64>>().unwrap()).unwrap().call(1), 2);
    assert!(Check::let_(&AnyVar::from(&x), Check::lit(true).unwrap(), body).is_err());
}

#[test]
fn a_sort_with_shared_parts_is_compared_and_printed_quickly() {
    let doubled = || {
        (0..200).fold(Check::lit(()).unwrap(), |half, _| Check::pair(half.clone(), half).unwrap())
    };
    assert!(Check::less(doubled(), doubled()).is_ok());
    assert!(Check::add(doubled(), doubled()).unwrap_err().to_string().len() < 2_000);
}
