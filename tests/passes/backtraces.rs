//! What a debugger or a panic shows of a pass.

use std::backtrace::Backtrace;
use std::rc::Rc;

use hfix::prelude::*;

#[derive(Recursive, Clone)]
enum Tree {
    Leaf,
    Boxed(Box<Tree>),
    Listed(Vec<Tree>),
    Optional(Option<Box<Tree>>),
    Shared(Rc<Tree>),
}

fn frames_at_the_leaf(mut tree: Tree) -> usize {
    let mut frames = 0;
    tree.rewrite(|tree: &mut Tree| {
        if let Tree::Leaf = tree {
            let text = Backtrace::force_capture().to_string();
            frames = text.lines().filter(|line| !line.trim_start().starts_with("at ")).count();
        }
    });
    frames
}

#[test]
fn a_level_of_a_rewrite_takes_at_most_eight_frames() {
    let wraps: [fn(Tree) -> Tree; 4] = [
        |tree| Tree::Boxed(Box::new(tree)),
        |tree| Tree::Listed(vec![tree]),
        |tree| Tree::Optional(Some(Box::new(tree))),
        |tree| Tree::Shared(Rc::new(tree)),
    ];
    for wrap in wraps {
        let level =
            frames_at_the_leaf(wrap(wrap(Tree::Leaf))) - frames_at_the_leaf(wrap(Tree::Leaf));
        assert!((1..=8).contains(&level), "{level} frames");
    }
}
