//! The nested and the flat form, in JSON and postcard. `crates/formats` has the other formats.
#![cfg(feature = "serde")]

mod awkward;
mod bad_data;
mod flat_form;
#[path = "../support/languages.rs"]
mod languages;
mod modules;
mod nested_form;
mod samples;
#[path = "../support/serde_io.rs"]
mod serde_io;

use hfix::prelude::*;
use hfix::serial::flat;
use hfix::store::{Id, Store};
use languages::*;
use serde::Serialize;
use serde_io::*;

/// A term with every constructor.
fn everything() -> Expr<i64> {
    let call = E::call("f\n".into(), Some(("k".into(), [E::int(-1), E::lit(2)])));
    let sum = E::sum(vec![call, E::call("g".into(), None), E::add(E::int(3), E::int(i64::MAX))]);
    let test = E::same(E::true_(), E::if_(E::lit(false), E::is_zero(E::int(0)), E::true_()));
    E::if_(test, sum, E::sum(vec![]))
}

/// A store whose last node stands for a tree of `2^levels` leaves.
fn tower(levels: usize) -> (Store<Rose>, Id<Rose>) {
    let mut store = Store::new();
    let mut top = store.push::<Rose>(RoseOwned::Leaf(1)).unwrap();
    for _ in 0..levels {
        top = store.push::<Rose>(RoseOwned::Fork(vec![top, top])).unwrap();
    }
    (store, top)
}
