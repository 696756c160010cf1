#[expect(dead_code, reason = "the example's `main` is not called here")]
#[path = "../../examples/compiler/main.rs"]
mod example;

use std::collections::HashMap;

use hfix::prelude::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use example::ast::{Block, Expr, Op, Stmt};

#[test]
fn prints_its_code_and_its_result() {
    let expected = [
        "18 nodes, 14 after folding constants",
        r#"0: [Load("x"), Load("x"), Apply(Mul), Print, Push(1)]"#,
        "1: [Push(0)]",
        r#"2: [Push(7), Store("x"), Load("x"), Push(10), Apply(Less), Branch(Label(0), Label(1))]"#,
        "prints [49] and gives 1",
    ];
    assert_eq!(example::report(), expected);
}

#[derive(Default)]
struct Direct {
    variables: HashMap<String, i64>,
    printed: Vec<i64>,
}

impl Direct {
    fn expr(&mut self, expr: &Expr) -> i64 {
        match expr {
            Expr::Num(n) => *n,
            Expr::Var(name) => self.variables.get(name).copied().unwrap_or(0),
            Expr::Binary(op, x, y) => op.compute(self.expr(x), self.expr(y)),
            Expr::If(test, then, otherwise) => {
                let taken = if self.expr(test) != 0 { then } else { otherwise };
                self.block(taken)
            }
        }
    }

    fn block(&mut self, block: &Block) -> i64 {
        for stmt in &block.stmts {
            let (Stmt::Assign(_, value) | Stmt::Print(value)) = stmt;
            let value = self.expr(value);
            match stmt {
                Stmt::Assign(name, _) => drop(self.variables.insert(name.clone(), value)),
                Stmt::Print(_) => self.printed.push(value),
            }
        }
        block.tail.as_ref().map_or(0, |tail| self.expr(tail))
    }
}

fn blocks_of(expr: impl Strategy<Value = Expr> + Clone) -> impl Strategy<Value = Block> {
    let stmt = (prop::option::of("[xy]"), expr.clone()).prop_map(|(name, value)| match name {
        Some(name) => Stmt::Assign(name, value),
        None => Stmt::Print(value),
    });
    let tail = prop::option::of(expr.prop_map(Box::new));
    (prop::collection::vec(stmt, 0..4), tail).prop_map(|(stmts, tail)| Block { stmts, tail })
}

fn programs() -> impl Strategy<Value = Block> {
    let leaf = prop_oneof![
        (-2..4_i64).prop_map(Expr::Num),
        any::<i64>().prop_map(Expr::Num),
        "[xy]".prop_map(Expr::Var)
    ];
    blocks_of(leaf.prop_recursive(4, 60, 3, |expr| {
        let (op, boxed) = (prop::sample::select(&[Op::Add, Op::Mul, Op::Less]), || expr.clone().prop_map(Box::new));
        prop_oneof![
            2 => (op, boxed(), boxed()).prop_map(|(op, x, y)| Expr::Binary(op, x, y)),
            1 => (boxed(), blocks_of(expr.clone()), blocks_of(expr.clone())).prop_map(|(test, then, otherwise)| Expr::If(test, then, otherwise)),
        ]
    }))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn compiled_code_does_what_a_direct_interpreter_does(mut program in programs()) {
        let mut direct = Direct::default();
        let value = direct.block(&program);

        example::fold_constants(&mut program);
        let is_constant = |e: &Expr| matches!(e, Expr::Binary(_, x, y) if matches!((&**x, &**y), (Expr::Num(_), Expr::Num(_))));
        prop_assert!(program.find(is_constant).is_none());

        let mut lower = example::Lower::default();
        let entry = hcata(&program, &mut lower);
        prop_assert_eq!(example::machine::run(&lower.routines, entry), (direct.printed, value));
    }
}
