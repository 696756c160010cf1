//! Deep trees on a small stack.

use hfix::prelude::*;
use hfix::rules;

use crate::b;

const DEPTH: usize = 30_000;

fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

/// Declares a test that each rule discards a deep subtree of an `Expr` with these options and variants.
macro_rules! discards {
    ($($name:ident [$($option:tt)*] [$($variants:tt)*] { $($make:expr; $left:pat => $right:expr,)* })*) => {$(
        #[test]
        fn $name() {
            #[derive(Recursive)]
            #[hfix($($option)*)]
            enum Expr { Zero, Succ(Box<Expr>), $($variants)* }
            use Expr::*;

            on_small_stack(|| {$(
                let make: fn(Expr) -> Expr = $make;
                let mut expr = make((0..DEPTH).fold(Zero, |below, _| Succ(b(below))));
                assert!(expr.rewrite(rules!(Expr { $left => $right })));
                assert_eq!(expr.node_count(), 1);
            )*});
        }
    )*};
}

discards! {
    in_the_standard_containers [] [Pair(Box<Expr>, Box<Expr>), Sum(Vec<Expr>)] {
        |deep| Pair(b(Zero), b(deep)); Pair(x, _) => x,
        |deep| Pair(b(Zero), b(deep)); Pair(x, ..) => x,
        |deep| Pair(b(Zero), b(deep)); Pair(x, Succ(y)) => if y.depth() > 0 { x } else { y },
        |deep| Pair(b(Zero), b(deep)); Pair(..) => Zero,
        |deep| Pair(b(Zero), b(deep)); Pair(x, y) => if x.depth() > 0 { *x } else { *y },
        |deep| Sum(vec![Zero, deep]); Sum([x, ..]) => x,
    }
    without_a_clone_that_is_not_needed [deep(Clone)] [Pair(Box<Expr>, Box<Expr>)] {
        |deep| Pair(b(Zero), b(deep)); Pair(x, whole @ Succ(part)) => match x.depth() { 1 => x, 2 => whole, _ => part },
    }
    in_tuples [] [Record(Box<Expr>, Vec<(char, Expr)>)] {
        |deep| Record(b(Zero), vec![('a', deep)]); Record(x, _) => x,
    }
    in_a_type_with_a_drop [deep(Drop)] [Pair(Box<Expr>, Box<Expr>)] {
        |deep| Pair(b(Zero), b(deep)); Pair(x, _) => x,
    }
}

#[test]
fn a_rule_that_declines_has_no_clone_to_drop() {
    #[derive(Recursive)]
    #[hfix(deep(Clone))]
    enum Expr {
        Zero,
        Succ(Box<Expr>),
        Times(Box<Expr>, u8),
        Add(Box<Expr>, Box<Expr>),
    }
    use Expr::*;

    on_small_stack(|| {
        let mut expr = Times(b((0..DEPTH).fold(Zero, |below, _| Succ(b(below)))), 0);
        let rules = rules!(Expr { Times(x, n) => Add(x.clone(), Times(x, n.checked_sub(1)?)) });
        assert!(!expr.rewrite(rules));
        hfix::dismantle(expr);
    });
}

#[test]
fn a_change_may_travel_down_any_number_of_levels() {
    #[derive(Recursive)]
    enum Peano {
        Zero,
        Succ(Box<Peano>),
        Add(Box<Peano>, Box<Peano>),
    }
    use Peano::*;

    on_small_stack(|| {
        let mut sum = Add(b((0..DEPTH).fold(Zero, |below, _| Succ(b(below)))), b(Zero));
        let rules = rules!(Peano { Add(Zero, y) => y, Add(Succ(x), y) => Succ(Add(x, y)) });
        assert_eq!(sum.rewrite_to_fixpoint(DEPTH + 1, rules), Ok(true));
        assert_eq!(sum.node_count(), DEPTH + 1);
        hfix::dismantle(sum);
    });
}
