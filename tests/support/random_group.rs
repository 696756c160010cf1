//! A group of two sorts, random trees of it, and a fold that shows any change of order.
#![allow(dead_code, reason = "each suite uses a part")]

use std::collections::BTreeMap;

use hfix::AnyView;
use hfix::prelude::*;
use hfix::store::{Id, Store};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

hfix::group!(#[hfix(derive(PartialEq, Eq, Hash))] pub Ast { Expr, Stmt });

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
pub enum Expr {
    Num(i64),
    Neg(Box<Expr>),
    Sub(Box<Expr>, Box<Expr>),
    Block(Vec<Stmt>, Option<Box<Expr>>),
    Record(BTreeMap<u8, Expr>),
}

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(group = Ast)]
pub enum Stmt {
    Skip,
    Let(String, Expr),
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Payloads come from small sets, so that equal subtrees are common.
pub fn exprs() -> impl Strategy<Value = Expr> {
    (0..4_i64).prop_map(Expr::Num).prop_recursive(6, 120, 4, |expr| {
        let stmt = prop_oneof![
            1 => Just(Stmt::Skip),
            3 => (any::<bool>(), expr.clone()).prop_map(|(name, e)| Stmt::Let(name.to_string(), e)),
        ];
        let tail = prop::option::of(expr.clone().prop_map(Box::new));
        prop_oneof![
            expr.clone().prop_map(neg),
            (expr.clone(), expr.clone()).prop_map(|(x, y)| sub(x, y)),
            (prop::collection::vec(stmt, 0..12), tail).prop_map(|(s, tail)| Expr::Block(s, tail)),
            prop::collection::btree_map(0..3_u8, expr, 0..3).prop_map(Expr::Record),
        ]
    })
}

pub fn neg(x: Expr) -> Expr {
    Expr::Neg(Box::new(x))
}

pub fn sub(x: Expr, y: Expr) -> Expr {
    Expr::Sub(Box::new(x), Box::new(y))
}

pub fn balanced(levels: u32) -> Expr {
    if levels == 1 { Expr::Num(1) } else { sub(balanced(levels - 1), balanced(levels - 1)) }
}

/// Two trees print alike only if they are equal.
pub fn print(node: AnyView<'_, Ast, String>) -> String {
    match node {
        AnyAst::Expr(ExprF::Num(n)) => n.to_string(),
        AnyAst::Expr(ExprF::Neg(x)) => format!("-{x}"),
        AnyAst::Expr(ExprF::Sub(x, y)) => format!("({x} - {y})"),
        AnyAst::Expr(ExprF::Block(stmts, tail)) => {
            format!("{{{}{}}}", stmts.concat(), tail.unwrap_or_default())
        }
        AnyAst::Expr(ExprF::Record(fields)) => {
            let fields: Vec<_> = fields.iter().map(|(key, x)| format!("{key}: {x}")).collect();
            format!("[{}]", fields.join(", "))
        }
        AnyAst::Stmt(StmtF::Skip) => ";".to_owned(),
        AnyAst::Stmt(StmtF::Let(name, x)) => format!("{name} = {x};"),
    }
}

/// [`print`], failing at about one node in `rarity` with that node's text.
pub fn print_or_fail(node: AnyView<'_, Ast, String>, rarity: usize) -> Result<String, String> {
    let text = print(node);
    let hash = text.bytes().fold(7, |hash: usize, byte| (hash * 31 + usize::from(byte)) % 65_521);
    if hash.is_multiple_of(rarity) { Err(text) } else { Ok(text) }
}

/// [`print`], noting each result in `log`.
pub fn logging(log: &mut Vec<String>) -> impl FnMut(AnyView<'_, Ast, String>) -> String {
    |node| {
        let text = print(node);
        log.push(text.clone());
        text
    }
}

pub fn evaluate(node: AnyView<'_, Ast, i64>) -> i64 {
    match node {
        AnyAst::Expr(ExprF::Num(n)) => *n,
        AnyAst::Expr(ExprF::Neg(x)) => -x,
        AnyAst::Expr(ExprF::Sub(x, y)) => x - y,
        AnyAst::Expr(ExprF::Block(stmts, tail)) => stmts.into_iter().chain(tail).sum(),
        AnyAst::Expr(ExprF::Record(fields)) => fields.iter().map(|(_, x)| x).sum(),
        AnyAst::Stmt(StmtF::Skip) => 0,
        AnyAst::Stmt(StmtF::Let(_, x)) => x,
    }
}

/// `expr` in a store of each kind, after `before`.
pub fn stores(before: &Expr, expr: &Expr) -> [(Store<Ast>, Id<Ast, Expr>); 2] {
    [Store::new(), Store::interning()].map(|mut store| {
        store.insert(before).unwrap();
        let id = store.insert(expr).unwrap();
        (store, id)
    })
}
