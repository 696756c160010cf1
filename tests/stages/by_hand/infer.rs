use crate::example::trees::named::{Expr, Stmt};
use crate::example::trees::{At, Symbol, Type, Type::*};
use crate::example::unify::Solution;

pub fn infer(program: At<Expr<()>>) -> Result<At<Expr<Type>>, String> {
    let mut types = Solution::default();
    of_expr(&program, &mut types)?;
    Ok(typed(program, &mut |name| {
        let mut ty = types.of(name);
        types.apply(&mut ty);
        ty
    }))
}

fn of_expr(expr: &At<Expr<()>>, types: &mut Solution) -> Result<Type, String> {
    let (a, b) = (types.unknown(), types.unknown());
    let pair = Pair(a.clone().into(), b.clone().into());
    let mut of = |x| of_expr(x, types);
    let (pairs, result) = match &expr.node {
        Expr::Int(_) => (vec![], Int),
        Expr::Bool(_) => (vec![], Bool),
        Expr::Var(name) => (vec![], types.of(*name)),
        Expr::Neg(x) => (vec![(of(x)?, Int)], Int),
        Expr::Not(x) => (vec![(of(x)?, Bool)], Bool),
        Expr::Add(x, y) | Expr::Multiply(x, y) | Expr::Min(x, y) => {
            (vec![(of(x)?, Int), (of(y)?, Int)], Int)
        }
        Expr::Less(x, y) | Expr::Equal(x, y) => (vec![(of(x)?, Int), (of(y)?, Int)], Bool),
        Expr::If(test, yes, no) => {
            (vec![(of(test)?, Bool), (of(yes)?, a.clone()), (of(no)?, a.clone())], a)
        }
        Expr::Pair(x, y) => (vec![], Pair(of(x)?.into(), of(y)?.into())),
        Expr::First(x) => (vec![(of(x)?, pair)], a),
        Expr::Second(x) => (vec![(of(x)?, pair)], b),
        Expr::Lambda(name, (), body) => {
            (vec![(of(body)?, b.clone())], Function(types.of(*name).into(), b.into()))
        }
        Expr::Call(f, x) => (vec![(of(f)?, Function(of(x)?.into(), a.clone().into()))], a),
        Expr::Block(body, tail) => return check(body, types).and_then(|()| of_expr(tail, types)),
    };
    types.given(pairs, result)
}

fn check(body: &[At<Stmt<()>>], types: &mut Solution) -> Result<(), String> {
    body.iter().try_for_each(|stmt| {
        let pairs = match &stmt.node {
            Stmt::Let(name, (), value) => vec![(of_expr(value, types)?, types.of(*name))],
            Stmt::When(test, body) => {
                vec![(check(body, types).and_then(|()| of_expr(test, types))?, Bool)]
            }
            Stmt::Print(value) => of_expr(value, types).map(|_| vec![])?,
            Stmt::Fail(_) => vec![],
        };
        types.given(pairs, Int).map(drop)
    })
}

fn typed(At { line, node }: At<Expr<()>>, of: &mut dyn FnMut(Symbol) -> Type) -> At<Expr<Type>> {
    let mut sub = |x: Box<At<Expr<()>>>| Box::new(typed(*x, of));
    let node = match node {
        Expr::Int(n) => Expr::Int(n),
        Expr::Bool(value) => Expr::Bool(value),
        Expr::Neg(x) => Expr::Neg(sub(x)),
        Expr::Not(x) => Expr::Not(sub(x)),
        Expr::First(x) => Expr::First(sub(x)),
        Expr::Second(x) => Expr::Second(sub(x)),
        Expr::Add(x, y) => Expr::Add(sub(x), sub(y)),
        Expr::Multiply(x, y) => Expr::Multiply(sub(x), sub(y)),
        Expr::Min(x, y) => Expr::Min(sub(x), sub(y)),
        Expr::Less(x, y) => Expr::Less(sub(x), sub(y)),
        Expr::Equal(x, y) => Expr::Equal(sub(x), sub(y)),
        Expr::Pair(x, y) => Expr::Pair(sub(x), sub(y)),
        Expr::Call(x, y) => Expr::Call(sub(x), sub(y)),
        Expr::If(test, yes, no) => Expr::If(sub(test), sub(yes), sub(no)),
        Expr::Var(name) => Expr::Var(name),
        Expr::Lambda(name, (), body) => Expr::Lambda(name, of(name), Box::new(typed(*body, of))),
        Expr::Block(body, tail) => Expr::Block(typed_stmts(body, of), Box::new(typed(*tail, of))),
    };
    At { line, node }
}

fn typed_stmts(body: Vec<At<Stmt<()>>>, of: &mut dyn FnMut(Symbol) -> Type) -> Vec<At<Stmt<Type>>> {
    let each = body.into_iter().map(|At { line, node }| {
        let node = match node {
            Stmt::Let(name, (), value) => Stmt::Let(name, of(name), typed(value, of)),
            Stmt::Print(value) => Stmt::Print(typed(value, of)),
            Stmt::When(test, body) => Stmt::When(typed(test, of), typed_stmts(body, of)),
            Stmt::Fail(message) => Stmt::Fail(message),
        };
        At { line, node }
    });
    each.collect()
}
