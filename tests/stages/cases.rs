//! Each form of pattern and of result.

#[hfix::ast(pub Ast)]
mod old {
    #[derive(Clone, Copy, PartialEq)]
    pub enum Op {
        Add,
        Sub,
        Mul,
    }
    #[derive(Clone)]
    pub enum Expr {
        Num(i64),
        Var(String),
        Neg(Box<Expr>),
        Binary(Op, Box<Expr>, Box<Expr>),
        If(Box<Expr>, Box<Expr>, Option<Box<Expr>>),
        Sum(Vec<Expr>),
        Lambda(Vec<Param>, Box<Expr>),
        Cond(Vec<Clause>),
        Block(Vec<Stmt>),
    }
    #[derive(Clone)]
    pub struct Param {
        pub name: String,
        pub default: Option<Expr>,
    }
    #[derive(Clone)]
    pub struct Clause {
        pub test: Expr,
        pub value: Expr,
    }
    #[derive(Clone)]
    pub enum Stmt {
        Do(Expr),
        Nop,
        Twice(Box<Stmt>),
        Seq(Vec<Stmt>),
        While(Expr, Box<Stmt>),
    }
}

#[hfix::ast(pub Ast)]
mod new {
    #[derive(Clone, Debug, PartialEq)]
    pub enum Op {
        Add,
        Mul,
    }
    #[derive(Clone, Debug, PartialEq)]
    pub enum Expr {
        Num(i64),
        Var(String),
        Neg(Box<Expr>),
        Binary(Op, Box<Expr>, Box<Expr>),
        If(Box<Expr>, Box<Expr>, Box<Expr>),
        Sum(Vec<Expr>),
        Lambda(Vec<String>, Box<Expr>),
        Block(Vec<Stmt>),
    }
    #[derive(Clone, Debug, PartialEq)]
    pub enum Stmt {
        Do(Expr),
        While(Expr, Vec<Stmt>),
    }
}

hfix::lower! {
    fn by_value(old::Expr, seen: &mut Vec<String>) -> new::Expr {
        Neg(Num(n)) if n > 0 => Num(-n),
        Lambda([], body) => if seen.is_empty() { body }  else if seen.len() == 1 { Neg(body) } else { Num(0) },
        Cond(clauses) => {
            let clauses = Vec::from_iter(clauses.into_iter().map(|it| (by_value(it.test, seen), by_value(it.value, seen))));
            clauses.into_iter().rfold(Num(0), |no, (test, yes)| If(test, yes, no))
        }
        Neg(Neg(x)) | Sum([x]) | Binary(Add | Sub, x, Num(0)) => x,
        Neg(Var("zero")) => Num(0),
        Sum([Num(1..=3), rest @ .., last]) => Sum([last, ..rest]),
        Binary(Sub, a, b) => Binary(Add, a, Neg(b)),
        If(test, yes, Some(no)) => If(test, yes, no),
        If(test, yes, None) => If(test, yes, Num(0)),
        var @ Var(name) => {
            seen.push(format!("{name}!"));
            var
        }
        Param { name, .. } => name,
        Nop => [],
        Twice(stmt) => [stmt.clone(), stmt],
        Seq(all) => [..all],
    }
}

hfix::lower! {
    fn by_reference(&old::Expr, seen: &mut Vec<String>) -> new::Expr {
        Neg(Num(n)) if *n > 0 => Num(-n),
        Lambda([], body) => if seen.is_empty() { body } else { Neg(body) },
        Cond(clauses) => {
            let clauses = Vec::from_iter(clauses.iter().map(|it| (by_reference(&it.test, seen), by_reference(&it.value, seen))));
            clauses.into_iter().rfold(Num(0), |no, (test, yes)| If(test, yes, no))
        }
        Neg(Neg(x)) | Sum([x]) | Binary(Add | Sub, x, Num(0)) => x,
        Neg(Var("zero")) => Num(0),
        Sum([Num(1..=3), rest @ .., last]) => Sum([last, ..rest]),
        Binary(Sub, a, b) => Binary(Add, a, Neg(b)),
        If(test, yes, no) => match no {
            Some(no) => If(test, yes, by_reference(no, seen)),
            None => If(test, yes, Num(0)),
        },
        var @ Var(name) => {
            seen.push(format!("{name}!"));
            var
        }
        Param { name, .. } => name,
        Nop => vec![],
        Twice(stmt) => [stmt, stmt],
        Seq(all) => [..all],
    }
}

