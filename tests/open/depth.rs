//! Deep terms, values and sorts on a small stack.

use hfix::open::{Value, Var};
use hfix::prelude::*;

use crate::check::{Syntax, check};
use crate::lang::{AnyExpr, Compile, ExprCheck as Check, ExprSig as E, eval};

const DEPTH: i64 = 30_000;

fn on_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(test).unwrap().join().unwrap();
}

#[test]
fn a_term_is_folded_compared_printed_rewritten_and_dropped() {
    on_small_stack(|| {
        let make = || (0..DEPTH).fold(E::lit(0), |sum, _| E::add(E::lit(1), sum));
        let term = make();
        assert_eq!(eval(&term), Ok(DEPTH));
        assert!(term == make());
        assert!(format!("{term:?} {term} {}", term.picture()).len() > 20 * DEPTH as usize);
        assert_eq!(hfix::htrace(&term, Compile).rows().len(), term.node_count());

        let mut any = AnyExpr::from(term.clone());
        any.rewrite(hfix::rules!(crate::lang::Expr<_> { Add(Lit(x), Lit(y)) => Lit(x + y) }));
        assert_eq!(any, E::lit(DEPTH).into());

        let mut any = AnyExpr::from(E::fst(E::pair(E::lit(()), make())));

        any.rewrite_top_down(hfix::rules!(crate::lang::Expr<_> { Fst(Pair(x, _)) => x }));
        assert_eq!(any.node_count(), 1);
    });
}

#[test]
fn bindings_and_calls_nest() {
    on_small_stack(|| {
        let (f, x) = (Var::new("f"), Var::new("x"));
        let next = E::lam(&x, E::add(E::app(E::var(&f), E::var(&x)), E::lit(1)));
        let body = (0..DEPTH).fold(E::var(&f), |body, _| E::let_(&f, next.clone(), body));
        let function = eval(&E::let_(&f, E::lam(&x, E::var(&x)), body)).unwrap();
        assert_eq!(function.call(0), DEPTH);
    });
}

#[test]
fn values_and_sorts_nest() {
    on_small_stack(|| {
        let make = || {
            let unit = || Check::lit(()).unwrap();
            (0..DEPTH).fold(unit(), |inner, _| Check::pair(inner, unit()).unwrap())
        };
        let [value, other] = [make(), make()].map(|any| hcata(&any, Compile).run().unwrap());
        assert!(value == other);
        assert_eq!(format!("{value:?}").len(), 6 * DEPTH as usize + 2);
        let less = Check::less(make(), make()).unwrap();
        assert_eq!(eval(&less.downcast::<bool>().unwrap()), Ok(false));
        assert!(Check::add(make(), make()).is_err());
    });
}

#[test]
fn a_recursive_sort_of_the_users_is_converted() {
    #[derive(Value, Clone, Debug, PartialEq)]
    enum Chain<T> {
        End(T),
        Link(Box<Chain<T>>),
    }

    on_small_stack(|| {
        let chain = (0..DEPTH).fold(Chain::End(7_u8), |rest, _| Chain::Link(Box::new(rest)));
        let term = E::lit(chain);
        assert_eq!(term.node_count(), 1);
        // The drop of a value is its type's own, and this one recurses.
        std::mem::forget(term);
    });
}

#[test]
fn a_program_is_checked() {
    on_small_stack(|| {
        let one = || Box::new(Syntax::Int(1));
        let program =
            (0..DEPTH).fold(Syntax::Name("x"), |body, _| Syntax::Let("x", one(), body.into()));
        assert_eq!(eval(&check(&program).unwrap().downcast::<i64>().unwrap()), Ok(1));
        hfix::dismantle(program);
    });
}
