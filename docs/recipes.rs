// What the blocks of `recipes.md` have in scope.

use hfix::{Event, Flow, prelude::*};
use linter::ast::*;

#[path = "../examples/linter"]
mod linter {
    pub mod ast;
    pub mod parse;
}

fn parse(source: &str) -> Vec<Stmt> {
    linter::parse::parse(source).unwrap()
}

/// On one line.
fn print(program: &[Stmt]) -> String {
    let lines: Vec<_> = program.iter().map(linter::ast::print).collect();
    lines.join(" ").split_whitespace().collect::<Vec<_>>().join(" ")
}
