mod awkward;
mod bad_data;
#[cfg(feature = "stacker")]
mod depth;
mod flat_form;
mod nested_form;
mod samples;

use hfix::prelude::*;
use hfix::serial::{HDeserialize, ReadError, flat};
use hfix::store::{Id, Ids, Store};
use serde::Serialize;

use crate::languages::*;

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap()
}

fn binary(value: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(value).unwrap()
}

/// Calls a reader of `hfix::serial` on JSON text or postcard bytes.
macro_rules! read {
    ($form:ident, json: $text:expr) => {
        hfix::serial::$form::read(&mut serde_json::Deserializer::from_str($text))
    };
    ($form:ident, binary: $bytes:expr) => {
        hfix::serial::$form::read(&mut postcard::Deserializer::from_bytes($bytes))
    };
}
use read;

type Roots<H> = Vec<Exists<<H as HFunctor>::Sorts, Ids<H>>>;

fn load<H: HFoldable + for<'de> HDeserialize<'de>>(
    store: &mut Store<H>,
    text: &str,
) -> Result<Roots<H>, ReadError<serde_json::Error>> {
    flat::read_into(store, &mut serde_json::Deserializer::from_str(text))
}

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
