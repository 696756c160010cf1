//! An interpreter on the lazy fold, and a checker that annotates each expression with its type.

mod ast;
mod check;
mod parse;
mod run;

use hfix::prelude::*;

use ast::{AnyAst, Error};

/// Checks and runs a program, and returns what it printed.
pub fn interpret(source: &str) -> Result<Vec<i64>, Error> {
    let program = parse::parse(source)?;
    check::check(&program)?;
    let mut run = run::Run::default();
    hlazy(&program, None, &mut run)?;
    Ok(run.printed)
}

/// Each expression of a program with its type.
pub fn types(source: &str) -> Result<Vec<String>, Error> {
    let annotated = check::check(&parse::parse(source)?)?;
    let typed = annotated.preorder().filter_map(|subtree| match subtree {
        AnyAst::Expr(expr) => Some(expr.annotation()),
        AnyAst::Stmt(_) => None,
    });
    Ok(typed.map(|typed| format!("{} : {:?}", &source[typed.span.clone()], typed.ty)).collect())
}

fn show(source: &str, outcome: Result<Vec<impl ToString>, Error>) -> String {
    match outcome {
        Ok(lines) => {
            lines.iter().fold(source.to_owned(), |shown, line| shown + "\n  " + &line.to_string())
        }
        Err(Error { span, message }) => {
            format!(
                "{source}\n{}{} {message}",
                " ".repeat(span.start),
                "^".repeat(span.len().max(1))
            )
        }
    }
}

pub fn report() -> String {
    let programs = [
        "x = 0 ; print if x == 0 then 0 else 10 / x ;",
        "n = 5 ; f = 1 ; while 0 < n { f = f * n ; n = n - 1 ; } print f ;",
        "x = 2 ; while 0 < x && 0 < 6 / x { print let x = x * x in x + 1 ; x = x - 1 ; }",
        "x = 0 ; print 1 + 10 / x ;",
        "print 1 + ( 2 < 3 ) ;",
    ];
    let typed = "print if x < 2 then x else 0 ;";
    let runs = programs.into_iter().map(|source| show(source, interpret(source)));
    runs.chain([show(typed, types(typed))]).collect::<Vec<_>>().join("\n\n")
}

fn main() {
    println!("{}", report());
}
