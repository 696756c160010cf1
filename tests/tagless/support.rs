//! Terms and probes that several test modules use.

use std::cell::Cell;
use std::rc::Rc;

use hfix::tagless::*;

use super::example::{Lang, Unary};

pub fn at<B: Ty + Send>(function: &Term<Fun<i64, B>>, n: i64) -> Result<B, EvalError> {
    Eval::app(function, &Eval::int(n)).run()
}

pub fn overflow() -> Term<i64> {
    Eval::add(&Eval::int(i64::MAX), &Eval::int(1))
}

/// `f n = if n == 0 then 0 else step n (f (n - 1))`
pub fn recurse<L: Lang>(
    step: impl Fn(&L::Repr<i64>, &L::Repr<i64>) -> L::Repr<i64> + Clone + 'static,
) -> L::Repr<Unary> {
    L::fix(move |this| {
        let step = step.clone();
        L::lam(move |n| {
            let rest = L::app(&this, &L::sub(&n, &L::int(1)));
            L::if_(&L::eq(&n, &L::int(0)), &L::int(0), &step(&n, &rest))
        })
    })
}

/// Counts how often the terms it watches are computed.
#[derive(Clone, Default)]
pub struct Probe(Rc<Cell<usize>>);

impl Probe {
    pub fn watch<A: Ty>(&self, term: &Term<A>) -> Term<A> {
        let (count, term) = (self.0.clone(), term.clone());
        Term::jump(move |_| {
            count.set(count.get() + 1);
            Ok(term.clone())
        })
    }

    pub fn count(&self) -> usize {
        self.0.get()
    }
}

#[track_caller]
pub fn assert_no_leak(body: impl FnOnce()) {
    let heap = allocation_counter::measure(body);
    assert!(heap.count_total > 0, "the counter saw nothing");
    assert_eq!((heap.count_current, heap.bytes_current), (0, 0), "blocks and bytes leaked");
}
