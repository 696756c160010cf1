use hfix::prelude::*;
use hfix::{Event, Flow, RewriteError};
use proptest::prelude::*;

use crate::by_hand::{self, NodeMut};
use crate::panics;
use crate::trees::{AnyAst, Expr, Stmt, exprs, neg, seeded, sub};

/// Numbers each event with one counter for both sorts, skips negations, and stops at `limit`.
fn numbering(limit: i64) -> impl FnMut(Event<NodeMut<'_>>) -> Flow<i64> {
    let mut count = 0;
    move |event| {
        count += 1;
        match event {
            _ if count == limit => return Flow::Stop(count),
            Event::Enter(AnyAst::Expr(Expr::Neg(_))) => return Flow::Skip,
            Event::Enter(AnyAst::Expr(Expr::Num(n))) => *n = count,
            Event::Enter(AnyAst::Stmt(stmt @ Stmt::Skip)) => {
                *stmt = Stmt::Let("new".into(), Expr::Num(0));
            }
            Event::Leave(AnyAst::Stmt(Stmt::Let(name, _))) => *name += &count.to_string(),
            Event::Leave(AnyAst::Expr(Expr::Sub(x, y))) => std::mem::swap(x, y),
            _ => {}
        }
        Flow::Continue
    }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn a_changing_walk_enters_leaves_skips_and_stops(expr in exprs(), limit in 1..200_i64) {
        let (mut expected, mut walked, mut placed) = (expr.clone(), expr.clone(), expr);
        let stop = by_hand::walk_mut(AnyAst::Expr(&mut expected), &mut numbering(limit)).err();
        let mut hook = numbering(limit);
        prop_assert_eq!(walked.walk_mut(numbering(limit)), stop);
        prop_assert_eq!(placed.walk_mut_with_place(|event, _| hook(event)), stop);
        prop_assert_eq!([&walked, &placed], [&expected; 2]);
    }

    #[test]
    fn a_top_down_rule_skips_and_stops(expr in exprs(), limit in 1..100_i64) {
        let rule = || {
            let mut count = 0;
            move |e: &mut Expr| {
                count += 1;
                match e {
                    _ if count == limit => Flow::Stop(count),
                    Expr::Num(_) => {
                        *e = neg(Expr::Num(count));
                        Flow::Skip
                    }
                    Expr::Neg(_) => Flow::Skip,
                    _ => Flow::Continue,
                }
            }
        };
        let (mut expected, mut rewritten, mut again) = (expr.clone(), expr, rule());
        let stop = by_hand::walk_mut(AnyAst::Expr(&mut expected), &mut |event| match event {
            Event::Enter(AnyAst::Expr(e)) => again(e),
            _ => Flow::Continue,
        });
        let flow = rewritten.rewrite_top_down(rule());
        prop_assert_eq!(flow, stop.map_or_else(Flow::Stop, |()| Flow::Continue));
        prop_assert_eq!(rewritten, expected);
    }

    #[test]
    fn the_nearest_children_are_found_through_other_sorts(mut expr in exprs()) {
        let expected: Vec<_> = by_hand::nearest_exprs(AnyAst::Expr(&expr)).into_iter().cloned().collect();
        prop_assert!(expr.children_of::<Expr>().eq(&expected));
        let mut met = vec![];
        expr.for_each_child_mut(|e: &mut Expr| met.push(std::mem::replace(e, Expr::Num(9))));
        prop_assert_eq!(met, expected);
        prop_assert!(expr.children_of::<Expr>().all(|e| *e == Expr::Num(9)));
    }

    #[test]
    fn a_panic_leaves_the_changes_so_far(expr in exprs(), limit in 1..60_i64) {
        let (mut stopped, mut panicked, mut hook) = (expr.clone(), expr, numbering(limit));
        let stops = stopped.walk_mut(numbering(limit)).is_some();
        let walk = || _ = panicked.walk_mut::<i64>(|event| match hook(event) {
            Flow::Stop(_) => std::panic::resume_unwind(Box::new(())),
            flow => flow,
        });
        prop_assert_eq!(panics(walk), stops);
        prop_assert_eq!(panicked, stopped);
    }
}

#[test]
fn a_flow_may_come_in_a_result_and_in_a_tuple() {
    let mut expr = sub(neg(Expr::Num(1)), sub(Expr::Num(2), Expr::Num(3)));
    let skip = |e: &mut Expr| Ok(if let Expr::Neg(_) = e { Flow::Skip } else { Flow::Continue });
    let double = |e: &mut Expr| -> Result<Flow, i64> {
        match e {
            Expr::Num(3) => return Err(3),
            Expr::Num(n) => *n *= 2,
            _ => {}
        }
        Ok(Flow::Continue)
    };
    assert_eq!(expr.rewrite_top_down((skip, double)), Err(3));
    assert_eq!(expr, sub(neg(Expr::Num(1)), sub(Expr::Num(4), Expr::Num(3))));
}

#[test]
fn the_nearest_children_stop_at_an_error() {
    let mut calls = 0;
    let failed = sub(Expr::Num(1), Expr::Num(2)).for_each_child_mut(|e: &mut Expr| {
        calls += 1;
        Err::<(), _>(e.clone())
    });
    assert_eq!((failed, calls), (Err(Expr::Num(1)), 1));
}

#[derive(Recursive)]
enum Plan {
    Scan,
    Filter(Box<Plan>),
    Project(Box<Plan>),
}

#[test]
fn a_filter_is_pushed_down_in_linear_calls() {
    let below = (0..2_000).fold(Plan::Scan, |plan, _| Plan::Project(Box::new(plan)));
    let (mut plan, mut calls) = (Plan::Filter(Box::new(below)), 0);
    let pushed = plan.rewrite_top_down_to_fixpoint(usize::MAX, |plan: &mut Plan| {
        calls += 1;
        let Plan::Filter(below) = plan else { return false };
        let Plan::Project(input) = &mut **below else { return false };
        let input = std::mem::replace(input, Box::new(Plan::Scan));
        *plan = Plan::Project(Box::new(Plan::Filter(input)));
        true
    });
    assert_eq!((pushed, calls), (Ok(true), 2 * 2_002));
    assert_eq!(plan.preorder().position(|plan| matches!(plan, Plan::Filter(_))), Some(2_000));
    hfix::dismantle(plan);
}

#[test]
fn a_limit_ends_a_rule_that_wraps_for_ever() {
    let wrap = |e: &Expr| matches!(e, Expr::Num(_)).then(|| neg(e.clone()));
    let ended = Expr::Num(1).rewrite_top_down_to_fixpoint(50, wrap);
    assert_eq!(ended, Err(RewriteError::StepLimit { limit: 50, last_rules: Default::default() }));
}
