//! Knots of ordinary Rust functions.

use std::cell::RefCell;
use std::collections::HashMap;

use hfix::tagless::{Fun, fix, fix_all};

use crate::support::assert_no_leak;

fn fibonacci(recur: &dyn Fn(u64) -> u64, n: u64) -> u64 {
    if n < 2 { n } else { recur(n - 1) + recur(n - 2) }
}

#[test]
fn an_open_function_can_be_wrapped_before_it_is_closed() {
    assert_eq!(fix(fibonacci)(10), 55);

    let known = RefCell::new(HashMap::new());
    let memoised = fix(|recur, n| {
        let cached = known.borrow().get(&n).copied();
        let value = cached.unwrap_or_else(|| fibonacci(recur, n));
        known.borrow_mut().insert(n, value);
        value
    });
    assert_eq!(memoised(90), 2_880_067_194_370_816_120);
    assert_eq!(known.borrow().len(), 91);
}

#[test]
fn functions_of_different_types_borrow_and_call_each_other() {
    struct Tree(Vec<Tree>);
    let tree = Tree(vec![Tree(vec![]), Tree(vec![Tree(vec![])])]);
    let separator = String::from(",");
    let (show, show_all) = fix_all::<(Fun<&Tree, String>, Fun<&[Tree], Vec<String>>)>((
        Box::new(|(_, show_all), tree| format!("[{}]", show_all(&tree.0).join(&separator))),
        Box::new(|(show, _), trees| trees.iter().map(show).collect()),
    ));
    assert_eq!(show(&tree), "[[],[[]]]");
    drop(show);
    assert_eq!(show_all(&tree.0), ["[]", "[[]]"]);
}

#[test]
fn the_shortest_and_longest_tuples_tie() {
    type F = Fun<u64, u64>;
    let (alone,) = fix_all::<(F,)>((Box::new(|(recur,), n| fibonacci(recur, n)),));
    assert_eq!(alone(10), 55);

    macro_rules! ring {
        ($($next:tt)*) => {
            ($(Box::new(|all, n| if n == 0 { $next } else { all.$next(n - 1) }),)*)
        };
    }
    let ring = fix_all::<(F, F, F, F, F, F, F, F, F, F, F, F)>(ring!(1 2 3 4 5 6 7 8 9 10 11 0));
    for n in 0..30 {
        assert_eq!((ring.0(n), ring.11(n)), ((n + 1) % 12, n % 12));
    }
}

#[test]
fn a_knot_is_freed_with_its_functions() {
    assert_no_leak(|| {
        let owned = String::from("done");
        let (ping, _pong) = fix_all::<(Fun<u8, usize>, Fun<u8, usize>)>((
            Box::new(move |(_, pong), n| if n == 0 { owned.len() } else { pong(n) }),
            Box::new(|(ping, _), n| ping(n - 1)),
        ));
        assert_eq!(ping(9), 4);
    });
}
