#[expect(dead_code, reason = "the example's `main` is not called here")]
#[path = "../../examples/ml/main.rs"]
mod example;

use hfix::binding::*;

use example::ast::{Expr, Type};
use example::build::*;
use example::{check::check, inline::inline, program, report};

const EXPECTED: &str = "\
let rec even : int -> int = fun (n : int) -> match n with 0 -> 1 | n -> odd (n + -1)
and odd : int -> int = fun (n : int) -> match n with 0 -> 0 | n -> even (n + -1) in
fun (n : int) -> fun (n1 : int) -> (even n1, n1 + n)
: int -> int -> int * int

odd (n2 + -1) : int
even (n4 + -1) : int
even n1 : int
";

#[test]
fn inlines_without_capture_and_keeps_the_type() {
    let report = report(program()).unwrap();
    assert_eq!(report.split_once("\n\n").unwrap().1, EXPECTED);
    assert_eq!(check(&program()).unwrap().annotation().to_string(), "int -> int -> int * int");
}

#[test]
fn a_swap_is_simultaneous_and_unused_definitions_go() {
    let swap = let_("a, b", pair(var("b"), var("a")), add(var("a"), var("b")));
    let unused = Expr::Rec(vec![by_cases("f", var("a"), call("f", var("n")))], swap.into());
    let mut expr = fun("a, b", Type::Pair(Type::Int.into(), Type::Int.into()), unused);
    let ty = check(&expr).unwrap().annotation().clone();
    inline(&mut expr);
    assert_eq!(expr.to_string(), "fun ((a, b) : int * int) -> b + a");
    assert!(expr.alpha_eq(&fun(
        "x, y",
        Type::Pair(Type::Int.into(), Type::Int.into()),
        add(var("y"), var("x"))
    )));
    assert_eq!(check(&expr).unwrap().annotation(), &ty);
}

#[test]
fn mistakes_are_reported() {
    let one = || Expr::Num(1);
    let error = |expr| report(expr).unwrap_err();
    assert_eq!(error(add(let_("x", one(), var("x")), var("x"))), "`x` is not defined");
    assert_eq!(error(add(one(), pair(one(), one()))), "expected int, found int * int");
    assert_eq!(error(let_("f", one(), call("f", one()))), "expected a function, found int");
    assert_eq!(error(let_("a, b", one(), one())), "this pattern cannot match int");
    assert!(report(let_("x", one(), one())).unwrap().contains("warning: `x` is never used"));
}
