//! A trace has what the fold gives for each subtree on its own.

use hfix::prelude::*;
use hfix::{Event, Flow};
use proptest::prelude::*;

use crate::trees::{AnyAst, Ast, AstStep, Expr, ExprF, StmtF, exprs, neg, print, seeded, sub};

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn each_row_has_its_subtree_value_and_depth(expr in exprs()) {
        let (trace, mut expected) = (expr.fold_trace(print), Vec::new());
        expr.walk_with_place::<()>(|event, place| {
            if let Event::Enter(tree) = event {
                let value = match tree {
                    AnyAst::Expr(expr) => expr.fold(print),
                    AnyAst::Stmt(stmt) => stmt.fold(print),
                };
                expected.push((tree, value, place.ancestors().count()));
            }
            Flow::Continue
        });
        let rows = trace.rows().iter().map(|row| (row.tree, row.value.clone(), row.depth));
        prop_assert_eq!(Vec::from_iter(rows), expected);
        prop_assert_eq!(trace.picture_with(|_| ""), expr.picture_with(|_| ""));
    }
}

#[test]
fn an_error_ends_a_trace() {
    struct Natural;
    impl<'t> AstStep<Fold<'t, Fallible<i64>>> for Natural {
        type Expr = i64;
        type Stmt = ();
        fn expr(&mut self, node: ExprF<'t, i64, ()>) -> Result<i64, i64> {
            match node {
                ExprF::Num(n) => Ok(*n),
                ExprF::Sub(x, y) => Ok(x - y),
                ExprF::Neg(x) => Err(-x),
                _ => Ok(0),
            }
        }
        fn stmt(&mut self, _: StmtF<'t, i64>) -> Result<(), i64> {
            Ok(())
        }
    }
    let traced =
        |expr: Expr| hfix::htrace::<Ast, _, _, _, _>(&expr, Natural).map(|trace| trace.to_string());
    let drawn = "Sub(_, _) = Expr(3)\n├─ Num(5) = Expr(5)\n└─ Num(2) = Expr(2)\n";
    assert_eq!(traced(sub(Expr::Num(5), Expr::Num(2))).as_deref(), Ok(drawn));
    assert_eq!(traced(sub(neg(Expr::Num(5)), Expr::Num(2))), Err(-5));
}
