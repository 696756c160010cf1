use hfix::RewriteError;
use hfix::prelude::*;
use proptest::prelude::*;

use crate::plain_tree::{Expr, exprs};

/// It makes new work both above and below itself, so the order of a pass shows.
fn simplify(expr: &Expr) -> Option<Expr> {
    let Expr::Neg(inner) = expr else { return None };
    match &**inner {
        Expr::Num(n) => Some(Expr::Num(-n)),
        Expr::Neg(x) => Some((**x).clone()),
        Expr::Sum(xs) => {
            Some(Expr::Sum(xs.iter().map(|x| Expr::Neg(Box::new(x.clone()))).collect()))
        }
        Expr::Div(..) => None,
    }
}

fn simplify_in_place(expr: &mut Expr) -> bool {
    simplify(expr).map(|new| *expr = new).is_some()
}

fn bottom_up(expr: &Expr, rule: &mut impl FnMut(&Expr) -> Option<Expr>) -> Expr {
    let expr = expr.map_kids(|kid| bottom_up(kid, rule));
    rule(&expr).unwrap_or(expr)
}

fn top_down(expr: &Expr) -> Expr {
    simplify(expr).as_ref().unwrap_or(expr).map_kids(top_down)
}

/// The fixed point, and the number of changes on the way there.
fn fixpoint(mut expr: Expr) -> (Expr, usize) {
    let mut changes = 0;
    loop {
        let next = bottom_up(&expr, &mut |e| simplify(e).inspect(|_| changes += 1));
        if next == expr {
            return (expr, changes);
        }
        expr = next;
    }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn bottom_up_reports_a_change(expr in exprs()) {
        let expected = bottom_up(&expr, &mut simplify);
        let (mut first, mut second) = (expr.clone(), expr.clone());
        prop_assert_eq!([first.rewrite(simplify), second.rewrite(simplify_in_place)], [expected != expr; 2]);
        prop_assert_eq!([&first, &second], [&expected; 2]);
    }

    #[test]
    fn top_down_goes_on_into_the_replacement(expr in exprs()) {
        let expected = top_down(&expr);
        let (mut first, mut second) = (expr.clone(), expr.clone());
        let changed = [first.rewrite_top_down(simplify), second.rewrite_top_down(simplify_in_place)];
        prop_assert_eq!(changed, [expected != expr; 2]);
        prop_assert_eq!([&first, &second], [&expected; 2]);
    }

    #[test]
    fn an_error_leaves_a_whole_tree_with_the_changes_so_far(expr in exprs(), allowed in 0..20_usize) {
        let mut calls = 0..;
        let expected = bottom_up(&expr, &mut |e| calls.next().filter(|call| *call < allowed).and(simplify(e)));

        let (mut tree, mut calls) = (expr.clone(), 0);
        let result = tree.rewrite(|e: &mut Expr| {
            calls += 1;
            if calls > allowed { Err("spent") } else { Ok(simplify_in_place(e)) }
        });
        prop_assert_eq!(result.is_err(), expr.node_count() > allowed);
        prop_assert_eq!((tree, calls), (expected, expr.node_count().min(allowed + 1)));
    }

    #[test]
    fn the_limit_of_a_fixed_point_counts_changes(expr in exprs()) {
        let (expected, changes) = fixpoint(expr.clone());
        let mut tree = expr.clone();
        prop_assert_eq!(tree.rewrite_to_fixpoint(changes, simplify), Ok(changes > 0));
        prop_assert_eq!(tree, expected);
        if let Some(limit) = changes.checked_sub(1) {
            let mut tree = expr.clone();
            prop_assert_eq!(tree.rewrite_to_fixpoint(limit, simplify_in_place), Err(RewriteError::StepLimit { limit, last_rules: Default::default() }));
        }
    }

    #[test]
    fn a_pair_of_rules_applies_one_and_then_the_other(expr in exprs()) {
        let double = |e: &Expr| if let Expr::Num(n) = e { Some(Expr::Num(2 * n)) } else { None };
        let expected = bottom_up(&expr, &mut |e| {
            let first = simplify(e);
            double(first.as_ref().unwrap_or(e)).or(first)
        });
        let mut tree = expr;
        tree.rewrite((simplify_in_place, double));
        prop_assert_eq!(tree, expected);
    }
}

#[test]
fn four_rules_apply_in_turn() {
    let times = |factor: i64, plus: i64| {
        move |e: &Expr| if let Expr::Num(n) = e { Some(Expr::Num(n * factor + plus)) } else { None }
    };
    let mut expr = Expr::Num(0);
    assert!(expr.rewrite((times(10, 1), times(10, 2), simplify, times(10, 3))));
    assert_eq!(expr, Expr::Num(123));
}

#[test]
fn a_rule_that_never_settles_or_that_fails_is_an_error() {
    let mut expr = Expr::Num(0);
    let error = expr.rewrite_to_fixpoint(5, |_: &mut Expr| true).unwrap_err();
    assert_eq!(error.to_string(), "no fixed point within 5 steps");
    let failed = expr.rewrite_to_fixpoint(5, |_: &Expr| Err::<Option<Expr>, _>("no"));
    assert_eq!(failed, Err(RewriteError::Rule("no")));
}

#[test]
fn a_pass_that_changes_nothing_allocates_nothing() {
    let mut expr = Expr::Sum((0..100).map(|n| Expr::Sum(vec![Expr::Num(n); 20])).collect());
    let used = allocation_counter::measure(|| {
        assert!(!expr.rewrite(simplify) && !expr.rewrite_top_down(simplify_in_place));
        assert_eq!(expr.rewrite_to_fixpoint(0, simplify), Ok(false));
    });
    assert_eq!(used.count_total, 0);
}
