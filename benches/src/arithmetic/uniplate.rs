//! The `uniplate` crate. It walks the values of one type, and hands out clones of them.

use uniplate::Uniplate;

use super::meaning::{Meaning, Text, Value};
use super::{Cond, Expr};
use crate::jobs::Methods;

pub fn methods() -> Methods<Expr> {
    Methods {
        evaluate: Some(fold::<Value>),
        count: Some(|expr| {
            // Each `If` holds one condition.
            expr.universe().iter().map(|expr| 1 + usize::from(matches!(expr, Expr::If(..)))).sum()
        }),
        names: Some(|expr| {
            let name = |expr| if let Expr::Var(name) = expr { Some(name.into()) } else { None };
            expr.universe().into_iter().filter_map(name).collect()
        }),
        rewrite: Some(|expr| {
            *expr =
                expr.transform(&|expr| if let Expr::Num(n) = expr { Expr::Num(-n) } else { expr });
        }),
        print: Some(fold::<Text>),
        ..Methods::NONE
    }
}

fn fold<M: Meaning>(expr: &Expr) -> M::Out {
    expr.cata(&|expr, mut results| {
        let mut next = || results.pop_front().expect("each child has a result");
        match expr {
            Expr::Num(n) => M::num(n),
            Expr::Var(name) => M::var(&name),
            Expr::Neg(_) => M::neg(next()),
            Expr::Add(..) => M::add(next(), next()),
            Expr::If(cond, ..) => match *cond {
                Cond::Bool(value) => M::if_(M::bool(value), next(), next()),
                Cond::Less(..) => M::if_(M::less(next(), next()), next(), next()),
            },
            Expr::Call(name, _) => M::call(&name, results),
        }
    })
}
