//! A wide node costs the same wherever it falls against the end of a stack segment.
//!
//! Each move to a new segment touches new pages, so page faults count the moves.

use std::cell::Cell;
use std::rc::Rc;

use hfix::prelude::*;
use hfix::{Event, Flow};

use crate::on_stack;

const STACK_KIB: usize = 576;
const WIDTH: usize = 2_000;

/// Enough levels to pass the end of the thread's stack, even in optimised frames of 32 bytes.
const LEVELS: usize = if cfg!(debug_assertions) { 2_000 } else { 16_000 };

#[derive(Recursive, Clone)]
enum Tree {
    Leaf,
    Wide(Rc<Vec<Tree>>),
    Level(Box<Tree>, Box<Tree>),
}

#[inline(never)]
fn stack_address() -> usize {
    let local = 0_u8;
    std::hint::black_box(&raw const local).addr()
}

fn page_faults() -> usize {
    let stat = std::fs::read_to_string("/proc/thread-self/stat").unwrap();
    let (_, fields) = stat.rsplit_once(')').unwrap();
    fields.split_whitespace().nth(7).unwrap().parse().unwrap()
}

/// Runs `scheme` on a tree with a wide node at every depth. It calls back after each of them.
fn no_wide_node_moves_for_each_child(scheme: fn(&mut Tree, &dyn Fn())) {
    on_stack(STACK_KIB, || {
        let wide = Tree::Wide(Rc::new(vec![Tree::Leaf; WIDTH]));
        let mut tree = (0..LEVELS)
            .fold(Tree::Leaf, |inner, _| Tree::Level(Box::new(wide.clone()), Box::new(inner)));
        let (before, worst, met) = (Cell::new(page_faults()), Cell::new(0), Cell::new(0));
        let (top, went_past) = (stack_address(), Cell::new(false));
        scheme(&mut tree, &|| {
            went_past.set(went_past.get() || stack_address().abs_diff(top) > STACK_KIB << 10);
            let now = page_faults();
            worst.set(worst.get().max(now - before.replace(now)));
            met.set(met.get() + 1);
        });
        assert_eq!((met.get(), went_past.get()), (LEVELS, true));
        assert!(worst.get() < WIDTH / 4, "{} page faults at one node", worst.get());
        hfix::dismantle(tree);
    });
}

#[test]
fn in_a_fold() {
    no_wide_node_moves_for_each_child(|tree, after| {
        tree.fold::<u8>(|node| {
            if let TreeF::Wide(_) = node {
                after();
            }
            0
        });
    });
}

#[test]
fn in_a_lazy_fold() {
    no_wide_node_moves_for_each_child(|tree, after| {
        tree.fold_lazy((), |node, (), fold| match node {
            TreeF::Leaf => {}
            TreeF::Wide(leaves) => {
                leaves.into_iter().for_each(|leaf| fold(leaf, ()));
                after();
            }
            TreeF::Level(wide, rest) => [wide, rest].into_iter().for_each(|child| fold(child, ())),
        });
    });
}

#[test]
fn in_a_rewrite() {
    no_wide_node_moves_for_each_child(|tree, after| {
        tree.rewrite(|tree: &Tree| {
            if let Tree::Wide(_) = tree {
                after();
            }
            None::<Tree>
        });
    });
}

#[test]
fn in_a_descent() {
    no_wide_node_moves_for_each_child(|tree, after| {
        tree.descend_mut(&mut (), |tree, env, down| match tree {
            Tree::Wide(leaves) => {
                down.visit(leaves, env);
                after();
            }
            other => down.children(other, env),
        });
    });
}

#[test]
fn in_a_walk() {
    no_wide_node_moves_for_each_child(|tree, after| {
        tree.walk::<()>(|event| {
            if let Event::Leave(Tree::Wide(_)) = event {
                after();
            }
            Flow::Continue
        });
    });
}

#[test]
fn in_a_changing_walk_with_its_place() {
    no_wide_node_moves_for_each_child(|tree, after| {
        tree.walk_mut_with_place::<()>(|event, _| {
            if let Event::Leave(wide @ Tree::Wide(_)) = event {
                // The walk has made its own copy of the leaves.
                *wide = Tree::Leaf;
                after();
            }
            Flow::Continue
        });
    });
}
