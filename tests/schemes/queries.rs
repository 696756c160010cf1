use hfix::prelude::*;
use hfix::{Event, Flow};
use proptest::prelude::*;

use crate::plain_tree::{Expr, addresses, exprs};

fn naive_depth(expr: &Expr) -> usize {
    1 + expr.kids().into_iter().map(naive_depth).max().unwrap_or(0)
}

fn decide(event: Event<&Expr>) -> Flow<i64> {
    match event {
        Event::Enter(Expr::Neg(_)) | Event::Leave(Expr::Num(0)) => Flow::Skip,
        Event::Enter(Expr::Num(3)) => Flow::Stop(3),
        Event::Leave(Expr::Sum(xs)) if xs.len() == 2 => Flow::Stop(2),
        _ => Flow::Continue,
    }
}

fn naive_walk<'t>(expr: &'t Expr, events: &mut Vec<Event<&'t Expr>>) -> Result<(), i64> {
    events.push(Event::Enter(expr));
    match decide(Event::Enter(expr)) {
        Flow::Stop(value) => return Err(value),
        Flow::Skip => {}
        Flow::Continue => expr.kids().into_iter().try_for_each(|kid| naive_walk(kid, events))?,
    }
    events.push(Event::Leave(expr));
    if let Flow::Stop(value) = decide(Event::Leave(expr)) { Err(value) } else { Ok(()) }
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn sizes_and_orders(expr in exprs()) {
        prop_assert_eq!((expr.node_count(), expr.depth()), (expr.naive_preorder().len(), naive_depth(&expr)));
        prop_assert_eq!(addresses(expr.children()), addresses(expr.kids()));
        prop_assert_eq!(addresses(expr.preorder()), addresses(expr.naive_preorder()));
        prop_assert_eq!(addresses(expr.postorder()), addresses(expr.naive_postorder()));
    }

    #[test]
    fn descendants_agree_when_stepped_and_then_run_to_the_end(expr in exprs(), steps in 0..6_usize) {
        let mut descendants = expr.descendants::<Expr>();
        let mut found: Vec<_> = (0..steps).map_while(|_| descendants.next()).collect();
        descendants.for_each(|subtree| found.push(subtree));
        prop_assert_eq!(addresses(found), addresses(expr.naive_preorder()));
    }

    #[test]
    fn find_looks_no_further_than_the_first(expr in exprs()) {
        let (all, mut calls) = (expr.naive_preorder(), 0);
        let found = expr.find(|e: &Expr| {
            calls += 1;
            e.divides_by_zero()
        });
        let first = all.iter().position(|e| e.divides_by_zero());
        prop_assert_eq!(addresses(found), addresses(first.map(|at| all[at])));
        prop_assert_eq!(calls, first.map_or(all.len(), |at| at + 1));
    }

    #[test]
    fn a_query_combines_in_pre_order(expr in exprs()) {
        let expected: Vec<_> = expr.naive_preorder().iter().map(|e| e.value()).collect();
        prop_assert_eq!(expr.query(|e: &Expr| vec![e.value()]), expected);
    }

    #[test]
    fn a_walk_skips_and_stops(expr in exprs()) {
        let (mut events, mut expected) = (Vec::new(), Vec::new());
        let stopped = expr.walk(|event| {
            events.push(event);
            decide(event)
        });
        prop_assert_eq!(stopped, naive_walk(&expr, &mut expected).err());
        prop_assert_eq!(events, expected);
    }
}
