//! A simplifier of twenty rules.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::mem::replace;

use hfix::prelude::*;

use crate::contenders::{BY_HAND, PLAIN};
use crate::jobs::{Methods, Setup, Team};
use crate::shapes::Seed;

#[derive(Recursive, PartialEq, Hash)]
enum Expr {
    Num(i64),
    Var(u32),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Sub(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
    Pow(Box<Expr>, Box<Expr>),
}
use Expr::*;

pub fn team() -> Box<dyn Team> {
    let value = |expr: &Expr| BuildHasherDefault::<DefaultHasher>::new().hash_one(expr) as i64;
    Setup { make, value, dispose: drop }.shared_by([
        (BY_HAND, Methods { simplify: Some(|expr| while pass(expr) {}), ..Methods::NONE }),
        (PLAIN, Methods { simplify: Some(by_rules), ..Methods::NONE }),
    ])
}

fn make(mut seed: Seed) -> Expr {
    let below = seed.nodes - 1;
    match (below, seed.below(10)) {
        (0, ..5) => Num(seed.below(5).into()),
        (0, _) => Var(seed.below(4)),
        (1, _) | (_, 0) => Neg(make(seed.child(below)).into()),
        (_, choice) => {
            let (left, binary) = (
                1 + seed.below(below - 1),
                [Add, Sub, Mul, Add, Mul, Sub, Add, Mul, Pow][choice as usize - 1],
            );
            binary(make(seed.child(left)).into(), make(seed.child(below - left)).into())
        }
    }
}

fn by_rules(expr: &mut Expr) {
    let rules = hfix::rules!(Expr {
        Neg(Num(a)) => Num(a.wrapping_neg()),
        Neg(Neg(x)) => x,
        Neg(Sub(x, y)) => Sub(y, x),
        Add(Num(a), Num(b)) => Num(a.wrapping_add(b)),
        Add(x, Num(0)) => x,
        Add(a @ Num(_), x) => Add(x, a),
        Add(Add(x, Num(a)), Num(b)) => Add(x, Num(a.wrapping_add(b))),
        Add(x, Neg(y)) => Sub(x, y),
        Sub(x, Num(a)) => Add(x, Num(a.wrapping_neg())),
        Sub(Num(0), x) => Neg(x),
        Sub(x, Neg(y)) => Add(x, y),
        Sub(x, y) if x == y => Num(0),
        Mul(Num(a), Num(b)) => Num(a.wrapping_mul(b)),
        Mul(_, Num(0)) => Num(0),
        Mul(x, Num(1)) => x,
        Mul(a @ Num(_), x) => Mul(x, a),
        Mul(Mul(x, Num(a)), Num(b)) => Mul(x, Num(a.wrapping_mul(b))),
        Mul(Neg(x), y) => Neg(Mul(x, y)),
        Pow(_, Num(0)) => Num(1),
        Pow(x, Num(1)) => x,
    });
    expr.rewrite_to_fixpoint(usize::MAX, rules).expect("there is no limit");
}

fn pass(expr: &mut Expr) -> bool {
    let below = match expr {
        Num(_) | Var(_) => return false,
        Neg(x) => pass(x),
        Add(x, y) | Sub(x, y) | Mul(x, y) | Pow(x, y) => pass(x) | pass(y),
    };
    steps(expr) | below
}

fn steps(expr: &mut Expr) -> bool {
    let mut is_changed = false;
    while let Some(new) = step(expr) {
        (*expr, is_changed) = (new, true);
    }
    is_changed
}

fn step(expr: &mut Expr) -> Option<Expr> {
    let take = |x: &mut Expr| replace(x, Num(0));
    let boxed = |x: &mut Expr| Box::new(take(x));
    Some(match expr {
        Num(_) | Var(_) => return None,
        Neg(x) => match &mut **x {
            Num(a) => Num(a.wrapping_neg()),
            Neg(x) => take(x),
            Sub(x, y) => Sub(boxed(y), boxed(x)),
            _ => return None,
        },
        Add(x, y) => match (&mut **x, &mut **y) {
            (Num(a), Num(b)) => Num(a.wrapping_add(*b)),
            (x, Num(0)) => take(x),
            (a @ Num(_), x) => Add(boxed(x), boxed(a)),
            (Add(x, a), Num(b)) => {
                let Num(a) = **a else { return None };
                Add(boxed(x), Num(a.wrapping_add(*b)).into())
            }
            (x, Neg(y)) => Sub(boxed(x), boxed(y)),
            _ => return None,
        },
        Sub(x, y) => match (&mut **x, &mut **y) {
            (x, Num(a)) => Add(boxed(x), Num(a.wrapping_neg()).into()),
            (Num(0), x) => Neg(boxed(x)),
            (x, Neg(y)) => Add(boxed(x), boxed(y)),
            (x, y) => (x == y).then_some(Num(0))?,
        },
        Mul(x, y) => match (&mut **x, &mut **y) {
            (Num(a), Num(b)) => Num(a.wrapping_mul(*b)),
            (_, Num(0)) => Num(0),
            (x, Num(1)) => take(x),
            (a @ Num(_), x) => Mul(boxed(x), boxed(a)),
            (Mul(x, a), Num(b)) => {
                let Num(a) = **a else { return None };
                Mul(boxed(x), Num(a.wrapping_mul(*b)).into())
            }
            (Neg(x), y) => {
                let mut product = Mul(boxed(x), boxed(y));
                steps(&mut product);
                Neg(product.into())
            }
            _ => return None,
        },
        Pow(x, y) => match **y {
            Num(0) => Num(1),
            Num(1) => take(x),
            _ => return None,
        },
    })
}
