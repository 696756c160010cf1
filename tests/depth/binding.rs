//! The operations on variables, on long chains of binders.

use std::cell::Cell;
use std::hash::{DefaultHasher, Hash, Hasher};

use hfix::binding::*;
use hfix::prelude::*;

use crate::{DEPTH, on_small_stack};

thread_local!(static LOOKS: Cell<usize> = const { Cell::new(0) });

/// It counts how often it is compared or hashed.
#[derive(Clone, Debug, Eq)]
struct Name(usize, usize);

impl PartialEq for Name {
    fn eq(&self, other: &Name) -> bool {
        LOOKS.set(LOOKS.get() + 1);
        (self.0, self.1) == (other.0, other.1)
    }
}

impl Hash for Name {
    fn hash<S: Hasher>(&self, state: &mut S) {
        LOOKS.set(LOOKS.get() + 1);
        (self.0, self.1).hash(state);
    }
}

impl Fresh for Name {
    fn variant(&self, number: usize) -> Name {
        Name(self.0, number)
    }
}

#[derive(Recursive)]
enum Expr {
    Var(#[hfix(var)] Name),
    Let(#[hfix(binds(2))] Name, Box<Expr>, Box<Expr>),
}

const LETS: usize = if DEPTH < 100_000 { DEPTH } else { 100_000 };
const FREE: Name = Name(usize::MAX, 0);

fn var(name: usize) -> Expr {
    Expr::Var(Name(name, 0))
}

/// Each value is the free variable, and the last body is the name 0.
fn chain(name: fn(usize) -> usize) -> Expr {
    let bind = |body, n| Expr::Let(Name(name(n), 0), Expr::Var(FREE).into(), Box::new(body));
    (0..LETS).rev().fold(var(0), bind)
}

#[track_caller]
fn linearly<T>(operation: impl FnOnce() -> T) -> T {
    LOOKS.set(0);
    let result = operation();
    assert!(LOOKS.get() < 40 * LETS, "{} looks at a name", LOOKS.get());
    result
}

fn hash(expr: &Expr) -> u64 {
    let mut state = DefaultHasher::new();
    expr.alpha_hash(&mut state);
    state.finish()
}

#[test]
fn each_operation_is_linear_whether_names_differ_or_shadow() {
    on_small_stack(|| {
        for name in [|n| n, |_| 0] {
            let (mut expr, original) = (chain(name), chain(name));
            assert!(linearly(|| expr.free_vars().eq([&FREE])));
            assert_eq!(linearly(|| expr.resolve().free.len()), LETS);

            linearly(|| expr.make_binders_distinct());
            assert!(linearly(|| expr.alpha_eq(&original)));
            assert_eq!(linearly(|| hash(&expr)), hash(&original));

            linearly(|| expr.rename_binders(|number| Name(number, 1)));
            assert!(expr.alpha_eq(&original));

            // The first value is bound nowhere. The second would be captured.
            let mut shadowing = original;
            linearly(|| shadowing.substitute(&FREE, &var(LETS))).unwrap();
            linearly(|| shadowing.substitute(&Name(LETS, 0), &var(0))).unwrap();
            assert!(shadowing.free_vars().eq([&Name(0, 0)]));
            assert_eq!(shadowing.resolve().free.len(), LETS);
            [expr, shadowing].into_iter().for_each(hfix::dismantle);
        }
    });
}

#[test]
fn a_deep_value() {
    on_small_stack(|| {
        let (mut expr, value) = (Expr::Let(FREE, var(1).into(), var(1).into()), chain(|n| n));
        expr.substitute(&Name(1, 0), &value).unwrap();
        assert_eq!((expr.depth(), expr.resolve().free.len()), (LETS + 2, 2 * LETS));
        [expr, value].into_iter().for_each(hfix::dismantle);
    });
}
