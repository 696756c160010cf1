//! Each form of field, and the options of the derive.

use hfix::open::*;
use hfix::prelude::*;
use hfix::rules;

#[derive(HFunctor, HFoldable)]
#[hfix(term = Sql, signature = S, check = Checked)]
pub enum SqlF<R: OpenFamily, A: Value, X: Value> {
    Lit(A),
    Null(Is<A, Option<X>>),
    In {
        is: Is<A, bool>,
        needle: R::At<X>,
        among: Vec<R::At<X>>,
    },
    Case {
        arms: Vec<(R::At<bool>, R::At<A>)>,
        otherwise: Option<R::At<A>>,
        default: A,
    },
    Between(Is<A, bool>, [R::At<i64>; 3]),
    #[hfix(rename = invoke)]
    Call(String, Fun<X, A>, R::At<X>, #[hfix(ignore)] u32),
}

struct Eval;

impl SqlAlgebra<'_> for Eval {
    type Carrier = I;

    fn lit<A: Value>(&mut self, value: &A) -> A {
        value.clone()
    }

    fn null<X: Value>(&mut self) -> Option<X> {
        None
    }

    fn in_<X: Value>(&mut self, needle: X, among: hfix::List<X>) -> bool {
        among.contains(&needle)
    }

    fn case<A: Value>(
        &mut self,
        arms: hfix::List<(bool, A)>,
        otherwise: Option<A>,
        default: &A,
    ) -> A {
        let found = arms.into_iter().find(|arm| arm.0).map(|arm| arm.1);
        found.or(otherwise).unwrap_or_else(|| default.clone())
    }

    fn between(&mut self, [low, x, high]: [i64; 3]) -> bool {
        (low..=high).contains(&x)
    }

    fn invoke<A: Value, X: Value>(&mut self, _: &String, f: &Fun<X, A>, x: X, _: &u32) -> A {
        f.call(x)
    }
}

#[test]
fn children_and_payloads_arrive_in_their_shapes() {
    let length =
        S::invoke("len".into(), Fun::new(|text: &str| text.len() as i64), S::lit("four"), 0);
    let is_small = S::between([S::lit(1), length, S::lit(3)]);
    let is_null = S::in_(S::null(), vec![S::lit(Some('a')), S::lit(None)]);
    let term = S::case(vec![(is_small, S::lit("small")), (is_null, S::lit("null"))], None, "none");
    assert_eq!(hcata(&term, Eval), "null");
    assert_eq!(hcata(&S::case(vec![], Some(S::lit(1_u8)), 2), Eval), 1);
    assert_eq!(hcata(&S::case(vec![], None, 2_u8), Eval), 2);
}

#[test]
fn a_checker_tests_each_child_of_a_list() {
    let lit = |n: i64| Checked::lit(n).unwrap();
    let null = Checked::null(Type::of::<i64>()).unwrap();
    assert_eq!(*null.sort(), Type::of::<Option<i64>>());
    assert!(Checked::in_(lit(1), vec![lit(2), lit(1)]).is_ok());
    assert!(Checked::in_(lit(1), vec![lit(2), null]).is_err());
    assert!(Checked::case(vec![], Some(lit(1)), 2_i64).is_ok());
    assert!(Checked::case(vec![], Some(lit(1)), 2_u8).is_err());
    assert!(Checked::invoke("f".into(), Fun::new(|flag: bool| flag), lit(1), 0).is_err());
}

#[test]
fn rules_match_lists_and_options() {
    let test = S::in_(S::lit('a'), vec![]);
    let mut term = S::case(vec![(test, S::lit(1_u8))], Some(S::lit(2)), 3);
    let rules = rules!(Sql<_> {
        In(_, []) => Lit(false),
        Case([(Lit(false), _), rest @ ..], otherwise, default) => Case(rest, otherwise, default),
        Case([], Some(otherwise), _) => otherwise,
    });
    assert_eq!(term.rewrite_to_fixpoint(9, rules), Ok(true));
    assert_eq!(term, S::lit(2));
}

#[test]
fn an_ignored_field_counts_only_for_equality() {
    let function = Fun::new(|n: i64| n);
    let [first, second] =
        [1, 2].map(|line| S::invoke("f".into(), function.clone(), S::lit(1), line));
    assert_ne!(first, second);
    assert!(first.comparable() == second.comparable());
}
