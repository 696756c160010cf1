//! Operations and types that the library does not have join both of its interpreters.

use std::fmt::Write;

use hfix::tagless::*;

use crate::example::Lang;
use crate::support::{Probe, assert_no_leak};

trait Division: Interpreter {
    fn div(x: &Self::Repr<i64>, y: &Self::Repr<i64>) -> Self::Repr<i64>;
}

impl Division for Eval {
    fn div(x: &Term<i64>, y: &Term<i64>) -> Term<i64> {
        let (x, y) = (x.clone(), y.clone());
        Term::new(move |machine| match (machine.force(&x)?, machine.force(&y)?) {
            (_, 0) => Err(EvalError::Custom("division by zero".into())),
            (x, y) => x.checked_div(y).ok_or(EvalError::Overflow),
        })
    }
}

impl Division for Print {
    fn div(x: &Doc<i64>, y: &Doc<i64>) -> Doc<i64> {
        infix(x, "/", y)
    }
}

fn infix<X: Ty, Y: Ty, A>(x: &Doc<X>, operator: &'static str, y: &Doc<Y>) -> Doc<A> {
    let (x, y) = (x.clone(), y.clone());
    Doc::new(move |out| {
        out.write_str("(")?;
        out.print(&x)?;
        write!(out, " {operator} ")?;
        out.print(&y)?;
        out.write_str(")")
    })
}

#[test]
fn an_operation_with_its_own_error() {
    fn share_of_12<L: Lang + Division>(among: i64) -> L::Repr<i64> {
        L::let_(&L::int(among), |n| L::div(&L::int(12), &n))
    }
    assert_eq!(share_of_12::<Eval>(4).run(), Ok(3));
    assert_eq!(share_of_12::<Eval>(0).run().unwrap_err().to_string(), "division by zero");
    assert_eq!(share_of_12::<Print>(4).to_string(), "(let x0 = 4 in (12 / x0))");
}

#[derive(Clone)]
struct Stream(Term<i64>, Term<Stream>);

trait Streams: Interpreter {
    fn cons(head: &Self::Repr<i64>, tail: &Self::Repr<Stream>) -> Self::Repr<Stream>;

    fn split<A: Ty>(
        stream: &Self::Repr<Stream>,
        body: impl Fn(Self::Repr<i64>, Self::Repr<Stream>) -> Self::Repr<A> + 'static,
    ) -> Self::Repr<A>;
}

impl Streams for Eval {
    fn cons(head: &Term<i64>, tail: &Term<Stream>) -> Term<Stream> {
        let (head, tail) = (head.clone(), tail.clone());
        Term::new(move |machine| Ok(Stream(machine.share(&head), machine.share(&tail))))
    }

    fn split<A: Ty>(
        stream: &Term<Stream>,
        body: impl Fn(Term<i64>, Term<Stream>) -> Term<A> + 'static,
    ) -> Term<A> {
        let stream = stream.clone();
        Term::jump(move |machine| machine.force(&stream).map(|Stream(head, tail)| body(head, tail)))
    }
}

impl Streams for Print {
    fn cons(head: &Doc<i64>, tail: &Doc<Stream>) -> Doc<Stream> {
        infix(head, ":", tail)
    }

    fn split<A: Ty>(
        stream: &Doc<Stream>,
        body: impl Fn(Doc<i64>, Doc<Stream>) -> Doc<A> + 'static,
    ) -> Doc<A> {
        let stream = stream.clone();
        Doc::new(move |out| {
            let (head, tail) = (out.fresh("head"), out.fresh("tail"));
            out.write_str("(case ")?;
            out.print(&stream)?;
            write!(out, " of {head} : {tail} -> ")?;
            out.print(&body(head, tail))?;
            out.write_str(")")
        })
    }
}

/// The sum of the first `count` items of `item : item : ...`.
fn sum_of_repeats<L: Lang + Streams>(item: L::Repr<i64>, count: u32) -> L::Repr<i64> {
    fn sum<L: Lang + Streams>(stream: &L::Repr<Stream>, count: u32) -> L::Repr<i64> {
        L::split(stream, move |head, tail| match count {
            1 => head,
            _ => L::add(&head, &sum::<L>(&tail, count - 1)),
        })
    }
    sum::<L>(&L::fix(move |all| L::cons(&item, &all)), count)
}

#[test]
fn a_lazy_cyclic_type_with_its_own_binder() {
    assert_no_leak(|| {
        let probe = Probe::default();
        assert_eq!(sum_of_repeats::<Eval>(probe.watch(&Eval::int(7)), 6).run(), Ok(42));
        assert_eq!(probe.count(), 1);
    });
    assert_eq!(
        sum_of_repeats::<Print>(Print::int(7), 1).to_string(),
        r"(case (fix (\self2 -> (7 : self2))) of head0 : tail1 -> head0)"
    );
}
