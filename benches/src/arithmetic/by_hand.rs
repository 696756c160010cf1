//! Recursion by hand, with and without `stacker` at each node.

use std::fmt::{self, Display, Formatter};

use super::meaning::{Meaning, Size, Text, Value};
use super::{Cond, Expr, lowering};
use crate::jobs::{Methods, Names, Setup};
use crate::shapes::{CondSeeds, ExprSeeds, Seed};

pub const SETUP: Setup<Expr> =
    Setup { make: build::<true>, value: fold::<Value, true>, dispose: drop_guarded };

pub fn unguarded() -> Methods<Expr> {
    Methods {
        display: Some(|expr| Shown(expr, 0).to_string()),
        clone: Some(Expr::clone),
        lower: Some(lowering::by_value_by_hand),
        lower_borrowed: Some(lowering::by_reference_by_hand),
        drop: Some(drop),
        ..methods::<false>()
    }
}

pub fn guarded() -> Methods<Expr> {
    Methods {
        clone: Some(clone_guarded),
        drop: Some(drop_guarded),
        work: None,
        ..methods::<true>()
    }
}

fn methods<const GUARD: bool>() -> Methods<Expr> {
    Methods {
        evaluate: Some(fold::<Value, GUARD>),
        count: Some(fold::<Size, GUARD>),
        names: Some(|expr| {
            let mut names = Vec::new();
            collect::<GUARD>(expr, &mut names);
            names
        }),
        rewrite: Some(negate::<GUARD>),
        top_down: Some(negate::<GUARD>),
        work: Some(fold::<Value<true>, GUARD>),
        print: Some(fold::<Text, GUARD>),
        build: Some(build::<GUARD>),
        ..Methods::NONE
    }
}

/// Runs the body of a function as it is, or under `stacker`.
macro_rules! level {
    ($guard:expr, $body:expr) => {
        if $guard { stacker::maybe_grow(64 << 10, 8 << 20, || $body) } else { $body }
    };
}

fn fold<M: Meaning, const GUARD: bool>(expr: &Expr) -> M::Out {
    let go = fold::<M, GUARD>;
    level!(
        GUARD,
        match expr {
            Expr::Num(n) => M::num(*n),
            Expr::Var(name) => M::var(name),
            Expr::Neg(x) => M::neg(go(x)),
            Expr::Add(x, y) => M::add(go(x), go(y)),
            Expr::If(cond, yes, no) => {
                let cond = match &**cond {
                    Cond::Bool(value) => M::bool(*value),
                    Cond::Less(x, y) => M::less(go(x), go(y)),
                };
                M::if_(cond, go(yes), go(no))
            }
            Expr::Call(name, arguments) => M::call(name, arguments.iter().map(go)),
        }
    )
}

/// An expression, and how tightly what is around it binds.
struct Shown<'t>(&'t Expr, u8);

impl Display for Shown<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Shown(Expr::Num(n), _) => n.fmt(f),
            Shown(Expr::Var(name), _) => f.write_str(name),
            Shown(Expr::Neg(x), _) => write!(f, "-{}", Shown(x, 2)),
            Shown(Expr::Add(x, y), ..=1) => write!(f, "{} + {}", Shown(x, 1), Shown(y, 2)),
            Shown(Expr::If(cond, yes, no), 0) => {
                write!(f, "if {cond} then {} else {}", Shown(yes, 0), Shown(no, 0))
            }
            Shown(Expr::Call(name, arguments), _) => {
                write!(f, "{name}(")?;
                for (index, argument) in arguments.iter().enumerate() {
                    if index > 0 {
                        f.write_str(", ")?;
                    }
                    Shown(argument, 0).fmt(f)?;
                }
                f.write_str(")")
            }
            Shown(loose, _) => write!(f, "({})", Shown(loose, 0)),
        }
    }
}

impl Display for Cond {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Cond::Bool(value) => value.fmt(f),
            Cond::Less(x, y) => write!(f, "{} < {}", Shown(x, 1), Shown(y, 1)),
        }
    }
}

