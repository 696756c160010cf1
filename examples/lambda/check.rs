//! An untyped program, as a parser would give it, and the checker that makes a typed term of it.

use std::cell::RefCell;
use std::error::Error;

use hfix::open::{AnyVar, Type};
use hfix::prelude::*;

use super::lang::{AnyExpr, ExprCheck as Check};

#[derive(Recursive, Clone, Debug)]
#[hfix(payload(Type))]
pub enum Syntax {
    Int(i64),
    Bool(bool),
    Add(Box<Syntax>, Box<Syntax>),
    Less(Box<Syntax>, Box<Syntax>),
    If(Box<Syntax>, Box<Syntax>, Box<Syntax>),
    Pair(Box<Syntax>, Box<Syntax>),
    Fst(Box<Syntax>),
    Snd(Box<Syntax>),
    /// With the type of its items, since it may be empty.
    List(Type, Vec<Syntax>),
    Map(Box<Syntax>, Box<Syntax>),
    Name(&'static str),
    Let(&'static str, Box<Syntax>, Box<Syntax>),
    Lam(&'static str, Type, Box<Syntax>),
    App(Box<Syntax>, Box<Syntax>),
}

type Checked = Result<AnyExpr, Box<dyn Error>>;

/// Each constructor of `Check` compares the sorts of its operands, so only names are handled here.
pub fn check(program: &Syntax) -> Checked {
    // The variables in scope, the innermost last.
    let scope = RefCell::new(Vec::<(&str, AnyVar)>::new());
    program.fold_lazy::<Checked, ()>((), |node, (), fold| {
        let check = |child| fold(child, ());
        let under = |name, var: &AnyVar, body| {
            scope.borrow_mut().push((name, var.clone()));
            let body = check(body);
            scope.borrow_mut().pop();
            body
        };
        Ok(match node {
            SyntaxF::Int(n) => Check::lit(*n),
            SyntaxF::Bool(b) => Check::lit(*b),
            SyntaxF::Add(x, y) => Check::add(check(x)?, check(y)?),
            SyntaxF::Less(x, y) => Check::less(check(x)?, check(y)?),
            SyntaxF::If(test, yes, no) => Check::if_(check(test)?, check(yes)?, check(no)?),
            SyntaxF::Pair(x, y) => Check::pair(check(x)?, check(y)?),
            SyntaxF::Fst(pair) => Check::fst(check(pair)?),
            SyntaxF::Snd(pair) => Check::snd(check(pair)?),
            SyntaxF::List(sort, items) => {
                let items = items.into_iter().map(check).collect::<Result<Vec<_>, _>>()?;
                let empty = Check::nil(sort.clone())?;
                items.into_iter().try_rfold(empty, |tail, head| Check::cons(head, tail))
            }
            SyntaxF::Map(f, list) => Check::map(check(f)?, check(list)?),
            SyntaxF::Name(name) => match scope.borrow().iter().rfind(|(own, _)| own == name) {
                Some((_, var)) => Check::var(var),
                None => return Err(format!("`{name}` is not bound").into()),
            },
            SyntaxF::Let(name, value, body) => {
                let value = check(value)?;
                let var = AnyVar::new(name, value.sort().clone());
                Check::let_(&var, value, under(name, &var, body)?)
            }
            SyntaxF::Lam(name, sort, body) => {
                let var = AnyVar::new(name, sort.clone());
                Check::lam(&var, under(name, &var, body)?)
            }
            SyntaxF::App(f, argument) => Check::app(check(f)?, check(argument)?),
        }?)
    })
}
