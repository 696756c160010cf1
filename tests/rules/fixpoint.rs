use std::cell::Cell;

use hfix::prelude::*;
use hfix::{RewriteError, rules};
use proptest::prelude::*;

use crate::b;
use crate::random::{self, exprs, seeded};

#[derive(Recursive, Clone, Debug, PartialEq)]
enum Chain {
    End,
    Op(Box<Chain>),
    Down(Box<Chain>),
    Up(Box<Chain>),
}
use Chain::*;

const N: usize = 400;

fn chain(end: Chain) -> Chain {
    (0..N).fold(end, |below, _| Op(b(below)))
}

#[test]
fn the_work_is_linear_whichever_way_changes_travel() {
    let calls = Cell::new(0);
    let counted = || calls.replace(calls.get() + 1) == usize::MAX;
    let mut tree = chain(Up(b(Down(b(chain(End))))));
    let rules = rules!(Chain {
        _ if counted() => End,
        Down(Op(x)) => Op(Down(x)),
        Op(Up(x)) => Up(Op(x)),
    });
    assert_eq!(tree.rewrite_to_fixpoint(2 * N, rules), Ok(true));
    assert_eq!(tree, Up(b(chain(chain(Down(b(End)))))));
    assert!(calls.take() < 10 * N);

    // Here it cannot see how deep the new nodes go.
    let pushed = |x| Op(b(Op(b(Op(b(Op(b(Down(x)))))))));
    let mut tree = Down(b(chain(End)));
    let rules = rules!(Chain { _ if counted() => End, Down(Op(x)) => pushed(x.clone()) });
    assert_eq!(tree.rewrite_to_fixpoint(N, rules), Ok(true));
    assert_eq!(tree.depth(), 4 * N + 2);
    assert!(calls.take() < 40 * N);
    hfix::dismantle(tree);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn it_ends_where_repeated_passes_do(expr in exprs()) {
        use random::{Expr, Expr::*, Stmt, Stmt::*};
        let rules = (
            rules!(Expr {
                Neg(Neg(x)) => x,
                Neg(Sub(x, y)) => Sub(Neg(x), Neg(y)),
                Neg(Block(body, Some(tail))) => Block([..body, Let("false".into(), Num(1))], Some(Neg(tail))),
            }),
            rules!(Stmt { Let("false", _) => Skip }),
|body: &mut Vec<Stmt>| { let len = body.len(); body.retain(|stmt| *stmt != Skip); body.len() < len },
        );
        let (mut quick, mut slow) = (expr.clone(), expr);
        quick.rewrite_to_fixpoint(10_000, rules).unwrap();
        while slow.rewrite(rules) {}
        prop_assert_eq!(quick, slow);
    }
}

#[test]
fn at_the_limit_the_error_names_the_last_rules() {
    let rules = rules!(Chain {
        Op(x) => Up(x),
        Up(x) => Down(x),
        Down(x) => Up(x),
    });
    let error = Op(b(End)).rewrite_to_fixpoint(100, rules).unwrap_err();
    assert_eq!(
        error.to_string(),
        "no fixed point within 100 steps; the rules that fired last were `Up(x) => Down(x)`, `Down(x) => Up(x)`"
    );
    let Err(RewriteError::StepLimit { last_rules, .. }) =
        Op(b(End)).rewrite_top_down_to_fixpoint(1, rules)
    else {
        panic!()
    };
    assert!(last_rules.iter().eq(["Op(x) => Up(x)", "Up(x) => Down(x)"]));
}

#[test]
fn each_step_can_be_watched() {
    let mut steps = Vec::new();
    let rules = rules!(Chain { Down(Op(x)) => Op(Down(x)), Down(x) => *x });
    let watched = rules.watch(|step| {
        steps.push(format!("{:?} to {:?} by {}", step.before, step.after, step.rule))
    });
    assert_eq!(Down(b(Op(b(Up(b(End)))))).rewrite_to_fixpoint(9, watched), Ok(true));
    assert_eq!(
        steps,
        [
            "Down(Op(Up(End))) to Op(Down(Up(End))) by Down(Op(x)) => Op(Down(x))",
            "Down(Up(End)) to Up(End) by Down(x) => *x",
        ]
    );
}
