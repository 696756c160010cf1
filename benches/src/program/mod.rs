//! A language of realistic shape. All contenders walk one tree.

mod by_hand;
mod grow;
#[expect(dead_code, reason = "payloads are there for their size")]
mod syntax;
mod visitors;

use hfix::prelude::*;

use crate::contenders::{BY_HAND, PLAIN, VISITORS};
use crate::jobs::{Methods, Names, Setup, Team};
use syntax::{Expr, ExprKind, Module, Stmt};

pub fn team() -> Box<dyn Team> {
    Setup { make: grow::module, value, dispose: drop }.shared_by([
        (BY_HAND, by_hand::methods()),
        (PLAIN, plain()),
        ("for", for_loop()),
        ("adaptors", with_adaptors()),
        (VISITORS[0], visitors::dynamic()),
        (VISITORS[1], visitors::generic()),
    ])
}

#[inline]
fn marked(stmt: &Stmt) -> usize {
    stmt.is_marked.into()
}

#[inline]
fn toggle(stmt: &mut Stmt) {
    stmt.is_marked = !stmt.is_marked;
}

#[inline]
fn name_of<'t>(expr: &'t Expr, names: &mut Names<'t>) {
    if let ExprKind::Var(name) = &expr.kind {
        names.push((&name.text).into());
    }
}

#[inline]
fn negate(expr: &mut Expr) {
    if let ExprKind::Num(n) = &mut expr.kind {
        *n = -*n;
    }
}

/// It depends on every mark and number.
fn value(module: &Module) -> i64 {
    let mut total = 0_i64;
    let mut add = |n: i64| total = total.wrapping_mul(3).wrapping_add(n);
    by_hand::read::stmts(&module.body, &mut |stmt| add(stmt.is_marked.into()));
    by_hand::read::block(&module.body, &mut |expr| {
        add(if let ExprKind::Num(n) = expr.kind { n } else { 0 })
    });
    total
}

fn plain() -> Methods<Module> {
    Methods {
        statements: Some(|module| {
            let mut count = 0;
            module.descendants().for_each(|stmt| count += marked(stmt));
            count
        }),
        names: Some(|module| {
            let mut names = Vec::new();
            module.descendants().for_each(|expr| name_of(expr, &mut names));
            names
        }),
        mark: Some(|module| module.rewrite_top_down(toggle)),
        rewrite: Some(|module| module.rewrite_top_down(negate)),
        drop: Some(hfix::dismantle),
        ..Methods::NONE
    }
}

/// A debug build pays for the adaptors too, which code by hand does without.
fn with_adaptors() -> Methods<Module> {
    Methods { statements: Some(|module| module.descendants().map(marked).sum()), ..Methods::NONE }
}

fn for_loop() -> Methods<Module> {
    Methods {
        statements: Some(|module| {
            let mut count = 0;
            for stmt in module.descendants() {
                count += marked(stmt);
            }
            count
        }),
        names: Some(|module| {
            let mut names = Vec::new();
            for expr in module.descendants() {
                name_of(expr, &mut names);
            }
            names
        }),
        ..Methods::NONE
    }
}
