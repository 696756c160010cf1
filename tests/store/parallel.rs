//! Work is handed out as time passes, so the folds here are slowed on purpose. No test asks how
//! long one took.

use std::collections::HashSet;
use std::panic::catch_unwind;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Barrier, LazyLock, Mutex};
use std::thread;
use std::time::Duration;

use hfix::prelude::*;
use proptest::prelude::*;
use rayon_core::{ThreadPool, ThreadPoolBuilder};

use crate::trees::*;

static POOL: LazyLock<ThreadPool> = LazyLock::new(|| {
    ThreadPoolBuilder::new().num_threads(4).stack_size(256 * 1024).build().unwrap()
});

fn slowly<T>(value: T) -> T {
    thread::sleep(Duration::from_micros(60));
    value
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_result_is_the_sequential_one_and_each_node_is_seen_once(expr in exprs()) {
        let calls = AtomicUsize::new(0);
        let text = POOL.install(|| expr.par_fold(|node| {
            calls.fetch_add(1, Relaxed);
            slowly(print(node))
        }));
        prop_assert_eq!(text, expr.fold(print));
        prop_assert_eq!(calls.into_inner(), expr.node_count());
    }

    #[test]
    fn the_error_is_the_sequential_one(expr in exprs(), rarity in 10..100_usize) {
        let outcome = POOL.install(|| expr.try_par_fold(|node| slowly(print_or_fail(node, rarity))));
        prop_assert_eq!(outcome, expr.try_fold(|node| print_or_fail(node, rarity)));
    }
}

#[test]
fn quick_nodes_give_the_sequential_result_and_error() {
    let mut expr = balanced(13);
    let mut numbers = 0..;
    expr.rewrite(|e: &mut Expr| {
        if let Expr::Num(n) = e {
            *n = numbers.next().unwrap();
        }
    });
    assert!(POOL.install(|| expr.par_fold(print)) == expr.fold(print));
    for rarity in [1_009, 2_003, 5_003] {
        let check = |node| print_or_fail(node, rarity);
        assert!(POOL.install(|| expr.try_par_fold(check)) == expr.try_fold(check));
    }
}

#[test]
fn along_a_spine_the_error_is_the_sequential_one() {
    // Leaves go out in bulk here, and the parents between them can fail before they do.
    let spine = (1..700).fold(Expr::Num(0), |rest, n| sub(rest, Expr::Num(n)));
    for (bad_parent, bad_leaf) in [(500, 600), (600, 500), (650, 650), (698, 699), (699, 380)] {
        let check = |node: hfix::AnyView<'_, Ast, i64>| match node {
            AnyAst::Expr(ExprF::Num(n)) if *n == bad_leaf => Err(("leaf", *n)),
            AnyAst::Expr(ExprF::Sub(_, n)) if n == bad_parent => Err(("parent", n)),
            other => Ok(evaluate(other)),
        };
        let outcome = POOL.install(|| spine.try_par_fold(|node| slowly(check(node))));
        assert_eq!(outcome, spine.try_fold(check));
    }
}

fn threads_used(expr: &Expr) -> HashSet<thread::ThreadId> {
    let threads = Mutex::new(HashSet::new());
    expr.par_fold(|_| {
        threads.lock().unwrap().insert(thread::current().id());
        slowly(());
    });
    threads.into_inner().unwrap()
}

#[test]
fn bushy_wide_and_left_leaning_trees_use_several_threads() {
    let wide = Expr::Block(vec![Stmt::Skip; 1_000], None);
    let spine = (0..1_000).fold(Expr::Num(0), |rest, _| sub(rest, Expr::Num(1)));
    for expr in [balanced(10), wide, spine] {
        assert!(POOL.install(|| threads_used(&expr)).len() > 1);
    }
}

#[test]
fn a_chain_stays_on_the_calling_thread() {
    let chain = (0..300).fold(Expr::Num(0), |rest, _| neg(rest));
    assert_eq!(threads_used(&chain), HashSet::from([thread::current().id()]));
}

#[test]
fn a_panic_on_another_thread_reaches_the_caller() {
    let expr = balanced(10);
    let panic = POOL.install(|| {
        let caller = thread::current().id();
        catch_unwind(|| {
            expr.par_fold(|_| assert!(slowly(thread::current().id()) == caller, "away"))
        })
    });
    assert_eq!(panic.unwrap_err().downcast_ref::<&str>(), Some(&"away"));
}

/// One test, since both halves need the global pool to themselves.
#[test]
fn a_caller_outside_the_pool_uses_idle_workers_and_waits_for_no_busy_one() {
    let caller = HashSet::from([thread::current().id()]);
    assert!(threads_used(&balanced(10)) != caller);

    // The workers are let go after the fold, or at last by the time-out, if it waits for them.
    let workers = rayon_core::current_num_threads();
    let (all_busy, gate) = (Arc::new(Barrier::new(workers + 1)), Arc::new(AtomicBool::new(false)));
    rayon_core::spawn_broadcast({
        let (all_busy, gate) = (all_busy.clone(), gate.clone());
        move |_| {
            all_busy.wait();
            (0..10_000)
                .take_while(|_| !gate.load(Relaxed))
                .for_each(|_| thread::sleep(Duration::from_millis(1)));
        }
    });
    all_busy.wait();
    let used = threads_used(&balanced(7));
    gate.store(true, Relaxed);
    assert_eq!(used, caller);
}
