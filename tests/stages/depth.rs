//! Deep trees on a small stack. Whatever stops a stage, nothing overflows and nothing leaks.

use std::panic::{self, AssertUnwindSafe};

use hfix::prelude::*;

const DEPTH: usize = 10_000;

#[derive(Container)]
struct Boxed<T>(Box<T>, Vec<T>);

#[derive(Recursive)]
enum Old<T> {
    Leaf(T),
    Neg(Box<Self>),
    Copied(Box<Self>, Vec<(u8, Self)>, Boxed<Self>),
    Case(Box<Self>, Box<Self>, Box<Self>, Box<Self>),
}

#[derive(Recursive)]
enum New {
    Leaf(u8),
    Neg(Box<Self>),
    Copied(Box<Self>, Vec<(u8, Self)>, Boxed<Self>),
    Case(Vec<Self>),
}

/// It fails at a 1, and panics at a 2.
fn checked(n: u8) -> Result<u8, ()> {
    if n == 2 {
        panic::resume_unwind(Box::new(()));
    }
    if n == 1 { Err(()) } else { Ok(n) }
}

hfix::lower! {
    fn by_value(Old<u8>) -> Result<New, ()> {
        Leaf(n) => Leaf(checked(n)?),
        Case(a, b, c, _) => {
            let b = by_value(b)?;
            Case([a, b, c])
        }
    }
}

hfix::lower! {
    fn by_reference(&Old<u8>) -> Result<New, ()> {
        Leaf(n) => Leaf(checked(*n)?),
        Case(a, b, c, _) => Case([a, b, c]),
    }
}

/// Eight chains, of which that with the number `bad` ends in `n`.
fn tree(bad: usize, n: u8) -> Old<u8> {
    let chain = |number| {
        (0..DEPTH).fold(Old::Leaf(if number == bad { n } else { 0 }), |x, _| Old::Neg(x.into()))
    };
    let case = Old::Case(chain(0).into(), chain(1).into(), chain(2).into(), chain(7).into());
    Old::Copied(
        chain(3).into(),
        vec![(0, chain(4)), (0, case)],
        Boxed(chain(5).into(), vec![chain(6)]),
    )
}

fn check(stage: fn(Old<u8>) -> Result<usize, ()>, leaves: usize) {
    let run = move || {
        let heap = allocation_counter::measure(|| {
            assert_eq!(stage(tree(0, 0)), Ok(leaves));
            for bad in 0..7 {
                assert_eq!(stage(tree(bad, 1)), Err(()));
                assert!(panic::catch_unwind(AssertUnwindSafe(|| stage(tree(bad, 2)))).is_err());
            }
        });
        assert_eq!(heap.count_current, 0);
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}

fn chains<H: hfix::Signature>(tree: impl Recursive<H>) -> usize {
    let count = tree.node_count() / DEPTH;
    hfix::dismantle(tree);
    count
}

#[test]
fn lowering_by_value() {
    check(|old| by_value(old).map(chains), 7);
}

#[test]
fn lowering_from_a_reference() {
    let stage = |old| {
        let outcome = panic::catch_unwind(|| by_reference(&old).map(chains));
        hfix::dismantle(old);
        outcome.unwrap_or_else(|panic| panic::resume_unwind(panic))
    };
    check(stage, 7);
}

#[test]
fn mapping_a_parameter() {
    let stage = |mut old: Old<u8>| {
        let mut count = 0;
        old.for_each_param(|_| count += 1);
        old.for_each_param_mut(|_| count += 1);
        assert_eq!(count, 16);
        old.try_map_param(|n| checked(n).map(u32::from)).map(chains)
    };
    check(stage, 8);
}
