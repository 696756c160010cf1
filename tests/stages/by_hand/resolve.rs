use crate::example::scope::Scope;
use crate::example::trees::At;
use crate::example::trees::basic::{Expr as E, Stmt as S};
use crate::example::trees::named::{Expr, Stmt};

pub fn expr(At { line, node }: At<E>, scope: &mut Scope) -> Result<At<Expr<()>>, String> {
    let mut sub = |x: Box<At<E>>| expr(*x, scope).map(Box::new);
    let node = match node {
        E::Int(n) => Expr::Int(n),
        E::Bool(value) => Expr::Bool(value),
        E::Neg(x) => Expr::Neg(sub(x)?),
        E::Not(x) => Expr::Not(sub(x)?),
        E::First(x) => Expr::First(sub(x)?),
        E::Second(x) => Expr::Second(sub(x)?),
        E::Add(x, y) => Expr::Add(sub(x)?, sub(y)?),
        E::Multiply(x, y) => Expr::Multiply(sub(x)?, sub(y)?),
        E::Min(x, y) => Expr::Min(sub(x)?, sub(y)?),
        E::Less(x, y) => Expr::Less(sub(x)?, sub(y)?),
        E::Equal(x, y) => Expr::Equal(sub(x)?, sub(y)?),
        E::Pair(x, y) => Expr::Pair(sub(x)?, sub(y)?),
        E::Call(x, y) => Expr::Call(sub(x)?, sub(y)?),
        E::If(test, yes, no) => Expr::If(sub(test)?, sub(yes)?, sub(no)?),
        E::Var(name) => Expr::Var(scope.find(&name, line)?),
        E::Lambda(name, body) => {
            let scope = &mut scope.clone();
            Expr::Lambda(scope.declare(name), (), Box::new(expr(*body, scope)?))
        }
        E::Block(body, tail) => {
            let scope = &mut scope.clone();
            Expr::Block(stmts(body, scope)?, Box::new(expr(*tail, scope)?))
        }
    };
    Ok(At { line, node })
}

fn stmts(body: Vec<At<S>>, scope: &mut Scope) -> Result<Vec<At<Stmt<()>>>, String> {
    let each = body.into_iter().map(|At { line, node }| {
        let node = match node {
            S::Let(name, value) => {
                let value = expr(value, scope)?;
                Stmt::Let(scope.declare(name), (), value)
            }
            S::Print(value) => Stmt::Print(expr(value, scope)?),
            S::When(test, body) => Stmt::When(expr(test, scope)?, stmts(body, &mut scope.clone())?),
            S::Fail(message) => Stmt::Fail(message),
        };
        Ok(At { line, node })
    });
    each.collect()
}
