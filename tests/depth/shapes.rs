//! Each recursion of the core, down each way in which a tree can be deep.

use std::rc::Rc;

use hfix::prelude::*;

use crate::{DEPTH, on_small_stack};

hfix::group!(Ast { Expr, Stmt });

#[derive(Recursive, Clone)]
#[hfix(group = Ast)]
enum Expr {
    Leaf(u8),
    Pair(Box<Expr>, Box<Expr>),
    List(Vec<Expr>),
    Shared(Rc<Expr>),
    SharedSlice(Rc<[Expr]>),
    Do(Box<Stmt>),
}

#[derive(Recursive, Clone)]
#[hfix(group = Ast)]
struct Stmt(Expr);

struct Keep;

impl AstPartial<Rebuild> for Keep {}

fn survives(times: usize, wrap: fn(Expr) -> Expr) {
    on_small_stack(|| {
        let mut expr = (0..times).fold(Expr::Leaf(1), |inner, _| wrap(inner));
        assert_eq!(expr.depth(), DEPTH + 1);
        // Optimised, these two go to a last child in a loop, and to any other by a call.
        assert!(expr.node_count() > DEPTH);
        assert!(!expr.rewrite_top_down(|e: &mut Expr| matches!(e, Expr::Leaf(2))));
        assert!(expr.rewrite(|e: &Expr| matches!(e, Expr::Leaf(1)).then_some(Expr::Leaf(2))));
        let expr = hcata_owned(expr, Keep);
        let leaves = expr.fold::<u8>(|node| match node {
            AnyAst::Expr(ExprF::Leaf(n)) => *n,
            AnyAst::Expr(ExprF::Pair(x, y)) => x + y,
            AnyAst::Expr(ExprF::List(xs) | ExprF::SharedSlice(xs)) => xs.into_iter().sum(),
            AnyAst::Expr(ExprF::Shared(x) | ExprF::Do(x)) | AnyAst::Stmt(StmtF(x)) => x,
        });
        assert_eq!(leaves, 2);
        hfix::dismantle(expr);
    });
}

#[test]
fn down_the_first_child() {
    survives(DEPTH, |inner| Expr::Pair(Box::new(inner), Box::new(Expr::Leaf(0))));
}

#[test]
fn down_the_last_child() {
    survives(DEPTH, |inner| Expr::Pair(Box::new(Expr::Leaf(0)), Box::new(inner)));
}

#[test]
fn down_lists() {
    survives(DEPTH, |inner| Expr::List(vec![inner]));
}

#[test]
fn down_shared_pointers() {
    survives(DEPTH, |inner| Expr::Shared(Rc::new(inner)));
}

#[test]
fn down_shared_slices() {
    survives(DEPTH, |inner| Expr::SharedSlice([inner].into()));
}

#[test]
fn down_alternating_sorts() {
    survives(DEPTH / 2, |inner| Expr::Do(Box::new(Stmt(inner))));
}

#[test]
fn a_change_at_the_bottom_of_a_tree_with_another_owner() {
    on_small_stack(|| {
        let original = (0..DEPTH).fold(Expr::Leaf(1), |inner, _| Expr::Shared(Rc::new(inner)));
        let (mut copy, mut calls) = (original.clone(), 0);
        copy.rewrite(|e: &Expr| {
            calls += 1;
            matches!(e, Expr::Leaf(1)).then_some(Expr::Leaf(2))
        });
        let has_two = |tree: &Expr| tree.find(|e: &Expr| matches!(e, Expr::Leaf(2))).is_some();
        assert_eq!((has_two(&original), has_two(&copy), calls), (false, true, DEPTH + 1));
        [original, copy].into_iter().for_each(hfix::dismantle);
    });
}

#[test]
fn down_the_boxes_of_an_arena() {
    use bumpalo::{Bump, boxed::Box as ArenaBox};

    #[derive(Recursive, Default)]
    #[hfix(pointer(ArenaBox))]
    enum Peano<'a> {
        #[default]
        Zero,
        Next(ArenaBox<'a, Peano<'a>>),
    }

    on_small_stack(|| {
        let bump = Bump::new();
        let deep = || (0..DEPTH).fold(Peano::Zero, |n, _| Peano::Next(ArenaBox::new_in(n, &bump)));
        let count = deep().into_fold::<usize>(|node| match node {
            PeanoOwned::Zero => 0,
            PeanoOwned::Next(n) => n + 1,
        });
        assert_eq!(count, DEPTH);
        hfix::dismantle(deep());
    });
}
