//! The example `stages`, beside the same stages by hand.

use std::cell::Cell;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::by_hand;
use crate::example::scope::Scope;
use crate::example::trees::At;
use crate::example::trees::surface::{Expr, Stmt};
use crate::example::{
    convert::convert, desugar::desugar, infer::infer, program, report, resolve::resolve,
};

#[test]
fn it_prints_the_same_after_each_stage() {
    let lines = report(program()).unwrap();
    assert!(
        lines[..5]
            .iter()
            .all(|line| line.ends_with(r#"["(7, 28)", "35", "failed: line 5 is false"]"#)),
        "{lines:?}"
    );
    let rest = [
        "Symbol(0): Int",
        "Symbol(3): Function(Int, Function(Int, Int))",
        "Symbol(4): Pair(Int, Int)",
        "function 0 captures [Symbol(1), Symbol(0)]",
        "function 1 captures [Symbol(0)]",
    ];
    assert_eq!(lines[5..], rest);
}

#[test]
fn mistakes_are_reported() {
    let at = |node| At { line: 4, node };
    assert_eq!(report(at(Expr::Var("x".into()))).unwrap_err(), "line 4: `x` is not defined");
    assert_eq!(
        report(at(Expr::Not(at(Expr::Int(1)).into()))).unwrap_err(),
        "expected Bool, found Int"
    );
}

/// Each is a number, in a scope with `x` and `y`.
fn programs() -> impl Strategy<Value = At<Expr>> {
    fn at<T>(node: T) -> At<T> {
        At { line: 1, node }
    }
    let leaf = prop_oneof![(0..4_i64).prop_map(Expr::Int), "[xy]".prop_map(Expr::Var)];
    let body = leaf.prop_map(at).prop_recursive(4, 40, 2, |e| {
        let sub = || e.clone().prop_map(Box::new);
        let binary = [Expr::Add, Expr::Subtract, Expr::Multiply, Expr::Min];
        let test = (sub(), sub(), any::<bool>()).prop_map(|(x, y, rest)| {
            let test = at(if rest { Expr::Less(x, y) } else { Expr::Equal(x, y) });
            at(Expr::And(at(Expr::Not(test.into())).into(), at(Expr::Bool(rest)).into()))
        });
        let simple = prop_oneof![
            ("[xy]", e.clone()).prop_map(|(name, x)| Stmt::Let(name, x)),
            e.clone().prop_map(Stmt::Print)
        ];
        let when = (test.clone(), vec(simple.clone().prop_map(at), 0..3))
            .prop_map(|(test, body)| Stmt::When(test, body));
        let stmt = prop_oneof![6 => simple, 2 => when, 1 => test.clone().prop_map(Stmt::Assert)];
        let all = prop_oneof![
            (0..4_usize, sub(), sub()).prop_map(move |(op, x, y)| binary[op](x, y)),
            (test, sub(), sub()).prop_map(|(test, x, y)| Expr::If(test.into(), x, y)),
            (sub(), sub()).prop_map(|(x, y)| Expr::Second(at(Expr::Pair(x, y)).into())),
            ("[xy]", sub(), sub())
                .prop_map(|(name, body, x)| Expr::Call(at(Expr::Lambda(name, body)).into(), x)),
            (vec(stmt.prop_map(at), 0..3), sub()).prop_map(|(body, tail)| Expr::Block(body, tail)),
        ];
        all.prop_map(at)
    });
    body.prop_map(|body| {
        let bind = |name: &str, n| at(Stmt::Let(name.into(), at(Expr::Int(n))));
        at(Expr::Block(
            vec![bind("x", 5), bind("y", 7), at(Stmt::Print(body))],
            at(Expr::Int(0)).into(),
        ))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn each_stage_keeps_the_meaning(program in programs()) {
        let lines = report(program).unwrap();
        prop_assert!(lines[..5].iter().all(|line| line[11..] == lines[0][11..]), "{:?}", lines);
    }

    #[test]
    fn each_stage_gives_the_tree_that_one_by_hand_does(program in programs()) {
        let basic = desugar(program.clone());
        prop_assert_eq!(&basic, &by_hand::desugar::expr(program));

        let named = resolve(basic.clone(), &mut Scope::new(&Cell::new(0))).unwrap();
        prop_assert_eq!(&named, &by_hand::resolve::expr(basic, &mut Scope::new(&Cell::new(0))).unwrap());

        let typed = At { line: named.line, node: infer(named.node.clone()).unwrap() };
        prop_assert_eq!(&typed, &by_hand::infer::infer(named).unwrap());

        let (mut functions, mut expected) = (vec![], vec![]);
        prop_assert_eq!(convert(&typed, &mut functions), by_hand::convert::expr(&typed, &mut expected, &mut vec![]));
        prop_assert_eq!(functions, expected);
    }
}
