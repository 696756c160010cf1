use std::collections::HashSet;
use std::hash::{Hash, Hasher};

use hfix::prelude::*;
use hfix::store::Store;
use proptest::prelude::*;

use crate::trees::*;

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn ids_are_equal_exactly_when_terms_are(expr in exprs()) {
        let mut store = Store::interning();
        let terms: Vec<_> =
            expr.descendants::<Expr>().map(|term| (store.insert(term).unwrap(), term)).collect();
        for (id, term) in &terms {
            for (other_id, other) in &terms {
                prop_assert_eq!(id == other_id, term == other);
            }
        }
    }

    #[test]
    fn each_distinct_subterm_is_stored_and_folded_once(expr in exprs()) {
        let (mut distinct, mut seen) = (Vec::new(), HashSet::new());
        let text = expr.fold(logging(&mut distinct));
        distinct.retain(|text| seen.insert(text.clone()));

        let mut store = Store::interning();
        let id = store.insert(&expr)?;
        prop_assert_eq!(store.len(), distinct.len());

        let mut log = Vec::new();
        prop_assert_eq!(store.get(id)?.fold_memo(logging(&mut log)), text);
        prop_assert_eq!(log, distinct);
    }
}

#[test]
fn a_plain_store_keeps_every_copy() {
    let mut store = Store::new();
    assert_ne!(store.insert(&balanced(3)), store.insert(&balanced(3)));
    assert_eq!(store.len(), 14);
}

#[test]
fn terms_whose_hashes_collide_stay_apart() {
    #[derive(Clone, PartialEq, Eq)]
    struct Colliding(u8);

    impl Hash for Colliding {
        fn hash<S: Hasher>(&self, _: &mut S) {}
    }

    #[derive(Recursive)]
    #[hfix(derive(PartialEq, Eq, Hash))]
    struct Rose(Colliding, Vec<Rose>);

    let leaf = |n| Rose(Colliding(n), vec![]);
    let mut store = Store::interning();
    store.insert(&Rose(Colliding(0), vec![leaf(1), leaf(2), leaf(1)])).unwrap();
    assert_eq!(store.len(), 3);
}
