//! Maps that are `==` are alike to every pass, whatever order they yield their entries in.
#![cfg(all(feature = "std", feature = "indexmap"))]

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

use hfix::binding::*;
use hfix::prelude::*;
use hfix::store::Store;
use hfix::{Event, Flow};
use indexmap::IndexMap;

/// It has no order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Key(u8);

#[derive(Container, Clone, Debug, PartialEq)]
#[hfix(derive(PartialEq, Eq, Hash))]
struct Scope<T>(HashMap<u8, T>);

#[derive(Recursive, Clone, Debug, PartialEq)]
#[hfix(derive(PartialEq, Eq, Hash))]
enum Expr {
    Num(u8),
    Var(#[hfix(var)] String),
    Lam(#[hfix(binds(1))] String, Box<Expr>),
    Ordered(HashMap<u8, Expr>),
    Hashed(HashMap<Key, Expr>),
    Indexed(Option<IndexMap<u8, Box<Expr>>>),
    Wrapped(Scope<Expr>),
}
use Expr::*;

/// One of each kind of map, filled from the key `first` on.
fn maps(first: u8, value: fn(u8) -> Expr) -> [Expr; 4] {
    let entries = || (first..8).chain(0..first).map(|key| (key, value(key)));
    [
        Ordered(entries().collect()),
        Hashed(entries().map(|(key, value)| (Key(key), value)).collect()),
        Indexed(Some(entries().map(|(key, value)| (key, value.into())).collect())),
        Wrapped(Scope(entries().collect())),
    ]
}

fn equal_pairs(value: fn(u8) -> Expr) -> impl Iterator<Item = (Expr, Expr)> {
    (1..8).flat_map(move |first| maps(0, value).into_iter().zip(maps(first, value)))
}

fn hashes(expr: &Expr) -> u64 {
    let mut state = DefaultHasher::new();
    expr.comparable().hash(&mut state);
    expr.annotate::<u8>(|_| 0).hash(&mut state);
    expr.alpha_hash(&mut state);
    state.finish()
}

#[test]
fn equal_maps_compare_hash_and_intern_alike() {
    let (mut store, mut ids) = (Store::interning(), HashSet::new());
    for (left, right) in equal_pairs(Num) {
        assert!(left.comparable() == right.comparable() && left.alpha_eq(&right));
        assert!(left.annotate::<u8>(|_| 0) == right.annotate::<u8>(|_| 0));
        assert_eq!((left.first_difference(&right), hashes(&left)), (None, hashes(&right)));
        ids.insert(store.insert(&right).unwrap());
    }
    assert_eq!(ids.len(), 4);
}

#[test]
fn values_under_other_keys_differ() {
    for (left, right) in
        maps(0, Num).iter().zip(&maps(3, |key| Num(if key < 6 { key } else { 13 - key })))
    {
        assert!(left.comparable() != right.comparable() && !left.alpha_eq(right));
        let path = left.first_difference(right).unwrap();
        let found = [left, right].map(|tree| tree.subtree_at(&path).unwrap());
        assert!(matches!(found, [Num(6), Num(7)] | [Num(7), Num(6)]), "{found:?}");
    }
}

#[test]
fn a_path_goes_by_its_key() {
    for (left, mut right) in equal_pairs(Num) {
        let path = left.walk_with_place(|event, place| match event {
            Event::Enter(Num(5)) => Flow::Stop(place.path()),
            _ => Flow::Continue,
        });
        let path = path.unwrap();
        assert_eq!(right.subtree_at(&path), Ok(&Num(5)));
        assert_eq!(right.edit_at(&path, |old: &mut Expr| old.clone()), Ok(Num(5)));
        if let Ordered(map) = &mut right {
            let moved = map.remove(&5).unwrap();
            map.insert(50, moved);
            assert!(right.subtree_at(&path).is_err());
        }
    }
}

#[test]
fn new_names_and_free_ones_do_not_depend_on_the_order() {
    for (mut left, mut right) in equal_pairs(|key| Lam("x".into(), Var(format!("v{key}")).into())) {
        assert!(left.free_vars().eq(right.free_vars()));
        left.make_binders_distinct();
        right.make_binders_distinct();
        assert_eq!(left, right);
    }
}
