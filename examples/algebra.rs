//! Differentiates and simplifies expressions, one line to a rule, and prints each step.

use std::fmt;

use hfix::RewriteError;
use hfix::pass::Firing;
use hfix::prelude::*;

#[derive(Recursive, Clone, Debug, PartialEq)]
pub enum Expr {
    Num(i64),
    X,
    Add(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
    Pow(Box<Expr>, i64),
    Sin(Box<Expr>),
    Cos(Box<Expr>),
    /// The derivative by `x`.
    D(Box<Expr>),
}
use Expr::*;

pub fn simplify(
    expr: &mut Expr,
    watcher: impl FnMut(Firing<'_, Expr>),
) -> Result<bool, RewriteError> {
    let rules = hfix::rules!(Expr {
        D(Num(_)) => Num(0),
        D(X) => Num(1),
        D(Add(f, g)) => Add(D(f), D(g)),
        D(Mul(f, g)) => Add(Mul(D(f.clone()), g.clone()), Mul(f, D(g))),
        D(Pow(f, n)) => Mul(Mul(Num(n), Pow(f.clone(), n.checked_sub(1)?)), D(f)),
        D(Sin(f)) => Mul(Cos(f.clone()), D(f)),
        D(Cos(f)) => Mul(Mul(Num(-1), Sin(f.clone())), D(f)),

        Add(Num(a), Num(b)) => Num(a.checked_add(b)?),
        Mul(Num(a), Num(b)) => Num(a.checked_mul(b)?),
        Add(f, Num(0)) | Add(Num(0), f) | Mul(Num(1), f) | Pow(f, 1) => f,
        Mul(Num(0), _) => Num(0),
        Pow(_, 0) => Num(1),
        Add(f, g) if f == g => Mul(Num(2), f),
        Mul(f, g) if f == g => Pow(f, 2),
        Mul(Num(a), Mul(Num(b), f)) => Mul(Num(a.checked_mul(b)?), f),
        Mul(f, Num(a)) if !matches!(*f, Num(_)) => Mul(Num(a), f),
        Mul(f, Mul(Num(a), g)) if !matches!(*f, Num(_)) => Mul(Num(a), Mul(f, g)),
    });
    expr.rewrite_to_fixpoint(10_000, rules.watch(watcher))
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.display_with(0, |expr, level, show, f| match (expr, level) {
            (Add(..), 1..) | (Mul(..), 2..) | (Pow(..), 3..) => write!(f, "({})", show.at(expr, 0)),
            (Num(n), _) => write!(f, "{n}"),
            (X, _) => write!(f, "x"),
            (Add(x, y), _) => write!(f, "{} + {}", show.at(x, 0), show.at(y, 0)),
            (Mul(x, y), _) => write!(f, "{} * {}", show.at(x, 1), show.at(y, 1)),
            (Pow(x, n), _) => write!(f, "{}^{n}", show.at(x, 3)),
            (Sin(x), _) => write!(f, "sin({})", show.at(x, 0)),
            (Cos(x), _) => write!(f, "cos({})", show.at(x, 0)),
            (D(x), _) => write!(f, "({})'", show.at(x, 0)),
        });
        write!(f, "{text}")
    }
}

fn main() -> Result<(), RewriteError> {
    let square = || Box::new(Mul(X.into(), X.into()));
    let mut expr = D(Add(Sin(square()).into(), Mul(Num(3).into(), square()).into()).into());
    println!("{expr}");
    simplify(&mut expr, |step| {
        println!("  {:<47}  {}", format!("{} = {}", step.before, step.after), step.rule)
    })?;
    println!("= {expr}");
    Ok(())
}
