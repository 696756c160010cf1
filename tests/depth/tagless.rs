//! The final encoding, in the language of the `tagless` example.

#[allow(dead_code)]
#[path = "../../examples/tagless.rs"]
mod example;
#[allow(dead_code)]
#[path = "../tagless/support.rs"]
mod support;

use allocation_counter::measure;
use example::{Lang, Unary, even};
use hfix::tagless::*;
use support::{assert_no_leak, at, overflow, recurse};

const DEEP: i64 = crate::DEPTH as i64;

fn on_small_stack(test: impl FnOnce() + Send) {
    crate::on_small_stack(|| assert_no_leak(test));
}

fn chain<L: Lang>(first: L::Repr<i64>, length: i64) -> L::Repr<i64> {
    let one = L::int(1);
    (0..length).fold(first, |sum, _| L::add(&sum, &one))
}

/// `let x = previous + 1 in ...`, nested `length` times.
fn nested_lets<L: Lang>(previous: L::Repr<i64>, length: i64) -> L::Repr<i64> {
    if length == 0 {
        return previous;
    }
    L::let_(&L::add(&previous, &L::int(1)), move |x| nested_lets::<L>(x, length - 1))
}

#[test]
fn recursion_that_is_not_a_tail_call() {
    on_small_stack(|| assert_eq!(at(&recurse::<Eval>(Eval::add), DEEP), Ok(DEEP * (DEEP + 1) / 2)));
}

#[test]
fn mutual_recursion() {
    on_small_stack(|| assert_eq!(at(&even::<Eval>(), DEEP), Ok(true)));
}

#[test]
fn an_error_at_the_bottom() {
    on_small_stack(|| assert_eq!(chain::<Eval>(overflow(), DEEP).run(), Err(EvalError::Overflow)));
}

#[test]
fn a_chain_of_thunks_is_forced() {
    on_small_stack(|| assert_eq!(nested_lets::<Eval>(Eval::int(0), DEEP).run(), Ok(DEEP)));
}

#[test]
fn a_chain_of_thunks_is_dropped_unforced() {
    fn delay(total: Term<i64>, left: i64) -> Term<Unary> {
        Eval::let_(&Eval::neg(&total), move |total| match left {
            0 => Eval::lam(move |_| total.clone()),
            _ => delay(total, left - 1),
        })
    }
    on_small_stack(|| drop(delay(Eval::int(0), DEEP).evaluate().unwrap()));
}

#[test]
fn a_chain_of_closures_is_called_and_dropped() {
    on_small_stack(|| {
        let wrap = |f: Term<Unary>, _| Eval::lam(move |n| Eval::app(&f, &n));
        assert_eq!(at(&(0..DEEP).fold(Eval::lam(|n| n), wrap), 7), Ok(7));
    });
}

#[test]
fn a_deep_term_prints() {
    on_small_stack(|| {
        let expected = "(".repeat(DEEP as usize) + "0" + &" + 1)".repeat(DEEP as usize);
        assert!(chain::<Print>(Print::int(0), DEEP).to_string() == expected);
    });
}

#[test]
fn deep_binders_print() {
    on_small_stack(|| {
        let (text, last) = (nested_lets::<Print>(Print::int(0), DEEP).to_string(), DEEP - 1);
        assert!(
            text.trim_end_matches(')')
                .ends_with(&format!("(let x{last} = (x{} + 1) in x{last}", last - 1))
        );
    });
}

#[test]
fn printing_copies_no_subterm() {
    // Building each level's text from its child's would allocate a hundred times as much.
    let [short, long] = [1_000, 10_000]
        .map(|n| measure(|| drop(nested_lets::<Print>(Print::int(0), n).to_string())).bytes_total);
    assert!(long < 12 * short, "{short} bytes grew to {long}");
}

#[test]
fn one_host_function() {
    on_small_stack(|| {
        let count = fix(|count, n: i64| if n == 0 { 0 } else { 1 + count(n - 1) });
        assert_eq!(count(DEEP).to_string(), DEEP.to_string());
    });
}

#[test]
fn several_host_functions() {
    on_small_stack(|| {
        let (count, _) = fix_all::<(Fun<i64, i64>, Fun<i64, Option<i64>>)>((
            Box::new(|(_, below), n| below(n).map_or(0, |count| count + 1)),
            Box::new(|(count, _), n| (n > 0).then(|| count(n - 1))),
        ));
        assert_eq!(count(DEEP), DEEP);
    });
}