use old::{Clause, Expr::*, Op, Param, Stmt::*};

#[track_caller]
fn check(old: old::Expr, expected: &str) -> Vec<String> {
    let (mut seen, mut again) = (vec![], vec![]);
    assert_eq!(format!("{:?}", by_reference(&old, &mut seen)), expected);
    assert_eq!(format!("{:?}", by_value(old, &mut again)), expected);
    assert_eq!(seen, again);
    seen
}

fn neg(x: old::Expr) -> old::Expr {
    Neg(Box::new(x))
}

fn var(name: &str) -> old::Expr {
    Var(name.into())
}

#[test]
fn a_nested_pattern_or_a_guard_falls_back_to_the_copy() {
    check(neg(Num(2)), "Num(-2)");
    check(neg(Num(-2)), "Neg(Num(-2))");
    check(neg(neg(neg(var("x")))), r#"Neg(Var("x"))"#);
    check(neg(var("zero")), "Num(0)");
}

#[test]
fn each_branch_of_a_choice_is_a_result() {
    let thunk = || Lambda(vec![], Num(1).into());
    check(Sum(vec![thunk(), var("x"), thunk()]), r#"Sum([Num(1), Var("x"), Neg(Num(1))])"#);
}

#[test]
fn slices_and_ranges() {
    check(Sum(vec![neg(Num(1))]), "Num(-1)");
    check(Sum([3, 4, 5, 6].map(Num).into()), "Sum([Num(6), Num(4), Num(5)])");
    check(Sum([4, 5].map(Num).into()), "Sum([Num(4), Num(5)])");
}

#[test]
fn an_operator_that_the_target_lacks_takes_a_case_and_the_others_none() {
    let binary = |op, n| Binary(op, Num(1).into(), Num(n).into());
    check(binary(Op::Sub, 2), "Binary(Add, Num(1), Neg(Num(2)))");
    check(binary(Op::Mul, 0), "Binary(Mul, Num(1), Num(0))");
    check(binary(Op::Add, 0), "Num(1)");
}

#[test]
fn cases_may_cover_a_constructor_together() {
    check(If(Num(1).into(), Num(2).into(), None), "If(Num(1), Num(2), Num(0))");
    check(If(Num(1).into(), Num(2).into(), Some(Num(3).into())), "If(Num(1), Num(2), Num(3))");
}

#[test]
fn a_type_may_vanish_and_state_is_kept_from_left_to_right() {
    let clause = |test, value| Clause { test: var(test), value: var(value) };
    let seen = check(
        Cond(vec![clause("a", "b"), clause("c", "d")]),
        r#"If(Var("a"), Var("b"), If(Var("c"), Var("d"), Num(0)))"#,
    );
    assert_eq!(seen, ["a!", "b!", "c!", "d!"]);
    check(
        Lambda(vec![Param { name: "p".into(), default: Some(Num(1)) }], Num(2).into()),
        r#"Lambda(["p"], Num(2))"#,
    );
}

#[test]
fn one_statement_may_become_none_or_several() {
    let body = Seq(vec![Nop, Twice(Do(Num(1)).into())]);
    check(
        Block(vec![Nop, While(Num(0), body.into()), Do(Num(2))]),
        "Block([While(Num(0), [Do(Num(1)), Do(Num(1))]), Do(Num(2))])",
    );
}
