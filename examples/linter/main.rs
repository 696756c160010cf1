//! A linter: it reports unused and shadowed variables, and fixes them.

pub mod ast;
pub mod parse;
pub mod passes;
pub mod scopes;

use std::collections::{HashMap, HashSet};

use hfix::prelude::*;

use ast::{Name, Span, Stmt};
use scopes::{Scopes, Variable};

pub const PROGRAM: &str = "\
let total = read();
let debug = [log(total), 1 + -flush()];
if total {
    let step = 2;
    let twice = step + step;
    let total = total + 1;
    print(|step| step + total);
}";

fn variables(program: &[Stmt]) -> Vec<Variable> {
    let mut scopes = Scopes::default();
    passes::resolve(program, &mut scopes);
    scopes.variables
}

/// Deleting one `let` can leave another unused, or end a shadowing, so that comes first.
pub fn fix(program: &mut Vec<Stmt>) {
    loop {
        let before = variables(program);
        let unused = before.iter().filter(|variable| variable.uses.is_empty());
        passes::delete(program, &unused.map(|variable| variable.declared.clone()).collect());
        if variables(program).len() == before.len() {
            break;
        }
    }

    let mut taken: HashSet<_> =
        program.descendants::<Name>().map(|name| name.text.clone()).collect();
    let mut new = HashMap::new();
    for variable in variables(program).into_iter().filter(|variable| variable.shadows.is_some()) {
        let fresh =
            (2..).map(|n| format!("{}{n}", variable.name)).find(|name| taken.insert(name.clone()));
        let places = variable.uses.into_iter().chain([variable.declared]);
        new.extend(places.zip(std::iter::repeat(fresh).flatten()));
    }
    passes::rename(program, &new);
}

fn line_of(source: &str, span: &Span) -> usize {
    source[..span.start].matches('\n').count()
}

fn show(source: &str, span: &Span, message: &str) -> String {
    let (line, before) = (line_of(source, span), &source[..span.start]);
    let column = before.chars().rev().take_while(|c| *c != '\n').count();
    let (text, marks) = (source.lines().nth(line).unwrap_or(""), "^".repeat(span.len().max(1)));
    format!("line {}: {message}\n    {text}\n    {}{marks}\n", line + 1, " ".repeat(column))
}

/// The findings and the fixed program, or what is wrong with its syntax.
pub fn report(source: &str) -> String {
    let mut program = match parse::parse(source) {
        Ok(program) => program,
        Err((span, message)) => return show(source, &span, &message),
    };
    let mut report = String::new();
    for Variable { name, declared, uses, shadows } in variables(&program) {
        if uses.is_empty() {
            report += &show(source, &declared, &format!("`{name}` is never used"));
        }
        if let Some(line) = shadows.map(|hidden| line_of(source, &hidden) + 1) {
            report += &show(source, &declared, &format!("`{name}` hides the one on line {line}"));
        }
    }
    fix(&mut program);
    program.iter().fold(report, |report, stmt| report + "\n" + &ast::print(stmt))
}

fn main() {
    println!("{}", report(PROGRAM));
}
