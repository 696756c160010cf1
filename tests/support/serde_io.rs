//! Short ways to write and read JSON and postcard.

use hfix::prelude::*;
use hfix::serial::{HDeserialize, ReadError, flat};
use hfix::store::{Ids, Store};
use serde::Serialize;

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap()
}

pub fn binary(value: &impl Serialize) -> Vec<u8> {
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
pub(crate) use read;

pub type Roots<H> = Vec<Exists<<H as HFunctor>::Sorts, Ids<H>>>;

pub fn load<H: HFoldable + for<'de> HDeserialize<'de>>(
    store: &mut Store<H>,
    text: &str,
) -> Result<Roots<H>, ReadError<serde_json::Error>> {
    flat::read_into(store, &mut serde_json::Deserializer::from_str(text))
}