/// Runs `$visit` on each expression just below `$expr`, however that is held.
macro_rules! each_below {
    ($expr:expr, [$($borrow:tt)*], $child:ident => $visit:expr, $($leaves:tt)*) => {
        match $expr {
            Expr::Neg($child) => $visit,
            Expr::Add(x, y) => {
                { let $child = x; $visit }
                { let $child = y; $visit }
            }
            Expr::If(cond, yes, no) => {
                if let Cond::Less(x, y) = $($borrow)* cond {
                    { let $child = x; $visit }
                    { let $child = y; $visit }
                }
                { let $child = yes; $visit }
                { let $child = no; $visit }
            }
            $($leaves)*
        }
    };
}

fn collect<'t, const GUARD: bool>(expr: &'t Expr, names: &mut Names<'t>) {
    level!(
        GUARD,
        each_below! {
            expr, [&**], x => collect::<GUARD>(x, names),
            Expr::Call(_, arguments) => arguments.iter().for_each(|x| collect::<GUARD>(x, names)),
            Expr::Var(name) => names.push(name.into()),
            Expr::Num(_) => {}
        }
    )
}

fn negate<const GUARD: bool>(expr: &mut Expr) {
    level!(
        GUARD,
        each_below! {
            expr, [&mut **], x => negate::<GUARD>(x),
            Expr::Call(_, arguments) => arguments.iter_mut().for_each(negate::<GUARD>),
            Expr::Num(n) => *n = -*n,
            Expr::Var(_) => {}
        }
    )
}

fn drop_guarded(expr: Expr) {
    level!(
        true,
        each_below! {
            expr, [*], x => drop_guarded(*x),
            Expr::Call(_, arguments) => arguments.into_iter().for_each(drop_guarded),
            Expr::Num(_) | Expr::Var(_) => {}
        }
    )
}

fn build<const GUARD: bool>(seed: Seed) -> Expr {
    let boxed = |seed| Box::new(build::<GUARD>(seed));
    level!(
        GUARD,
        match seed.expr() {
            ExprSeeds::Num(n) => Expr::Num(n),
            ExprSeeds::Var(name) => Expr::Var(name),
            ExprSeeds::Neg(x) => Expr::Neg(boxed(x)),
            ExprSeeds::Add(x, y) => Expr::Add(boxed(x), boxed(y)),
            ExprSeeds::If(cond, yes, no) => {
                let cond = match cond.cond() {
                    CondSeeds::Bool(value) => Cond::Bool(value),
                    CondSeeds::Less(x, y) => Cond::Less(boxed(x), boxed(y)),
                };
                Expr::If(Box::new(cond), boxed(yes), boxed(no))
            }
            ExprSeeds::Call(name, seeds) =>
                Expr::Call(name, seeds.into_iter().map(build::<GUARD>).collect()),
        }
    )
}

fn clone_guarded(expr: &Expr) -> Expr {
    let boxed = |expr| Box::new(clone_guarded(expr));
    level!(
        true,
        match expr {
            Expr::Num(_) | Expr::Var(_) => expr.clone(),
            Expr::Neg(x) => Expr::Neg(boxed(x)),
            Expr::Add(x, y) => Expr::Add(boxed(x), boxed(y)),
            Expr::If(cond, yes, no) => {
                let cond = match &**cond {
                    Cond::Bool(value) => Cond::Bool(*value),
                    Cond::Less(x, y) => Cond::Less(boxed(x), boxed(y)),
                };
                Expr::If(Box::new(cond), boxed(yes), boxed(no))
            }
            Expr::Call(name, arguments) =>
                Expr::Call(name.clone(), arguments.iter().map(clone_guarded).collect()),
        }
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shapes::Shape;

    #[test]
    fn every_tree_has_the_size_that_the_tables_give() {
        for shape in [Shape::Random, Shape::Balanced, Shape::Chain, Shape::Lists] {
            for nodes in (1..100).chain([1_000, 100_000]) {
                let tree = build::<true>(Seed::new(shape, nodes));
                assert_eq!(fold::<Size, true>(&tree), nodes as usize, "{shape:?}");
                drop_guarded(tree);
            }
        }
    }
}
