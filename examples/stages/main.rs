//! A compiler in four stages, each of which says only what it changes.

pub mod convert;
pub mod desugar;
pub mod infer;
pub mod resolve;
pub mod run;
pub mod scope;
pub mod trees;
pub mod unify;

use std::cell::Cell;

use hfix::prelude::*;

use run::run;
use trees::surface::{Expr, Stmt};
use trees::{At, named};

/// ```text
/// let step = 10 - 3;
/// let shift = |x| |y| (x - y) * step;
/// when step < 9 && true { let step = (step, shift(5)(1)); print step; }
/// print shift(step)(2);
/// assert step == 8;
/// ```
pub fn program() -> At<Expr> {
    use Expr::*;
    let line = Cell::new(1);
    let at = |node| At { line: line.get(), node };
    let stmt = |node| At { line: line.replace(line.get() + 1), node };
    let (sub, var) = (|node| Box::new(at(node)), |name: &str| Var(name.to_owned()));
    let shift = |x, y| Call(sub(Call(sub(var("shift")), sub(x))), sub(Int(y)));
    let product = || Multiply(sub(Subtract(sub(var("x")), sub(var("y")))), sub(var("step")));
    let inner = || {
        let pair = Pair(sub(var("step")), sub(shift(Int(5), 1)));
        [Stmt::Let("step".into(), at(pair)), Stmt::Print(at(var("step")))]
            .map(|node| At { line: 3, node })
    };
    let body = vec![
        stmt(Stmt::Let("step".into(), at(Subtract(sub(Int(10)), sub(Int(3)))))),
        stmt(Stmt::Let(
            "shift".into(),
            at(Lambda("x".into(), sub(Lambda("y".into(), sub(product()))))),
        )),
        stmt(Stmt::When(
            at(And(sub(Less(sub(var("step")), sub(Int(9)))), sub(Bool(true)))),
            inner().into(),
        )),
        stmt(Stmt::Print(at(shift(var("step"), 2)))),
        stmt(Stmt::Assert(at(Equal(sub(var("step")), sub(Int(8)))))),
    ];
    at(Block(body, sub(Int(0))))
}

/// A line for each stage, with what the program prints after it.
pub fn report(program: At<Expr>) -> Result<Vec<String>, String> {
    let mut lines = vec![format!("parsed:    {:?}", run(&program))];

    let program = desugar::desugar(program);
    lines.push(format!("desugared: {:?}", run(&run::from_basic(&program))));

    let program = resolve::resolve(program, &mut scope::Scope::new(&Cell::new(0)))?;
    lines.push(format!("resolved:  {:?}", run(&run::from_named(&program))));

    let program = At { line: program.line, node: infer::infer(program.node)? };
    lines.push(format!("typed:     {:?}", run(&run::from_named(&program))));

    let mut functions = Vec::new();
    let main = convert::convert(&program, &mut functions);
    lines.push(format!("converted: {:?}", run(&run::from_flat(&functions, &main))));

    for stmt in program.node.descendants() {
        if let named::Stmt::Let(symbol, ty, _) = stmt {
            lines.push(format!("{symbol:?}: {ty:?}"));
        }
    }
    lines.extend(
        functions
            .iter()
            .enumerate()
            .map(|(number, it)| format!("function {number} captures {:?}", it.captured)),
    );
    Ok(lines)
}

fn main() {
    report(program())
        .unwrap_or_else(|error| vec![format!("error: {error}")])
        .iter()
        .for_each(|line| println!("{line}"));
}
