//! Short ways to write a program.

use super::ast::{Arm, Def, Expr, Pat, Type};

pub fn var(name: &str) -> Expr {
    Expr::Var(name.into())
}

pub fn add(x: Expr, y: Expr) -> Expr {
    Expr::Add(x.into(), y.into())
}

pub fn pair(x: Expr, y: Expr) -> Expr {
    Expr::Pair(x.into(), y.into())
}

pub fn call(function: &str, argument: Expr) -> Expr {
    Expr::App(var(function).into(), argument.into())
}

/// A number, a name, or several with commas between.
pub fn pat(text: &str) -> Pat {
    let parts = text.split(", ").map(|part| part.parse().map_or(Pat::Name(part.into()), Pat::Num));
    parts.reduce(|x, y| Pat::Pair(x.into(), y.into())).expect("`split` gives a part")
}

pub fn fun(parameter: &str, ty: Type, body: Expr) -> Expr {
    Expr::Fun(pat(parameter), ty, body.into())
}

pub fn let_(names: &str, value: Expr, body: Expr) -> Expr {
    Expr::Let(pat(names), value.into(), body.into())
}

/// `name n = match n with 0 -> zero | n -> other`.
pub fn by_cases(name: &str, zero: Expr, other: Expr) -> Def {
    let arms = vec![Arm { pat: pat("0"), body: zero }, Arm { pat: pat("n"), body: other }];
    let value = fun("n", Type::Int, Expr::Match(var("n").into(), arms));
    Def { name: name.into(), ty: Type::Fun(Type::Int.into(), Type::Int.into()), value }
}
