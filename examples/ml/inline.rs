//! The inliner. Its rules say nothing of scopes or of fresh names.

use hfix::binding::*;
use hfix::prelude::*;

use super::ast::{Expr, Pat};

/// A program that has a type is done long before this many changes.
const LIMIT: usize = 1_000_000;

pub fn inline(program: &mut Expr) {
    program.rewrite_to_fixpoint(LIMIT, simpler).expect("the program has a type");
}

fn simpler(expr: &Expr) -> Option<Expr> {
    match expr {
        Expr::App(function, argument) => match &**function {
            Expr::Fun(pat, _, body) => Some(Expr::Let(pat.clone(), argument.clone(), body.clone())),
            _ => None,
        },
        Expr::Let(pat, value, body) => {
            let mut body = (**body).clone();
            body.substitute_all(values_for(pat, value)?).ok()?;
            Some(body)
        }
        Expr::Rec(defs, body) => {
            let is_used = body.free_vars().any(|name| defs.iter().any(|def| def.name == *name));
            (!is_used).then(|| (**body).clone())
        }
        _ => None,
    }
}

/// What each name of `pat` stands for, if copying those repeats no work.
fn values_for<'t>(pat: &'t Pat, value: &'t Expr) -> Option<Vec<(&'t String, &'t Expr)>> {
    let (mut pending, mut found) = (vec![(pat, value)], Vec::new());
    while let Some(next) = pending.pop() {
        match next {
            (Pat::Name(name), value @ (Expr::Num(_) | Expr::Var(_) | Expr::Fun(..))) => {
                found.push((name, value))
            }
            (Pat::Pair(p, q), Expr::Pair(x, y)) => pending.extend([(&**q, &**y), (p, x)]),
            _ => return None,
        }
    }
    Some(found)
}
