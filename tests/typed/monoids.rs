//! Each monoid is lawful, and combines as its name says.

use std::collections::BTreeSet;
use std::fmt::Debug;

use hfix::monoid::{All, Any, Max, Min, Monoid, Product, Sum};
use proptest::prelude::*;

/// Checks the laws on three values, and returns them combined.
#[track_caller]
fn total<M: Monoid + Clone + PartialEq + Debug>(values: [M; 3]) -> M {
    for value in &values {
        assert_eq!(&M::empty().combine(value.clone()), value);
        assert_eq!(&value.clone().combine(M::empty()), value);
    }
    let [a, b, c] = values;
    let from_left = a.clone().combine(b.clone()).combine(c.clone());
    assert_eq!(from_left, a.combine(b.combine(c)));
    from_left
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn numbers(xs in any::<[i8; 3]>()) {
        let xs @ [a, b, c] = xs.map(i64::from);
        prop_assert_eq!(total(xs.map(Sum)), Sum(a + b + c));
        prop_assert_eq!(total(xs.map(Product)), Product(a * b * c));
    }

    #[test]
    fn booleans(xs in any::<[bool; 3]>()) {
        prop_assert_eq!(total(xs.map(Any)), Any(xs.contains(&true)));
        prop_assert_eq!(total(xs.map(All)), All(!xs.contains(&false)));
    }

    #[test]
    fn extremes_options_and_tuples(xs in any::<[Option<u8>; 3]>()) {
        let present = || xs.into_iter().flatten();
        let (min, max, list) = total(xs.map(|x| (Min(x), Max(x), x.map(|x| vec![x]))));
        prop_assert_eq!((min.0, max.0), (present().min(), present().max()));
        prop_assert_eq!(list, present().next().map(|_| present().collect()));
    }

    #[test]
    fn strings_vectors_and_sets(xs in ["[a-e]{0,4}", "[a-e]{0,4}", "[a-e]{0,4}"]) {
        let all = xs.concat();
        prop_assert_eq!(&total(xs.clone()), &all);
        prop_assert_eq!(total(xs.clone().map(String::into_bytes)), all.as_bytes());
        let sets = xs.map(|x| BTreeSet::from_iter(x.chars()));
        #[cfg(feature = "std")]
        prop_assert_eq!(
            total(sets.clone().map(std::collections::HashSet::<char>::from_iter)),
            all.chars().collect()
        );
        prop_assert_eq!(total(sets), all.chars().collect());
    }
}
