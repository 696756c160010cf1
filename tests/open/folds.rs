use std::any::Any;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hfix::htrace;
use hfix::open::*;
use hfix::prelude::*;

#[derive(HFunctor, HFoldable)]
enum QueryF<R: OpenFamily, A: Value, X: Value> {
    Lit(A),
    Div(Is<A, i64>, R::At<i64>, R::At<i64>),
    Some(Is<A, Option<X>>, R::At<X>),
    Coalesce(R::At<Option<A>>, R::At<A>),
    Then(R::At<X>, R::At<A>),
}
use QuerySig as Q;

struct Eval;

impl QueryAlgebra<'_, Fallible<&'static str>> for Eval {
    type Carrier = I;

    fn lit<A: Value>(&mut self, value: &A) -> Result<A, &'static str> {
        Ok(value.clone())
    }

    fn div(&mut self, x: i64, y: i64) -> Result<i64, &'static str> {
        x.checked_div(y).ok_or("by zero")
    }

    fn some<X: Value>(&mut self, x: X) -> Result<Option<X>, &'static str> {
        Ok(Some(x))
    }

    fn coalesce<A: Value>(&mut self, x: Option<A>, default: A) -> Result<A, &'static str> {
        Ok(x.unwrap_or(default))
    }

    fn then<A: Value, X: Value>(&mut self, _: X, last: A) -> Result<A, &'static str> {
        Ok(last)
    }
}

#[test]
fn an_algebra_gives_a_value_of_the_sort_or_fails() {
    let term =
        |divisor| Q::coalesce(Q::some(Q::some(Q::div(Q::lit(6), Q::lit(divisor)))), Q::lit(None));
    assert_eq!(hcata(&term(2), Eval), Ok(Some(3)));
    assert_eq!(hcata(&term(0), Eval), Err("by zero"));
}

#[test]
fn a_trace_has_the_value_of_each_subterm() {
    let term = Q::coalesce(Q::some(Q::lit('a')), Q::lit('b'));
    let trace = htrace(&term, Eval).unwrap();
    assert_eq!(
        trace.to_string(),
        "Coalesce(_, _) = 'a'\n├─ Some(_) = Some('a')\n│  └─ Lit('a') = 'a'\n└─ Lit('b') = 'b'\n"
    );
    assert!(trace.rows().iter().map(|row| row.tree.node_count()).eq([4, 2, 1, 1]));
}

/// Counts the literals, and keeps its count.
#[derive(Default)]
struct Literals(usize);

impl QueryAlgebra<'_> for Literals {
    type Carrier = K<()>;

    fn lit<A: Value>(&mut self, _: &A) {
        self.0 += 1;
    }

    fn div(&mut self, (): (), (): ()) {}
    fn some<X: Value>(&mut self, (): ()) {}
    fn coalesce<A: Value>(&mut self, (): (), (): ()) {}
    fn then<A: Value, X: Value>(&mut self, (): (), (): ()) {}
}

#[test]
fn a_fold_copies_no_literal() {
    static CLONES: AtomicUsize = AtomicUsize::new(0);
    #[derive(Value, Debug, PartialEq)]
    struct Counted;
    impl Clone for Counted {
        fn clone(&self) -> Self {
            CLONES.fetch_add(1, Relaxed);
            Counted
        }
    }

    let term = Q::coalesce(Q::lit(Some(vec![Counted])), Q::lit(vec![Counted, Counted]));
    let mut literals = Literals::default();
    hcata(&term.clone(), &mut literals);
    assert_eq!((literals.0, CLONES.load(Relaxed)), (2, 0));
}

#[test]
fn two_algebras_run_in_one_pass() {
    let (mut first, mut second) = (Literals(0), Literals(10));
    hcata(&Q::div(Q::lit(1), Q::lit(2)), (&mut first, &mut second));
    assert_eq!((first.0, second.0), (2, 12));
}

/// Leaves out what `Then` ignores, and keeps each other node as it was given.
struct Trim;

impl QueryParaAlgebra<'_> for Trim {
    type Carrier = Terms<QueryNode>;

    fn lit<A: Value>(&mut self, term: Query<A>, _: &A) -> Query<A> {
        term
    }

    fn div(&mut self, term: Query<i64>, _: Query<i64>, _: Query<i64>) -> Query<i64> {
        term
    }

    fn some<X: Value>(&mut self, _: Query<Option<X>>, x: Query<X>) -> Query<Option<X>> {
        Q::some(x)
    }

    fn coalesce<A: Value>(&mut self, _: Query<A>, x: Query<Option<A>>, y: Query<A>) -> Query<A> {
        Q::coalesce(x, y)
    }

    fn then<A: Value, X: Value>(&mut self, _: Query<A>, _: Query<X>, last: Query<A>) -> Query<A> {
        last
    }
}

#[test]
fn a_paramorphism_sees_each_term_at_its_sort() {
    let half = || Q::div(Q::then(Q::lit(()), Q::lit(4)), Q::lit(2));
    let trimmed: Query<Option<i64>> = hpara(&Q::then(Q::lit("x"), Q::some(half())), Trim);
    assert_eq!(trimmed, Q::some(half()));
}

#[test]
#[should_panic = "all hidden sorts have one `TypeId`"]
fn a_value_that_is_moved_to_another_sort_panics_with_the_cause() {
    struct Mix;
    impl QueryAlgebra<'_> for Mix {
        type Carrier = I;

        fn lit<A: Value>(&mut self, value: &A) -> A {
            value.clone()
        }

        fn div(&mut self, x: i64, y: i64) -> i64 {
            x / y
        }

        fn some<X: Value>(&mut self, x: X) -> Option<X> {
            Some(x)
        }

        fn coalesce<A: Value>(&mut self, x: Option<A>, default: A) -> A {
            x.unwrap_or(default)
        }

        fn then<A: Value, X: Value>(&mut self, first: X, last: A) -> A {
            (&first as &dyn Any).downcast_ref::<A>().cloned().unwrap_or(last)
        }
    }
    hcata(&Q::then(Q::lit(true), Q::lit(1_i64)), Mix);
}
