//! Every block that a run allocates is freed, counted at the allocator.

use std::panic::{self, AssertUnwindSafe};

use allocation_counter::measure;
use hfix::tagless::*;

use crate::example::*;
use crate::support::{assert_no_leak, at, recurse};

#[test]
fn recursive_programs_leak_nothing() {
    assert_no_leak(|| report(&mut Vec::new()).unwrap());
}

#[test]
fn failed_runs_leak_nothing() {
    assert_no_leak(|| assert_eq!(circular::<Eval>().run(), Err(EvalError::Cycle)));
    for factorial in [factorial_by_fix::<Eval>, factorial_by_let::<Eval>] {
        assert_no_leak(|| assert_eq!(at(&factorial(), 30), Err(EvalError::Overflow)));
    }
}

#[test]
fn bindings_that_are_never_needed_leak_nothing() {
    assert_no_leak(|| {
        let term = let_rec!(Eval; let a = Eval::neg(&b); let b = a; in Eval::int(0));
        assert_eq!(term.run(), Ok(0));
    });
}

#[test]
fn a_cycle_that_avoids_the_recursive_binding_leaks_nothing() {
    // Once computed, `alias` holds the closure that holds `alias`.
    assert_no_leak(|| {
        let count_down = Eval::fix(|this: Term<Unary>| {
            Eval::let_(&Eval::if_(&Eval::bool(true), &this, &this), |alias| {
                Eval::lam(move |n| {
                    let rest = Eval::app(&alias, &Eval::sub(&n, &Eval::int(1)));
                    Eval::if_(&Eval::eq(&n, &Eval::int(0)), &n, &rest)
                })
            })
        });
        assert_eq!(at(&count_down, 3), Ok(0));
    });
}

/// Each call ties new knots, which refer to an outer one and escape in the result.
fn escaping() -> Term<Fun<i64, Test>> {
    let_rec!(Eval;
        let is_even = even::<Eval>();
        in Eval::lam(move |offset| {
            let is_even = is_even.clone();
            let_rec!(Eval;
                let shifted = Eval::app(&factorial_by_let::<Eval>(), &offset);
                let outer = is_even.clone();
                let test = Eval::lam(move |n| {
                    let again = Eval::app(&test, &Eval::int(1));
                    let answer = Eval::app(&outer, &Eval::add(&n, &shifted));
                    Eval::if_(&Eval::eq(&n, &Eval::int(0)), &again, &answer)
                });
                in test
            )
        })
    )
}

#[test]
fn nested_and_escaping_bindings_leak_nothing() {
    assert_no_leak(|| assert_eq!(at(&Eval::app(&escaping(), &Eval::int(3)), 0), Ok(false)));
}

#[test]
fn functions_leak_nothing_in_either_order_of_dropping() {
    for outer_first in [false, true] {
        assert_no_leak(|| {
            let mut outer = Some(escaping().evaluate().unwrap());
            let inner = outer.as_ref().unwrap().call(&Eval::int(3)).unwrap();
            outer.take_if(|_| outer_first);
            assert!(inner.call(&Eval::int(2)).unwrap().get());
        });
    }
}

#[test]
fn a_kept_function_does_not_grow_with_its_calls() {
    let function = escaping().evaluate().unwrap();
    let call = || assert!(function.call(&Eval::int(3)).unwrap().call(&Eval::int(2)).unwrap().get());
    call();
    assert_no_leak(|| (0..100).for_each(|_| call()));
}

#[test]
fn a_term_keeps_nothing_from_its_runs() {
    let term = factorial_by_combinator::<Eval>();
    assert_no_leak(|| assert_eq!((at(&term, 4), at(&term, 5)), (Ok(24), Ok(120))));
}

#[test]
fn a_panicking_operation_leaks_nothing() {
    let term = recurse::<Eval>(|_, _| Term::new(|_| panic::resume_unwind(Box::new(()))));
    let run = || assert!(panic::catch_unwind(AssertUnwindSafe(|| at(&term, 3))).is_err());
    assert_no_leak(run);
}

#[test]
fn a_loop_runs_in_constant_space_and_linear_work() {
    // Each turn binds a function, which the machine has to list and later forget.
    let function = recurse::<Eval>(|_, rest| {
        let (rest, identity) = (rest.clone(), Eval::lam(|n: Term<i64>| n));
        Eval::let_(&Eval::if_(&Eval::bool(true), &identity, &identity), move |_| rest.clone())
    });
    let [short, long] = [1_000, 10_000].map(|n| measure(|| assert_eq!(at(&function, n), Ok(0))));
    assert_eq!(long.bytes_max, short.bytes_max);
    assert!(long.count_total <= 10 * short.count_total);
}

#[test]
fn so_does_one_that_enters_a_recursive_function_on_each_turn() {
    let inner: [fn() -> Term<Unary>; 2] = [factorial_by_fix::<Eval>, factorial_by_let::<Eval>];
    for factorial in inner {
        let function = Eval::fix(move |this: Term<Unary>| {
            Eval::lam(move |n| {
                let next = Eval::sub(&n, &Eval::app(&factorial(), &Eval::int(1)));
                Eval::if_(&Eval::eq(&n, &Eval::int(0)), &n, &Eval::app(&this, &next))
            })
        });
        let [short, long] = [500, 5_000].map(|n| measure(|| assert_eq!(at(&function, n), Ok(0))));
        assert_eq!(long.bytes_max, short.bytes_max);
    }
}
