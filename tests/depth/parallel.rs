//! The parallel fold, on workers with small stacks.

use std::thread;
use std::time::Duration;

use hfix::prelude::*;
use rayon_core::{ThreadPool, ThreadPoolBuilder};

use crate::trees::*;
use crate::{DEPTH, on_small_stack};

fn pool(threads: usize, kib: usize) -> ThreadPool {
    ThreadPoolBuilder::new().num_threads(threads).stack_size(kib << 10).build().unwrap()
}

#[test]
fn chains_and_spines_fold() {
    on_small_stack(|| {
        let pool = pool(4, 256);
        let links: [fn(Expr) -> Expr; 3] =
            [neg, |rest| sub(rest, Expr::Num(1)), |rest| sub(Expr::Num(1), rest)];
        for (link, expected) in links.into_iter().zip([5, 5 - DEPTH as i64, 5]) {
            let deep = (0..DEPTH).fold(Expr::Num(5), |rest, _| link(rest));
            assert_eq!(pool.install(|| deep.par_fold(evaluate)), expected);
            hfix::dismantle(deep);
        }
    });
}

#[test]
fn work_handed_out_again_and_again_does_not_overflow_the_stack() {
    // Each side tree lasts long enough for the rest of the spine to be handed on.
    let spine = (0..600).fold(Expr::Num(0), |rest, _| sub(balanced(4), rest));
    let slowly = |node| {
        thread::sleep(Duration::from_micros(60));
        evaluate(node)
    };
    assert_eq!(pool(1, 128).install(|| spine.par_fold(slowly)), 0);
    hfix::dismantle(spine);
}
