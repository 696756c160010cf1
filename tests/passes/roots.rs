use hfix::monoid::Sum;
use hfix::prelude::*;
use hfix::{Event, Flow};
use proptest::prelude::*;

use crate::by_hand;
use crate::trees::{AnyAst, Expr, Stmt, exprs, neg, seeded};

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn a_list_is_queried_as_its_trees_are_in_turn(list in prop::collection::vec(exprs(), 0..4)) {
        let each = || list.iter();
        prop_assert_eq!(list.node_count(), each().map(Expr::node_count).sum::<usize>());
        prop_assert!(list.children().eq(each().map(AnyAst::Expr)));
        prop_assert!(list.children_of::<Stmt>().eq(each().flat_map(|e| e.children_of::<Stmt>())));
        prop_assert!(list.preorder().eq(each().flat_map(Expr::preorder)));
        prop_assert!(list.postorder().eq(each().flat_map(Expr::postorder)));
        let stmts: Vec<_> = each().flat_map(|e| e.descendants::<Stmt>()).collect();
        prop_assert!(list[..].descendants::<Stmt>().eq(stmts.iter().copied()));
        prop_assert_eq!(list.query(|_: &Stmt| Sum(1)).0, stmts.len());
        prop_assert_eq!(list.find(|_: &Stmt| true), stmts.first().copied());
    }

    #[test]
    fn a_list_is_rewritten_as_its_trees_are_in_turn(list in prop::collection::vec(exprs(), 0..4)) {
        let rule = |e: &Expr| matches!(e, Expr::Num(1)).then(|| neg(Expr::Num(2)));
        let (mut expected, mut whole) = (list.clone(), list.clone());
        let changed = expected.iter_mut().fold(false, |changed, e| e.rewrite(rule) | changed);
        let mut boxed: Vec<_> = list.into_iter().map(Box::new).collect();
        prop_assert_eq!([whole.rewrite(rule), boxed[..].rewrite_top_down(rule)], [changed; 2]);
        prop_assert!(whole == expected && boxed.iter().map(|e| &**e).eq(&expected));
    }

    #[test]
    fn what_a_walk_yields_can_be_walked_in_turn(expr in exprs()) {
        expr.walk::<()>(|event| {
            if let Event::Enter(node) = event {
                assert!(node.children().eq(by_hand::children(node)));
                assert!(node.children_of::<Expr>().eq(by_hand::nearest_exprs(node)));
                assert!(node.preorder().eq(by_hand::places(node).into_iter().map(|(node, _)| node)));
                assert_eq!(node.walk(Flow::Stop), Some(Event::Enter(node)));
            }
            Flow::Continue
        });
    }
}
