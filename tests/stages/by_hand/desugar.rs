use crate::example::trees::At;
use crate::example::trees::basic::{Expr, Stmt};
use crate::example::trees::surface::{Expr as E, Stmt as S};

pub fn expr(At { line, node }: At<E>) -> At<Expr> {
    let (sub, new) = (|x: Box<At<E>>| Box::new(expr(*x)), |node| Box::new(At { line, node }));
    let node = match node {
        E::Int(n) => Expr::Int(n),
        E::Bool(value) => Expr::Bool(value),
        E::Neg(x) => Expr::Neg(sub(x)),
        E::Not(x) => Expr::Not(sub(x)),
        E::First(x) => Expr::First(sub(x)),
        E::Second(x) => Expr::Second(sub(x)),
        E::Add(x, y) => Expr::Add(sub(x), sub(y)),
        E::Multiply(x, y) => Expr::Multiply(sub(x), sub(y)),
        E::Min(x, y) => Expr::Min(sub(x), sub(y)),
        E::Less(x, y) => Expr::Less(sub(x), sub(y)),
        E::Equal(x, y) => Expr::Equal(sub(x), sub(y)),
        E::Pair(x, y) => Expr::Pair(sub(x), sub(y)),
        E::Call(x, y) => Expr::Call(sub(x), sub(y)),
        E::If(test, yes, no) => Expr::If(sub(test), sub(yes), sub(no)),
        E::Var(name) => Expr::Var(name),
        E::Lambda(name, body) => Expr::Lambda(name, sub(body)),
        E::Block(body, tail) => Expr::Block(body.into_iter().map(stmt).collect(), sub(tail)),
        E::Subtract(x, y) => Expr::Add(sub(x), new(Expr::Neg(sub(y)))),
        E::And(x, y) => Expr::If(sub(x), sub(y), new(Expr::Bool(false))),
    };
    At { line, node }
}

fn stmt(At { line, node }: At<S>) -> At<Stmt> {
    let node = match node {
        S::Let(name, value) => Stmt::Let(name, expr(value)),
        S::Print(value) => Stmt::Print(expr(value)),
        S::When(test, body) => Stmt::When(expr(test), body.into_iter().map(stmt).collect()),
        S::Fail(message) => Stmt::Fail(message),
        S::Assert(test) => {
            let fail = At { line, node: Stmt::Fail(format!("line {line} is false")) };
            Stmt::When(At { line, node: Expr::Not(Box::new(expr(test))) }, vec![fail])
        }
    };
    At { line, node }
}
