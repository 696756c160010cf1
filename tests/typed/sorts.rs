//! Sorts at run time: tags, proofs and downcasts.

use hfix::prelude::*;
use hfix::{AnyTerm, Tag, cast, same_sort};

use crate::lang::{AnyTy, E, Ty, int};

#[derive(Debug, PartialEq)]
pub struct Stmt;

hfix::sorts!(Wide { Stmt, Unit: (), Ints: Vec<i64>, Pair: (i64, bool), Text: &'static str, Int: i64 });

#[test]
fn tags_follow_the_declaration() {
    let names: Vec<_> = Tag::<Wide>::all().map(Tag::name).collect();
    assert_eq!(names, ["Stmt", "Unit", "Ints", "Pair", "Text", "Int"]);
    assert!(Tag::<Wide>::all().is_sorted_by(|x, y| x < y));
    assert_eq!(Tag::<Wide>::all().last(), Some(Tag::of::<i64>()));
    assert_eq!(Tag::<Ty>::all().next(), Some(int(1).tag()));
    assert_eq!(format!("{0} {0:?}", E::lit(true).tag()), "Bool Bool");
}

#[test]
fn same_sort_gives_a_proof_that_moves_values() {
    fn statements<A: Sort<Wide>>(values: Vec<A>) -> Option<Vec<Stmt>> {
        let is = same_sort::<Wide, A, Stmt>()?;
        Some(cast::<Wide, Vec<I>, A, Stmt>(is).to_right(values))
    }
    assert_eq!(statements(vec![Stmt]), Some(vec![Stmt]));
    assert_eq!(statements(vec![()]), None);
}

#[test]
fn a_failed_downcast_gives_the_term_back() {
    assert_eq!(int(1).downcast::<bool>(), Err(int(1)));
    assert_eq!(int(1).downcast_ref::<i64>(), Some(&int(1)));

    let any = AnyTerm::from(int(1)).downcast::<bool>().unwrap_err();
    assert_eq!((any.tag(), any.downcast_ref::<bool>()), (Tag::of::<i64>(), None));
    assert!(matches!(any.clone().into_any(), AnyTy::Int(term) if term == int(1)));
    assert_eq!(any.downcast(), Ok(int(1)));
}
