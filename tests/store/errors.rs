use hfix::prelude::*;
use hfix::store::{Store, StoreError};
use proptest::prelude::*;

use crate::trees::*;

#[test]
fn an_id_from_another_store_is_refused_even_where_it_would_fit() {
    let (mut ours, mut theirs) = (Store::new(), Store::new());
    let own = ours.insert(&Expr::Num(1)).unwrap();
    let foreign = theirs.insert(&Expr::Num(2)).unwrap();
    assert_ne!(own, foreign);
    assert_eq!(ours.get(foreign).unwrap_err(), StoreError::ForeignId);

    let refused = ours.push::<Expr>(ExprOwned::Sub(own, foreign)).unwrap_err();
    assert_eq!(refused.to_string(), "the id belongs to another store");
    assert!(refused.node == ExprOwned::Sub(own, foreign));
    assert_eq!(ours.len(), 1);
}

#[test]
fn an_id_of_a_dropped_store_is_refused_by_the_next() {
    let stale = Store::new().insert(&Expr::Num(1)).unwrap();
    let mut next = Store::new();
    next.insert(&Expr::Num(2)).unwrap();
    assert_eq!(next.get(stale).unwrap_err(), StoreError::ForeignId);
}

#[test]
fn a_full_store_gives_the_node_back() {
    let mut store = Store::new().with_limit(1);
    let one = store.insert(&Expr::Num(1)).unwrap();
    let refused = store.push::<Stmt>(StmtOwned::Let("x".to_owned(), one)).unwrap_err();
    assert_eq!(refused.error.to_string(), "the store is full: it has reached its limit of 1");
    assert!(refused.node == StmtOwned::Let("x".to_owned(), one));
    assert_eq!(store.len(), 1);
}

#[test]
fn a_full_store_that_interns_still_finds_what_it_has() {
    let mut store = Store::interning().with_limit(3);
    let id = store.insert(&balanced(3)).unwrap();
    assert_eq!(store.insert(&balanced(3)), Ok(id));
    assert_eq!(store.insert(&balanced(4)), Err(StoreError::Full { limit: 3 }));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_tree_that_does_not_fit_leaves_no_trace(before in exprs(), expr in exprs()) {
        for (store, id) in stores(&before, &before) {
            let (len, large) = (store.len(), sub(expr.clone(), neg(Expr::Num(9))));
            let limit = u32::try_from(len + 2)?;
            let mut store = store.with_limit(limit);
            prop_assert_eq!(store.insert(&large), Err(StoreError::Full { limit }));
            prop_assert_eq!(store.insert_shared(&large), Err(StoreError::Full { limit }));
            prop_assert_eq!(store.len(), len);
            prop_assert_eq!(&store.get(id)?.to_tree(), &before);

            let mut store = store.with_limit(u32::MAX);
            let id = store.insert(&large)?;
            prop_assert_eq!(store.get(id)?.fold(print), large.fold(print));
        }
    }
}

#[test]
fn a_panic_in_a_payload_leaves_the_store_as_it_was() {
    use std::hash::{Hash, Hasher};
    use std::panic::{AssertUnwindSafe, catch_unwind};

    #[derive(PartialEq, Eq)]
    enum Fuse {
        Safe(u8),
        InClone,
        InHash,
    }
    impl Clone for Fuse {
        fn clone(&self) -> Self {
            match self {
                Fuse::Safe(n) => Fuse::Safe(*n),
                Fuse::InClone => panic!("in clone"),
                Fuse::InHash => Fuse::InHash,
            }
        }
    }
    impl Hash for Fuse {
        fn hash<H: Hasher>(&self, _: &mut H) {
            assert!(*self != Fuse::InHash, "in hash");
        }
    }

    #[derive(Recursive)]
    #[hfix(derive(PartialEq, Eq, Hash))]
    struct Wired(Fuse, Vec<Wired>);

    fn leaf(n: u8) -> Wired {
        Wired(Fuse::Safe(n), vec![])
    }
    let attempts: [fn(&mut Store<Wired>); 4] = [
        |store| _ = store.insert(&Wired(Fuse::InClone, vec![leaf(2)])),
        |store| _ = store.insert(&Wired(Fuse::InHash, vec![leaf(2)])),
        |store| _ = store.insert_shared(&Wired(Fuse::InClone, vec![leaf(2)])),
        |store| _ = store.push::<Wired>(WiredOwned(Fuse::InHash, vec![])),
    ];
    for attempt in attempts {
        let mut store = Store::interning();
        let first = store.insert(&leaf(1)).unwrap();
        assert!(catch_unwind(AssertUnwindSafe(|| attempt(&mut store))).is_err());
        assert_eq!((store.len(), store.insert(&leaf(1))), (1, Ok(first)));
        store.insert(&leaf(2)).unwrap();
        assert_eq!(store.len(), 2);
    }
}
