//! The closure forms of the folds and unfolds.

use std::cell::RefCell;

use hfix::monoid::Sum;
use hfix::prelude::*;
use hfix::{Holed, Next};
use proptest::prelude::*;

use crate::plain_tree::{Expr, ExprF, ExprOwned, addresses, evaluate, exprs};

fn evaluate_owned(node: ExprOwned<i64>) -> i64 {
    match node {
        ExprOwned::Num(n) => n,
        ExprOwned::Neg(x) => -x,
        ExprOwned::Div(x, y) => x.checked_div(y).unwrap_or(0),
        ExprOwned::Sum(xs) => xs.into_iter().sum(),
    }
}

/// One layer of `expr`, with `f` of each child.
fn layer<'t, T>(expr: &'t Expr, mut f: impl FnMut(&'t Expr) -> T) -> ExprOwned<T> {
    match expr {
        Expr::Num(n) => ExprOwned::Num(*n),
        Expr::Neg(x) => ExprOwned::Neg(f(x)),
        Expr::Div(x, y) => ExprOwned::Div(f(x), f(y)),
        Expr::Sum(xs) => ExprOwned::Sum(xs.iter().map(f).collect()),
    }
}

/// The divisor first, and the dividend only if it is needed. A negation is in the environment.
fn naive_lazy(expr: &Expr, sign: i64, touched: &mut Vec<i64>) -> i64 {
    match expr {
        Expr::Num(n) => {
            touched.push(*n);
            sign * n
        }
        Expr::Neg(x) => naive_lazy(x, -sign, touched),
        Expr::Div(x, y) => match naive_lazy(y, 1, touched) {
            0 => 0,
            divisor => naive_lazy(x, sign, touched) / divisor,
        },
        Expr::Sum(xs) => xs.iter().map(|x| naive_lazy(x, sign, touched)).sum(),
    }
}

/// Counts nodes, where two negations in a row count for nothing.
fn naive_cost(expr: &Expr) -> usize {
    match expr {
        Expr::Neg(inner) if matches!(**inner, Expr::Neg(_)) => naive_cost(inner.kids()[0]),
        _ => 1 + expr.kids().into_iter().map(naive_cost).sum::<usize>(),
    }
}

