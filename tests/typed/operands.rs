//! Lists and options of children in an `Exists`, and what else generic code can do with a sort.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::marker::PhantomData;

use hfix::prelude::*;
use hfix::{AnyTerm, List, Tag, match_any, of_sort};

hfix::sorts!(Ty { Int: i64, Bool: bool });

#[expect(clippy::type_complexity, reason = "an alias would hide the children")]
#[derive(HFunctor, HFoldable)]
enum ExprF<R: Family<Ty>, A: Sort<Ty>> {
    Lit(A),
    In(Is<A, bool>, Exists<Ty, (R, Vec<R>)>),
    Between(Is<A, bool>, Exists<Ty, (Option<R>, (I, Option<R>))>),
}
use ExprSig as E;

struct Eval;

impl ExprAlgebra<'_> for Eval {
    type Carrier = I;

    fn lit<A: Sort<Ty>>(&mut self, value: &A) -> A {
        of_sort(value).cloned()
    }

    fn in_<B: Sort<Ty>>(&mut self, needle: B, among: List<B>) -> bool {
        among.iter().map(of_sort).collect::<HashSet<_>>().contains(&of_sort(&needle))
    }

    fn between<B: Sort<Ty>>(&mut self, low: Option<B>, value: &B, high: Option<B>) -> bool {
        low.is_none_or(|low| of_sort(&low) <= of_sort(value))
            && high.is_none_or(|high| of_sort(value).cmp(&of_sort(&high)) != Ordering::Greater)
    }
}

fn among(needle: i64, items: &[i64]) -> Expr<bool> {
    E::in_(E::lit(needle), items.iter().copied().map(E::lit).collect())
}

fn samples() -> [Expr<bool>; 6] {
    [
        among(1, &[]),
        among(1, &[1]),
        among(1, &[2, 1]),
        E::in_(among(1, &[2]), vec![E::lit(true)]),
        E::between(None, 1, Some(E::lit(2))),
        E::between(Some(E::lit(2)), 1, None),
    ]
}

#[test]
fn an_algebra_is_given_the_list_or_the_option() {
    assert_eq!(samples().map(|term| hcata(&term, Eval)), [false, true, true, false, true, false]);
    assert_eq!(samples().map(|term| hcata_owned(term, ExprSig)), samples());
}

#[test]
fn terms_differ_in_their_lengths() {
    for (i, left) in samples().iter().enumerate() {
        for (j, right) in samples().iter().enumerate() {
            assert_eq!((left == right, left.comparable() == right.comparable()), (i == j, i == j));
            assert_eq!(left.cmp(right), i.cmp(&j));
        }
    }
    assert_eq!(HashSet::from(samples()), HashSet::from(samples().clone()));
    assert_eq!(format!("{:?}", among(1, &[2, 3])), "In((Lit(1), [Lit(2), Lit(3)]))");
}

#[test]
fn passes_reach_the_children_and_their_lists() {
    let mut term = E::in_(among(1, &[2, 2, 3]), vec![E::lit(true)]);
    term.rewrite(|items: &mut Vec<Expr<i64>>| items.dedup());
    term.rewrite(|term: &mut Expr<i64>| {
        if *term == E::lit(3) {
            *term = E::lit(1)
        }
    });
    assert_eq!(term, E::in_(among(1, &[2, 1]), vec![E::lit(true)]));
}

#[test]
fn a_path_into_one_option_does_not_lead_into_the_other() {
    let [.., high, low] = samples();
    let path = high.first_difference(&E::between(None, 1, Some(E::lit(3)))).unwrap();
    assert!(high.subtree_at(&path).is_ok());
    assert!(low.subtree_at(&path).is_err());
}

#[cfg(feature = "serde")]
#[test]
fn they_are_stored_as_lists_and_options() {
    let text = serde_json::to_string(&among(1, &[2])).unwrap();
    assert_eq!(text, r#"{"In":{"Int":[{"Lit":1},[{"Lit":2}]]}}"#);
    for term in samples() {
        let text = serde_json::to_string(&term).unwrap();
        assert_eq!(serde_json::from_str::<Expr<bool>>(&text).unwrap(), term);
    }
}

#[test]
fn a_tag_opens_to_its_sort() {
    fn nothing<A: Sort<Ty> + Default>(_: PhantomData<A>) -> AnyTerm<ExprSig> {
        E::lit(A::default()).into()
    }
    let all = Tag::<Ty>::all().map(|tag| match_any!(tag.open(), AnyTy(sort) => nothing(sort)));
    assert!(all.eq([E::lit(0).into(), E::lit(false).into()]));
}

#[test]
fn floats_are_ordered_in_part() {
    hfix::sorts!(Numbers { Int: i64, Float: f64 });
    let order = |x, y| of_sort::<Numbers, f64>(&x).partial_cmp(&of_sort(&y));
    assert_eq!([order(1.0, 2.0), order(1.0, f64::NAN)], [Some(Ordering::Less), None]);
}
