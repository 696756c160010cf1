//! The interpreter. It runs the first tree, so each later one is read back into that.

use std::rc::Rc;

use super::trees::surface::{self, Expr, Stmt};
use super::trees::{At, Symbol, Type, basic, flat, named};

hfix::lower! {
    pub fn from_basic(&At<basic::Expr>) -> At<surface::Expr> {}
}

hfix::lower! {
    pub fn from_named<T>(&At<named::Expr<T>>) -> At<surface::Expr> {
        |symbol: &Symbol| -> String { format!("v{}", symbol.0) }
        Lambda(name, _, body) => Lambda(name, body),
        Let(name, _, value) => Let(name, value),
    }
}

hfix::lower! {
    fn from_flat_body(&At<flat::Expr>) -> At<surface::Expr> {
        |symbol: &Symbol| -> String { format!("v{}", symbol.0) }
        Let(name, _, value) => Let(name, value),
        Closure(number, captured) => {
            captured.iter().fold(Var(format!("f{number}")), |f, Symbol(v)| Call(f, Var(format!("v{v}"))))
        }
    }
}

/// Each function is declared at the top, where it can see only what it is given.
pub fn from_flat(functions: &[flat::Function], main: &At<flat::Expr>) -> At<Expr> {
    let at = |node| At { line: main.line, node };
    let lets = functions.iter().enumerate().map(|(number, function)| {
        let (parameter, _): &(Symbol, Type) = &function.parameter;
        let parameters = function.captured.iter().chain([parameter]);
        let lambda =
            |body: At<Expr>, Symbol(v): &Symbol| at(Expr::Lambda(format!("v{v}"), body.into()));
        At {
            line: main.line,
            node: Stmt::Let(
                format!("f{number}"),
                parameters.rfold(from_flat_body(&function.body), lambda),
            ),
        }
    });
    at(Expr::Block(lets.collect(), from_flat_body(main).into()))
}

#[derive(Clone)]
enum Value<'p> {
    /// A boolean is 0 or 1.
    Int(i64),
    Pair(Rc<[Value<'p>; 2]>),
    Closure(&'p str, &'p At<Expr>, Env<'p>),
}

type Env<'p> = Vec<(&'p str, Value<'p>)>;

/// What a program with a type prints, and then its failure if it has one.
pub fn run(program: &At<Expr>) -> Vec<String> {
    let mut printed = Vec::new();
    if let Err(failure) = eval(program, &Vec::new(), &mut printed) {
        printed.push(format!("failed: {failure}"));
    }
    printed
}

fn show(value: &Value) -> String {
    match value {
        Value::Int(n) => n.to_string(),
        Value::Pair(parts) => format!("({}, {})", show(&parts[0]), show(&parts[1])),
        Value::Closure(..) => "a function".to_owned(),
    }
}

fn int<'p>(expr: &'p At<Expr>, env: &Env<'p>, out: &mut Vec<String>) -> Result<i64, String> {
    if let Value::Int(n) = eval(expr, env, out)? { Ok(n) } else { Err("no number".to_owned()) }
}

fn eval<'p>(expr: &'p At<Expr>, env: &Env<'p>, out: &mut Vec<String>) -> Result<Value<'p>, String> {
    let mut int = |x| int(x, env, out);
    Ok(Value::Int(match &expr.node {
        Expr::Int(n) => *n,
        Expr::Bool(value) => (*value).into(),
        Expr::Neg(x) => int(x)?.wrapping_neg(),
        Expr::Not(x) => 1 - int(x)?,
        Expr::Add(x, y) => int(x)?.wrapping_add(int(y)?),
        Expr::Subtract(x, y) => int(x)?.wrapping_sub(int(y)?),
        Expr::Multiply(x, y) => int(x)?.wrapping_mul(int(y)?),
        Expr::Min(x, y) => int(x)?.min(int(y)?),
        Expr::Less(x, y) => (int(x)? < int(y)?).into(),
        Expr::Equal(x, y) => (int(x)? == int(y)?).into(),
        Expr::And(x, y) => (int(x)? == 1 && int(y)? == 1).into(),
        Expr::If(test, yes, no) => return eval(if int(test)? == 1 { yes } else { no }, env, out),
        Expr::Var(name) => {
            let found = env.iter().rfind(|(other, _)| other == name);
            return found.map(|(_, value)| value.clone()).ok_or(format!("no `{name}`"));
        }
        Expr::Pair(x, y) => {
            return Ok(Value::Pair([eval(x, env, out)?, eval(y, env, out)?].into()));
        }
        part @ (Expr::First(pair) | Expr::Second(pair)) => {
            let Value::Pair(parts) = eval(pair, env, out)? else {
                return Err("no pair".to_owned());
            };
            return Ok(parts[usize::from(matches!(part, Expr::Second(_)))].clone());
        }
        Expr::Lambda(name, body) => return Ok(Value::Closure(name, body, env.clone())),
        Expr::Call(function, argument) => {
            let Value::Closure(name, body, mut inner) = eval(function, env, out)? else {
                return Err("no function".to_owned());
            };
            inner.push((name, eval(argument, env, out)?));
            return eval(body, &inner, out);
        }
        Expr::Block(body, tail) => return eval(tail, &execute(body, env.clone(), out)?, out),
    }))
}

fn execute<'p>(
    body: &'p [At<Stmt>],
    mut env: Env<'p>,
    out: &mut Vec<String>,
) -> Result<Env<'p>, String> {
    for At { line, node } in body {
        match node {
            Stmt::Let(name, value) => env.push((name, eval(value, &env, out)?)),
            Stmt::Print(value) => eval(value, &env, out).map(|value| out.push(show(&value)))?,
            Stmt::When(test, body) if int(test, &env, out)? == 1 => {
                _ = execute(body, env.clone(), out)?
            }
            Stmt::Assert(test) if int(test, &env, out)? == 0 => {
                return Err(format!("line {line} is false"));
            }
            Stmt::Fail(message) => return Err(message.clone()),
            Stmt::When(..) | Stmt::Assert(_) => {}
        }
    }
    Ok(env)
}
