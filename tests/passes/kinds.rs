//! The same passes on each kind of tree.

use hfix::prelude::*;
use hfix::sum::Fragment;
use hfix::{Event, Flow};

use crate::languages::{self, AnyTy, E, Expr, ExprF, Rose, Stmt, Value};

/// The path to the last subtree.
fn last_path<H: hfix::Buildable, X: Recursive<H>>(tree: &mut X) -> String {
    let mut last = String::new();
    tree.walk_mut_with_place::<()>(|event, place| {
        if let Event::Enter(_) = event {
            last = place.path().to_string();
        }
        Flow::Continue
    });
    last
}

#[test]
fn typed_terms() {
    let mut term = E::is_zero(E::sum(vec![E::int(0), E::add(E::int(1), E::int(2))]));
    assert_eq!(last_path(&mut term), "Bool::IsZero[0] > Int::Sum[1] > Int::Add[1]");
    term.rewrite(|terms: &mut Vec<Expr<i64>>| terms.retain(|term| *term != E::int(0)));
    term.walk_mut_with_place::<()>(|event, place| {
        if let Event::Enter(AnyTy::Int(term)) = event
            && let ExprF::Add(..) = term.node()
        {
            place.insert_after(E::int(3)).unwrap();
        }
        Flow::Continue
    });
    assert_eq!(term, E::is_zero(E::sum(vec![E::add(E::int(1), E::int(2)), E::int(3)])));
    assert_eq!(term.children().flat_map(|child| child.children()).count(), 2);
}

#[test]
fn annotated_trees() {
    let mut tree = Rose::Fork(vec![Rose::Leaf(1), Rose::Leaf(2)]).annotate(|_| 0);
    assert_eq!(last_path(&mut tree), "Rose::Fork[1]");
    tree.rewrite(|trees: &mut Vec<Annotated<Rose, K<i32>>>| trees.reverse());
    assert_eq!(tree.strip(), Rose::Fork(vec![Rose::Leaf(2), Rose::Leaf(1)]));
}

#[test]
fn structs_maps_and_wrappers() {
    let mut block = languages::block();
    block.tail = None;
    assert_eq!(last_path(&mut block), "Block[1] > Stmt::Print[0] > Value::Record[1]");
    block.descend_mut(&mut (), |node, env, down| match node {
        languages::AnyAst::Stmt(Stmt::Print(spanned)) => down.visit(&mut spanned.node, env),
        languages::AnyAst::Value(Value::Record(fields)) => down.visit(fields, env),
        languages::AnyAst::Value(value) => *value = Value::Num(0),
        other => down.children(other, env),
    });
    assert_eq!(block.descendants::<Value>().filter(|value| **value == Value::Num(0)).count(), 2);
}

#[test]
fn open_sums() {
    enum Term {}
    #[derive(Fragment)]
    #[hfix(sort = Term, ignore(u32))]
    struct Lit(i64, u32);
    #[derive(Fragment)]
    #[hfix(sort = Term)]
    struct Total<T = Term>(Vec<T>);
    hfix::language!(Sums { Term: Lit | Total });

    let mut term: HFix<Sums, Term> = total(vec![lit(1, 10), lit(2, 20)]);
    assert_eq!(last_path(&mut term), "Term::Total[1]");
    term.rewrite(|terms: &mut Vec<HFix<Sums, Term>>| terms.truncate(1));
    assert_eq!(term.comparable(), total(vec![lit(1, 99)]).comparable());
}

/// Neither `Clone` nor `'static`.
#[derive(Recursive, Debug, PartialEq)]
enum Borrowing<'s, T> {
    Name(&'s str, T),
    List(Vec<Borrowing<'s, T>>),
}

#[test]
fn trees_that_borrow_and_cannot_be_cloned() {
    #[derive(Debug, PartialEq)]
    struct Unique;
    use Borrowing::{List, Name};

    let text = String::from("ab");
    let mut tree = List(vec![Name(&text, Unique)]);
    tree.walk_mut::<()>(|event| {
        if let Event::Leave(Name(name, _)) = event {
            *name = &text[1..];
        }
        Flow::Continue
    });
    tree.walk_mut_with_place::<()>(|event, place| {
        if let Event::Enter(Name(..)) = event {
            place.insert_before(Name(&text[..1], Unique)).unwrap();
        }
        Flow::Continue
    });
    let mut names = vec![];
    tree.descend_mut(&mut names, |node, names, down| match node {
        Name(name, _) => names.push(*name),
        other => down.children(other, names),
    });
    assert_eq!(names, ["a", "b"]);
}
