//! Children in a bump allocator.

use bumpalo::Bump;
use bumpalo::boxed::Box as ArenaBox;
use bumpalo::collections::Vec as ArenaVec;
use hfix::prelude::*;
use hfix::{Event, Flow};

#[hfix::ast(Ast)]
#[hfix(pointer(ArenaBox), vector(ArenaVec))]
mod syntax {
    use super::{ArenaBox, ArenaVec};

    #[derive(Debug, Default, PartialEq)]
    pub enum Expr<'a> {
        #[default]
        Hole,
        Num(i64),
        Neg(&'a mut Expr<'a>),
        Sum(&'a mut [Expr<'a>]),
        Boxed(Option<ArenaBox<'a, Expr<'a>>>, ArenaBox<'a, [Expr<'a>]>),
        Block(ArenaVec<'a, Stmt<'a>>),
    }

    #[derive(Debug, PartialEq)]
    pub struct Stmt<'a>(pub Expr<'a>);
}
use syntax::{AnyAst, Expr, ExprF, ExprOwned, Stmt};

/// A number behind each kind of pointer, and a block of these statements.
fn sample<'a>(bump: &'a Bump, n: i64, stmts: &[i64]) -> Expr<'a> {
    let slice = bumpalo::vec![in bump; Expr::Num(n)].into_boxed_slice();
    let boxed = Expr::Boxed(Some(ArenaBox::new_in(Expr::Num(n), bump)), slice);
    let block =
        Expr::Block(ArenaVec::from_iter_in(stmts.iter().map(|n| Stmt(Expr::Num(*n))), bump));
    Expr::Sum(bump.alloc([Expr::Neg(bump.alloc(Expr::Num(n))), boxed, block]))
}

#[test]
fn they_are_folded_and_queried() {
    let bump = Bump::new();
    let expr = sample(&bump, 5, &[1, 2]);
    let value = expr.fold::<i64>(|node| match node {
        AnyAst::Expr(ExprF::Hole) => 0,
        AnyAst::Expr(ExprF::Num(n)) => *n,
        AnyAst::Expr(ExprF::Neg(x)) => -x,
        AnyAst::Expr(ExprF::Sum(xs) | ExprF::Block(xs)) => xs.into_iter().sum(),
        AnyAst::Expr(ExprF::Boxed(x, xs)) => xs.into_iter().chain(x).sum(),
        AnyAst::Stmt(stmt) => stmt.0,
    });
    assert_eq!((value, expr.descendants::<Stmt>().count(), expr.depth()), (8, 2, 4));
}

#[test]
fn they_are_folded_by_value() {
    let bump = Bump::new();
    let numbers = sample(&bump, 5, &[1, 2]).into_fold::<Vec<i64>>(|node| match node {
        AnyAst::Expr(ExprOwned::Hole) => vec![],
        AnyAst::Expr(ExprOwned::Num(n)) => vec![n],
        AnyAst::Expr(ExprOwned::Neg(x)) => x,
        AnyAst::Expr(ExprOwned::Sum(xs) | ExprOwned::Block(xs)) => xs.concat(),
        AnyAst::Expr(ExprOwned::Boxed(x, xs)) => x.into_iter().chain(xs).flatten().collect(),
        AnyAst::Stmt(stmt) => stmt.0,
    });
    assert_eq!(numbers, [5, 5, 5, 1, 2]);
}

#[test]
fn a_reference_keeps_its_target_through_a_drop_and_a_default_after_a_move() {
    #[derive(Recursive, Debug, Default, PartialEq)]
    struct Leaf(i64);

    hfix::group!(Pair<'a> { Holder<'a>, #[hfix(guest)] Leaf });

    #[derive(Recursive)]
    #[hfix(group = Pair)]
    struct Holder<'a>(&'a mut Leaf);

    let mut leaf = Leaf(7);
    hfix::dismantle(Holder(&mut leaf));
    assert_eq!(Holder(&mut leaf).into_node().0, Leaf(7));
    assert_eq!(leaf, Leaf(0));
}

#[test]
fn they_are_changed_in_place_lists_included() {
    let bump = Bump::new();
    let mut expr = sample(&bump, 5, &[0, 1]);
    expr.rewrite(|e: &mut Expr| {
        if let Expr::Num(n) = e {
            *n *= 2
        }
    });
    expr.rewrite(|stmts: &mut Vec<Stmt>| stmts.retain(|stmt| stmt.0 != Expr::Num(0)));
    expr.walk_mut_with_place::<()>(|event, place| {
        if let Event::Enter(AnyAst::Expr(Expr::Num(2))) = event {
            place.insert_before(Stmt(Expr::Num(7))).unwrap();
        }
        Flow::Continue
    });
    assert_eq!(expr, sample(&bump, 10, &[7, 2]));
}

#[test]
fn an_option_on_a_field_or_a_container_does_the_same() {
    #[derive(Container, Debug, PartialEq)]
    struct Ref<'a, T>(&'a mut T);

    #[derive(Recursive, Debug, Default, PartialEq)]
    enum Expr<'a> {
        #[default]
        Hole,
        Num(i64),
        Neg(#[hfix(pointer(Expr<'a>))] ArenaBox<'a, Expr<'a>>),
        Sum(#[hfix(list(Expr<'a>))] ArenaVec<'a, Expr<'a>>),
        Ref(Ref<'a, Expr<'a>>),
    }

    let bump = Bump::new();
    let make = |n| {
        let negated = Expr::Neg(ArenaBox::new_in(Expr::Ref(Ref(bump.alloc(Expr::Num(n)))), &bump));
        Expr::Sum(bumpalo::vec![in &bump; negated])
    };
    let mut expr = make(1);
    expr.rewrite(|e: &mut Expr| {
        if let Expr::Num(n) = e {
            *n += 1
        }
    });
    assert_eq!(expr, make(2));
    let depth = expr.into_fold::<usize>(|node| match node {
        ExprOwned::Neg(x) | ExprOwned::Ref(RefOwned(x)) => x + 1,
        ExprOwned::Sum(xs) => xs[0] + 1,
        ExprOwned::Hole | ExprOwned::Num(_) => 1,
    });
    assert_eq!(depth, 4);
}
