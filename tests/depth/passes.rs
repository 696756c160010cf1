//! The passes that know where they are, on one deep tree.

use std::hash::{BuildHasher, RandomState};
use std::rc::Rc;

use hfix::pass::KeepShared;
use hfix::prelude::*;
use hfix::scheme::Annotate;
use hfix::{Event, Flow};

use crate::trees::{AnyAst, AstPartial, Expr, Stmt, neg};
use crate::{DEPTH, on_small_stack};

/// A block of one statement, whose value is negated `DEPTH` times.
fn deep(n: i64) -> Expr {
    let value = (0..DEPTH).fold(Expr::Num(n), |e, _| neg(e));
    Expr::Block(vec![Stmt::Let("x".into(), value)], None)
}

fn with_deep(test: fn(&mut Expr)) {
    on_small_stack(|| {
        let mut expr = deep(0);
        test(&mut expr);
        hfix::dismantle(expr);
    });
}

#[test]
fn walks_and_descents() {
    fn by_children(expr: &mut Expr, count: &mut usize) {
        *count += 1;
        expr.for_each_child_mut(|child: &mut Expr| by_children(child, count));
    }
    with_deep(|expr| {
        let mut counts = [0, 0, 0, 1];
        expr.walk_mut::<()>(|event| {
            counts[0] += usize::from(matches!(event, Event::Leave(_)));
            Flow::Continue
        });
        expr.descend(&mut counts[1], |node, count, down| {
            *count += 1;
            down.children(node, count);
        });
        expr.descend_mut(&mut counts[2], |node, count, down| {
            *count += 1;
            match node {
                AnyAst::Expr(Expr::Neg(x)) => down.visit(x, count),
                AnyAst::Expr(Expr::Num(_)) => {}
                other => down.children(other, count),
            }
        });
        by_children(expr, &mut counts[3]);
        assert_eq!(counts, [DEPTH + 3; 4]);
    });
}

#[test]
fn printing_and_a_loop() {
    with_deep(|expr| {
        let text =
            expr.display_with((), |node, (), show, f| write!(f, "({})", show.children(node, ())));
        assert_eq!(text.to_string().len(), 2 * (DEPTH + 3));
        assert_eq!(Vec::from_iter(expr.descendants::<Expr>()).len(), DEPTH + 2);
    });
}

#[test]
fn paths_and_comparisons() {
    with_deep(|expr| {
        let other = deep(1);
        let path = expr.first_difference(&other).unwrap();
        assert_eq!(path.ancestors().len(), DEPTH + 2);
        assert_eq!(other.subtree_at(&path), Ok(AnyAst::Expr(&Expr::Num(1))));
        expr.edit_at(&path, |e: &mut Expr| *e = Expr::Num(1)).unwrap();
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(expr.comparable()), hasher.hash_one(other.comparable()));
        assert!(expr.comparable() == other.comparable());
        hfix::dismantle(other);
    });
}

#[test]
fn hoisting_from_each_level_and_removing_a_deep_statement() {
    with_deep(|expr| {
        expr.walk_mut_with_place::<()>(|event, place| {
            match event {
                Event::Leave(AnyAst::Expr(Expr::Neg(_))) => {
                    place.insert_before(Stmt::Skip).unwrap()
                }
                Event::Leave(AnyAst::Stmt(_)) => place.remove::<Stmt>().unwrap(),
                _ => {}
            }
            Flow::Continue
        });
        assert_eq!((expr.node_count(), expr.depth()), (DEPTH + 1, 2));
    });
}

#[test]
fn lazy_steps_with_defaults() {
    struct Defaults;
    impl<'t> AstPartial<Annotate<'t, K<u8>, ()>> for Defaults {}
    impl<'t> AstPartial<Lazy<'t, u8>> for Defaults {}
    with_deep(|expr| {
        hlazy(expr, 0_u8, &mut Defaults);
        assert_eq!(hlazy(expr, (), &mut Defaults).depth(), DEPTH + 3);
    });
}

#[test]
fn a_rewrite_that_keeps_sharing() {
    #[derive(Recursive, Clone)]
    enum Tower {
        Num(u8),
        Both(Rc<Tower>, Rc<Tower>),
    }
    on_small_stack(|| {
        let double = |tower: Tower, _| {
            let shared = Rc::new(tower);
            Tower::Both(shared.clone(), shared)
        };
        let mut tower = (0..DEPTH).fold(Tower::Num(1), double);
        assert!(
            tower.rewrite(KeepShared(
                |t: &Tower| matches!(t, Tower::Num(1)).then_some(Tower::Num(2))
            ))
        );
        let last = tower.distinct_descendants::<Tower>().enumerate().last();
        assert!(matches!(last, Some((DEPTH, Tower::Num(2)))));
        hfix::dismantle(tower);
    });
}

/// An optimised build makes no call for a leaf, so it must look at the node after the rule has run.
#[test]
fn a_top_down_rule_grows_a_leaf_on_either_side() {
    #[derive(Recursive)]
    enum Plant {
        Seed(usize),
        Fork(Box<Plant>, Box<Plant>),
    }

    on_small_stack(|| {
        for side in [0, 1] {
            let mut plant = Plant::Seed(DEPTH);
            plant.rewrite_top_down(|plant: &mut Plant| {
                if let Plant::Seed(left @ 1..) = *plant {
                    let seed = |at| Box::new(Plant::Seed(if at == side { left - 1 } else { 0 }));
                    *plant = Plant::Fork(seed(0), seed(1));
                }
            });
            assert_eq!((plant.node_count(), plant.depth()), (2 * DEPTH + 1, DEPTH + 1));
            hfix::dismantle(plant);
        }
    });
}

#[test]
fn a_list_rule_deletes_a_deep_statement_by_dismantling_it() {
    with_deep(|expr| {
        expr.rewrite(|body: &mut Vec<Stmt>| {
            body.extract_if(.., |stmt| matches!(stmt, Stmt::Let(..))).for_each(hfix::dismantle);
        });
        assert_eq!(expr.node_count(), 1);
    });
}
