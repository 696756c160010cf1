use hfix::prelude::*;
use proptest::prelude::*;

use crate::by_hand::{self, Node, NodeMut};
use crate::trees::{AnyAst, Expr, Stmt, exprs, seeded};

/// Each number becomes how many `let`s are in scope and how many numbers came before it. A
/// subtraction goes right to left.
#[derive(Clone, Debug, PartialEq)]
struct Scope {
    lets: i64,
    numbers: i64,
    limit: i64,
}

impl Scope {
    fn number(&mut self) -> Result<i64, i64> {
        self.numbers += 1;
        if self.numbers == self.limit {
            Err(self.lets)
        } else {
            Ok(1000 * self.lets + self.numbers)
        }
    }
}

fn number_by_hand(node: NodeMut<'_>, scope: &mut Scope) -> Result<(), i64> {
    match node {
        AnyAst::Expr(Expr::Num(n)) => *n = scope.number()?,
        AnyAst::Expr(Expr::Sub(x, y)) => {
            number_by_hand(AnyAst::Expr(&mut **y), scope)?;
            number_by_hand(AnyAst::Expr(&mut **x), scope)?;
        }
        AnyAst::Expr(Expr::Block(stmts, tail)) => {
            let outer = scope.lets;
            stmts.iter_mut().try_for_each(|stmt| number_by_hand(AnyAst::Stmt(stmt), scope))?;
            tail.iter_mut()
                .try_for_each(|tail| number_by_hand(AnyAst::Expr(&mut **tail), scope))?;
            scope.lets = outer;
        }
        AnyAst::Stmt(Stmt::Let(_, value)) => {
            number_by_hand(AnyAst::Expr(value), scope)?;
            scope.lets += 1;
        }
        other => {
            for child in by_hand::children_mut(other) {
                number_by_hand(child, scope)?;
            }
        }
    }
    Ok(())
}

fn right_to_left<'t>(node: Node<'t>, found: &mut Vec<&'t i64>) {
    match node {
        AnyAst::Expr(Expr::Num(n)) => found.push(n),
        AnyAst::Expr(Expr::Sub(x, y)) => {
            [y, x].into_iter().for_each(|x| right_to_left(AnyAst::Expr(&**x), found));
        }
        AnyAst::Expr(Expr::Block(stmts, _)) => {
            stmts.iter().for_each(|stmt| right_to_left(AnyAst::Stmt(stmt), found));
        }
        other => by_hand::children(other).into_iter().for_each(|x| right_to_left(x, found)),
    }
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn an_environment_goes_down_and_an_error_comes_up(mut expr in exprs(), limit in 1..40_i64) {
        let mut scope = Scope { lets: 0, numbers: 0, limit };
        let (mut expected, mut expected_scope) = (expr.clone(), scope.clone());
        let outcome = expr.descend_mut(&mut scope, |node, scope, down| match node {
            AnyAst::Expr(Expr::Num(n)) => scope.number().map(|number| *n = number),
            AnyAst::Expr(Expr::Sub(x, y)) => {
                down.visit(y, scope)?;
                down.visit(x, scope)
            }
            AnyAst::Expr(Expr::Block(stmts, tail)) => {
                let outer = scope.lets;
                down.visit(stmts, scope)?;
                down.visit(tail, scope)?;
                scope.lets = outer;
                Ok(())
            }
            AnyAst::Stmt(Stmt::Let(_, value)) => down.visit(value, scope).map(|()| scope.lets += 1),
            other => down.children(other, scope),
        });
        prop_assert_eq!(outcome, number_by_hand(AnyAst::Expr(&mut expected), &mut expected_scope));
        prop_assert_eq!((expr, scope), (expected, expected_scope));
    }

    #[test]
    fn a_descent_that_reads_keeps_what_it_borrows(expr in exprs()) {
        let (mut found, mut expected) = (vec![], vec![]);
        expr.descend(&mut found, |node, found, down| match node {
            AnyAst::Expr(Expr::Num(n)) => found.push(n),
            AnyAst::Expr(Expr::Sub(x, y)) => {
                down.visit(y, found);
                down.visit(x, found);
            }
            AnyAst::Expr(Expr::Block(stmts, _)) => down.visit(&stmts[..], found),
            other => down.children(other, found),
        });
        right_to_left(AnyAst::Expr(&expr), &mut expected);
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn a_descent_that_reads_stops_at_the_first_error(expr in exprs()) {
        let mut met = 0;
        let failed = expr.descend(&mut met, |node, met, down| match node {
            AnyAst::Expr(Expr::Num(3)) => Err(*met),
            other => {
                *met += 1;
                down.children(other, met)
            }
        });
        let first = expr.preorder().position(|node| node == AnyAst::Expr(&Expr::Num(3)));
        prop_assert_eq!(failed, first.map_or(Ok(()), Err));
        prop_assert_eq!(met, first.unwrap_or(expr.node_count()));
    }
}
