//! What a rule clones and allocates.

use std::cell::Cell;
use std::rc::Rc;

use hfix::prelude::*;
use hfix::rules;

use crate::b;

#[test]
fn a_miss_allocates_nothing_and_a_hit_needs_no_clone_or_default() {
    #[derive(Debug, PartialEq)]
    struct Token(Box<u8>);

    #[derive(Recursive, Debug, PartialEq)]
    #[hfix(payload(Token))]
    enum Expr {
        Leaf(Token),
        Flipped(Token),
        Pair(Box<Expr>, Box<Expr>),
    }
    use Expr::*;

    let rules = rules!(Expr {
        Pair(Flipped(_), x) => x,
        Pair(Leaf(token), Leaf(Token(n))) if *n == 0 => Flipped(token),
        Pair(Pair(x, y), Flipped(_)) => Pair(y, x),
    });
    let leaf = |n| b(Leaf(Token(b(n))));
    let mut miss = Pair(b(Pair(leaf(0), leaf(1))), leaf(2));
    assert_eq!(
        allocation_counter::measure(|| assert_eq!(miss.rewrite_to_fixpoint(9, rules), Ok(false)))
            .count_total,
        0
    );

    let mut hit = Pair(b(Pair(leaf(1), leaf(2))), b(Pair(leaf(3), leaf(0))));
    assert_eq!(allocation_counter::measure(|| assert!(hit.rewrite(rules))).count_total, 0);
    assert_eq!(hit, Pair(leaf(2), leaf(1)));
}

thread_local!(static CLONES: Cell<usize> = const { Cell::new(0) });

struct Counted;

impl Clone for Counted {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        Counted
    }
}

#[derive(Recursive, Clone)]
enum Shared {
    Num(i64),
    Add(Counted, Rc<Shared>, Rc<Shared>),
}
use Shared::*;

fn tower(levels: usize, leaf: Shared) -> Shared {
    (0..levels).fold(leaf, |below, _| {
        let below = Rc::new(below);
        Add(Counted, below.clone(), below)
    })
}

#[test]
fn a_shared_node_that_no_rule_matches_is_not_cloned() {
    let mut tower = tower(64, Num(1));
    assert!(!tower.rewrite(rules!(Shared { Add(_, x, Num(n)) if n == 0 => x })));
    assert_eq!(CLONES.get(), 0);
}

#[test]
fn a_shared_node_is_rewritten_once_and_stays_shared() {
    let (other_owner, mut steps) = (tower(64, Num(1)), 0);
    let mut tower = other_owner.clone();
    let rules = rules!(Shared { Add(_, Num(1), y) => { steps += 1; Add(Counted, Num(2), y) } });
    assert_eq!(tower.rewrite_to_fixpoint(9, rules), Ok(true));
    assert_eq!((steps, tower.distinct_descendants::<Shared>().count()), (1, 66));
    assert!(other_owner.find(|it: &Shared| matches!(it, Num(2))).is_none());
}
