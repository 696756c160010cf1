//! The linter's three passes, as they would be written without hfix.

use std::collections::{HashMap, HashSet};

use crate::linter::example::ast::{Expr, Kind, Name, Span, Stmt};
use crate::linter::example::scopes::Scopes;

pub fn resolve(program: &[Stmt], scopes: &mut Scopes) {
    for stmt in program {
        resolve_stmt(stmt, scopes);
    }
}

fn resolve_stmt(stmt: &Stmt, scopes: &mut Scopes) {
    match stmt {
        Stmt::Let(name, value) => {
            resolve_expr(value, scopes);
            scopes.declare(name);
        }
        Stmt::Do(expr) => resolve_expr(expr, scopes),
        Stmt::If(test, then, otherwise) => {
            resolve_expr(test, scopes);
            resolve_stmt(then, scopes);
            otherwise.iter().for_each(|stmt| resolve_stmt(stmt, scopes));
        }
        Stmt::While(test, body) => {
            resolve_expr(test, scopes);
            resolve_stmt(body, scopes);
        }
        Stmt::Block(body) => scopes.nested(|scopes| resolve(body, scopes)),
    }
}

fn resolve_expr(expr: &Expr, scopes: &mut Scopes) {
    match &expr.kind {
        Kind::Num(_) => {}
        Kind::Var(name) => scopes.mention(name),
        Kind::Neg(x) => resolve_expr(x, scopes),
        Kind::Add(x, y) => [x, y].into_iter().for_each(|x| resolve_expr(x, scopes)),
        Kind::List(xs) | Kind::Call(_, xs) => xs.iter().for_each(|x| resolve_expr(x, scopes)),
        Kind::Lambda(name, body) => scopes.nested(|scopes| {
            scopes.declare(name);
            resolve_expr(body, scopes);
        }),
    }
}

pub fn rename(program: &mut [Stmt], new: &HashMap<Span, String>) {
    for stmt in program {
        rename_stmt(stmt, new);
    }
}

fn rename_stmt(stmt: &mut Stmt, new: &HashMap<Span, String>) {
    match stmt {
        Stmt::Let(name, value) => {
            rename_name(name, new);
            rename_expr(value, new);
        }
        Stmt::Do(expr) => rename_expr(expr, new),
        Stmt::If(test, then, otherwise) => {
            rename_expr(test, new);
            rename_stmt(then, new);
            otherwise.iter_mut().for_each(|stmt| rename_stmt(stmt, new));
        }
        Stmt::While(test, body) => {
            rename_expr(test, new);
            rename_stmt(body, new);
        }
        Stmt::Block(body) => rename(body, new),
    }
}

fn rename_expr(expr: &mut Expr, new: &HashMap<Span, String>) {
    match &mut expr.kind {
        Kind::Num(_) => {}
        Kind::Var(name) => rename_name(name, new),
        Kind::Neg(x) => rename_expr(x, new),
        Kind::Add(x, y) => [x, y].into_iter().for_each(|x| rename_expr(x, new)),
        Kind::List(xs) | Kind::Call(_, xs) => xs.iter_mut().for_each(|x| rename_expr(x, new)),
        Kind::Lambda(name, body) => {
            rename_name(name, new);
            rename_expr(body, new);
        }
    }
}

fn rename_name(name: &mut Name, new: &HashMap<Span, String>) {
    if let Some(text) = new.get(&name.span) {
        name.text.clone_from(text);
    }
}

pub fn delete(program: &mut Vec<Stmt>, unused: &HashSet<Span>) {
    for stmt in std::mem::take(program) {
        match stmt {
            Stmt::Let(name, value) if unused.contains(&name.span) => hoist_calls(value, program),
            mut kept => {
                delete_inside(&mut kept, unused);
                program.push(kept);
            }
        }
    }
}

fn delete_inside(stmt: &mut Stmt, unused: &HashSet<Span>) {
    match stmt {
        Stmt::Let(..) | Stmt::Do(_) => {}
        Stmt::If(_, then, otherwise) => {
            delete_inside(then, unused);
            otherwise.iter_mut().for_each(|stmt| delete_inside(stmt, unused));
        }
        Stmt::While(_, body) => delete_inside(body, unused),
        Stmt::Block(body) => delete(body, unused),
    }
}

fn hoist_calls(expr: Expr, block: &mut Vec<Stmt>) {
    match expr.kind {
        Kind::Num(_) | Kind::Var(_) | Kind::Lambda(..) => {}
        Kind::Neg(x) => hoist_calls(*x, block),
        Kind::Add(x, y) => [x, y].into_iter().for_each(|x| hoist_calls(*x, block)),
        Kind::List(xs) => xs.into_iter().for_each(|x| hoist_calls(x, block)),
        Kind::Call(..) => block.push(Stmt::Do(expr)),
    }
}
