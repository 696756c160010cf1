//! A closure that changes stacks itself, or catches a panic, leaves the guard as it found it.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use hfix::prelude::*;

use crate::{DEPTH, on_stack};

#[derive(Recursive)]
enum Tree {
    Leaf,
    Panics,
    Link(Box<Tree>),
    Fork(Box<Tree>, Box<Tree>),
}

fn chain(levels: usize, end: Tree) -> Box<Tree> {
    Box::new((0..levels).fold(end, |tree, _| Tree::Link(Box::new(tree))))
}

#[test]
fn a_freed_segment_is_forgotten() {
    on_stack(2048, || {
        let (tree, mut met) = (Tree::Fork(chain(1, Tree::Leaf), chain(DEPTH, Tree::Leaf)), 0);
        tree.descend(&mut met, |node, met, down| match node {
            // The second segment is likely to lie where the top of the first did.
            Tree::Fork(short, long) => {
                stacker::grow(4 << 20, || down.visit(short, met));
                stacker::grow(1 << 20, || down.visit(long, met));
            }
            Tree::Leaf => *met += 1,
            other => down.children(other, met),
        });
        assert_eq!(met, 2);
        hfix::dismantle(tree);
    });
}

#[test]
fn a_segment_that_a_panic_left_is_forgotten() {
    on_stack(1024, || {
        let (tree, mut met) = (Tree::Fork(chain(8_000, Tree::Panics), chain(DEPTH, Tree::Leaf)), 0);
        tree.descend(&mut met, |node, met, down| match node {
            Tree::Fork(bad, good) => {
                assert!(catch_unwind(AssertUnwindSafe(|| down.visit(bad, met))).is_err());
                stacker::grow(1 << 20, || down.visit(good, met));
            }
            Tree::Panics => resume_unwind(Box::new(())),
            Tree::Leaf => *met += 1,
            other => down.children(other, met),
        });
        assert_eq!(met, 1);
        hfix::dismantle(tree);
    });
}
