use crate::example::trees::flat::{Expr, Function, Stmt};
use crate::example::trees::named::{Expr as E, Stmt as S};
use crate::example::trees::{At, Symbol, Type};

/// `free` gets each use that is not bound inside.
pub fn expr(
    At { line, node }: &At<E<Type>>,
    functions: &mut Vec<Function>,
    free: &mut Vec<Symbol>,
) -> At<Expr> {
    let mut sub = |x: &At<E<Type>>| Box::new(expr(x, functions, free));
    let node = match node {
        E::Int(n) => Expr::Int(*n),
        E::Bool(value) => Expr::Bool(*value),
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
        E::Var(name) => {
            free.extend(Some(name).filter(|name| !free.contains(name)));
            Expr::Var(*name)
        }
        E::Lambda(name, ty, body) => {
            let mut captured = vec![];
            let body = expr(body, functions, &mut captured);
            captured.retain(|other| other != name);
            free.extend(Vec::from_iter(captured.iter().filter(|name| !free.contains(name))));
            functions.push(Function {
                captured: captured.clone(),
                parameter: (*name, ty.clone()),
                body,
            });
            Expr::Closure(functions.len() - 1, captured)
        }
        E::Block(body, tail) => {
            let block =
                Expr::Block(stmts(body, functions, free), Box::new(expr(tail, functions, free)));
            forget(body, free);
            block
        }
    };
    At { line: *line, node }
}

fn stmts(
    body: &[At<S<Type>>],
    functions: &mut Vec<Function>,
    free: &mut Vec<Symbol>,
) -> Vec<At<Stmt>> {
    let each = body.iter().map(|At { line, node }| {
        let node = match node {
            S::Let(name, ty, value) => Stmt::Let(*name, ty.clone(), expr(value, functions, free)),
            S::Print(value) => Stmt::Print(expr(value, functions, free)),
            S::When(test, body) => {
                let when = Stmt::When(expr(test, functions, free), stmts(body, functions, free));
                forget(body, free);
                when
            }
            S::Fail(message) => Stmt::Fail(message.clone()),
        };
        At { line: *line, node }
    });
    each.collect()
}

fn forget(body: &[At<S<Type>>], free: &mut Vec<Symbol>) {
    free.retain(|name| {
        !body.iter().any(|stmt| matches!(&stmt.node, S::Let(bound, ..) if bound == name))
    });
}
