//! Random terms through serde.

#[allow(dead_code)]
#[path = "../support/serde_io.rs"]
mod serde_io;

use hfix::serial::flat;
use serde_io::*;

use crate::languages::*;
use crate::terms::{group, samples, typed};

#[test]
fn random_trees_round_trip_in_both_forms() {
    for term in samples(typed().terms::<Expr<bool>>(30), 100) {
        assert_eq!(serde_json::from_str::<Expr<bool>>(&json(&term)).unwrap(), term);
        assert_eq!(read!(flat, binary: &binary(&flat::of(&term))).ok(), Some(term));
    }
    for block in samples(group().terms::<Block>(30), 100) {
        assert_eq!(read!(nested, binary: &binary(&block)).ok().as_ref(), Some(&block));
        assert_eq!(read!(flat, json: &json(&flat::of(&block))).ok(), Some(block));
    }
}
