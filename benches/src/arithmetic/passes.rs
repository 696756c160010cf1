//! A query as a `for` loop, and the rewrite by the passes that can do more than a rule.

use hfix::prelude::*;
use hfix::{Event, Flow};

use super::{AnyAst, Expr};
use crate::jobs::Methods;

pub fn for_loop() -> Methods<Expr> {
    Methods {
        names: Some(|expr| {
            let mut names = Vec::new();
            for expr in expr.descendants() {
                if let Expr::Var(name) = expr {
                    names.push(name.into());
                }
            }
            names
        }),
        ..Methods::NONE
    }
}

fn rewriting(rewrite: fn(&mut Expr)) -> Methods<Expr> {
    Methods { rewrite: Some(rewrite), ..Methods::NONE }
}

pub fn walk() -> Methods<Expr> {
    rewriting(|expr| {
        expr.walk_mut::<()>(|event| {
            if let Event::Leave(AnyAst::Expr(Expr::Num(n))) = event {
                *n = -*n;
            }
            Flow::Continue
        });
    })
}

pub fn place() -> Methods<Expr> {
    rewriting(|expr| {
        expr.walk_mut_with_place::<()>(|event, place| {
            // It asks for the parent, so that the ancestors must be kept.
            if let Event::Leave(AnyAst::Expr(Expr::Num(n))) = event
                && place.parent().is_none_or(|parent| parent.position() < usize::MAX)
            {
                *n = -*n;
            }
            Flow::Continue
        });
    })
}

pub fn descent() -> Methods<Expr> {
    rewriting(|expr| {
        expr.descend_mut(&mut -1, |node, sign, down| match node {
            AnyAst::Expr(Expr::Num(n)) => *n *= *sign,
            other => down.children(other, sign),
        });
    })
}
