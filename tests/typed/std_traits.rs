//! `Eq`, `Ord`, `Hash`, `Clone` and `Debug`, for terms of one sort and of mixed sorts.

use std::collections::{BTreeMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use hfix::AnyTerm;
use proptest::prelude::*;

use crate::lang::{E, any_terms, int};

fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

#[test]
fn order_goes_by_constructor_then_payload_then_children() {
    let ascending = [
        int(1),
        int(2),
        E::sub(int(1), int(9)),
        E::sub(int(2), int(0)),
        E::sum(vec![int(9)]),
        E::sum(vec![int(0), int(0)]),
        E::named("a".into(), int(9)),
        E::named("b".into(), int(0)),
    ];
    assert!(ascending.is_sorted_by(|x, y| x < y));
    assert_eq!(ascending.iter().map(hash).collect::<HashSet<_>>().len(), ascending.len());
}

#[test]
fn the_same_leaves_in_another_shape_are_another_term() {
    let left = E::sum(vec![E::sum(vec![int(1)]), int(2)]);
    let right = E::sum(vec![E::sum(vec![int(1), int(2)])]);
    assert_ne!(left, right);
    assert_ne!(hash(left), hash(right));
}

#[test]
fn debug_shows_fields_and_no_proofs() {
    let term = E::same(E::sub(int(1), E::or_zero(None)), E::named("n".into(), int(2)));
    let text = r#"Same((Sub { left: Lit(1), right: OrZero(None) }, Named("n", Lit(2))))"#;
    assert_eq!(format!("{term:?}"), text);
    assert_eq!(format!("{:?}", AnyTerm::from(E::lit(true))), "Bool(Lit(true))");
    assert_eq!(format!("{:#?}", int(1)), "Lit(\n    1,\n)");
}

#[test]
fn terms_of_mixed_sorts_share_collections() {
    let terms: Vec<AnyTerm<E>> = vec![E::lit(true).into(), int(1).into(), E::lit(true).into()];
    assert!(terms.contains(&int(1).into()) && !terms.contains(&int(0).into()));
    assert_eq!(terms.iter().cloned().collect::<HashSet<_>>().len(), 2);

    let last_seen: BTreeMap<_, _> = terms.into_iter().zip(0..).collect();
    assert_eq!(Vec::from_iter(last_seen), [(int(1).into(), 1), (E::lit(true).into(), 2)]);
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn the_traits_agree_with_each_other(mut terms in prop::collection::vec(any_terms(2), 12)) {
        terms.push(terms[0].clone());
        terms.sort();
        for (position, x) in terms.iter().enumerate() {
            for y in &terms[position..] {
                let same = format!("{x:?}") == format!("{y:?}");
                prop_assert!(x <= y && x.cmp(y) == y.cmp(x).reverse());
                prop_assert_eq!([x == y, x.cmp(y).is_eq(), hash(x) == hash(y)], [same; 3]);
            }
        }
    }
}
