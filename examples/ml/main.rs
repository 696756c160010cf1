//! A small ML with patterns and `let rec`: an inliner and a type checker, with no recursion by hand.

pub mod ast;
pub mod build;
pub mod check;
pub mod inline;

use hfix::binding::*;
use hfix::prelude::*;

use ast::{Expr, ExprOwned, Type};
use build::*;
use check::Typed;

/// Inlining `shift` carries one `n` under the binder of another.
pub fn program() -> Expr {
    let less_one = || add(var("n"), Expr::Num(-1));
    let defs = vec![
        by_cases("even", var("yes"), call("odd", less_one())),
        by_cases("odd", var("no"), call("even", less_one())),
    ];
    let result = fun("n", Type::Int, pair(call("even", var("n")), call("shift", var("n"))));
    let shifted = let_("shift", fun("x", Type::Int, add(var("x"), var("n"))), result);
    let body = fun("n", Type::Int, shifted);
    let_("yes, no", pair(Expr::Num(1), Expr::Num(0)), Expr::Rec(defs, body.into()))
}

pub fn report(mut program: Expr) -> Result<String, String> {
    let mut report = format!("{program}\n");
    let names = program.resolve();
    for binder in names.binders.iter().filter(|binder| binder.uses.is_empty()) {
        report += &format!("warning: `{}` is never used\n", binder.declared.name);
    }
    check::check(&program)?;

    inline::inline(&mut program);
    let typed = check::check(&program)?;
    report += &format!("\n{program}\n: {}\n\n", typed.annotation());
    for node in typed.descendants::<Typed>() {
        if let ExprOwned::App(..) = node.bare() {
            report += &format!("{} : {}\n", node.clone().strip(), node.annotation());
        }
    }
    Ok(report)
}

fn main() {
    print!("{}", report(program()).unwrap_or_else(|error| format!("error: {error}\n")));
}
