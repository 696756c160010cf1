//! The store and the memoised fold. None of this needs the `stacker` feature.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

use hfix::prelude::*;
use hfix::store::Store;

use crate::trees::*;
use crate::{DEPTH, on_small_stack};

#[test]
fn a_deep_tree_goes_in_folds_comes_back_and_is_dropped() {
    on_small_stack(|| {
        let deep = (1..DEPTH).fold(Expr::Num(3), |x, _| neg(x));
        let mut store = Store::new();
        let id = store.insert(&deep).unwrap();
        hfix::dismantle(deep);
        assert_eq!(store.get(id).unwrap().fold(evaluate), -3);

        let copy = store.get(id).unwrap().to_tree();
        assert_eq!(copy.preorder().count(), DEPTH);
        hfix::dismantle(copy);
    });
}

#[test]
fn a_deep_term_that_shares_a_node_folds() {
    on_small_stack(|| {
        let mut store = Store::<Ast>::interning();
        let one = store.insert(&Expr::Num(1)).unwrap();
        let id = (1..DEPTH).fold(one, |x, _| store.push::<Expr>(ExprOwned::Sub(x, one)).unwrap());
        let (term, expected) = (store.get(id).unwrap(), 2 - DEPTH as i64);
        assert_eq!((term.fold(evaluate), term.fold_memo(evaluate)), (expected, expected));
    });
}

#[test]
fn a_panic_while_copying_out_drops_the_deep_part_safely() {
    static ARMED: AtomicBool = AtomicBool::new(false);

    struct Fuse;
    impl Clone for Fuse {
        fn clone(&self) -> Self {
            assert!(!ARMED.load(Ordering::Relaxed), "the fuse blew");
            Fuse
        }
    }

    #[derive(Recursive)]
    enum Chain {
        End,
        Link(Box<Chain>),
        Top(Box<Chain>, Fuse),
    }

    on_small_stack(|| {
        let deep = (0..DEPTH).fold(Chain::End, |rest, _| Chain::Link(Box::new(rest)));
        let (mut store, tree) = (Store::new(), Chain::Top(Box::new(deep), Fuse));
        let id = store.insert(&tree).unwrap();
        hfix::dismantle(tree);
        ARMED.store(true, Ordering::Relaxed);
        assert!(catch_unwind(AssertUnwindSafe(|| store.get(id).unwrap().to_tree())).is_err());
    });
}

#[test]
fn a_deep_shared_tree_folds_once_for_each_node() {
    #[derive(Recursive)]
    struct Tower(Vec<Rc<Tower>>);

    on_small_stack(|| {
        let tower = (0..DEPTH).fold(Tower(vec![]), |top, _| {
            let top = Rc::new(top);
            Tower(vec![top.clone(), top])
        });
        assert_eq!(tower.fold_memo::<usize>(|node| node.0.last().map_or(0, |top| top + 1)), DEPTH);
        hfix::dismantle(tower);
    });
}
