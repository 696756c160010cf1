//! A pass for one type enters only the sorts that can lead to it.

use std::cell::Cell;
use std::rc::Rc;

use hfix::container::{Container, ContainerMut, One};
use hfix::prelude::*;

thread_local!(static OPENED: Cell<usize> = const { Cell::new(0) });

/// A box that counts how often it is looked into.
#[derive(Clone)]
struct Watched<T>(Box<T>);

impl<T> Container for Watched<T> {
    type Item = T;
    type Form = One;

    fn try_view<'t, R, E>(&'t self, mut f: impl FnMut(&'t T) -> Result<R, E>) -> Result<R, E> {
        OPENED.set(OPENED.get() + 1);
        f(&self.0)
    }

    fn drain(self, mut f: impl FnMut(T)) {
        f(*self.0);
    }
}

impl<T> ContainerMut<T> for Watched<T> {
    fn for_each_mut(&mut self, mut f: impl FnMut(&mut T)) {
        OPENED.set(OPENED.get() + 1);
        f(&mut self.0);
    }
}

hfix::group!(Ast { Stmt, Expr, Type });

#[derive(Recursive, Clone)]
#[hfix(group = Ast)]
enum Stmt {
    Do(Rc<Expr>, Option<Rc<Stmt>>),
    Block(Vec<Expr>, Vec<Stmt>),
}

#[derive(Recursive, Clone)]
#[hfix(group = Ast)]
enum Expr {
    Of(Type),
    Neg(Watched<Expr>),
}

#[derive(Recursive, Clone)]
#[hfix(group = Ast)]
struct Type(u8);

fn neg() -> Expr {
    Expr::Neg(Watched(Box::new(Expr::Of(Type(0)))))
}

fn program() -> Stmt {
    let inner = Stmt::Do(neg().into(), Some(Stmt::Block(vec![], vec![]).into()));
    Stmt::Block(vec![neg()], vec![Stmt::Do(neg().into(), Some(inner.into()))])
}

fn opens(pass: impl FnOnce(&mut Stmt) -> usize) -> (usize, bool) {
    OPENED.set(0);
    (pass(&mut program()), OPENED.get() > 0)
}

fn calls<R>(pass: impl FnOnce(&Cell<usize>) -> R) -> usize {
    let count = Cell::new(0);
    pass(&count);
    count.get()
}

#[test]
fn no_expression_is_entered_for_statements() {
    let tick = |count: &Cell<usize>| count.set(count.get() + 1);
    let found = [
        opens(|p| p.descendants::<Stmt>().count()),
        opens(|p| Vec::from_iter(p.descendants::<Stmt>()).len()),
        opens(|p| p.distinct_descendants::<Stmt>().count()),
        opens(|p| calls(|n| p.find(|_: &Stmt| (tick(n), false).1).is_some())),
        opens(|p| calls(|n| p.rewrite(|_: &mut Stmt| tick(n)))),
        opens(|p| calls(|n| p.rewrite_top_down(|_: &Stmt| (tick(n), None::<Stmt>).1))),
        opens(|p| 2 + calls(|n| p.rewrite(|_: &mut Vec<Stmt>| tick(n)))),
        opens(|p| 3 + p.children_of::<Stmt>().count()),
        opens(|p| 3 + calls(|n| p.for_each_child_mut(|_: &mut Stmt| tick(n)))),
    ];
    assert_eq!(found, [(4, false); 9]);
}

#[test]
fn a_sort_on_the_way_is_entered() {
    assert_eq!(opens(|p| p.descendants::<Type>().count()), (3, true));
    let both = |p: &mut Stmt| {
        p.rewrite((|_: &mut Stmt| {}, |ty: &mut Type| ty.0 = 2));
        p.descendants::<Type>().map(|ty| usize::from(ty.0)).sum()
    };
    assert_eq!(opens(both), (6, true));
}

#[test]
fn what_is_passed_over_stays_shared() {
    let (shared, empty) = (Rc::new(neg()), Rc::new(Stmt::Block(vec![], vec![])));
    let below = Rc::new(Stmt::Do(shared.clone(), Some(empty)));
    let mut stmt = Stmt::Do(shared.clone(), Some(below.clone()));
    // The way to this change is counted in children, of which one is passed over at each level.
    stmt.rewrite(|s: &Stmt| matches!(s, Stmt::Block(..)).then(|| Stmt::Do(shared.clone(), None)));
    stmt.rewrite(|_: &mut Stmt| {});
    let is_same = |s: &Stmt| matches!(s, Stmt::Do(expr, _) if Rc::ptr_eq(expr, &shared));
    assert_eq!(Vec::from_iter(stmt.descendants().map(is_same)), [true; 3]);
    assert!(matches!(below.descendants().last(), Some(Stmt::Block(..))));
}

#[test]
fn a_loop_meets_what_for_each_does_across_batches() {
    let wide = |n| Stmt::Block(vec![neg()], vec![program(); n]);
    let mut stmt = wide(300);
    for n in 0..300 {
        stmt = Stmt::Block(vec![], vec![wide(n % 3), stmt, program()]);
    }
    fn same<X: hfix::TreeOf<Ast>>(stmt: &Stmt) {
        let (mut all, mut one_by_one) = (Vec::new(), stmt.descendants::<X>());
        stmt.descendants::<X>().for_each(|x| all.push(x));
        assert!(all.iter().all(|x| one_by_one.next().is_some_and(|y| std::ptr::eq(*x, y))));
        assert!(all.len() > 1_000 && one_by_one.next().is_none() && one_by_one.next().is_none());
    }
    same::<Stmt>(&stmt);
    same::<Type>(&stmt);
}