fn naive_paths(expr: &Expr, path: String) -> Vec<String> {
    let below = expr
        .kids()
        .into_iter()
        .enumerate()
        .flat_map(|(i, kid)| naive_paths(kid, format!("{path}/{i}")));
    [path.clone()].into_iter().chain(below).collect()
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn fold_and_into_fold(expr in exprs()) {
        prop_assert_eq!(expr.fold(evaluate), expr.value());
        prop_assert_eq!(expr.clone().into_fold(evaluate_owned), expr.value());
    }

    #[test]
    fn two_functions_fold_in_one_pass(expr in exprs()) {
        let size = |node: ExprF<usize>| 1 + Expr::hfold_map::<K<usize>, hfix::Only, _>(node, &mut Sum).0;
        prop_assert_eq!(hcata(&expr, (evaluate, size)), (expr.value(), expr.naive_preorder().len()));
    }

    #[test]
    fn a_fallible_fold_stops_at_the_first_error(expr in exprs()) {
        let order = expr.naive_postorder();
        let expected = order.iter().position(|e| e.divides_by_zero()).map_or(Ok(expr.value()), Err);

        let mut calls = 0..;
        let borrowed = expr.try_fold(|node| match (calls.next().unwrap(), node) {
            (call, ExprF::Div(_, 0)) => Err(call),
            (_, node) => Ok(evaluate(node)),
        });
        prop_assert_eq!((borrowed, calls.start), (expected, expected.map_or_else(|at| at + 1, |_| order.len())));

        let mut calls = 0..;
        let owned = expr.clone().try_into_fold(|node| match (calls.next().unwrap(), node) {
            (call, ExprOwned::Div(_, 0)) => Err(call),
            (_, node) => Ok(evaluate_owned(node)),
        });
        prop_assert_eq!(owned, expected);
    }

    #[test]
    fn para_lends_each_subtree_with_its_result(expr in exprs()) {
        let mut met = Vec::new();
        expr.fold_para(|subtree, node| {
            met.push(subtree);
            assert_eq!(evaluate(node), subtree.value());
            subtree.value()
        });
        prop_assert_eq!(addresses(met), addresses(expr.naive_postorder()));
    }

    #[test]
    fn a_lazy_fold_touches_only_what_it_is_asked_to(expr in exprs()) {
        let (touched, mut expected) = (RefCell::new(Vec::new()), Vec::new());
        let value = expr.fold_lazy::<i64, i64>(1, |node, sign, fold| match node {
            ExprF::Num(n) => {
                touched.borrow_mut().push(*n);
                sign * n
            }
            ExprF::Neg(x) => fold(x, -sign),
            ExprF::Div(x, y) => match fold(y, 1) {
                0 => 0,
                divisor => fold(x, sign) / divisor,
            },
            ExprF::Sum(xs) => xs.into_iter().map(|x| fold(x, sign)).sum(),
        });
        prop_assert_eq!(value, naive_lazy(&expr, 1, &mut expected));
        prop_assert_eq!(touched.into_inner(), expected);
    }

    #[test]
    fn zygo_runs_its_helper_once_for_each_node(expr in exprs()) {
        let mut calls = 0;
        let helper = |node| {
            calls += 1;
            evaluate(node)
        };
        let faults = expr.fold_zygo::<i64, usize>(helper, |node| match node {
            ExprF::Num(_) => 0,
            ExprF::Neg((_, below)) => below,
            ExprF::Div((_, left), (divisor, right)) => left + right + usize::from(divisor == 0),
            ExprF::Sum(xs) => xs.into_iter().map(|(_, below)| below).sum(),
        });
        let all = expr.naive_preorder();
        prop_assert_eq!((faults, calls), (all.iter().filter(|e| e.divides_by_zero()).count(), all.len()));
    }

    #[test]
    fn histo_reads_grandchildren_without_folding_them_again(expr in exprs()) {
        let mut calls = 0;
        let cost = expr.fold_histo::<usize>(|node| {
            calls += 1;
            match node {
                ExprF::Num(_) => 1,
                ExprF::Neg(x) => if let ExprF::Neg(inner) = x.view() { *inner.result() } else { 1 + x.result() },
                ExprF::Div(x, y) => 1 + x.result() + y.result(),
                ExprF::Sum(xs) => 1 + xs.iter().map(|x| x.result()).sum::<usize>(),
            }
        });
        prop_assert_eq!((cost, calls), (naive_cost(&expr), expr.naive_preorder().len()));
    }

    #[test]
    fn unfold_builds_parents_first(expr in exprs()) {
        let mut met = Vec::new();
        let copy = Expr::unfold(&expr, |seed| {
            met.push(seed);
            layer(seed, |kid| kid)
        });
        prop_assert_eq!(&copy, &expr);
        prop_assert_eq!(addresses(met), addresses(expr.naive_preorder()));
    }

    #[test]
    fn a_fallible_unfold_stops_at_the_first_error(expr in exprs()) {
        let mut calls = 0..;
        let copy = Expr::try_unfold(&expr, |seed| match calls.next().unwrap() {
            call if seed.divides_by_zero() => Err(call),
            _ => Ok(layer(seed, |kid| kid)),
        });
        let first = expr.naive_preorder().iter().position(|e| e.divides_by_zero());
        prop_assert_eq!(copy, first.map_or(Ok(expr.clone()), Err));
        prop_assert!(first.is_none_or(|first| calls.start == first + 1));
    }

    #[test]
    fn apo_does_not_visit_finished_trees(expr in exprs()) {
        fn naive(expr: &Expr) -> Expr {
            match expr {
                Expr::Num(n) => Expr::Num(n + 1),
                Expr::Neg(_) => expr.clone(),
                _ => expr.map_kids(naive),
            }
        }
        let built = Expr::unfold_apo(&expr, |seed| match seed {
            Expr::Num(n) => ExprOwned::Num(n + 1),
            Expr::Neg(x) => ExprOwned::Neg(Next::Done((**x).clone())),
            _ => layer(seed, Next::Seed),
        });
        prop_assert_eq!(built, naive(&expr));
    }

    #[test]
    fn futu_makes_several_layers_at_once(expr in exprs()) {
        fn naive(expr: &Expr) -> Expr {
            expr.map_kids(|kid| Expr::Neg(Box::new(naive(kid))))
        }
        let built = Expr::unfold_futu(&expr, |seed| layer(seed, |kid| Holed::layer(ExprOwned::Neg(Holed::hole(kid)))));
        prop_assert_eq!(built, naive(&expr));
    }

    #[test]
    fn refold_is_unfold_and_then_fold(expr in exprs()) {
        prop_assert_eq!(Expr::refold(&expr, |seed| layer(seed, |kid| kid), evaluate_owned), expr.value());
    }

    #[test]
    fn annotations_are_read_mapped_and_stripped(expr in exprs()) {
        let doubled = expr.annotate(evaluate).map_annotations(|value| 2 * value);
        let read: Vec<i64> = doubled.preorder().map(|term| *term.annotation()).collect();
        prop_assert_eq!(read, expr.naive_preorder().iter().map(|e| 2 * e.value()).collect::<Vec<_>>());
        prop_assert_eq!(doubled.strip(), expr);
    }

    #[test]
    fn annotations_come_down_from_the_root(expr in exprs()) {
        let paths = expr.annotate_top_down(String::new(), |_, parent, position| format!("{parent}/{position}"));
        let read: Vec<String> = paths.preorder().map(|term| term.annotation().clone()).collect();
        prop_assert_eq!(read, naive_paths(&expr, "/0".to_owned()));
    }

    #[test]
    fn holes_are_filled_left_to_right(expr in exprs()) {
        fn naive(expr: &Expr, count: &mut i64) -> Expr {
            let Expr::Num(n) = expr else { return expr.map_kids(|kid| naive(kid, count)) };
            *count += 1;
            Expr::Num(n * *count)
        }
        let template = expr.clone().into_fold::<Holed<Expr, K<i64>>>(|node| match node {
            ExprOwned::Num(n) => Holed::hole(n),
            other => Holed::layer(other),
        });
        let mut count = 1..;
        prop_assert_eq!(template.fill(|n| Expr::Num(n * count.next().unwrap())), naive(&expr, &mut 0));
    }
}

#[test]
fn refold_builds_no_tree() {
    let halve = |n: u32| if n == 0 { ExprOwned::Num(1) } else { ExprOwned::Div(n - 1, n - 1) };
    let used =
        allocation_counter::measure(|| assert_eq!(Expr::refold(10, halve, evaluate_owned), 1));
    assert_eq!(used.count_total, 0);
}
