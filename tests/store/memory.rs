//! What folds allocate, counted on trees of two sizes.

use allocation_counter::{AllocationInfo, measure};
use hfix::prelude::*;
use hfix::store::Store;

use crate::trees::*;

/// Lists of `width` statements, nested `levels` deep.
fn blocks(width: usize, levels: u32) -> Expr {
    let stmt = |_| Stmt::Let("x".to_owned(), blocks(width, levels - 1));
    if levels == 0 { Expr::Num(1) } else { Expr::Block((0..width).map(stmt).collect(), None) }
}

fn heap_of_stored_fold(mut store: Store<Ast>, expr: &Expr) -> AllocationInfo {
    let (id, expected) = (store.insert(expr).unwrap(), expr.fold(evaluate));
    measure(|| assert_eq!(store.get(id).unwrap().fold(evaluate), expected))
}

#[test]
fn a_fold_of_a_tree_with_short_lists_allocates_nothing() {
    let expr = blocks(8, 4);
    assert_eq!(measure(|| assert_eq!(expr.fold(evaluate), 4096)).count_total, 0);
}

#[test]
fn a_fold_of_a_tree_with_long_lists_holds_one_for_each_level() {
    let expr = blocks(40, 3);
    let heap = measure(|| assert_eq!(expr.fold(evaluate), 64_000));
    assert!(heap.bytes_max <= 3 * 40 * 8, "{heap:?}");
}

#[test]
fn a_stored_fold_needs_memory_for_the_depth_and_not_the_size() {
    for make in [Store::new, Store::interning] {
        let [small, large] = [8, 16].map(|levels| heap_of_stored_fold(make(), &balanced(levels)));
        assert!(large.bytes_max <= 4 * small.bytes_max, "{small:?} {large:?}");
        assert!(large.count_total <= 12, "{large:?}");
    }
}

#[test]
fn a_store_allocates_arrays_and_not_nodes_and_frees_them() {
    let expr = balanced(16);
    let heap = measure(|| {
        let mut store = Store::new();
        store.insert(&expr).unwrap();
        assert_eq!(store.len(), 65_535);
    });
    assert!(heap.count_total < 100, "{heap:?}");
    assert_eq!(heap.bytes_current, 0);
}
