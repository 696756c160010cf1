use std::collections::{LinkedList, VecDeque};
use std::rc::Rc;

use hfix::pass::NotInList;
use hfix::prelude::*;
use hfix::{Event, Flow};
use proptest::prelude::*;

use crate::by_hand;
use crate::panics;
use crate::trees::{AnyAst, Expr, Stmt, exprs, seeded};

/// Moves each 3 to a `let` before its statement, puts a `Skip` after a statement that holds a 2,
/// and removes the `Skip`s that were there.
fn hoist_by_hand(expr: &mut Expr, around: &mut Option<(Vec<Stmt>, Vec<Stmt>)>) {
    match (expr, &mut *around) {
        (e @ Expr::Num(3), Some((before, _))) => {
            before.push(Stmt::Let("tmp".into(), std::mem::replace(e, Expr::Num(-1))));
        }
        (Expr::Num(2), Some((_, after))) => after.push(Stmt::Skip),
        (Expr::Block(stmts, tail), _) => {
            for mut stmt in std::mem::take(stmts) {
                let Stmt::Let(_, value) = &mut stmt else { continue };
                let mut inner = Some((vec![], vec![]));
                hoist_by_hand(value, &mut inner);
                let (before, after) = inner.unwrap();
                stmts.extend(before.into_iter().chain([stmt]).chain(after));
            }
            tail.iter_mut().for_each(|tail| hoist_by_hand(tail, around));
        }
        (other, _) => {
            for child in by_hand::children_mut(AnyAst::Expr(other)) {
                let AnyAst::Expr(child) = child else { unreachable!() };
                hoist_by_hand(child, around);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn a_place_hoists_inserts_and_removes(mut expr in exprs()) {
        let mut expected = expr.clone();
        hoist_by_hand(&mut expected, &mut None);
        expr.walk_mut_with_place::<()>(|event, place| {
            match event {
                Event::Enter(AnyAst::Stmt(Stmt::Skip)) => place.remove::<Stmt>().unwrap(),
                Event::Enter(AnyAst::Expr(Expr::Num(2))) => _ = place.insert_after(Stmt::Skip),
                Event::Leave(AnyAst::Expr(e @ Expr::Num(3))) if place.is_in_list::<Stmt>() => {
                    let value = std::mem::replace(e, Expr::Num(-1));
                    place.insert_before(Stmt::Let("tmp".into(), value)).unwrap();
                }
                _ => {}
            }
            Flow::Continue
        });
        prop_assert_eq!(expr, expected);
    }

    #[test]
    fn a_rule_on_lists_runs_in_the_order_of_its_pass(expr in exprs()) {
        let rule = || {
            let mut count = 0;
            move |stmts: &mut Vec<Stmt>| {
                count += 1;
                stmts.retain(|stmt| *stmt != Stmt::Skip);
                stmts.push(Stmt::Let(count.to_string(), Expr::Num(0)));
            }
        };
        let (mut down, mut expected, mut again) = (expr.clone(), expr.clone(), rule());
        down.rewrite_top_down(rule());
        expected.rewrite_top_down(|e: &mut Expr| if let Expr::Block(stmts, _) = e { again(stmts) });
        prop_assert_eq!(down, expected);

        // A block's list comes after its items, and before the tail.
        fn up_by_hand(node: by_hand::NodeMut<'_>, rule: &mut impl FnMut(&mut Vec<Stmt>)) {
            if let AnyAst::Expr(Expr::Block(stmts, tail)) = node {
                stmts.iter_mut().for_each(|stmt| up_by_hand(AnyAst::Stmt(stmt), rule));
                rule(stmts);
                tail.iter_mut().for_each(|tail| up_by_hand(AnyAst::Expr(&mut **tail), rule));
            } else {
                by_hand::children_mut(node).into_iter().for_each(|child| up_by_hand(child, rule));
            }
        }
        let (mut up, mut expected) = (expr.clone(), expr);
        up.rewrite(rule());
        up_by_hand(AnyAst::Expr(&mut expected), &mut rule());
        prop_assert_eq!(up, expected);
    }
}

#[derive(Container, Clone, Debug, PartialEq)]
struct Labelled<T>(char, T);

#[derive(Recursive, Clone, Debug, PartialEq)]
enum Item {
    Num(u8),
    Plain(Vec<Item>),
    Two(Vec<Item>, Box<Item>, Vec<Item>),
    Deque(VecDeque<Item>),
    Boxed(Box<[Item]>),
    Shared(Rc<[Item]>),
    SharedVec(Rc<Vec<Item>>),
    #[expect(clippy::vec_box)]
    OfBoxes(Vec<Box<Item>>),
    OfShared(Vec<Rc<Item>>),
    Nested(Option<Vec<Vec<Item>>>),
    Wrapped(Labelled<Vec<Item>>),
    Foreign(#[hfix(list(Item))] LinkedList<Item>),
    OfWrappers(Vec<Labelled<Item>>),
}
use Item::*;

/// A node with `numbers` in each kind of list.
fn in_each_kind(numbers: &[u8]) -> Item {
    let items = || numbers.iter().copied().map(Num);
    let kinds = [
        Plain(items().collect()),
        Two(items().collect(), Box::new(Num(9)), items().collect()),
        Deque(items().collect()),
        Boxed(items().collect()),
        Shared(items().collect()),
        SharedVec(Rc::new(items().collect())),
        OfBoxes(items().map(Box::new).collect()),
        OfShared(items().map(Rc::new).collect()),
        Nested(Some(vec![items().collect(), items().collect()])),
        Wrapped(Labelled('a', items().collect())),
        Foreign(items().collect()),
    ];
    OfWrappers(kinds.into_iter().map(|kind| Labelled('b', kind)).collect())
}

#[test]
fn a_rule_gets_each_kind_of_list_and_other_owners_see_nothing() {
    for numbers in [&[0, 1, 0, 2][..], &[]] {
        let mut tree = in_each_kind(numbers);
        let other_owner = tree.clone();
        tree.rewrite(|items: &mut Vec<Item>| {
            items.retain(|item| *item != Num(0));
            items.push(Num(7));
        });
        assert_eq!(tree, in_each_kind(if numbers.is_empty() { &[7] } else { &[1, 2, 7] }));
        assert_eq!(other_owner, in_each_kind(numbers));
    }
}

#[test]
fn a_place_changes_each_kind_of_list() {
    let mut tree = in_each_kind(&[0, 1, 2]);
    let other_owner = tree.clone();
    tree.walk_mut_with_place::<()>(|event, place| {
        match event {
            Event::Enter(Num(1)) => {
                place.insert_after(Num(5)).unwrap();
                place.insert_before(Num(3)).unwrap();
                place.remove::<Item>().unwrap();
                place.insert_before(Num(4)).unwrap();
                place.insert_after(Num(1)).unwrap();
            }
            // Behind a box and inside a wrapper, although a list is further up.
            Event::Enter(Num(9) | Plain(_)) => {
                assert_eq!(place.insert_before(Num(8)), Err(NotInList(Num(8))));
            }
            _ => {}
        }
        Flow::Continue
    });
    assert_eq!((tree, other_owner), (in_each_kind(&[0, 3, 4, 5, 1, 2]), in_each_kind(&[0, 1, 2])));
}

#[test]
fn a_panic_in_a_rule_loses_no_item() {
    for nth in 1..=13 {
        let (mut tree, mut calls) = (in_each_kind(&[1, 2]), 0);
        let rule = |_: &mut Vec<Item>| {
            calls += 1;
            assert!(calls < nth);
        };
        assert!(panics(|| tree.rewrite(rule)));
        assert_eq!(tree, in_each_kind(&[1, 2]));
    }
}

#[test]
fn what_was_hoisted_is_kept_after_a_stop_or_a_panic() {
    for must_panic in [false, true] {
        let mut program = vec![Num(1), Deque([Num(2), Num(3)].into())];
        let walk = || {
            program.walk_mut_with_place(|event, place| match event {
                Event::Enter(Num(3)) if must_panic => panic!("at the third"),
                Event::Enter(Num(3)) => Flow::Stop(()),
                Event::Enter(item @ Num(_)) => {
                    place.insert_before(std::mem::replace(item, Num(0))).unwrap();
                    Flow::Continue
                }
                _ => Flow::Continue,
            });
        };
        assert_eq!(panics(walk), must_panic);
        assert_eq!(program, [Num(1), Num(0), Deque([Num(2), Num(0), Num(3)].into())]);
    }
}

#[test]
fn a_rule_on_a_list_can_skip_its_items_and_stand_beside_others() {
    let mut tree = Plain(vec![Num(1), Plain(vec![Num(1)])]);
    let skip_short =
        |items: &mut Vec<Item>| if items.len() < 2 { Flow::Skip } else { Flow::Continue };
    let double = |item: &mut Item| -> Flow {
        if let Num(n) = item {
            *n *= 2;
        }
        Flow::Continue
    };
    tree.rewrite_top_down((skip_short, double));
    assert_eq!(tree, Plain(vec![Num(2), Plain(vec![Num(1)])]));
}

#[test]
fn a_list_is_rebuilt_once_however_many_changes_it_has() {
    let mut program = vec![Num(1); 10_000];
    let counted = allocation_counter::measure(|| {
        program.walk_mut_with_place::<()>(|event, place| {
            if let Event::Enter(_) = event {
                place.insert_before(Num(0)).unwrap();
            }
            Flow::Continue
        });
    });
    assert_eq!(program.len(), 20_000);
    assert!(counted.bytes_total < 100_000 * size_of::<Item>() as u64, "{counted:?}");
}

#[test]
fn a_list_that_is_only_its_items_is_rebuilt_from_them() {
    use std::collections::LinkedList as Chain;

    #[derive(Recursive, Debug, PartialEq)]
    #[hfix(list(Chain), only_items(Chain))]
    struct Rose(Chain<Rose>);

    let rose = |len| Rose((0..len).map(|_| Rose(Chain::new())).collect());
    let mut shorter = rose(3);
    shorter.rewrite(|items: &mut Vec<Rose>| items.truncate(2));
    assert_eq!(shorter.into_fold::<Rose>(Rose::from_node), rose(2));
}
