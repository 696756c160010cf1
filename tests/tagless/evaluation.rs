//! The evaluator is lazy, shares what it computes, and reports failures as values.

use std::cell::RefCell;
use std::hint::black_box;
use std::rc::Rc;

use hfix::tagless::*;

use crate::example::{Unary, circular, factorial_by_fix};
use crate::support::{Probe, at, overflow};

#[test]
fn connectives_follow_their_truth_tables() {
    for (p, q) in [(false, false), (false, true), (true, false), (true, true)] {
        let (x, y) = (Eval::bool(p), Eval::bool(q));
        assert_eq!(Eval::not(&x).run(), Ok(!p));
        assert_eq!(Eval::and(&x, &y).run(), Ok(p && q));
        assert_eq!(Eval::or(&x, &y).run(), Ok(p || q));
        assert_eq!(Eval::eq(&x, &y).run(), Ok(p == q));
        assert_eq!(Eval::ne(&x, &y).run(), Ok(p != q));
    }
}

#[test]
fn equality_works_at_a_type_the_library_has_never_seen() {
    #[derive(Clone, PartialEq)]
    struct Name(&'static str);
    let name = |text| Term::value(Name(text));
    assert_eq!(Eval::eq(&name("a"), &name("a")).run(), Ok(true));
    assert_eq!(Eval::eq(&name("a"), &name("b")).run(), Ok(false));
}

#[test]
fn what_is_not_needed_is_not_computed() {
    let (yes, no, one) = (Eval::bool(true), Eval::bool(false), Eval::int(1));
    let failing = Eval::eq(&overflow(), &one);
    assert_eq!(Eval::if_(&yes, &one, &overflow()).run(), Ok(1));
    assert_eq!(Eval::if_(&no, &overflow(), &one).run(), Ok(1));
    assert_eq!(Eval::and(&no, &failing).run(), Ok(false));
    assert_eq!(Eval::or(&yes, &failing).run(), Ok(true));
    assert_eq!(Eval::app(&Eval::lam(|_| Eval::int(1)), &overflow()).run(), Ok(1));
    assert_eq!(let_rec!(Eval; let a = overflow(); let b: i64 = b; in Eval::int(1)).run(), Ok(1));
    assert_eq!(Eval::and(&yes, &failing).run(), Err(EvalError::Overflow));
}

#[test]
fn every_integer_operation_reports_overflow() {
    let (min, two) = (Eval::int(i64::MIN), Eval::int(2));
    for term in [overflow(), Eval::neg(&min), Eval::sub(&min, &two), Eval::mul(&min, &two)] {
        assert_eq!(term.run(), Err(EvalError::Overflow));
    }
    assert_eq!(at(&factorial_by_fix::<Eval>(), 20), Ok(2_432_902_008_176_640_000));
    assert_eq!(at(&factorial_by_fix::<Eval>(), 21), Err(EvalError::Overflow));
}

#[test]
fn a_binding_that_needs_its_own_value_is_an_error() {
    assert_eq!(circular::<Eval>().run(), Err(EvalError::Cycle));
    assert_eq!(Eval::fix(|n: Term<i64>| n).run(), Err(EvalError::Cycle));
    assert_eq!(at(&Eval::fix(|f: Term<Unary>| f), 0), Err(EvalError::Cycle));
}

#[test]
fn every_kind_of_binding_is_computed_once() {
    let double = |x: Term<i64>| Eval::add(&x, &x);
    let probe = Probe::default();
    let costly = probe.watch(&Eval::int(21));
    let terms = [
        Eval::let_(&costly, double),
        Eval::app(&Eval::lam(double), &costly),
        let_rec!(Eval; let a = b; let b = costly.clone(); in Eval::add(&a, &b)),
    ];
    for (earlier, term) in terms.iter().enumerate() {
        assert_eq!(term.run(), Ok(42));
        assert_eq!(probe.count(), earlier + 1);
    }
}

#[test]
fn counting_down_from_n_subtracts_n_times() {
    let probe = Probe::default();
    let watcher = probe.clone();
    let count_down = Eval::fix(move |this: Term<Unary>| {
        let watcher = watcher.clone();
        Eval::lam(move |n| {
            let less = watcher.watch(&Eval::sub(&n, &Eval::int(1)));
            Eval::if_(&Eval::eq(&n, &Eval::int(0)), &n, &Eval::app(&this, &less))
        })
    });
    assert_eq!(at(&count_down, 1000), Ok(0));
    assert_eq!(probe.count(), 1000);
}

#[test]
fn calls_share_what_the_function_captured() {
    let probe = Probe::default();
    // First needed inside a call, and still in use after that call's result has gone.
    let captured = probe.watch(&factorial_by_fix::<Eval>());
    let function = Eval::let_(&captured, |f| Eval::lam(move |n| Eval::app(&f, &n)));
    let function = function.evaluate().unwrap();
    for (n, expected) in [(3, 6), (4, 24)] {
        assert_eq!(*function.call(&Eval::int(n)).unwrap().get(), expected);
    }
    assert_eq!(probe.count(), 1);
}

#[test]
fn a_failed_variable_fails_the_same_way_again() {
    let function = Eval::let_(&overflow(), |bad| Eval::lam(move |n| Eval::add(&n, &bad)));
    let function = function.evaluate().unwrap();
    for _ in 0..2 {
        assert_eq!(function.call(&Eval::int(0)).unwrap_err(), EvalError::Overflow);
    }
}

#[test]
fn a_partial_application_outlives_the_function_it_came_from() {
    let curried = let_rec!(Eval;
        let factorial = factorial_by_fix::<Eval>();
        in Eval::lam(move |_: Term<bool>| {
            let factorial = factorial.clone();
            Eval::lam(move |n| Eval::app(&factorial, &n))
        })
    );
    let partial = curried.evaluate().unwrap().call(&Eval::bool(true)).unwrap();
    assert_eq!(*partial.call(&Eval::int(5)).unwrap().get(), 120);
}

#[test]
fn a_function_cloned_out_of_its_result_works_until_that_drops() {
    let result = factorial_by_fix::<Eval>().evaluate().unwrap();
    let factorial = Term::value(result.get().clone());
    assert_eq!(at(&factorial, 3), Ok(6));
    drop(result);
    assert_eq!(at(&factorial, 3), Err(EvalError::OutOfScope));
}

#[test]
fn a_variable_smuggled_out_of_its_binder_is_an_error() {
    let stash = Rc::new(RefCell::new(None));
    let inside = stash.clone();
    let term = Eval::let_(&Eval::neg(&Eval::int(1)), move |x| {
        inside.replace(Some(x));
        Eval::int(0)
    });
    assert_eq!(term.run(), Ok(0));
    assert_eq!(stash.take().unwrap().run(), Err(EvalError::OutOfScope));
}

#[test]
fn tail_calls_use_no_stack() {
    let stack_position = Term::new(|_| {
        let local = black_box(0u8);
        Ok(black_box(&raw const local).addr())
    });
    let position_after = let_rec!(Eval;
        let at_zero = stack_position.clone();
        let spin = Eval::lam(move |n| {
            let again = Eval::app(&spin, &Eval::sub(&n, &Eval::int(1)));
            Eval::if_(&Eval::eq(&n, &Eval::int(0)), &at_zero, &again)
        });
        in spin
    );
    let [short, long] = [1, 1000].map(|n| at(&position_after, n).unwrap());
    assert_eq!(short, long);
}
